import { assertEquals, assertMatch } from "@std/assert";
import { assertSameBytes } from "../../testdata/test_util.ts";
import { Sandbox } from "../test_util.ts";
import { HAS_PTY, Terminal } from "./terminal_test_util.ts";

/** `MOV AX,4C03h` and `INT 21h`: ends with status 3. */
const FAIL = Uint8Array.of(0xb8, 0x03, 0x4c, 0xcd, 0x21);
/** `MOV AH,1`, `INT 21h` and `RET`: reads and echoes one key. */
const KEY = Uint8Array.of(0xb4, 0x01, 0xcd, 0x21, 0xc3);
/** A jump to itself. */
const SPIN = Uint8Array.of(0xeb, 0xfe);

async function boxWithDisc() {
  const box = new Sandbox();
  const files = {
    "FAIL.COM": FAIL,
    "KEY.COM": KEY,
    "SPIN.COM": SPIN,
    "T.TXT": "text\r\n",
  };
  await box.ok("new a.img --fs apricot");
  await box.ok([
    "put",
    "a.img",
    ...Object.entries(files).map((file) => box.write(...file)),
  ]);
  return box;
}

const script = (
  drives,
  ...lines
) => ["emu", ...drives.split(" "), ...lines.flatMap((line) => ["-c", line])];

Deno.test("an Apricot takes commands and piped keys, and sets the exit status", async () => {
  using box = await boxWithDisc();
  assertEquals(
    await box.ok(script("a.img", "TYPE T.TXT")),
    "A>TYPE T.TXT\ntext\n",
  );
  assertMatch(
    await box.ok("emu a.img", "key\nztype t.txt\n"),
    /^z\n[^]*^text$/m,
  );
  for (const line of ["FAIL", "NOSUCH", "KEY"]) {
    const { code, out } = await box.run(script("a.img", line, "TYPE T.TXT"));
    assertEquals([line, code, out.includes("text")], [line, 1, false]);
  }
  assertEquals((await box.run(script("a.img --timeout 0.2", "SPIN"))).code, 1);
});

Deno.test("an Apricot copies between an image and a host folder", async () => {
  using box = await boxWithDisc();
  const moment = new Date("1984-06-01T12:30:44");
  Deno.utimeSync(box.path(box.write("src/lib/odd.txt", "odd")), moment, moment);
  await box.ok(
    script(
      "a.img src",
      "COPY B:\\LIB\\ODD.TXT A:",
      "MD B:\\LIB\\NEW",
      "COPY ODD.TXT B:\\LIB\\NEW",
    ),
  );
  assertEquals(box.text("src/lib/NEW/ODD.TXT"), "odd");
  assertEquals(Deno.statSync(box.path("src/lib/NEW/ODD.TXT")).mtime, moment);
  assertMatch(
    await box.ok(script("--machine apricot src", "DIR LIB")),
    /ODD +TXT +3 /,
  );
});

Deno.test("--read-only guards an Apricot's images and folders", async () => {
  using box = await boxWithDisc();
  box.write("src/A", "a");
  const before = box.read("a.img");
  for (
    const line of ["DEL T.TXT", "MD D", "DIR > B:X", "MD B:D", "REN B:A B"]
  ) {
    const { code } = await box.run(script("a.img src --read-only", line));
    assertEquals([line, code], [line, 1]);
  }
  assertSameBytes(box.read("a.img"), before);
  assertEquals([...Deno.readDirSync(box.path("src"))].map(({ name }) => name), [
    "A",
  ]);
});

Deno.test("an Apricot runs on a terminal", { ignore: !HAS_PTY }, async () => {
  using box = await boxWithDisc();
  await using terminal = new Terminal(box, ["emu", "a.img"]);
  await terminal.shows(/A>[^]*Ctrl-\] quits/);
  terminal.type("copy t.txt u.txx\x7ft\rspin\r");
  await terminal.shows(/A>spin/);
  terminal.type("\x1c");
  await terminal.shows(/^A>$/m);
  terminal.type("type u.txt\r");
  await terminal.shows(/^text$/m);
  terminal.type("\x1d");
  const { code, settings } = await terminal.finish();
  assertEquals(code, 0);
  assertMatch(settings, / icanon .* echo /s);
  assertEquals((await box.names("a.img")).at(-1), "U.TXT");
});
