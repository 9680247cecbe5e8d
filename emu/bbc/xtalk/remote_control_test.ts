import { assert, assertEquals, assertMatch } from "@std/assert";
import { noise, textOf } from "../../../testdata/test_util.ts";
import { SECOND } from "../../clock.ts";
import { HostStream } from "./host_stream.ts";
import { terminalWith } from "./test_util.ts";

const ESC = "\x1b";

Deno.test("ESC * runs a star command of up to 80 characters", async () => {
  const { rig } = await terminalWith({}, { LOCAL: "x" });
  assertMatch(rig.hear(`${ESC}*CAT\n`).shown, /LOCAL/);
  assertMatch(rig.hear(`${ESC}*NONE\r`).shown, /\*\* Bad command\n/);
  assertMatch(rig.hear(`${ESC}*${"CAT".padEnd(80)}\r`).shown, /LOCAL/);
  rig.hear("\r\n");
  assertEquals(rig.hear(`${ESC}*${"CAT".padEnd(80)}xy\r\n`).shown, "xy\n");
  assertEquals(rig.hear(`${ESC}*KEY 1 FILES|M\r`, ["F1"]).reply, "FILES\r");
});

Deno.test("the ENVELOPE and SOUND examples play a note of ten seconds", async () => {
  const samples = [];
  const { rig, bbc } = await terminalWith({
    sound: (more) => more.forEach((sample) => samples.push(sample)),
  });
  rig.hear(`${ESC}|E010104FC040A140A7F0000FB7E7E${ESC}|S00010001006400C8`);
  rig.machine.switchOff();
  assertEquals(
    [...bbc.memory.subarray(0x8c0, 0x8cd)],
    [1, 4, 252, 4, 10, 20, 10, 127, 0, 0, 251, 126, 126],
  );
  // 200 twentieths of a second.
  const heard = samples.slice(samples.findIndex((sample) => sample !== 0));
  assert(heard.length >= 10 * 44100 && heard.length < 11 * 44100);
});

Deno.test("the ADVAL example, whose echo is thrown away", async () => {
  const { rig } = await terminalWith({ analogue: [0, 0, 0, 468] });
  assertEquals(rig.hear(`${ESC}|A03`), { shown: "", reply: "01D4\r" });
  assertEquals(rig.hear("01D4\rnext").shown, "next");
});

Deno.test("the USR example reads the clock, and registers go in and out", async () => {
  const { rig, bbc } = await terminalWith();
  bbc.systemClock.writeFrom(Uint8Array.of(0, 0, 0, 0x34, 0x12));
  assertMatch(rig.hear(`${ESC}|UFFF100200001`).reply, /^[\dA-F]{6}01\r$/);
  assertEquals(rig.hear(`\r${ESC}|?200302`).reply, "3412\r");
  // ADC #0, INX, DEY, RTS.
  rig.hear(`\r${ESC}|P0900056900E88860`);
  assertMatch(rig.hear(`${ESC}|U090001000900`).reply, /^[AB][04]FF0A01\r$/);
});

Deno.test("the PEEK and POKE examples, and a count of 00", async () => {
  const { rig, bbc } = await terminalWith();
  bbc.memory.set([0x0a, 0xf5, 0x4c, 0x92, 0xd6], 0x2000);
  assertEquals(rig.hear(`${ESC}|?200005`).reply, "0AF54C92D6\r");
  assertEquals(rig.hear(`0AF54C92D6\r${ESC}|P2000050001020304!`).shown, "!");
  assertEquals([...bbc.memory.subarray(0x2000, 0x2006)], [0, 1, 2, 3, 4, 0]);
  const page = "A5".repeat(256);
  assertEquals(
    rig.hear(`${ESC}|P210000${page}${ESC}|?210000`).reply,
    `${page}\r`,
  );
});

Deno.test("graphics input reports a key and a place, and leaves the picture alone", async () => {
  const { rig, bbc } = await terminalWith();
  const screen = () => textOf(bbc.memory.subarray(0x5800));
  rig.hear("\x16\x04hello\x19\x04\x64\0\x64\0");
  const before = screen();
  rig.hear(`${ESC}\x1a`);
  assert(screen() !== before);
  // From the centre to 708, 508, which are 22 * 32 + 4 and 15 * 32 + 28.
  const { reply } = rig.hear("", ["Shift+Right", "Right", "Down", "\r", "k"]);
  assertEquals([reply, screen() === before], ["k6$/<\r", true]);
  assertEquals(rig.hear(`k6$/<\r${ESC}\x1a`, "j").reply, "j6$/<\r");
  const corner = [...Array(30).fill(["Shift+Up", "Shift+Right"]).flat(), " "];
  assertEquals(rig.hear(`\r${ESC}\x1a`, corner).reply, " G???\r");
  // A line of no length shows that the graphics cursor is still at 100, 100.
  rig.hear("\r\x0c\x19\x01\0\0\0\0");
  const { pixels, width } = bbc.vdu.screen.picture();
  assertEquals(
    pixels.findIndex(Boolean),
    (255 - 25) * width + width * 100 / 1280,
  );
});

