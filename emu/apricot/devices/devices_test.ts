import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { range } from "../../../lib/bytes.ts";
import { bytesOf, noise, textOf } from "../../../testdata/test_util.ts";
import { SECOND } from "../../clock.ts";
import { Bench, cable } from "./test_util.ts";

const [SCREEN, KEYBOARD, MICRO, SERIAL, PARALLEL, MOUSE, CLOCK, SOUND, FLOPPY] =
  range(9, 49);
const MEMORY = 66;
const ASK = 0xffff;
const FAILED = 0xffff;

function send(bench, text) {
  for (const byte of bytesOf(text)) bench.control(SERIAL, 1, byte);
}

function receiveAll(bench) {
  const bytes = [];
  for (let byte; (byte = bench.control(SERIAL, 2)) !== FAILED;) {
    bytes.push(byte);
  }
  return bytes;
}

Deno.test("each setting starts as ACT's, can be asked for, and can be set", () => {
  for (
    const [device, command, usual, other, bad] of [
      [SCREEN, 2, 0, 1, 2],
      [KEYBOARD, 1, 1, 0, 2],
      [KEYBOARD, 2, 25, 255, 0],
      [KEYBOARD, 3, 5, 1, 256],
      [KEYBOARD, 4, 1, 0, 2],
      [SERIAL, 4, 14, 1, 0],
      [SERIAL, 5, 14, 15, 16],
      [SERIAL, 6, 8, 5, 4],
      [SERIAL, 7, 8, 7, 9],
      [SERIAL, 8, 2, 3, 4],
      [SERIAL, 9, 0, 2, 5],
      ...[10, 11].map((command) => [SERIAL, command, 0, 1, 2]),
      ...[12, 13, 14, 15].map((command) => [SERIAL, command, 1, 0, 2]),
      ...[2, 3, 4].map((command) => [PARALLEL, command, 1, 0, 2]),
      ...[5, 6].map((command) => [PARALLEL, command, 0, 1, 2]),
      [SOUND, 1, 8, 1, 16],
      [SOUND, 2, 4, 15, 16],
      [FLOPPY, 1, 0, 1, 2],
      [MEMORY, 1, 0, 1, 2],
    ]
  ) {
    const { control } = new Bench();
    assertEquals(
      [ASK, other, bad].map((data) => control(device, command, data)),
      [usual, other, other],
      `device ${device}, command ${command}`,
    );
  }
});

Deno.test("statuses follow what is connected", () => {
  const statuses = ({ control }) => [
    ...[SCREEN, KEYBOARD, MICRO, SERIAL, CLOCK, SOUND, MEMORY, PARALLEL, FLOPPY]
      .map((device) => control(device, 0)),
    ...[16, 17, 18].map((command) => control(SERIAL, command)),
  ];
  const ready = new Array(7).fill(0);
  assertEquals(statuses(new Bench()), [...ready, FAILED, FAILED, 0, 0, 0]);
  const bench = new Bench({ serial: cable(), printer() {}, drives: [{}] });
  assertEquals(statuses(bench), [...ready, 0, 0, 1, 1, 1]);
  assertEquals(bench.control(PARALLEL, 1), 2048);
  bench.control(FLOPPY, 1, 1);
  assertEquals(bench.control(FLOPPY, 0), FAILED);
  assertEquals([2, 3].map((n) => bench.control(FLOPPY, n, 0x1234)), [
    4660,
    4660,
  ]);
});

Deno.test("what is not emulated says so", () => {
  const { control, notices, devices } = new Bench();
  for (
    const call of [
      [SCREEN, 1, 1],
      [MOUSE, 0],
      [FLOPPY, 4],
      [MEMORY, 2],
      [MEMORY, 3],
      [SERIAL, 19],
      [7, 0],
    ]
  ) assertEquals(control(...call), FAILED);
  assertEquals(control(SCREEN, 1, 0), 0);
  assertEquals(devices.readPort(0x58), 0xff);
  devices.writePort(0x3f8, 0);
  assertEquals(notices, [
    "graphics mode and GSX are not emulated",
    "control device 36h (the mouse) is not emulated",
    "formatting a track is not emulated; the disc is unchanged",
    "graphics mode and GSX are not emulated",
    "IBM PC mode is not emulated",
    "command 19 of control device 34h (the serial port) is not emulated",
    "control device 07h is not emulated",
    "reading port 58h (the 8253 timer) is not emulated",
    "writing to port 3F8h is not emulated",
  ]);
});

Deno.test("the screens and the keyboard are reached", () => {
  const bench = new Bench({ interactive: true });
  bench.control(MICRO, 1, 0x1241);
  bench.control(SCREEN, 2, 1);
  assertEquals(bench.events, ["micro 65", "shown false"]);
  bench.keyboard.press("x");
  bench.control(KEYBOARD, 5);
  bench.control(KEYBOARD, 4, 0);
  assertEquals(bench.type("F8", "C", "F7", "c"), "\x02\x82\x46\x49\xc9\xc6c");
});

Deno.test("serial settings wait for command 3, and bytes take their time", () => {
  const serial = cable();
  const bench = new Bench({ serial });
  for (const [command, data] of [[4, 6], [6, 7], [8, 3], [9, 2]]) {
    bench.control(SERIAL, command, data);
  }
  send(bench, "\xc1".repeat(96));
  bench.control(SERIAL, 3);
  assertAlmostEquals(bench.clock.now, 96 * 10.5 / 9600 * SECOND, 1);
  const start = bench.clock.now;
  send(bench, "\xc1".repeat(600));
  bench.finish(bench.devices.finish());
  assertAlmostEquals(bench.clock.now - start, 600 * 11 / 300 * SECOND, 1);
  assertEquals(textOf(serial.sent), "\xc1".repeat(96) + "A".repeat(600));
  assertEquals(serial.rates, [9600, 300]);
});

