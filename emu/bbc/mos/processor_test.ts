import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { bytesOf, noise } from "../../../testdata/test_util.ts";
import { memoryDrive } from "../../drive.ts";
import { emulate } from "../../mod.ts";
import * as torch from "../../torch/test_util.ts";
import { bbcMicro } from "../micro.ts";
// deno-fmt-ignore
import {
  BCS, BEQ, BNE, BPL, DATA, discWithCode, HANDLER, jmp, jsr, lda, ORIGIN, osbyte,
  OSWRCH, print, program, registers, repeat, RTS, runCode, setWord, sta, withData,
  word,
} from "./test_util.ts";

const TXA = 0x8a;
const HELLO = program([print("Hi\r"), RTS]);

Deno.test("a file runs by RUN, by / and by name, from the library too", async () => {
  const commands = ["RUN Z.P", "/Z.P", "Z.P", "LIB Z", "P", "LIB $", "P"];
  const { text, failure } = emulate([await discWithCode(HELLO, "Z.P")], {
    commands,
  });
  assertEquals(text.match(/Hi/g).length, 4);
  assertEquals(failure, "P failed: Bad command");
});

Deno.test("the boot options load, run and type !BOOT", async () => {
  for (const [option, keys] of [["1", "SAVE M 2000+300\nM\n"], ["2", ""]]) {
    const image = await discWithCode(HELLO, "!BOOT");
    image.volume.labelField("boot").set(option);
    assertEquals(emulate([image], { keys }).text.match(/Hi/g).length, 1);
  }
  const image = await discWithCode(HELLO);
  image.volume.write("!BOOT", bytesOf("*P\r"));
  image.volume.labelField("boot").set("3");
  assertMatch(emulate([image]).text, /\*P\nHi\n/);
});

Deno.test("GSINIT and GSREAD translate a command's arguments", async () => {
  const code = program(
    [0xa0, 0, 0x18, jsr(0xffc2), jmp(HANDLER)],
    [jsr(0xffc5), BCS, 6, jsr(0xffe3), jmp(HANDLER), RTS],
  );
  const run = (line) => runCode(code, { commands: [line] });
  assertEquals((await run('P  "a ""b||"  c')).text, 'a "b|');
  assertEquals((await run("P one|Mtwo three")).text, "one\ntwo");
  assertEquals((await run('P "a')).failure, 'P "a failed: Bad string');
});

Deno.test("a claimed WRCHV sees the MOS's own output", async () => {
  const { text } = await runCode(program(
    [setWord(0x20e, HANDLER), withData(0, 0xfff7), RTS],
    [0xc9, 0x50, BNE, 2, 0xa9, 0x51, jmp(0xffcb)], // P becomes Q.
    ["INFO P\r"],
  ));
  assertMatch(text, /^\$\.Q /);
});

Deno.test("errors go through BRKV, or else end the command", async () => {
  const handler = [0xa0, 1, 0xb1, 0xfd, jsr(OSWRCH), 0x68, 0x68, 0x68, RTS];
  const claim = setWord(0x202, HANDLER);
  const brk = [0, 42, "Oops", 0];
  assertEquals((await runCode(program(brk))).failure, "P failed: Oops");
  assertMatch(
    (await runCode(program([0, 0, 0]))).failure,
    /BRK with no message/,
  );
  assertEquals((await runCode(program([claim, brk], handler))).text, "O");
  const { text, failure } = await runCode(
    program([claim, withData(0, 0xfff7), RTS], handler, ["NONE\r"]),
  );
  assertEquals([text, failure], ["B", undefined]);
});

Deno.test("*CODE and *LINE call USERV", async () => {
  const code = program([setWord(0x200, HANDLER), RTS], [
    [0xc9, 0, BNE, 4, TXA, jmp(OSWRCH)],
    [0x86, 0x70, 0x84, 0x71, 0xa0, 1, 0xb1, 0x70, jmp(OSWRCH)],
  ]);
  const { text } = await runCode(code, {
    commands: ["P", "CODE 65", "LINE xyz"],
  });
  assertEquals(text, "*CODE 65\nA\n*LINE xyz\ny");
  const { failure } = await runCode(code, { commands: ["CODE"] });
  assertEquals(failure, "CODE failed: Bad command");
});

Deno.test("OSWORD 0 keeps to its limits, and Escape sets the flag", async () => {
  const block = [word(0x3000), 2, 0x30, 0x39];
  const show = [0, 1].map((i) => [lda(0x3000 + i), jsr(OSWRCH)]);
  const line = program([withData(0, 0xfff1), show, RTS], [], block);
  assertEquals((await runCode(line, { keys: "a123\n" })).text, "a12\n12");
  const wait = program([repeat([0x24, 0xff], BPL), print("out"), RTS]);
  assertEquals((await runCode(wait, { keys: "\x1b" })).text, "out");
});

Deno.test("frames and the interval timer make events on the 2 MHz clock", async () => {
  // Counts frames from "0" until the timer, set to -10, ends the loop.
  const { text } = await runCode(program(
    [
      [setWord(0x220, HANDLER), setWord(0x74, 0x30), setWord(0x75, 0)],
      [osbyte(19), withData(4, 0xfff1), osbyte(14, 4), osbyte(14, 5)],
      [repeat([lda(0x75)], BEQ), lda(0x74), jmp(OSWRCH)],
    ],
    [0xaa, 0xf6, 0x70, RTS],
    [0xf6, 255, 255, 255, 255],
  ));
  assertEquals(text, "5");
});

Deno.test("code that never acknowledges a piped Escape is stopped", async () => {
  const lineBlock = [word(0x2300), 20, 32, 126];
  for (const read of [jsr(0xffe0), osbyte(129, 10, 0), withData(0, 0xfff1)]) {
    const code = program([read, jmp(ORIGIN)], [], lineBlock);
    const { failure } = await runCode(code, { keys: "a\x1bb", seconds: 600 });
    assertMatch(failure, /^P failed: Program never acknowledges Escape/);
  }
});

