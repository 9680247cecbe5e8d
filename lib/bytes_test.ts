import { assertEquals } from "@std/assert";
import { equalBytes } from "./bytes.ts";

Deno.test("equalBytes finds a difference anywhere, at any alignment", () => {
  for (const offset of [0, 1, 4]) {
    const a = new Uint8Array(1027);
    const b = new Uint8Array(a.length + offset).subarray(offset);
    assertEquals(equalBytes(a, b), true);
    for (const i of a.keys()) {
      b[i] = 1;
      assertEquals(equalBytes(a, b), false, `byte ${i}`);
      b[i] = 0;
    }
  }
});
