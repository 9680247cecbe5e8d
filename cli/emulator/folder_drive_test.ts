import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { bytesOf, textOf } from "../../testdata/test_util.ts";
import { Sandbox } from "../test_util.ts";
import { FolderDrive } from "./folder_drive.ts";
import { FOLDER_FORMATS } from "./folder_format.ts";

const HAS_LINKS = Deno.build.os !== "windows";

function mount(box, filesystem = "apricot") {
  const failures = [];
  const format = FOLDER_FORMATS.find((it) => it.filesystem === filesystem);
  const onFailure = (error) => failures.push(error.message);
  return [new FolderDrive(box.path("src"), format, onFailure), failures];
}

const names = (entries) => entries.map(({ name }) => name);

Deno.test("an Apricot sees subfolders, exact lengths and times", () => {
  using box = new Sandbox();
  for (const name of ["lib/a.asm", "too-long-a-name/b", "con.txt", "x%2Fy"]) {
    box.write(`src/${name}`, "abc");
  }
  const moment = new Date("1984-06-01T12:30:45");
  Deno.utimeSync(box.path("src/lib/a.asm"), moment, moment);
  const [drive] = mount(box);
  assertEquals(names(drive.folders()), ["LIB"]);
  assertEquals(names(drive.list()), ["LIB/A.ASM"]);
  const { size, modified } = drive.find("lib\\a.asm");
  assertEquals([size, modified], [3, "1984-06-01T12:30:44"]);
});

Deno.test("what an Apricot writes reaches the host's own folders", () => {
  using box = new Sandbox();
  box.write("src/lib/a.asm", "old");
  const [drive, failures] = mount(box);
  const modified = "1985-02-03T04:05:06";
  drive.write("LIB/A.ASM", bytesOf("newer"), { replace: true, modified });
  drive.makeFolder("LIB/OUT");
  drive.write("LIB/B", bytesOf("b"), { modified: "1980-01-01T00:00:02" });
  drive.rename("LIB/B", "LIB/OUT/C");
  drive.refresh();
  assertEquals(failures, []);
  assertEquals(box.text("src/lib/a.asm"), "newer");
  assertEquals(
    Deno.statSync(box.path("src/lib/a.asm")).mtime,
    new Date(modified),
  );
  assert(Deno.statSync(box.path("src/lib/OUT/C")).mtime.getFullYear() > 2000);

  drive.remove("LIB/OUT/C");
  box.write("src/lib/OUT/not for DOS to see", "");
  assertThrows(() => drive.remove("LIB/OUT"), Error, "not empty");
  Deno.removeSync(box.path("src/lib/OUT/not for DOS to see"));
  drive.remove("LIB/OUT");
  assertEquals(names(mount(box)[0].folders()), ["LIB"]);
});

Deno.test(
  "no name or link leads out of the folder",
  { ignore: !HAS_LINKS },
  () => {
    using box = new Sandbox();
    box.write("outside/A", "outside");
    box.write("src/sub/A", "inside");
    Deno.symlinkSync(box.path("outside"), box.path("src/LINK"));
    const [drive, failures] = mount(box);
    assertEquals(names(drive.list()), ["SUB/A"]);
    for (const name of ["../X", "SUB/../../X", "LINK", "LINK/X"]) {
      assertThrows(() => drive.write(name, bytesOf("x")));
      assertThrows(() => drive.makeFolder(name));
      assertThrows(() => drive.rename("SUB/A", name));
    }

    drive.write("SUB/B", bytesOf("mine"));
    Deno.renameSync(box.path("src/sub"), box.path("moved"));
    Deno.symlinkSync(box.path("outside"), box.path("src/sub"));
    assertThrows(() => drive.read("SUB/A"), Error, "cannot be read");
    drive.remove("SUB/A");
    drive.sync();
    assertEquals([...Deno.readDirSync(box.path("outside"))].length, 1);
    assertEquals(box.text("outside/A"), "outside");
    assertEquals(box.text("src/B.unsaved-1"), "mine");
    assertMatch(failures[0], /folder was replaced meanwhile/);
  },
);

Deno.test("a host's edit outlives the machine's write, deletion or renaming", () => {
  for (const filesystem of ["cpn", "apricot"]) {
    using box = new Sandbox();
    for (const name of "ABC") box.write(`src/${name}`, "old");
    const [drive, failures] = mount(box, filesystem);
    drive.write("A", bytesOf("mine"), { replace: true });
    drive.remove("B");
    for (const name of "AB") box.write(`src/${name}`, "theirs");
    assertThrows(() => drive.rename("C", "B"), Error, "already exists");
    drive.refresh();
    assertEquals(
      [textOf(drive.read("A")), box.text("src/B"), box.text("src/A.unsaved-1")],
      ["theirs", "theirs", "mine"],
    );
    assertEquals(failures.length, 2);
  }
});

Deno.test("a folder's growth is bounded", () => {
  using box = new Sandbox();
  box.write("src/A", "");
  const [drive] = mount(box);
  const most = new Uint8Array(16 << 20);
  assertThrows(
    () => drive.write("B", new Uint8Array((64 << 20) + 1)),
    Error,
    "too long",
  );
  for (const name of "AABCD") drive.write(name, most, { replace: true });
  assertThrows(() => drive.write("E", bytesOf("e")), Error, "grown too much");
  for (let n = 3; n < 4096; n++) drive.write(`F${n}`, new Uint8Array());
  assertThrows(() => drive.makeFolder("G"), Error, "too many");
});
