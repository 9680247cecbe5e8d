import { assertEquals, assertThrows } from "@std/assert";
import { openFixture } from "../../testdata/test_util.ts";
import { select } from "./select.ts";

async function picker(fixture) {
  const { volume } = await openFixture(fixture);
  return (pattern, deep = false) =>
    select(volume, [pattern], deep).map(({ name }) => name).join(" ");
}

Deno.test("CPN patterns keep to one user unless they are deep", async () => {
  const pick = await picker("cpn/mixed.dsd");
  assertEquals(pick("one.dat"), "ONE.DAT");
  assertEquals(pick("0:one.dat"), "ONE.DAT");
  assertEquals(pick("LOWER.TXT"), "lower.txt");
  assertEquals(pick("r25?.*"), "R256.DAT R257.DAT");
  assertEquals(pick("NO*.*"), "NOEXT");
  assertEquals(pick("*ONE.DAT"), "ONE.DAT");
  assertEquals(pick("*ONE.DAT", true), "ONE.DAT 5:ONE.DAT");
  assertThrows(() => pick("U3*"), Error, "though 31:U31.DAT does");
  assertEquals(pick("*:ONE.DAT"), "ONE.DAT 5:ONE.DAT");
  assertEquals(pick("5:*"), "5:ONE.DAT");
  assertThrows(() => pick("NONE"), Error, "no file matches NONE");
});

Deno.test("an exact DFS name is tried before a pattern", async () => {
  const pick = await picker("dfs/odd-names.ssd");
  assertEquals(pick("what?"), "$.WHAT?");
  assertEquals(pick("case"), "$.Case");
  assertEquals(pick("?.case"), "W.Case $.Case");
  assertEquals(pick("A.TXT"), "$.A.TXT");
  assertEquals(pick(":0.$.TWIN"), "$.TWIN");
  assertEquals(pick("TWIN", true), "$.TWIN $.TWIN");
  assertEquals(pick("W*"), "$.WHAT?");
  assertEquals(pick("*").split(" ").length, 10);
  assertEquals(pick("C*"), "$.Case $.CON");
});

Deno.test("Apricot names take either slash, and folders bring their content", async () => {
  const pick = await picker("apricot/data315.img");
  assertEquals(pick("\\docs\\hidden.dat"), "DOCS/HIDDEN.DAT");
  assertEquals(pick("*.TXT"), "README.TXT");
  assertEquals(pick("DOCS/*"), "DOCS/DEEP DOCS/HIDDEN.DAT");
  assertEquals(pick("*.TXT", true), "README.TXT DOCS/DEEP/LINES.TXT");
  assertEquals(pick("docs/deep/", true), "DOCS/DEEP DOCS/DEEP/LINES.TXT");
});
