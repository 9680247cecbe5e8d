import { assertAlmostEquals, assertEquals } from "@std/assert";
import { range } from "../../lib/bytes.ts";
import { bytesOf, textOf } from "../../testdata/test_util.ts";
import { SECOND } from "../clock.ts";
import { BREAK } from "../serial_line.ts";
import { program, runProgram, step } from "../torch/test_util.ts";
import { Status } from "./acia.ts";
import { Bbc } from "./bbc.ts";
import { osbyte } from "./osbyte.ts";

function cable(incoming = [], heedsRts = true) {
  const sent = [];
  return {
    sent,
    incoming,
    transmit: (byte) => sent.push(byte),
    receive: (ready) => ready || !heedsRts ? incoming.shift() : undefined,
  };
}

function start(serial) {
  const bbc = new Bbc({ drives: [], serial, notice() {} });
  return {
    bbc,
    fx: (a, x = 0, y = 0) => osbyte(bbc, a, x, y).next().value,
    wait: (seconds) => bbc.clock.advanceTo(bbc.clock.now + seconds * SECOND),
  };
}

Deno.test("each direction has its own rate, from 75 to 19200 baud", () => {
  [75, 150, 300, 1200, 2400, 4800, 9600, 19200].forEach((baud, i) => {
    const line = cable(range(200));
    const { fx, wait } = start(line);
    fx(7, i + 1);
    fx(8, 8 - i);
    fx(2, 2);
    wait(100.5 * 10 / baud);
    assertEquals(fx(128, 254).x, 100);
  });
  const line = cable();
  const { bbc, fx, wait } = start(line);
  assertEquals([fx(8, 3).x, fx(242, 0, 255).x], [0x64, 0x65]);
  for (const byte of range(10)) fx(138, 2, byte);
  wait(0.25);
  assertEquals([line.sent, fx(128, 253).x], [range(7), 190]);
  // Eight bits, parity and a stop bit make eleven.
  fx(156, 0x18, 0xe3);
  assertAlmostEquals(bbc.serial.byteTime("transmit"), 11 * SECOND / 300);
});

Deno.test("RTS holds a sender off as the buffer fills, and one that ignores it loses bytes", () => {
  for (const heedsRts of [true, false]) {
    const { bbc, fx, wait } = start(
      cable(range(400).map((n) => n & 0xff), heedsRts),
    );
    fx(2, 2);
    wait(1);
    assertEquals(
      [fx(128, 254).x, bbc.serial.overflows],
      heedsRts ? [247, 0] : [255, 145],
    );
    fx(21, 1);
    wait(1);
    assertEquals(
      fx(145, 1),
      heedsRts ? { x: 1, y: 247, carry: false } : { x: 1, y: 0, carry: true },
    );
  }
});

Deno.test("the ACIA's registers show data, overrun, a break and CTS", () => {
  const line = cable([65, 66]);
  const { bbc, wait } = start(line);
  bbc.poke(0xfe08, 0x16);
  wait(1);
  assertEquals([bbc.peek(0xfe08), bbc.peek(0xfe09), bbc.peek(0xfe08)], [
    0x23,
    65,
    Status.readyToSend,
  ]);
  line.incoming.push(BREAK);
  wait(0);
  wait(1);
  assertEquals([bbc.peek(0xfe08), bbc.peek(0xfe09)], [0x13, 0]);

  line.clearToSend = false;
  bbc.serial.put(67);
  wait(1);
  assertEquals([bbc.peek(0xfe08), line.sent], [Status.notClearToSend, []]);
  line.clearToSend = true;
  wait(0);
  wait(1);
  assertEquals(line.sent, [67]);
});

Deno.test("a Torch program reaches the port by OSBYTE, by its console and by the I/O byte", async () => {
  const { ask, call, osbyte, print, tx } = step;
  const serial = cable([...bytesOf("ab")]);
  const quietly = (
    ...bytes
  ) => [tx(15, 15, ...bytes), "call 0ffc6h\ncall 0ffc6h"];
  const code = program(
    [
      quietly(138, 2, 0x31),
      tx(19, 3),
      print("2"),
      tx(19, 0),
      call(8, 0b11_00_10_01),
      call(5, 0x33),
    ],
    [tx(18, 1), osbyte(129, 99), tx(18, 2), ask(3)],
  );
  const { lines } = await runProgram(code, { serial, tape: {} });
  assertEquals([textOf(serial.sent), lines], ["123", ["610062"]]);
});
