import { assertEquals } from "@std/assert";
import { assignStems, stemRules } from "./stems.ts";

const stems = (to, names) =>
  assignStems(names.split(" "), stemRules(to)).join(" ");

Deno.test("no two inputs get one stem", () => {
  assertEquals(stems("hfe", "a.ssd.gz d/a.ssd v1.2.img"), "a d/a v1.2");
  assertEquals(stems("hfe", "a.ssd A.dsd"), "a.ssd A.dsd");
  assertEquals(stems("hfe", "a.ssd a.ssd"), "a.ssd a.ssd~2");
  assertEquals(stems("hfe", "a.ssd a.img a.ssd.imd"), "a.ssd a.img a.ssd~2");
  assertEquals(stems("ssd", "a.dsd a-side1.imd"), "a.dsd a-side1.imd");
});

Deno.test("a result that is a folder keeps out of the mirrored tree", () => {
  assertEquals(stems("files", "a.ssd a/b.ssd"), "a.ssd a/b");
  assertEquals(stems("hfe", "a.ssd a/b.ssd"), "a a/b");
  assertEquals(stems("hfe", "a.zip a/b.ssd"), "a.zip a/b");
});
