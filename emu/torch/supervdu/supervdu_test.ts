import { assertEquals } from "@std/assert";
import { MosError } from "../../bbc/mos_error.ts";
import { Variable } from "../../bbc/variables.ts";
import { discWith, program, runTorch, step } from "../test_util.ts";
import { after } from "./test_util.ts";

// deno-fmt-ignore
const POPULAR = [
  ["+*:,;", "", [0, 0]],
  ["E", "abc||def|ghi", [1, 1]],
  ["R", "abc|ghi", [1, 1]],
  ["Tt", "abc|d|ghi", [1, 1]],
  ["Yy", "abc|d", [1, 1]],
  [">", "abc|def|ghi", [0, 0]],
];

Deno.test("popular stream: clearing, lines and the cursor", () => {
  for (const [letters, text, cursor] of POPULAR) {
    for (const letter of letters) {
      const rig = after(`~~A2;abc\r\ndef\r\nghi~=!!~${letter}`);
      assertEquals([rig.text(), rig.cursor()], [text, cursor], letter);
    }
  }
  assertEquals(after("~~A2;~=%*~=z ").cursor(), [10, 5]);
});

Deno.test("popular stream: highlight", () => {
  const { screen } = after("~~A2;~ja~kb");
  assertEquals([0, 1].map((x) => screen.cell(x, 0).background), [7, 0]);
});

// deno-fmt-ignore
const GRAPHICS = [
  ["initialise", "~ ", [22, 0]],
  ["pages and panning", "~$1;~'1,1;~(~)~*~+", []],
  ["clear page", "~%1;~%2;", [26, 16, 25, 4, 0, 0, 0, 0]],
  ["select mode", "~&1,5;~&1,3;~&1,7;", [22, 5]],
  ["move relative", "~h300,2;~h-1,-3;~h-1,-2;", [25, 0, 44, 1, 2, 0, 25, 0, 255, 255, 254, 255]],
  ["move absolute", "~i1279,1023;~i1280,0;", [25, 4, 255, 4, 255, 3]],
  ["draw relative", "~j1,1000;~j1,24;", [25, 1, 1, 0, 232, 3]],
  ["draw absolute", "~k5,6;~k-1,6;", [25, 5, 5, 0, 6, 0]],
  ["plot", "~m85,-1,2000;~m32,1,1;~m5,40000,1;", [25, 85, 255, 255, 208, 7]],
  ["origin", "~o640,512;~i-640,0;~i640,0;", [29, 128, 2, 0, 2, 25, 4, 128, 253, 0, 0]],
  ["colours", "~\\1,3;~]2,0;~\\1,5;", [18, 3, 1, 18, 0, 130]],
  ["colour relationship", "~^1,9;", [19, 1, 9, 0, 0, 0]],
  ["text", "a", [5, 97, 4]],
];

for (const [name, sent, codes] of GRAPHICS) {
  Deno.test(`graphics stream: ${name}`, () => {
    assertEquals(after("~~A10;").send(sent).codes, codes);
  });
}

Deno.test("graphics stream: a line reaches screen memory", () => {
  const { memory } = after("~~A10;~i0,1023;~k14,1023;").bbc;
  assertEquals([memory[0x3000], memory[0x3008]], [255, 0]);
});

Deno.test("printer stream: text, codes, route and rate", () => {
  const rig = after("~~A20;a~r27;~r256;~p0;b~p1;c~q3;~q0;~q9;~p2;");
  assertEquals([rig.printed(), rig.text()], ["a\x1bc", ""]);
  assertEquals(rig.bbc.variables[Variable.printerType], 2);
  const { variables } = after("~f*FX 8,3\r").bbc;
  assertEquals(
    rig.bbc.variables[Variable.serialUla],
    variables[Variable.serialUla],
  );
});

Deno.test("streams are selected, added and removed", () => {
  const rig = after("a~~B20;b~r33;~~B0;c~~C20;d~~B1;e~T~~A7;f~~A3;~Wg");
  assertEquals([rig.text(), rig.printed()], ["abeTg", "b!c"]);
});

Deno.test("piped text has the words and none of the sequences", () => {
  const rig = after("~ ~>1,1;~a2;Title~b2;~E here~>3,5;body~N9;~3\r\nend");
  assertEquals(rig.piped(), "Title here\n  body\nend");
});

Deno.test("random streams leave it running, and no escape in the text", () => {
  const pieces = [
    ..."~~~~~~,,;;- \r\n0011235 8!%&<=>DEFHINOTUVW\\]^`abdehijkmo",
  ];
  pieces.push("~~A3;", "~~A2;", "~~A10;", "~~B20;", "~0 1,1,2,2,3,2,0;~1 1;");
  let seed = 6;
  const random = (limit) => (seed = seed * 48271 % 0x7fffffff) % limit;
  for (let run = 0; run < 20; run++) {
    const rig = after();
    for (let i = 0; i < 1500; i++) {
      const byte = String.fromCharCode(random(256));
      try {
        rig.send(random(8) ? pieces[random(pieces.length)] : byte);
      } catch (error) {
        if (!(error instanceof MosError)) throw error;
      }
    }
    assertEquals(rig.piped().includes("\x1b"), false);
  }
});

const FILES = {
  "P.COM": program(step.print("ab\x1bWc\x1b>1\t9\r\nd\r\n")),
  "SINK.COM": program(step.print("\x1b\x1bA0;hidden\r\n")),
  "COLD.COM": program("call 0ffcch"),
  "SUPERVDU.COM": "\x76",
};

async function linesOf(...commands) {
  return runTorch([await discWith(FILES)], { commands }).lines;
}

Deno.test("SUPERVDU is built in, however it is named, and may run a program", async () => {
  assertEquals(await linesOf("SUPERVDU", "P", "P"), ["ac", "d", "ac", "d"]);
  assertEquals(await linesOf("a:supervdu.com p"), ["ac", "d"]);
});

Deno.test("a cold boot removes SUPERVDU", async () => {
  assertEquals(await linesOf("SUPERVDU", "COLD", "P"), await linesOf("P"));
});

Deno.test("the prompt is seen even when output goes to the sink", async () => {
  const commands = ["SUPERVDU SINK", "P"];
  const { text } = runTorch([await discWith(FILES)], { commands });
  assertEquals(text, "NoNet:0A>SUPERVDU SINK\nNoNet:0A>P\n");
});

Deno.test("VIEW sends a whole .PIC, past Ctrl-Z and with raw parameters", async () => {
  const disc = await discWith({ "A.PIC": "a\x1ab\x1f\x1b\x05c" });
  for (const commands of [["VIEW A"], ["SUPERVDU", "VIEW A"]]) {
    const { lines } = runTorch([disc], { commands });
    assertEquals(lines, ["a", "b", "c".padStart(28)]);
  }
});
