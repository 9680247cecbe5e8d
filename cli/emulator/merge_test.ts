import { assertEquals, assertThrows } from "@std/assert";
import { createImage } from "../../lib/mod.ts";
import { bytesOf } from "../../testdata/test_util.ts";
import { mergeChanges } from "./merge.ts";

/** Three Apricot discs alike: as it was, the machine's, and the other process's. */
function versions() {
  return Promise.all([0, 1, 2].map(async () => {
    const { volume } = await createImage({ filesystem: "apricot" });
    for (const name of ["GONE/DEEP/A", "KEPT/A", "SWAP/A", "FILE"]) {
      volume.write(name, bytesOf("a"));
    }
    return volume;
  }));
}

const names = (entries) => entries.map(({ name }) => name).sort();

Deno.test("folders made and removed by the machine are merged", async () => {
  const [base, ours, theirs] = await versions();
  for (const { name } of [...ours.list(), ...ours.folders().reverse()]) {
    ours.remove(name);
  }
  const modified = "1984-06-01T12:30:44";
  ours.makeFolder("FILE/EMPTY", { modified });
  ours.write("SWAP", bytesOf("odd"), { modified });
  theirs.write("KEPT/THEIRS", bytesOf("t"));
  mergeChanges(base, ours, theirs);
  assertEquals(names(theirs.folders()), ["FILE", "FILE/EMPTY", "KEPT"]);
  assertEquals(names(theirs.list()), ["KEPT/THEIRS", "SWAP"]);
  assertEquals(theirs.find("FILE/EMPTY").modified, modified);
  const swapped = theirs.find("SWAP");
  assertEquals([swapped.size, swapped.modified], [3, modified]);
  assertEquals(theirs.check(), []);
});

Deno.test("our new folder and their new file cannot share a name", async () => {
  const [base, ours, theirs] = await versions();
  ours.makeFolder("NEW");
  theirs.write("NEW", bytesOf("t"));
  assertThrows(() => mergeChanges(base, ours, theirs), Error, "NEW already");
});

Deno.test("a new title is merged, unless they gave one too", async () => {
  for (const filesystem of ["apricot", "dfs"]) {
    const [base, ours, theirs] = await Promise.all(
      [0, 1, 2].map(async () => (await createImage({ filesystem })).volume),
    );
    ours.labelField("title").set("OURS");
    mergeChanges(base, ours, theirs);
    assertEquals(theirs.labelField("title").get(), "OURS");
    theirs.labelField("title").set("THEIRS");
    assertThrows(() => mergeChanges(base, ours, theirs), Error, "both changed");
  }
});
