import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { range } from "../../../lib/bytes.ts";
import { exitWith, NEXT, run } from "./test_util.ts";

Deno.test("a script ends at its first failure", async () => {
  for (
    const [line, cause] of [
      ["nope", "Bad command or file name"],
      ["type nope", "File not found"],
      ["q:", "Invalid drive specification"],
      ["dir /x", "Invalid parameter"],
      ["date 2-30-84", "Invalid date"],
      ["echo >", "Syntax error"],
      ["three", "return code 3"],
      ["ver | three", "return code 3"],
    ]
  ) {
    const { failure, text } = await run([line, "ECHO later"], {
      "THREE.COM": exitWith(3),
    });
    assertEquals(failure, `${line.toUpperCase()} failed: ${cause}`);
    assert(!text.includes("later"));
  }
});

Deno.test("a batch file counts as its last command, and can time out", async () => {
  const outcome = async (batch) =>
    (await run(["GO"], { "GO.BAT": batch })).failure;
  assertEquals(await outcome("NOPE\r\nVER\r\n"), undefined);
  assertEquals(
    await outcome("VER\r\nNOPE\r\n\r\n"),
    "NOPE failed: Bad command or file name",
  );
  assertEquals(await outcome("GOTO X\nVER"), "GOTO X failed: Label not found");
  assertEquals(await outcome("ECHO OFF\n:X\nGOTO X"), "timed out");
  assertEquals(await outcome("@GO"), "timed out");
});

Deno.test("AUTOEXEC.BAT runs only without a script", async () => {
  const files = { "AUTOEXEC.BAT": "@ECHO started" };
  assertEquals((await run(["REM"], files)).said, []);
  const { said, failure } = await run(undefined, files, { keys: "nope" });
  assertEquals(said, ["started", "Bad command or file name"]);
  assertEquals(failure, undefined);
});

Deno.test("batch files have parameters, variables, tests and loops", async () => {
  const batch = [
    "ECHO OFF",
    "SET Who=World",
    ":again",
    "IF %1.==. GOTO done",
    "ECHO %1 %who% 5%%",
    "SHIFT",
    "GOTO AGAIN",
    ":Done",
    "THREE",
    "IF ERRORLEVEL 3 IF NOT ERRORLEVEL 4 ECHO three",
    "IF NOT EXIST *.X ECHO none",
    "FOR %%f IN (*.COM é) DO ECHO [%%f]",
  ];
  const utf8 = (text) => new TextEncoder().encode(text);
  const utf16 = (text) =>
    new Uint8Array(Uint16Array.from(text, (c) => c.charCodeAt(0)).buffer);
  for (
    const data of [
      `${batch.join("\r\n").replace("é", "\x82")}\r\n\x1aNOPE`,
      utf8(batch.join("\r").replaceAll(" ", "\xa0")),
      utf8(`\ufeff${batch.join("\n")}\x1a`),
      utf16(`\ufeff${batch.join("\r\n")}`),
    ]
  ) {
    const { said, failure } = await run(["GO a,B"], {
      "GO.BAT": data,
      "THREE.COM": exitWith(3),
    });
    assertEquals(failure, undefined);
    assertEquals(
      said.join("|"),
      "a World 5%|B World 5%|three|none|[THREE.COM]|[é]",
    );
  }
});

Deno.test("programs are found along PATH, .COM first", async () => {
  const { failure } = await run(
    ["MD BIN", "COPY X.* BIN", "DEL X.*", "PATH Q:\\;\\NONE;\\BIN", "X"],
    { "X.BAT": "REM", "X.COM": exitWith(7) },
  );
  assertEquals(failure, "X failed: return code 7");
});

Deno.test("redirection writes and appends, and spares its input", async () => {
  const { files, failure } = await run(
    ["NEXT <IN >OUT", "ECHO b>>OLD", "REM a > IN", "NEXT <IN >B:IN"],
    { "NEXT.COM": NEXT, IN: "HAL", OLD: "a\r\n\x1a" },
  );
  assertEquals([files.IN, files.OUT, files.OLD], ["HAL", "IBM", "a\r\nb\r\n"]);
  assertStringIncludes(failure, "cannot be the same file");
});

Deno.test("pipes work on a write-protected disc", async () => {
  const { said, files, notices } = await run(
    ["THREE | NEXT", "TYPE IN | NEXT | NEXT"],
    { "NEXT.COM": NEXT, "THREE.COM": exitWith(3), IN: "HAL" },
    { readOnly: true },
  );
  assertEquals([said, notices], [["JCN"], []]);
  assertEquals(Object.keys(files), ["NEXT.COM", "THREE.COM", "IN"]);
});

Deno.test("the prompt, the clock and the settings", async () => {
  const { text } = await run([
    "DATE 12-25-85",
    "TIME 9:05",
    "MD SUB",
    "CD\\SUB",
    "PROMPT $d $t$h$h$h $p$g",
    "VERIFY ON",
    "VERIFY",
  ]);
  assertStringIncludes(
    text,
    "Wed 12-25-1985  9:05:00 A:\\SUB>VERIFY\nVERIFY is on\n",
  );
});

Deno.test("SET lists, adds and removes variables", async () => {
  const { said } = await run(["SET a=b c", "SET X=1", "SET X=", "SET"]);
  assertEquals(said, ["PATH=", "COMSPEC=A:\\COMMAND.COM", "A=b c"]);
});

Deno.test("a character that the machine lacks is no wildcard", async () => {
  assertEquals((await run(["DEL 日"], { A: "a" })).files, { A: "a" });
});

Deno.test("random lines leave the shell running and the disc sound", async () => {
  const parts = (
    "DIR COPY DEL REN MD CD RD TYPE IF FOR GOTO SET PATH PROMPT NOT EXIST " +
    'A B: SUB .. \\ * ? . + /A /B > >> < | % == ( ) NUL PRN MSCREEN " é $ :'
  ).split(" ");
  let seed = 7;
  const next = (n) => (seed = seed * 48271 % 0x7fffffff) % n;
  const line = () =>
    `${parts[next(14)]} ` + range(next(5))
      .map(() => parts[next(parts.length)] + " ".repeat(next(2))).join("");
  const keys = `${range(200).map(line).join("\nN\n")}\n`;
  const { failure, volume } = await run(undefined, { A: "a" }, { keys });
  assertEquals(failure, undefined);
  assertEquals(volume.check(), []);
});

Deno.test("Ctrl-C in a batch file asks whether to end it", async () => {
  for (const [answer, carriesOn] of [["N", true], ["Y", false]]) {
    const { said } = await run(undefined, { "B.BAT": "PAUSE\nECHO after" }, {
      keys: `B\n\x03${answer}\n`,
    });
    assert(said.includes(`Terminate batch job (Y/N)? ${answer}`));
    assertEquals(said.includes("after"), carriesOn);
  }
});
