import { assertEquals } from "@std/assert";
import { range } from "../../../lib/bytes.ts";
import { apricot } from "../apricot.ts";
import { driveWith, run } from "../test_util.ts";

Deno.test("COPY to a device stops at Ctrl-Z, unless it has /B", async () => {
  const printed = async (line) => {
    let text = "";
    const printer = (byte) => text += String.fromCharCode(byte);
    await run({ F: "a\x1ab\t\x03" }, { commands: [line], printer });
    return text;
  };
  assertEquals(await printed("COPY F PRN"), "a");
  for (const line of ["COPY /B F PRN", "COPY F/B PRN", "COPY F PRN /B"]) {
    assertEquals(await printed(line), "a\x1ab\t\x03");
  }
});

Deno.test("COPY writes to the MicroScreen", async () => {
  const machine = apricot.create({
    drives: [await driveWith({ F: "one\r\ntwo" })],
    commands: ["COPY F MSCREEN"],
    notice() {},
  });
  Array.from(machine.run());
  const row = (y) =>
    range(4, 20).map((x) => machine.screen.cell(x, y).character).join("");
  assertEquals([row(25), row(26)], ["one ", "two "]);
});
