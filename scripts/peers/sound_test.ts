import { assertEquals } from "@std/assert";
import { Caller, soundBlock } from "../../emu/bbc/sound/test_util.ts";
import { noise } from "../../testdata/test_util.ts";
import { Beeb } from "./jsbeeb_test_util.ts";

const [OSWORD, OSBYTE, OSWRCH] = [0xfff1, 0xfff4, 0xffee];
const BLOCK = 0x2100;
/** The MOS's routine for each centisecond of sound. */
const SOUND_TICK = 0xeb47;

/** Makes each call on both machines. The real one's ticks are ours to give. */
async function pair() {
  const [beeb, ours] = [await Beeb.boot(), new Caller()];
  const fx = (a, x = 0, y = 0) => [
    ours.fx(a, x, y),
    beeb.callAlone(OSBYTE, a, x, y),
  ];
  const word = (a, block) => {
    beeb.poke(BLOCK, block);
    beeb.callAlone(OSWORD, a, BLOCK & 0xff, BLOCK >> 8);
    ours.word(a, block);
  };
  const tick = (where) => {
    beeb.callAlone(SOUND_TICK);
    ours.wait(1);
    const { tone, noise, volume } = beeb.soundRegisters;
    const { pitches, attenuations } = ours.bbc.sound.chip;
    assertEquals(
      [pitches, attenuations],
      [[noise & 7, ...tone.toReversed()], volume.toReversed()],
      where,
    );
  };
  fx(15);
  return { beeb, ours, fx, word, tick };
}

Deno.test("every pitch gives the chip what the real MOS does", async () => {
  const { word, tick } = await pair();
  for (let pitch = 0; pitch < 256; pitch++) {
    for (const channel of [0, 1, 2, 3]) {
      word(7, soundBlock(0x10 | channel, -(pitch & 15), pitch, 1));
    }
    tick(`pitch ${pitch}`);
  }
});

Deno.test("seeded notes, chords and envelopes play as on the real MOS", async () => {
  const { beeb, ours, fx, word, tick } = await pair();
  const bytes = noise(400_000, 6).values();
  const below = (limit) => bytes.next().value % limit;
  const rarely = (value) => below(8) === 0 ? value : 0;
  const define = (number) => {
    const some = (count, make) => Array.from({ length: count }, make);
    word(
      8,
      Uint8Array.from(
        below(3) === 0 ? [number, below(3), ...some(12, () => below(256))] : [
          number,
          below(4) | below(2) << 7,
          ...some(3, () => below(21) - 10),
          ...some(3, () => below(6)),
          below(128),
          below(41) - 20,
          -below(5),
          -below(30),
          ...some(2, () => below(127)),
        ],
      ),
    );
  };
  for (let number = 1; number <= 16; number++) define(number);
  for (let step = 0; step < 5000; step++) {
    const [choice, channel] = [below(64), below(4)];
    const [mine, real] = fx(128, 251 - channel);
    assertEquals(mine.x, real.x, `room at step ${step}`);
    if (choice === 0) define(below(16) + 1);
    else if (choice === 1) fx(21, 4 + channel);
    else if (choice === 2) fx(210, below(8) === 0 ? 1 : 0);
    else if (choice === 3) {
      fx(211, channel), fx(212, below(256)), fx(213, below(256));
      beeb.callAlone(OSWRCH, 7);
      ours.finish(ours.bbc.write(7));
    } else if (choice < 30 && real.x > 0) {
      word(
        7,
        soundBlock(
          rarely(0x1000) | rarely(below(4) << 8) | rarely(0x10) | channel,
          below(32) - 15,
          below(256),
          below(40) === 0 ? 255 : below(5),
        ),
      );
    }
    for (let n = below(4); n > 0; n--) tick(`step ${step}`);
  }
});

Deno.test("OSBYTE returns what the real MOS does", async () => {
  const { fx } = await pair();
  // Each is the registers that the call defines, then A, X and Y.
  // deno-fmt-ignore
  const calls = [
    ["x", 0, 1], ["x", 1, 7], ["x", 241, 0, 255], ["x", 3, 4], ["x", 3, 0],
    ["x", 4, 1], ["x", 4, 0], ["x", 5, 0], ["x", 245, 0, 255], ["x", 6, 13],
    ["x", 246, 0, 255], ["", 7, 3], ["", 8, 4], ["x", 242, 0, 255],
    ["x", 9, 5], ["x", 10, 6], ["xy", 194, 0, 255], ["x", 11, 9], ["x", 12, 3],
    ["xy", 196, 0, 255], ["", 12, 0], ["xy", 196, 0, 255],
    ["x", 14, 4], ["x", 13, 4], ["x", 13, 4], ["x", 16, 2], ["xy", 188, 0, 255],
    ["", 17, 9], ["xy", 188, 0, 255], ["xy", 128, 0], ["x", 16, 4],
    ["c", 118], ["x", 121, 0], ["x", 121, 0xe2], ["x", 122],
    ["x", 126], ["", 125], ["x", 126], ["xy", 129, 0, 255], ["xy", 129, 0x9d, 255],
    ["xy", 130], ["xy", 132], ["xy", 133, 0], ["xy", 133, 3], ["xy", 133, 6],
    ["", 137, 1], ["x", 242, 0, 255], ["", 137, 0], ["x", 242, 0, 255],
    ["c", 138, 0, 65], ["x", 128, 255], ["yc", 145, 0], ["c", 145, 0],
    ["c", 153, 1, 66], ["x", 128, 254], ["x", 2, 1], ["", 15, 1], ["x", 128, 254],
    ["x", 2, 0], ["c", 138, 5, 9], ["x", 128, 250], ["yc", 145, 5],
    ...[253, 252, 251, 248, 247].map((x) => ["xy", 128, x]),
    ...[209, 210, 211, 212, 213, 214, 219, 220, 221, 222, 223, 224, 225, 226, 227,
      228, 229, 230, 231, 235].map((a) => ["x", a, 0, 255]),
  ];
  const results = calls.map(([defined, ...call]) =>
    fx(...call).map(({ x, y, carry: c }) =>
      `${call}: ${[...defined].map((name) => ({ x, y, c })[name])}`
    )
  );
  assertEquals(results.filter(([mine, real]) => mine !== real), []);
});