Deno.test("booting brings back the label's settings", () => {
  const serial = cable();
  const { control, devices } = new Bench({ serial });
  const label = { ...devices.options };
  for (const [command, data] of [[4, 6], [14, 0], [3]]) {
    control(SERIAL, command, data);
  }
  devices.reset(label);
  assertEquals([serial.rates, control(SERIAL, 0)], [[9600, 300, 9600], 0]);
});

Deno.test("bytes arrive at the receive rate, and RTS holds back the rest", () => {
  const bench = new Bench({ serial: cable(noise(600)) }, { "receive-baud": 8 });
  bench.wait(SECOND);
  const first = receiveAll(bench);
  assertEquals(first.length, Math.floor(1200 / 10.5));
  bench.wait(9 * SECOND);
  const second = receiveAll(bench);
  bench.wait(SECOND);
  assertEquals([...first, ...second, ...receiveAll(bench)], [...noise(600)]);
  assertEquals(bench.finish(bench.devices.serial.read()).line, true);
});

Deno.test("XOFF and CTS stop the transmitter", () => {
  const serial = cable([0x13]);
  const bench = new Bench({ serial }, { "transmit-xon-xoff": 1, "cts-rts": 1 });
  const sentAfter = (change) => {
    change();
    bench.wait(SECOND);
    return textOf(serial.sent);
  };
  bench.wait(SECOND);
  assertEquals(sentAfter(() => send(bench, "AB")), "");
  serial.clearToSend = false;
  assertEquals(sentAfter(() => serial.incoming.push(0x11)), "");
  assertEquals(sentAfter(() => serial.clearToSend = true), "AB");
  assertEquals(receiveAll(bench), []);
});

Deno.test("a filling buffer sends XOFF, and a full one says so", () => {
  const serial = cable(noise(513), false);
  const bench = new Bench({ serial }, { "receive-xon-xoff": 1 });
  bench.wait(SECOND);
  assertEquals([serial.sent, bench.notices.length], [[0x13], 1]);
  assertEquals(receiveAll(bench).length, 512);
  bench.wait(SECOND);
  assertEquals(serial.sent, [0x13, 0x11]);
});

Deno.test("the transmitter and receiver can be turned off", () => {
  const serial = cable([65]);
  const bench = new Bench({ serial });
  bench.control(SERIAL, 14, 0);
  bench.control(SERIAL, 15, 0);
  bench.control(SERIAL, 3);
  send(bench, "x");
  bench.wait(SECOND);
  assertEquals([serial.sent, receiveAll(bench)], [[], []]);
  assertEquals(bench.control(SERIAL, 0), FAILED);
});

Deno.test("the printer's line feeds and nulls, on either port", () => {
  const [serial, printed] = [cable(), []];
  const bench = new Bench({ serial, printer: (byte) => printed.push(byte) }, {
    "nulls-after-cr": 2,
    "nulls-after-ff": 1,
    "serial-auto-lf": 1,
  });
  for (const command of [5, 6]) {
    bench.control(PARALLEL, command, 1);
    for (const byte of bytesOf("A\r\f")) {
      bench.finish(bench.devices.printer.write(byte));
    }
  }
  bench.wait(SECOND);
  assertEquals(textOf(printed), "A\r\n\f");
  assertEquals(textOf(serial.sent), "A\r\0\0\n\f" + "\0".repeat(10));
});

Deno.test("the printer and serial ports, without the BIOS", () => {
  const [serial, printed] = [cable([7]), []];
  const bench = new Bench({ serial, printer: (byte) => printed.push(byte) });
  const { devices } = bench;
  for (const [port, byte] of [[0x48, 65], [0x4e, 10], [0x4e, 11], [0x60, 66]]) {
    devices.writePort(port, byte);
  }
  bench.wait(SECOND);
  assertEquals([printed, serial.sent], [[65], [66]]);
  assertEquals([0x62, 0x60, 0x62].map((n) => devices.readPort(n)), [61, 7, 60]);
});

/** The seconds and the hertz of what `play` records. */
function listen(play) {
  const samples = [];
  const bench = new Bench({ sound: (part) => samples.push(...part) });
  play(bench);
  bench.finish(bench.devices.finish());
  const rises = samples.filter((n, i) => n > 0 && samples[i - 1] <= 0).length;
  const seconds = samples.length / 44100;
  return [seconds, Math.round(rises / seconds / 10) * 10];
}

Deno.test("the bell, and a tone through the sound chip's port", () => {
  assertEquals(listen(({ devices }) => devices.speaker.bell()), [0.4, 800]);
  const concertA = (bench) => {
    for (const byte of [0xae, 0x08, 0xb0]) bench.devices.writePort(0x50, byte);
    bench.wait(SECOND);
  };
  assertEquals(listen(concertA), [1, 440]);
  const muted = ({ control, devices }) => {
    control(SOUND, 2, 15);
    devices.speaker.bell();
  };
  assertEquals(listen(muted)[0], 0);
});

Deno.test("random calls and port accesses always get an answer", () => {
  const bench = new Bench({ serial: cable(noise(999)), sound() {} });
  const bytes = noise(8000, 7);
  for (let i = 0; i < bytes.length; i += 4) {
    const [a, b, c, d] = bytes.subarray(i);
    const answer = bench.control(48 + a % 19, b % 20, c >> d % 8);
    assert(answer.line || answer === (answer & 0xffff));
    bench.devices.writePort(a & 0x7f, b);
    assert(bench.devices.readPort(c & 0x7f) <= 0xff);
    bench.wait(d);
  }
});
