import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { textOf } from "../../testdata/test_util.ts";
import { BOOTSTRAP_INSTRUCTIONS, bootstrapSteps } from "./bootstrap.ts";

const lines = (baud) => bootstrapSteps(baud).map(({ bytes }) => textOf(bytes));

Deno.test("each step is a line that BASIC's input buffer can hold", () => {
  const [first, ...rest] = lines(9600);
  assertEquals(first, "\x15\r");
  for (const line of rest) assertMatch(line, /^[ -~]{1,238}\r$/);
  assertEquals(rest.at(-1), "*FX 2,0\r");
});

Deno.test("the rate reaches the machine, the program and the user", () => {
  assert(lines(1200).includes("*FX 8,4\r"));
  assertMatch(lines(1200).join(""), /"FX7,4":OSCLI"FX8,4"/);
  assertEquals(BOOTSTRAP_INSTRUCTIONS.before(1200).slice(-2), [
    "  *FX 7,4",
    "  *FX 2,1",
  ]);
  assertThrows(() => bootstrapSteps(38400), RangeError, "19200 baud");
});
