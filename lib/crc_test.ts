import { assertEquals } from "@std/assert";
import { bytesOf } from "../testdata/test_util.ts";
import { crc16, crc32 } from "./crc.ts";

Deno.test("the CRCs give their published check values", () => {
  assertEquals(crc16(bytesOf("123456789")), 0x31c3);
  assertEquals(crc32(bytesOf("123456789")), 0xcbf43926);
});
