import { assertEquals, assertMatch } from "@std/assert";
import { cable } from "./devices/test_util.ts";
import { DATA, flat, op, program, run, word } from "./test_util.ts";

const { dos, show } = op;
const push = (...words) => words.map((ax) => [op.set({ ax }), 0x50]);
const CALL = [0x9a, word(0x600), word(0)];
const RECEIVE = op.int(0xfc, { bx: 0x34, cx: 2 });
const whileZero = (...body) => [body, 0x74, -flat(body).length - 2 & 0xff];
const delay = (cx) => [op.set({ cx }), 0xe2, 0xfe];

Deno.test("the control device takes registers, three values or four addresses", async () => {
  const { output } = await run(
    program([
      [op.int(0xfc, { bx: 0x38, cx: 1, dx: 3 }), show()],
      [push(0x38, 1, 4), CALL, show(), show("sp")],
      [push(DATA, DATA + 2, DATA + 4, DATA + 6), CALL],
      [op.load(DATA + 6), show(), show("sp")],
    ], { 0: [0x38, 1, 5, 9].map(word) }),
  );
  assertEquals(output, "0003 0004 FFFE 0005 FFFE");
});

Deno.test("values and addresses that look like each other are told apart", async () => {
  // MOV AX,DS; ADD AX,n; MOV DS,AX
  const lowData = [0x8c, 0xd8, 0x05, word(DATA / 16), 0x8e, 0xd8];
  const { output, notices } = await run(
    program([
      [push(0x3a, 0, 0), CALL, show(), show("sp")],
      [push(DATA + 0x30, 0x38, 1, 4), CALL, show(), 0x58],
      [lowData, push(0x30, 0x32, 0x34, 0x36), CALL, op.load(0x36), show()],
      show("sp"),
    ], { 0x30: [0x38, 1, 5, 9].map(word) }),
  );
  assertEquals(output, "FFFF FFFE 0004 0005 FFFE");
  assertEquals(notices, ["control device 3Ah is not emulated"]);
});

Deno.test("a slow loop that polls the control device too gets piped keys", async () => {
  for (const request of [RECEIVE, [push(0x32, 0, 0), CALL]]) {
    const { output } = await run(
      program([
        delay(30_000),
        whileZero(0x46, delay(100), request, dos(0x600, { dx: 0xff })),
        show(),
      ]),
      { keys: "k" },
    );
    assertMatch(output, /6B$/);
  }
});

Deno.test("flushing the keyboard keeps piped keys", async () => {
  const { output } = await run(
    program([dos(0xb00), op.int(0xfc, { bx: 0x32, cx: 5 }), dos(0x100)]),
    { keys: "k" },
  );
  assertEquals(output, "k");
});

Deno.test("a loop that only polls the serial port waits for it", async () => {
  const byte = [whileZero(RECEIVE, 0x3d, word(0xffff)), show()];
  const { output, failure } = await run(program([byte, byte, byte]), {
    serial: cable([1, 2]),
  });
  assertEquals(output, "0001 0002");
  assertMatch(failure, /waiting for the serial port/);
});

Deno.test("a loop that counts its polls of the serial port runs out", async () => {
  const body = flat(RECEIVE, 0x4e); // DEC SI
  const { output } = await run(program([
    [op.set({ si: 2000 }), body, 0x75, -body.length - 2 & 0xff, show()],
  ]));
  assertEquals(output, "FFFF");
});
