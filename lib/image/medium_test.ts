import { assertEquals } from "@std/assert";
import { Medium } from "./medium.ts";

Deno.test("a medium never changes the bytes that it borrows", () => {
  const bytes = Uint8Array.of(1, 2);
  const medium = new Medium(bytes);
  medium.write(0, Uint8Array.of(9));
  assertEquals([[...bytes], [...medium.read(0, 3)]], [[1, 2], [9, 2, 0]]);
});

Deno.test("a cached value follows writes, and their undoing", () => {
  const medium = new Medium(Uint8Array.of(1));
  let runs = 0;
  const first = medium.cached(() => (runs++, medium.view(0, 1)[0]));
  assertEquals([first(), first(), runs], [1, 1, 1]);
  medium.rehearse(() => {
    medium.write(0, Uint8Array.of(2));
    assertEquals(first(), 2);
  });
  assertEquals(first(), 1);
  medium.write(0, Uint8Array.of(3));
  assertEquals(first(), 3);
});
