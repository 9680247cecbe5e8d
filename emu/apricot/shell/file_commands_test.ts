import { assertEquals, assertStringIncludes } from "@std/assert";
import { range } from "../../../lib/bytes.ts";
import { run } from "./test_util.ts";

const FILES = { "A.TXT": "one\x1ajunk", "B.TXT": "two" };

Deno.test("DIR lists as MS-DOS 2 does", async () => {
  const { said } = await run(["MD SUB", "DIR", "DIR/W .TXT"], FILES);
  assertEquals(said.slice(0, 5), [
    " Volume in drive A has no label",
    " Directory of  A:\\",
    "A        TXT        8   3-01-83   2:05p",
    "B        TXT        3   3-01-83   2:05p",
    "SUB          <DIR>      6-01-84  12:30p",
  ]);
  assertEquals(said.at(-2), "A        TXT    B        TXT");
});

Deno.test("DIR /P waits after a page", async () => {
  const files = Object.fromEntries(range(30).map((n) => [`F${n}`, ""]));
  const { said } = await run(["DIR /P"], files, { keys: " " });
  assertEquals(said[25].trim(), "Strike a key when ready . . .");
  assertStringIncludes(said.at(-1), "30 File(s)");
});

Deno.test("COPY joins as text and copies as binary, unless told", async () => {
  for (
    const [line, name, expected] of [
      ["COPY A.TXT C", "C", "one\x1ajunk"],
      ["COPY A.TXT/A C/B", "C", "one"],
      ["COPY B.TXT C/A", "C", "two\x1a"],
      ["COPY A.TXT+B.TXT C", "C", "onetwo\x1a"],
      ["COPY /B A.TXT + B.TXT C", "C", "one\x1ajunktwo"],
      ["COPY A.TXT+B.TXT", "A.TXT", "onetwo\x1a"],
      ["COPY *.TXT C", "C", "onetwo\x1a"],
      ["COPY *.TXT *.BAK", "B.BAK", "two"],
      ["COPY CON: C", "C", "typed\r\nend"],
    ]
  ) {
    const { files, failure } = await run([line], FILES, {
      keys: "typed\nend\x1a\n",
    });
    assertEquals([failure, files[name]], [undefined, expected], line);
  }
});

Deno.test("COPY keeps a file's time", async () => {
  const { volume } = await run(["MD D", "COPY A.TXT D"], FILES);
  assertEquals(volume.find("D/A.TXT").modified, "1983-03-01T14:05:00");
});

Deno.test("COPY never writes a file onto itself", async () => {
  for (const rest of ["", ".", "B:", "\\*.*", "B:.\\A.TXT"]) {
    const { files, failure } = await run([`COPY A.TXT ${rest}`], FILES);
    assertStringIncludes(failure, "cannot be copied onto itself");
    assertEquals(files, FILES);
  }
  assertEquals((await run(["COPY B.TXT+A.TXT A.TXT"], FILES)).files, FILES);
});

Deno.test("a COPY that cannot fit leaves its target alone", async () => {
  const { files, failure } = await run(["COPY BIG OLD"], {
    BIG: new Uint8Array(400_000),
    OLD: "kept",
  });
  assertStringIncludes(failure, "Insufficient disk space");
  assertEquals(files.OLD, "kept");
});

Deno.test("REN takes wildcards, and DEL asks before taking all", async () => {
  const after = async (line, keys) =>
    Object.keys((await run([line], FILES, { keys })).files);
  assertEquals(await after("REN *.TXT ?X.*"), ["AX.TXT", "BX.TXT"]);
  assertEquals(await after("REN A.TXT B.TXT"), ["A.TXT", "B.TXT"]);
  assertEquals(await after("ERASE A.*"), ["B.TXT"]);
  assertEquals(await after("DEL *.*", "n\n"), ["A.TXT", "B.TXT"]);
  assertEquals(await after("DEL .", "what\ny\n"), []);
});
