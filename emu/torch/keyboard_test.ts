import { assertEquals } from "@std/assert";
import { Bbc } from "../bbc/bbc.ts";
import { Variable } from "../bbc/variables.ts";
import { torchCodesFor } from "./keyboard.ts";

/** What a program reads after `*FX 4,2` and `*FX 225,128`. */
function codeOf(key) {
  const { keyboard, variables } = new Bbc({ drives: [], notice() {} });
  variables[Variable.cursorKeys] = 2;
  variables[Variable.keyGroups + 4] = 0x80;
  keyboard.type(torchCodesFor(key));
  return keyboard.read();
}

// From the tables of the Guide's section 8.5: the key, alone and with Ctrl.
// deno-fmt-ignore
const CODES = [
  ["F10", 0x80, 0x80], ["F1", 0x81, 0x81], ["F9", 0x89, 0x89],
  ["F11", 0x8a, 0x8a], ["F12", 0x8b, 0x8b], ["End", 0x8b, 0x8b],
  ["Left", 0x8c, 0x8c], ["Right", 0x8d, 0x8d], ["Down", 0x8e, 0x8e],
  ["Up", 0x8f, 0x8f], ["Delete", 0x7f, 0x7f], ["Insert", 0x97, 0x87],
  ["Home", 0x99, 0x89], ["PageUp", 0x93, 0x83], ["PageDown", 0x94, 0x84],
  ["Alt+End", 0x9a, 0x8a], ["Alt+F1", 0x91, 0x81], ["Alt+F2", 0x92, 0x82],
  ["Alt+F5", 0x95, 0x85], ["Alt+F6", 0x96, 0x86], ["Alt+F8", 0x9c, 0x8c],
  ["Alt+F10", 0x90, 0x80], ["Alt+F12", 0x9b, 0x8b],
];

Deno.test("the Torch's keys give the Guide's codes, with Shift or without", () => {
  for (const [key, alone, withCtrl] of CODES) {
    assertEquals(
      ["", "Shift+", "Ctrl+", "Ctrl+Shift+"].map((held) => codeOf(held + key)),
      [alone, alone, withCtrl, withCtrl],
      key,
    );
  }
  assertEquals([..."7+£"].map(codeOf), [0x37, 0x2b, 0x60]);
});
