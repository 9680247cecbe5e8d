import { assertEquals } from "@std/assert";
import { join, resolve } from "./path.ts";

Deno.test("a relative path is resolved without Node's process, which is slow to load", () => {
  const original = Object.getOwnPropertyDescriptor(globalThis, "process");
  let looks = 0;
  Object.defineProperty(globalThis, "process", {
    configurable: true,
    get: () => void looks++,
  });
  try {
    assertEquals([resolve("a/../b"), resolve("/a", "b"), looks], [
      join(Deno.cwd(), "b"),
      "/a/b",
      0,
    ]);
  } finally {
    Object.defineProperty(globalThis, "process", original);
  }
});