Deno.test("ESC is ordinary as a VDU parameter, and a broken sequence ends where it breaks", () => {
  const stream = new HostStream();
  assertEquals(stream.push(27, true), { kind: "show", byte: 27 });
  const shown = [...`${ESC}a${ESC}|b${ESC}|A0g${ESC}${ESC}h`].flatMap((c) =>
    stream.push(c.charCodeAt(0), false)?.byte ?? []
  );
  assertEquals(textOf(shown), "abgh");
});

Deno.test("the host cannot end the emulator, leave X-Talk or keep the user out", async () => {
  const { rig } = await terminalWith({}, { KEYS: "\x016QUIT\r" });
  assertMatch(rig.hear(`${ESC}*QUIT\r`).shown, /\*\* Leave X-Talk first/);
  assertEquals(rig.hear(`${ESC}*EXEC KEYS\r`).reply, "\x016QUIT\r");
  assertEquals(rig.hear(`${ESC}*KEY1 |A6\r`, ["F1"]).reply, "\x016");
  assertEquals(rig.hear(`${ESC}*FX138,0,1\r`, "6").reply, "\x016");
  // JMP to itself.
  const escapeAt = rig.machine.clock.now + SECOND / 2;
  let [turns, pressed] = [0, false];
  const { shown } = rig.hear(
    `${ESC}*FX229,1\r${ESC}*FX2,1\r${ESC}|P0900034C0009${ESC}|U090000000000`,
    ESC,
    () =>
      pressed ||= (rig.machine.clock.now > escapeAt || ++turns > 999) &&
        (rig.machine.press(ESC), true),
  );
  assertMatch(shown, /\*\* /);
  assertMatch(rig.type(["Ctrl+F6", ..."HELP\r"]), /SCREENDUMP/);
});

/** Noise, thick with whole and broken escape sequences. */
function randomStream(seed) {
  const bytes = noise(1 << 16, seed);
  let at = 0;
  const next = () => bytes[at++];
  const pick = (list) => list[next() % list.length];
  const digits = (count) => bytes.slice(at, at += count).toHex();
  const commands =
    "QUIT Q. XTALK BASIC CAT SCREENDUMP TAPE EXEC_A SPOOL_B SPOOL RUN_A LOAD_A_0 SAVE_../x_0_100 KEY1|A6"
      .split(" ");
  const pieces = [
    () => textOf(bytes.slice(at, at += next() % 24)),
    () => `${ESC}*${pick(commands).replaceAll("_", " ")}\r`,
    () =>
      `${ESC}*FX${next()},${pick([0, 1, 3, next()])},${pick([0, next()])}\r`,
    () => `${ESC}|${pick("ESAU?P")}${digits(next() % 15)}\r`,
    () =>
      `${ESC}|P${pick(["00", "02", "03", "FE", "7C"])}${digits(1)}04${
        digits(4)
      }`,
    () =>
      `${ESC}|U${pick(["FFF4", "FFF1", "FFEE", "FFF7", "FFDD", digits(2)])}${
        digits(4)
      }\r`,
    () => `${ESC}\x1a\r`,
  ];
  return Array.from({ length: 60 }, () => pick(pieces)()).join("");
}

Deno.test("random streams leave X-Talk running, and no control code on the console", async () => {
  for (let seed = 1; seed <= 12; seed++) {
    const { rig, bbc } = await terminalWith({}, { A: noise(300, seed) });
    const pending = [...randomStream(seed)];
    bbc.serial.acia.line.receive = (ready) =>
      ready ? pending.shift()?.charCodeAt(0) : undefined;
    // A user presses Escape whenever nothing has been taken for a while.
    const unread = () => pending.length + bbc.serial.input.length;
    for (let turns = 0, idle = 0; idle < 40 || unread() > 0; turns++) {
      assert(turns < 50000, `seed ${seed} is stuck`);
      const before = unread();
      bbc.serial.update();
      const { done, value: wait } = rig.main.next();
      assert(!done, `seed ${seed} ended the emulator`);
      bbc.clock.advanceTo(wait?.until ?? bbc.clock.now);
      idle = before === unread() ? idle + 1 : 0;
      if (idle % 8 === 7) rig.machine.press(ESC);
    }
    assertMatch(rig.type(ESC), /^[\n\P{Cc}]*$/u, `seed ${seed}`);
    assertEquals(rig.hear("", "ok").reply.slice(-2), "ok", `seed ${seed}`);
  }
});