Deno.test("the Escape event takes the place of the flag", async () => {
  const { text } = await runCode(
    program(
      [setWord(0x220, HANDLER), osbyte(14, 6), jsr(0xffe0), jmp(OSWRCH)],
      [print("E"), RTS],
    ),
    { keys: "\x1bk" },
  );
  assertEquals(text, "Ek");
});

Deno.test("piped keys go to a loop that waits, and not one that works", async () => {
  const poll = osbyte(129);
  const show = [TXA, jsr(OSWRCH)];
  const works = repeat([poll, print("\0"), 0xe6, 0x70], BNE);
  const waits = repeat([poll], BCS);
  const { text, failure } = await runCode(
    program([works, waits, show, waits, show, waits]),
    { keys: "ab" },
  );
  assertEquals(text, "ab");
  assertMatch(failure, /waiting for a key/);
});

Deno.test("what is not emulated stops a program, with its address", async () => {
  const cases = [
    [[0xea, 0x02], /undocumented opcode 02 at 2001/],
    [jmp(0xe123), /E123, in the MOS's private code/],
    [jmp(0x8023), /8023, where there is no ROM; --rom/],
    [repeat([lda(0xfe4d)], BNE), /waits for the hardware at FE4D/],
    [[sta(0xfe6e), repeat([lda(0x70)], BEQ)], /waits for the hardware at FE6E/],
    [[setWord(0x204, DATA), repeat([lda(0x70)], BEQ)], /IRQ1V at 0204/],
    [withData(0x7f, 0xfff1), /disc controller/],
  ];
  for (const [code, message] of cases) {
    assertMatch((await runCode(program(code))).failure, message);
  }
  const { failure } = await runCode(
    program([withData(0, 0xfff7), RTS], [], ["P\r"]),
  );
  assertMatch(failure, /calls itself for ever/);
});

Deno.test("the time limit and reset end a loop", async () => {
  const code = program([setWord(0x20e, HANDLER), jmp(ORIGIN)]);
  assertEquals((await runCode(code)).failure, "timed out");
  const { volume } = await discWithCode(code);
  const machine = bbcMicro.create({
    drives: [memoryDrive(volume)],
    commands: ["P", "SAVE AFTER 0+1"],
    notice() {},
  });
  for (const _ of machine.run()) {
    if (machine.clock.now > 50_000 && machine.clock.now < 60_001) {
      machine.reset();
    }
  }
  assert(volume.find("AFTER"));
});

Deno.test("only a language ROM is taken", async () => {
  const image = await discWithCode(HELLO);
  const rom = new Uint8Array(0x4000);
  const refuses = (rom, why) =>
    assertThrows(() => emulate([image], { rom }), Error, why);
  refuses(rom.subarray(1), "16383 bytes");
  refuses(rom, "no sideways ROM header");
  rom.set(program([jmp(0x8100), 0, 0, 0, 0x82, 10, 0, "L\0(C)"], [0x02]));
  refuses(rom, "a service ROM");
  rom[6] = 0xc8;
  refuses(rom, "another processor");
  rom[6] = 0xc2;
  assertMatch(emulate([image], { rom }).text, /\nL\n+.* 02 at 8100\n\*/);
});

Deno.test("the Torch's user functions 21 and 22 call the 6502", async () => {
  const { step } = torch;
  // ASL A; STA &70; RTS, put in place by the base processor's poke.
  const pokes = [0x0a, 0x85, 0x70, RTS].map((byte, i) =>
    step.tx(14, ...word(ORIGIN + i), byte)
  );
  const call = (number, a) => step.tx(15, number, ...word(ORIGIN), 0, 0, a);
  const { text } = await torch.runProgram(torch.program(
    [pokes, call(21, 0x21), step.rx(1)],
    [call(22, 0x18), step.tx(13, 0x70, 0), step.rx(1)],
  ));
  assertMatch(text, /42\n30/);
});

Deno.test("random code and random calls leave the emulator running", async () => {
  const entries = [0xb9, 0xbf, 0xc2, 0xc5, 0xce, 0xd1, 0xd4, 0xd7, 0xda, 0xdd];
  entries.push(0xee, 0xf1, 0xf1, 0xf4, 0xf4, 0xf4, 0xf7);
  for (let seed = 1; seed <= 150; seed++) {
    const code = noise(0x1000, seed);
    // Each error resumes at the next call.
    const calls = Array.from({ length: 12 }, (_, i) => {
      const [which, a, x, y] = code.subarray(DATA - ORIGIN + 4 * i);
      return [
        setWord(0x202, ORIGIN + 19 * (i + 1)),
        registers(a & (which & 1 ? 15 : 255), x, y & 0x40 ? y : 0x28 + y % 8),
        jsr(0xff00 + entries[which % entries.length]),
      ];
    });
    if (seed % 3) code.set([calls, setWord(0x202, 0xdc54), RTS].flat(9));
    const { text } = await runCode(code, { keys: "abc\n", seconds: 0.5 });
    assert(!text.includes("\x1b"), `seed ${seed}`);
  }
});

Deno.test("a crash fails a typed run, whatever follows, and a mere error does not", async () => {
  const typed = (keys) =>
    runCode(program([0x02]), { commands: undefined, keys });
  const { failure, text } = await typed("P\nCAT\nQUIT\n");
  assertEquals(
    failure,
    "P failed: Program meets the undocumented opcode 02 at 2000",
  );
  assertMatch(text, /\*QUIT/);
  assertEquals((await typed("NOSUCH\n")).failure, undefined);
});
