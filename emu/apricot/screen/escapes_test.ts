import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { ESCAPES } from "./escapes.ts";
import { screenAfter } from "./test_util.ts";

/** Three lines, with the cursor on the e. */
const TEXT = "abc\r\ndef\r\nghi^Y!!";
const SAME = "abc|def|ghi";
const gap = (n) => " ".repeat(n);

const EDITS = {
  "^A*": "a*c|def|ghi",
  "^A^A*": "a*c|def|ghi",
  "^B*": "abc|def|g*i",
  "^C*": "abc|de*|ghi",
  "^D^D*": "abc|*ef|ghi",
  "^E*": "*",
  "^;s^E*": `*${"|".repeat(24)}s`,
  "^;s^z*": "*",
  "^Faq^Ga": "abc|d─▐a|ghi",
  "^H*": "*bc|def|ghi",
  "^I^I*": " *|abc|def|ghi",
  "^J": "abc|d",
  "^K": "abc|d|ghi",
  "^L*": "abc|*|def|ghi",
  "^M*": "abc|*hi",
  "^N": "abc|df|ghi",
  "^@12^O3": "abc|d123f|ghi",
  "^P": "abc|d ef|ghi",
  "^Q!": "c|f|i",
  "^R ": " abc| def| ghi",
  "^S!": "ghi",
  "^T ": "|abc|def|ghi",
  "^X": "abc|ghi|def",
  '^Y" *': "abc|def|*hi",
  "^Y p*": "abc|d*f|ghi",
  "^Y8 *": "abc|d*f|ghi",
  "^x1^Y8 *\n\r+": `${SAME}${"|".repeat(22)}+`,
  "^x1^y1^Y8 *": "abc|d*f|ghi",
  "^b": "|  f|ghi",
  "\t\t^h*": `abc|def${gap(5)}*|ghi`,
  "^j^H^k*": "abc|d*f|ghi",
  "^l": "abc||ghi",
  "^o": "abc|  f|ghi",
  "^(*^)+^+": "abc|d +|ghi",
  "^(*^)+^-": "| *",
  '^,!"!"12345': "abc|d34|g5",
  '^,!"!"^.^H*': "*bc|def|ghi",
  "^,! !!*": "abc|d*f|ghi",
  "^8\x01\x01": "abc|d☺f|ghi",
  "^w^Y o12": `abc${gap(76)}2|def|ghi`,
  "^w^v^Y o12": `abc${gap(76)}1|2ef|ghi`,
  "^x8\r*": "abc|def|*hi",
  "^x9\n*": "abc|def|*hi",
  "\v\f*": `${SAME}| *`,
  "\b*": "abc|*ef|ghi",
  "^Y!\x18*": "abc|d*f|ghi",
  "^[1\x18*": "abc|d*f|ghi",
  "\0\x01\x10\x1a\x1f\x7f*": "abc|d*f|ghi",
  "^[3;1f*": "ab*|def|ghi",
  "\x9c\xc9": "abc|d£╔|ghi",
};

const WORDS = {
  "A": 0x0081,
  "^pA": 0x8081,
  "^(A": 0x4081,
  "^0A": 0x2081,
  "^9A": 0x1081,
  "^p^(^0^9^q^)^1^:A": 0x0081,
  "^*A": 0x0181,
  "\x0eA": 0x0181,
  "\x0e\x0fA": 0x0081,
  "^p^*^zA": 0x0081,
};

const HEARD = {
  "^#": {
    replies: ["abc", "def", "ghi"].map((s) => s.padEnd(80)).join("").padEnd(
      2000,
    ),
  },
  "^$": { replies: "e" },
  "^%": { replies: "def".padEnd(80) },
  "^Z": { replies: "\x1b/K" },
  "^i": { replies: "2.3" },
  "^n": { replies: "\x1bY!!" },
  "^[6n": { replies: "\x1b[2;2R" },
  "^&": { printed: `\fabc\r\ndef\r\nghi${"\r\n".repeat(23)}` },
  "^'": { printed: "def\r\n" },
  "^43HC": { keys: [[3, 72, 67]] },
  "^t^u": { keys: [true, false] },
  "^?": { notices: ["the calculator is not emulated"] },
  "^x3": { notices: ["the screen's hold mode is not emulated"] },
  "^\x9b": { notices: ["the screen code ESC 9Bh is not emulated"] },
  "^[2P": { notices: ["the ANSI sequence ESC [ P is not emulated"] },
};

/** Sent to the main screen: what it and the MicroScreen then show. */
const DATE = `${"Fri 1 Jun 1984".padEnd(35)}12:30|`;
const ECHOES = {
  "a": ["a", DATE],
  "^g": ["", "|"],
  "^g^<": ["", DATE],
  "^Ua^Vb": ["ab", "a|"],
  "^Wa": ["a", DATE],
  "^U^Wa^Vb": ["b", "a|"],
  "^Ua^rb": ["ab", "b|"],
  "^ra^sb": ["ab", DATE],
  "^r^ca\r\nb\r\nc": ["a|b|c", "c|b"],
  "^r^c^da\r\nb\r\nc": ["a|b|c", "b|c"],
};

