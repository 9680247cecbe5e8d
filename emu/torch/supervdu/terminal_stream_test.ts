import { assertEquals } from "@std/assert";
import { Variable } from "../../bbc/variables.ts";
import { after } from "./test_util.ts";

/** Three lines, with the cursor on the h. */
const LINES = "abcde\r\nfghij\r\nklmno~>3,2;";
/** A window of 3 by 2 at column 2, row 2, which wraps or scrolls. */
const WRAPPING = "~0 1,1,2,2,3,2,0;~1 1;";
const SCROLLING = "~0 1,1,2,2,3,2,1;~1 1;";
const UNCHANGED = "abcde|fghij|klmno";

// deno-fmt-ignore
const SCREENS = [
  ["select page does nothing", `${LINES}~$1;`, UNCHANGED, [2, 1]],
  ["position origin does nothing", `${LINES}~'5,5;~"5,5;`, UNCHANGED, [2, 1]],
  ["panning does nothing", `${LINES}~(~)~*~+`, UNCHANGED, [2, 1]],
  ["clear page", `${LINES}${SCROLLING}~%0;~1 1;`, "", [0, 0]],
  ["clear a page that there is not", `${LINES}~%2;`, UNCHANGED, [2, 1]],
  ["a mode that there is not", `${LINES}~&1,8;~&2,1;`, UNCHANGED, [2, 1]],
  ["a scrolling window", `${SCROLLING}1234567`, "| 456| 7", [2, 2]],
  ["a wrapping window", `${WRAPPING}1234567`, "| 723| 456", [2, 1]],
  ["a line feed wraps", `${WRAPPING}1\n\n2`, "| 12", [3, 1]],
  ["a window from the cursor", "~>79,31;~0 2,0,0,0,0,0,0;~1 2;~W", "", [79, 31]],
  ["a window off the page", "~0 1,1,79,1,3,1,1;~1 1;", "", [0, 0]],
  ["windows 0 and 10", "~0 0,1,2,2,3,2,1;~1 0;~0 10,1,2,2,3,2,1;~1 10;", "", [0, 0]],
  ["undefining a window", "~0 1,1,2,2,3,2,1;~0 1,1,2,2,3,2,2;~1 1;", "", [0, 0]],
  ["scrolling windows keep the cursor", `a${SCROLLING}1~1 0;b~1 1;2`, "ab| 12", [3, 1]],
  ["wrapping windows do not", `${WRAPPING}1~1 0;~1 1;2`, "| 2", [2, 1]],
  ["clear another window", `${LINES}~0 1,1,2,2,3,2,1;~2 1;`, "abcde|f   j|k   o", [2, 1]],
  ["clear a wrapping window", `${WRAPPING}12~2 1;`, "", [1, 1]],
  ["clear to end of window", `${LINES}~3`, "abcde|fg", [2, 1]],
  ["clear to start of window", `${LINES}~4`, "|  hij|klmno", [2, 1]],
  ["neither works in a wrapping one", `${LINES}${WRAPPING}~U~3~4`, UNCHANGED, [2, 1]],
  ["relative address", "~>5,5;~<-2,+3;", "", [2, 7]],
  ["relative address outside", `${SCROLLING}~<-1,0;~<0,2;`, "", [1, 1]],
  ["home", `${SCROLLING}1~=`, "| 1", [1, 1]],
  ["absolute address", `${SCROLLING}~>3,2;~>4,1;~>0,1;~>257,1;`, "", [3, 2]],
  ["clear line", `${LINES}~D0;~D1;~D33;`, "||klmno", [2, 1]],
  ["clear to end of line", `${LINES}~E`, "abcde|fg|klmno", [2, 1]],
  ["clear to start of line", `${LINES}~F`, "abcde|  hij|klmno", [2, 1]],
  ["clear right", `${LINES}~H2;~H79;`, "abcde|fg  j|klmno", [2, 1]],
  ["clear all right", `${LINES}~H0;`, "abcde|fg|klmno", [2, 1]],
  ["clear left", `${LINES}~I1;~I3;`, "abcde|f hij|klmno", [2, 1]],
  ["clear all left", `${LINES}~I0;`, "abcde|  hij|klmno", [2, 1]],
  ["delete line", `${LINES}~N0;~N33;`, "abcde|klmno", [2, 1]],
  ["delete line in a window", `${LINES}${WRAPPING}~N1;`, "abcde|flmnj|k   o", [1, 1]],
  ["insert line", `${LINES}~O1;`, "|abcde|fghij|klmno", [2, 1]],
  ["insert line in a window", `${LINES}${SCROLLING}~O0;`, "abcde|f   j|kghio", [1, 1]],
  ["cursor up, which scrolls", `${LINES}~T~T`, "|abcde|fghij|klmno", [2, 0]],
  ["cursor right", `${SCROLLING}~U~U~U`, "", [1, 2]],
  ["cursor down", `${LINES}~V`, UNCHANGED, [2, 2]],
  ["cursor left", `${LINES}~W~W~W`, UNCHANGED, [79, 0]],
  ["the cursor wraps up", `${WRAPPING}1~T`, "| 1", [2, 2]],
  ["the cursor wraps left and right", `${WRAPPING}~W~U1`, "| 1", [2, 1]],
  ["direct output", "~e65;~e31;~e27;~e2;", "A", [27, 2]],
  ["debug mode", "~\x7f1;a\r\n\x7f~T~\x7f0;\r\nb", "a^M^J^?^[T|b", [1, 1]],
  ["an unknown function", "~za", "za", [2, 0]],
  ["a sign is ignored", "~>-3 and -2\r\na", "|  a", [3, 1]],
  ["MBASIC's numbers", "~> 3  2 \r\na", "|  a", [3, 1]],
  ["27 as a VDU parameter", "\x1f\x1b\x01", "", [27, 1]],
];

