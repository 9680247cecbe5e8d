import { assertEquals } from "@std/assert";
import { noise, openFixture } from "../../testdata/test_util.ts";
import {
  discWith,
  FCB,
  program,
  runProgram,
  runTorch,
  step,
} from "./test_util.ts";

const { ask, call, fcb, peek, poke, registers, seek, tx } = step;

Deno.test("a random read past the end does not grow the file", async () => {
  const { lines, disc } = await runProgram(
    program([fcb("F"), ask(15), seek(500), ask(33), ask(16)]),
    {},
    { F: "x" },
  );
  assertEquals([lines, disc.volume.find("F").size], [["000100"], 128]);
});

Deno.test("random access leaves the FCB ready for sequential access", async () => {
  const data = noise(300 * 128);
  const steps = [
    fcb("F"),
    call(15),
    seek(259),
    call(33),
    peek(FCB + 12),
    peek(FCB + 15),
    peek(FCB + 32),
    call(20),
    call(20),
    peek(0x80),
  ];
  const { lines } = await runProgram(program(steps), {}, { F: data });
  assertEquals(lines, [
    `022C03${data.subarray(260 * 128, 260 * 128 + 1).toHex().toUpperCase()}`,
  ]);
});

Deno.test("a result is in HL as well as in A", async () => {
  const { lines } = await runProgram(
    program([fcb("NONE"), registers(15, FCB)], registers(12, 0)),
  );
  assertEquals(lines, ["FF8000FF000F", "220000220000"]);
});

Deno.test("one search result does not leak into the next", async () => {
  const code = program([
    fcb("????????.DAT"),
    call(17),
    call(18),
    peek(0x80, 32),
  ], [fcb("NONE"), ask(17), ask(18)]);
  const { lines } = await runProgram(code, {}, {
    "LONGNAME.DAT": noise(9999),
    "B.DAT": "",
    "C.DAT": "",
  });
  assertEquals(lines, [
    `0042${"20".repeat(7)}4441540000000101`.padEnd(64, "0"),
    "FFFF",
  ]);
});

Deno.test("a program run opens at most 127 files, until it resets the table", async () => {
  const disc = await openFixture("cpn/dirfull.dsd");
  const opens = (first) =>
    Array.from(
      { length: 128 },
      (_, i) => [poke(FCB + 2, String(first + i).padStart(3, "0")), call(15)],
    );
  const code = program([
    fcb("B:F000.DAT"),
    opens(0),
    "call note",
    tx(15, 23),
    ask(15),
  ]);
  assertEquals(
    runTorch([await discWith({ "P.COM": code }), disc], { commands: ["P"] })
      .lines,
    ["FF00"],
  );
});

Deno.test("a program can write-protect a drive for as long as it runs", async () => {
  const code = program([
    call(28),
    ask(29),
    fcb("A"),
    ask(22),
    call(37, 1),
    ask(29),
    ask(22),
    call(28),
  ]);
  const { lines, failure } = await runProgram(code, {
    commands: ["P", "SAVE 1 B"],
  });
  assertEquals([lines, failure], [["01FF0000"], undefined]);
});
