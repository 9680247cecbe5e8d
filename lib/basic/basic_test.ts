import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import {
  assertSameBytes,
  bytesOf,
  exists,
  noise,
  SHARED,
  textOf,
} from "../../testdata/test_util.ts";
import { DiscError, listBasic, tokeniseBasic } from "../mod.ts";
import { encodeReference, formatProgram, isProgram } from "./program.ts";
import { looksLikeSource } from "./source.ts";
import { scrap, vectors } from "./test_util.ts";
import { tokeniseLine } from "./tokenise_line.ts";

const RUNS = Number(Deno.env.get("MUTATIONS") ?? 500);

const oneLine = (body) =>
  formatProgram({ lines: [{ number: 10, body }], end: "\xff" });

Deno.test("the shared vectors pass", { ignore: !exists(SHARED) }, () => {
  const programs = new Map(vectors(".tok"));
  assert(programs.size > 0);
  for (const [name, source] of vectors(".bas")) {
    const expected = programs.get(name.replace(".bas", ".tok"));
    assertSameBytes(tokeniseBasic(source), expected, name);
  }
  for (const [name, program] of programs) {
    assertSameBytes(tokeniseBasic(listBasic(program)), program, name);
  }
});

Deno.test("a listing has escapes only where they are needed", () => {
  for (
    const [body, text] of [
      ["\xd1=\x91:\xe5\x8dTJ@", "TIME=TIME:GOTO10"],
      ['\xf1"{a} {TO} \\x41 `5"', 'PRINT"{a} {TO} \\x41 £5"'],
      ['\xf1"\x81\x8dred\r"', 'PRINT"{&81}{&8D}red{&0D}"'],
      ["\xf4 \x85\x0c TO", "REM {&85}{&0C} TO"],
      ["*KEY0 \x81", "*KEY0 {&81}"],
      ['"{&41}"', '"{&7B}&41}"'],
      ["\xe7A\x8c\x8dTJ@", "IFA{THEN}10"],
      ["\xe7A\xe0B", "IFA{END}B"],
      ["TOTAL=1", "{=TOTAL}=1"],
      ["\xe5 10", "GOTO {=10}"],
      ["\xf1\x8dTJ@", "PRINT{10}"],
      ["\xe7A \xd1=0", "IFA {TIME=}=0"],
      ["5", "{=5}"],
      ["\xce", "{&CE}"],
    ]
  ) {
    assertEquals(listBasic(oneLine(body)), `10${text}\n`);
    assertEquals(tokeniseBasic(`10${text}`), oneLine(body));
  }
  assertEquals(listBasic(bytesOf("\r\x80\xa9\0")), "{end} 80 A9 00\n");
});

Deno.test("any program lists as printable text that gives it back", async () => {
  const byte = (min) =>
    fc.integer({ min, max: 255 }).map((code) => String.fromCharCode(code));
  const part = fc.oneof(
    scrap,
    scrap.map(tokeniseLine),
    byte(0),
    fc.nat(0xffff).map(encodeReference),
    fc.constantFrom(..."{ } {& {= {&41} {TO} {10} {=A} {end}".split(" ")),
  );
  const program = fc.record({
    lines: fc.array(fc.record({
      number: fc.nat(32767),
      body: fc.array(part, { maxLength: 24, size: "max" })
        .map((parts) => parts.join("").slice(0, 251)),
    })),
    end: fc.tuple(byte(128), fc.uint8Array({ maxLength: 40, size: "max" }))
      .map(([mark, tail]) => mark + textOf(tail)),
  }).map(formatProgram);
  await fc.assert(
    fc.property(program, (bytes) => {
      const text = listBasic(bytes);
      assertMatch(text, /^[ -~£\n]*$/);
      assertSameBytes(tokeniseBasic(text), bytes);
    }),
    { seed: 1, numRuns: RUNS },
  );
});

Deno.test("damage is refused, or else survives a round trip", () => {
  const source = '10REM a\n20IF A THEN 10 ELSE P."{&81}"\n30*RUN\n{end} FF 60';
  const outcomes = new Set();
  const attempt = (action) => {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof DiscError)) throw error;
      outcomes.add(error.code);
    }
  };
  for (let seed = 1; seed <= RUNS; seed++) {
    const [cut, at, value, elsewhere, other] = noise(5, seed);
    const spoil = (bytes) => {
      bytes[at % bytes.length] = value;
      bytes[elsewhere % bytes.length] = other;
      return bytes.subarray(0, cut);
    };
    const damaged = spoil(tokeniseBasic(source));
    const text = attempt(() => listBasic(damaged));
    if (text !== undefined) {
      assertSameBytes(tokeniseBasic(text), damaged);
      outcomes.add("listed");
    }
    const program = attempt(() => tokeniseBasic(spoil(bytesOf(source))));
    if (program) assertEquals(tokeniseBasic(listBasic(program)), program);
  }
  for (const outcome of ["listed", "unrecognised", "bad-value"]) {
    assert(outcomes.has(outcome), outcome);
  }
});

Deno.test("encodings, line ends and numbering make no difference", () => {
  const expected = bytesOf('\r\0\n\x08\xf1"`"\r\0\x14\x05\xe0\r\xff');
  const utf8 = (text) => new TextEncoder().encode(text);
  for (const newline of ["\n", "\r\n", "\r", "\n\r"]) {
    for (
      const lines of [['   10PRINT"£"', "", "20END"], ['P."£"', "END", ""]]
    ) {
      const text = lines.join(newline);
      for (
        const bytes of [
          utf8(text),
          utf8(`\ufeff${text}`),
          bytesOf(`${text}\x1a`),
          bytesOf(`\xff\xfe${text.replace(/./gs, "$&\0")}`),
          bytesOf(text.replace(/./gs, "\0$&")),
        ]
      ) assertEquals(tokeniseBasic(bytes), expected);
    }
  }
  assertEquals(listBasic(tokeniseBasic("100CLS\n\tEND")), "100CLS\n101 END\n");
  assertMatch(listBasic(tokeniseBasic("CLS\n".repeat(4000))), /\n4000CLS\n$/);
});

Deno.test("a line that cannot be stored is named", () => {
  for (
    const [source, message] of [
      ["1\n32768END", "line 2 is numbered above 32767"],
      [`REM${"x".repeat(251)}`, "line 1 takes 252 bytes"],
      ['\nPRINT"é"', "line 2 has é (U+00E9)"],
      ["{end} 60", "lacks the end mark"],
      ["{end} FF G", "needs bytes in hex"],
      ["{end} FF\nEND", "line 2 comes after {end}"],
      ["A\0B", "zero byte"],
    ]
  ) assertThrows(() => tokeniseBasic(source), DiscError, message);
});

Deno.test("programs and source are told from other files", () => {
  assert(isProgram(bytesOf("\r\xff")));
  assert(!isProgram(bytesOf("\r\x81A red heading")));
  assert(!isProgram(bytesOf("\r\0\n\0\r\xff")));
  assert(looksLikeSource("10 x\n20 y"));
  assert(looksLikeSource("*FX 4\nx%=1\nPRINT x%"));
  assert(!looksLikeSource("Read me first.\nPRINT shows text.\nThat is all."));
  assert(!looksLikeSource("*RUN GAME"));
});
