import { assertEquals, assertRejects } from "@std/assert";
import { textOf } from "../../testdata/test_util.ts";
import { DiscError, RemoteMicro } from "../mod.ts";

function connect(...replies) {
  const sent = [];
  const micro = new RemoteMicro({
    write: (bytes) => sent.push(textOf(bytes)),
    readLine: () => Promise.resolve(replies.shift()),
  });
  return { micro, sent };
}

Deno.test("the routines send and return what Appendix II's examples do, in order", async () => {
  const { micro, sent } = connect("01D4", "31FF0A01", "0AF54C92D6");
  const results = await Promise.all([
    micro.envelope(1, 1, 4, -4, 4, 10, 20, 10, 127, 0, 0, -5, 126, 126),
    micro.sound(1, 1, 100, 200),
    micro.adval(3),
    micro.usr(0xfff1, { y: 0x20, a: 1 }),
    micro.peek(0x2000, 5),
    micro.poke(0x2000, Uint8Array.of(0, 1, 2, 3, 4)),
  ]);
  assertEquals(sent, [
    "\x1b|E010104FC040A140A7F0000FB7E7E",
    "\x1b|S00010001006400C8",
    "\x1b|A03",
    "\r",
    "\x1b|UFFF100200001",
    "\r",
    "\x1b|?200005",
    "\r",
    "\x1b|P2000050001020304",
  ]);
  assertEquals(results.slice(2, 5), [
    468,
    838797825,
    Uint8Array.of(0x0a, 0xf5, 0x4c, 0x92, 0xd6),
  ]);
});

Deno.test("what does not fit is not sent, and a bad reply spoils only its own call", async () => {
  const { micro, sent } = connect("oops", "FFFFFFFF");
  for (
    const call of [
      () => micro.envelope(1, 2),
      () => micro.sound(1, 0.5, 0, 0),
      () => micro.adval(256),
      () => micro.peek(0x10000, 1),
      () => micro.peek(0, 0),
      () => micro.poke(0, new Uint8Array(257)),
    ]
  ) assertEquals((await assertRejects(call, DiscError)).code, "bad-value");
  assertEquals(sent, []);
  await assertRejects(() => micro.adval(1), DiscError, "not 4 hex digits");
  assertEquals(await micro.usr(0), 0xffffffff);
});
