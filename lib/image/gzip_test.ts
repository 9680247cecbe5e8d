import { assertEquals, assertThrows } from "@std/assert";
import { gzipSync } from "fflate";
import { concat } from "../bytes.ts";
import { gzip } from "./gzip.ts";

const MIB = 1 << 20;
const member = gzipSync(new Uint8Array(MIB).fill(7));
const large = (...rest) => concat([...Array(17).fill(member), ...rest]);

Deno.test("a gzip file larger than any floppy arrives whole", () => {
  const whole = gzip.expand(large(gzipSync(Uint8Array.of(1, 2))));
  assertEquals([whole.length, whole[0]], [17 * MIB + 2, 7]);
  assertEquals([...whole.subarray(-3)], [7, 1, 2]);
});

Deno.test("a large gzip file is refused on the size that it states", () => {
  const bytes = large();
  bytes.set([0, 0, 0, 0x80], bytes.length - 4);
  assertThrows(() => gzip.expand(bytes), Error, "more than 128 MiB");
});