/** Sent to the MicroScreen itself, with the cursor on the e. */
const MICRO = {
  "^A*": "a*c|def",
  "^H^B*": "abc|*ef",
  "^C*": "abc|de*",
  "^D*": "abc|*ef",
  "\b*": "abc|*ef",
  "^E*": "*|",
  "^A^J": "a|",
  "^A^K": "a|def",
  '^Y!"*': "ab*|def",
  "^b": "|  f",
  "^j^H^k*": "abc|d*f",
  "^l": "abc|",
  "^o": "abc|  f",
  "^z*": "*|",
  "\f*": "def| *",
  "^[2J^p\xc1\x84": "abc|dA£",
  "^Y o1": `def${gap(36)}1|`,
  "^c^Y o12": `2bc|def${gap(36)}1`,
};

function each(table, check) {
  for (const [codes, expected] of Object.entries(table)) {
    check(
      codes,
      (actual) => assertEquals({ [codes]: actual }, { [codes]: expected }),
      expected,
    );
  }
}

Deno.test("codes move the cursor and edit the text", () =>
  each(EDITS, (codes, is) => is(screenAfter(TEXT + codes).shown())));

Deno.test("codes set the bits of a screen word", () =>
  each(WORDS, (codes, is) => is(screenAfter(codes).words[0])));

Deno.test("codes reach the keyboard, the printer and the user", () =>
  each(HEARD, (codes, is, expected) => {
    const [part] = Object.keys(expected);
    is({ [part]: screenAfter(TEXT + codes).heard[part] });
  }));

Deno.test("codes route text to the MicroScreen", () =>
  each(ECHOES, (codes, is) => {
    const { shown, micro } = screenAfter(codes);
    is([shown(), micro()]);
  }));

Deno.test("the MicroScreen obeys its own codes", () =>
  each(MICRO, (codes, is) => {
    const { screen, send, micro } = screenAfter();
    send(`abc\r\ndef^D^D${codes}`, screen.microScreen);
    is(micro());
  }));

Deno.test("the LEDs and the MicroScreen's cursor show", () => {
  assertEquals(screenAfter("^/\xe1").row(26).trim(), "■ · · · · ■");
  assertEquals(screenAfter("^/\x18").row(26).trim(), "· · · ■ ■ ·");
  assert(screenAfter("^e").screen.cell(20, 25).underline);
  assert(!screenAfter("^e^f").screen.cell(20, 25).underline);
});

Deno.test("the cursor hides, changes shape and blinks", () => {
  const dots = (codes, time = 0) =>
    screenAfter(codes).screen.picture(time).pixels.subarray(0, 800 * 16)
      .filter(Boolean).length;
  assertEquals(["", "^y4", "^x5", "^x5^y5"].map((c) => dots(c)), [
    160,
    20,
    0,
    160,
  ]);
  assertEquals([dots("^2", 200_000), dots("^2^3", 200_000)], [0, 160]);
});

Deno.test("the bell rings for BEL, and at the margin if asked", () => {
  const bells = (codes) => screenAfter(codes + gap(75)).screen.bells;
  assertEquals(["", "\x07", "^x7"].map(bells), [0, 1, 1]);
});

Deno.test("every code in Table 1 is known", () => {
  const table = "#$%&'()*+,-./0123489:;<?@ABCDEFGHIJKLMNOPQRSTUVWXYZ" +
    "bcdefghijklnopqrstuvwxyz";
  assertEquals(Object.keys(ESCAPES).sort().join(""), table);
});

Deno.test("the transcript is plain text", () => {
  const text = (codes) => screenAfter(`${codes}\r\n`).heard.text;
  assertEquals(text("^E^pa^q^[1m\x9c\tb"), `a£${gap(6)}b\n`);
  assertEquals(text("abc\b \bd\b"), "abd\n");
  assertEquals(text('a^Y""b'), "a\n  b\n");
  assertEquals(text("x".repeat(100)), `${"x".repeat(100)}\n`);
  assertEquals(text("x".repeat(81) + "\b \b".repeat(3)), `${"x".repeat(78)}\n`);
});

Deno.test("any stream leaves the driver sound", async () => {
  const piece = fc.oneof(
    fc.constantFrom("^", "^", "^[", "^,", ";", "9".repeat(30), "\n"),
    fc.integer({ min: 0x20, max: 0x7a }).map((c) => String.fromCharCode(c)),
    fc.nat(255).map((c) => String.fromCharCode(c)),
  );
  const { screen, send, heard, memory, words } = screenAfter();
  const before = memory.slice();
  await fc.assert(
    fc.property(
      fc.array(piece, { minLength: 200, maxLength: 300 }),
      (pieces) => {
        for (const text of pieces) {
          send(text);
          const { x, y } = screen.cursor;
          assert(x >= 0 && x < 80 && y >= 0 && y < 25);
        }
        send(pieces.join(""), screen.microScreen);
        assertEquals(screen.microScreen.line(1).length, 40);
      },
    ),
    { seed: 1, numRuns: 150 },
  );
  assert(!/[^\P{Cc}\n]/u.test(heard.text + heard.notices.join("")));
  assert(!screen.hasGraphics);
  words.fill(0);
  before.fill(0, 0xf0000, 0xf0000 + 4000);
  assert(memory.every((byte, at) => byte === before[at]));
});
