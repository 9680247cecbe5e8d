import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { noise } from "../../../testdata/test_util.ts";
import { chipPitch } from "./pitch.ts";
import { Caller } from "./test_util.ts";

function record(play) {
  const parts = [];
  const caller = new Caller({ sound: (samples) => parts.push(samples) });
  play(caller);
  caller.bbc.sound.finish();
  return parts.flatMap((part) => [...part]);
}

const seconds = (samples) => samples.length / 44100;
const rises = (samples) =>
  samples.filter((sample, index) => sample > 0 && samples[index - 1] <= 0)
    .length;

Deno.test("pitches give the real MOS's periods", () => {
  assertEquals([0, 53, 89, 255].map((pitch) => chipPitch(1, pitch)), [
    1008,
    469,
    278,
    25,
  ]);
  assertEquals([0, 2, 3].map((channel) => chipPitch(channel, 53)), [
    5,
    470,
    471,
  ]);
});

Deno.test("an envelope attacks, decays, sustains and releases, bending the pitch", () => {
  const caller = new Caller();
  caller.envelope(1, 1, 4, -4, 0, 2, 1, 1, 63, -16, 0, -32, 126, 94);
  caller.sound(1, 1, 48, 1);
  assertEquals(
    caller.listen(1, 8),
    "475/8 449/0 475/0 475/2 475/6 449/10 475/14 475/15",
  );
});

Deno.test("a full queue waits for room, or for Escape, which silences it", () => {
  const { bbc, sound, fx } = new Caller();
  for (let n = 0; n < 5; n++) sound(1, -15, 0, 20);
  assertEquals([bbc.clock.now, fx(128, 250).x], [0, 0]);
  sound(1, -15, 0, 255);
  sound(1, -15, 0, 20);
  assertEquals(bbc.clock.now, 1_000_000);
  for (let n = 0; n < 4; n++) sound(1, -15, 0, 20);
  assertEquals(sound(1, -15, 0, 20), { key: true });
  fx(125);
  assertEquals(sound(1, -15, 0, 20), undefined);
  fx(126);
  assertEquals([fx(128, 250).x, bbc.sound.chip.isSilent], [15, true]);
});

Deno.test("a chord waits for its last note, and a flush cuts in", () => {
  const caller = new Caller();
  caller.sound(2, -1, 0, 0);
  caller.wait(1);
  caller.sound(0x101, -15, 53, 255);
  assertEquals(caller.listen(1, 2), "1008/15 1008/15");
  caller.sound(0x102, -15, 53, 255);
  assertEquals(caller.listen(1, 2), "1008/15 469/0");
  caller.sound(0x11, -8, 89, 1);
  assertEquals(caller.listen(1, 1), "278/7");
});

Deno.test("the bell follows *FX 210 to 214", () => {
  const caller = new Caller();
  const ring = () => caller.finish(caller.bbc.write(7));
  ring();
  assertEquals(caller.listen(3, 1), "239/2");
  caller.fx(211, 1), caller.fx(213, 53), ring();
  assertEquals(caller.listen(1, 1), "469/2");
  caller.fx(210, 1), caller.fx(15), ring();
  assertEquals(caller.listen(1, 1), "469/15");
});

Deno.test("tones and periodic noise have the chip's frequencies", () => {
  const hertz = (play) => {
    const samples = record(play);
    return rises(samples) / seconds(samples);
  };
  assertAlmostEquals(
    hertz(({ sound }) => sound(1, -15, 89, 20)),
    125000 / 278,
    2,
  );
  assertAlmostEquals(
    hertz(({ sound }) => sound(0, -15, 1, 20)),
    125000 / 32 / 15,
    2,
  );
  // White noise rises at a quarter of its shifts.
  assertAlmostEquals(
    hertz(({ sound }) => sound(0, -15, 4, 80)),
    125000 / 16 / 4,
    40,
  );
  assertAlmostEquals(
    hertz(({ sound }) => (sound(1, 0, 200, 20), sound(0, -15, 3, 20))),
    125000 / 56 / 15,
    2,
  );
});

Deno.test("long silences and endless notes are cut short", () => {
  const samples = record((caller) => {
    caller.wait(10_000_000);
    caller.sound(1, -15, 53, 255);
  });
  assertEquals(seconds(samples), 15 + 5);
});

Deno.test("analogue channels are converted in turn, and speech is absent", () => {
  const caller = new Caller({ analogue: [2, 0x1230] });
  const adval = (channel) => {
    const { x, y } = caller.fx(128, channel);
    return y << 8 | x;
  };
  caller.fx(16, 2);
  const status = [0, 1, 2, 3].map(() => [adval(0), caller.wait(1)][0]);
  assertEquals(status, [0x002, 0x202, 0x102, 0x202]);
  assertEquals([adval(1), adval(2)], [0x1230, 0]);
  caller.sound(-1, 65, 0, 0);
  assertEquals(caller.fx(235, 0, 255).x, 0);
  assertEquals(caller.notices, [
    "there is no speech processor, so nothing is spoken",
  ]);
});

Deno.test("random calls leave the machine running, and the recording ends", () => {
  let recorded = 0;
  const caller = new Caller({ sound: ({ length }) => recorded += length });
  const bytes = noise(16 * 3000, 7);
  for (let at = 0; at < bytes.length; at += 16) {
    const [kind, ...block] = bytes.subarray(at, at + 16);
    if (kind < 32) caller.envelope(...block);
    else if (kind < 48) caller.fx(138, 4 + kind % 4, block[0]);
    else if (kind < 128) {
      caller.word(7, block.with(1, kind & 31).with(6, kind & 3));
    } else if (block[0] !== 210) caller.fx(block[0] || 1, block[1], block[2]);
  }
  caller.bbc.sound.finish();
  assert(recorded > 0 && caller.bbc.sound.chip.isSilent);
});