for (const [name, sent, text, cursor] of SCREENS) {
  Deno.test(`terminal stream: ${name}`, () => {
    const rig = after(sent);
    assertEquals([rig.text(), rig.cursor()], [text, cursor]);
  });
}

// deno-fmt-ignore
const CODES = [
  ["page mode", "~!1;~!0;~!2;", [14, 15]],
  ["clear page and select mode", "~&1,2;", [22, 2]],
  ["colours", "~\\3;~]4;~\\16;", [17, 3, 17, 132]],
  ["colour relationship", "~^7,2;~^7,16;", [19, 7, 2, 0, 0, 0]],
  ["define character", "~d224,8,8,1,2,3,4,5,6,7,255;", [23, 224, 1, 2, 3, 4, 5, 6, 7, 255]],
  ["a character of another size", "~d224,8,2,1,2;a", [97]],
];

for (const [name, sent, codes] of CODES) {
  Deno.test(`terminal stream: ${name}`, () => {
    assertEquals(after(sent).codes, codes);
  });
}

Deno.test("terminal stream: initialise", () => {
  const rig = after(`${SCROLLING}~~B20;~~B3;~!1;~a2;~ ~1 1;a`);
  assertEquals([rig.screen.modeNumber, rig.text(), rig.printed()], [
    3,
    "a",
    "",
  ]);
  assertEquals(rig.screen.cell(0, 0).background, 0);
  assertEquals(rig.bbc.vdu.pagedLines, undefined);
});

Deno.test("terminal stream: initialise clears defined characters", () => {
  const rig = after("~ ~d65,8,8,1,1,1,1,1,1,1,1;~d255,8,8,2,2,2,2,2,2,2,2;");
  const topRows = () => [65, 255].map((n) => rig.screen.characters.shape(n)[0]);
  assertEquals(topRows(), [1, 2]);
  rig.send("~ ");
  assertEquals(topRows(), [after().screen.characters.shape(65)[0], 0]);
});

Deno.test("terminal stream: star command, cut to 63 characters", () => {
  const rig = after(`~f${"*FX 6,42".padEnd(63)}junk\r\na`);
  assertEquals(rig.bbc.variables[Variable.printerIgnores], 42);
  assertEquals(rig.text(), "a");
});

Deno.test("terminal stream: set, add and remove enhancement", () => {
  const { screen } = after("~`2;a~`0;a~a2;~a5;~b5;a~b2;a~`2;~`9;a");
  const papers = [0, 1, 2, 3, 4].map((x) => screen.cell(x, 0).background);
  assertEquals(papers, [7, 0, 7, 0, 7]);
});

Deno.test("terminal stream: a scroll in inverse leaves a plain line", () => {
  const rig = after(`${SCROLLING}~a2;123456`);
  assertEquals(rig.text(), "| 456");
  assertEquals(rig.screen.cell(1, 2).background, 0);
});

Deno.test("terminal stream: underlining, where the mode has graphics", () => {
  const bottomRow = (rig, start) =>
    [7, 15].map((i) => rig.bbc.memory[start + i]);
  assertEquals(bottomRow(after("~a5;a~b5;a"), 0x3000), [255, 0]);
  assertEquals(bottomRow(after("~a5;~a2;a~b5;a"), 0x3000), [0, 255]);
  assertEquals(bottomRow(after("~&1,3;~a5;aa"), 0x4000), [0, 0]);
  assertEquals(after("~a5;under").text(), "under");
});
