import { assertEquals } from "@std/assert";
import { bbcMicro } from "./micro.ts";

/** The screen's memory after these VDU codes and a reset. */
function screenAfterReset(codes) {
  const machine = bbcMicro.create({ drives: [], notice() {} });
  const { vdu, memory } = machine.bbc;
  const running = machine.run();
  const runToPrompt = () => {
    while (!running.next().value?.key);
  };
  runToPrompt();
  for (const code of [22, 1, ...codes]) vdu.write(code);
  machine.reset();
  runToPrompt();
  return memory.slice(0x3000);
}

Deno.test("a reset brings back a prompt that can be seen", () => {
  const plain = screenAfterReset([]);
  assertEquals(plain.some(Boolean), true);
  const blankStar = [23, 42, 0, 0, 0, 0, 0, 0, 0, 0];
  for (const hiding of [[5], [17, 0], [28, 0, 0, 0, 0], [21], blankStar]) {
    assertEquals(screenAfterReset(hiding), plain, `VDU ${hiding}`);
  }
});
