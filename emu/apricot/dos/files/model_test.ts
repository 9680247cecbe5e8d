import { assertEquals } from "@std/assert";
import { noise, textOf } from "../../../../testdata/test_util.ts";
import { FILE_CALLS } from "./calls.ts";
import { Bench, FCB, PATH, SECOND_PATH } from "./test_util.ts";

function dice(seed) {
  const bytes = noise(200_000, seed);
  let i = 0;
  return (sides) => (bytes[i++] << 8 | bytes[i++]) % sides;
}

Deno.test("files match a model through random edits, up to a full disc", async () => {
  for (const seed of [1, 2, 3]) {
    const b = await Bench.create();
    const roll = dice(seed);
    b.onPath(0x39, "D");
    const files = ["A", "B", "C", "D/E", "D/F"].map((name) => (
      { name, text: "", bx: b.onPath(0x3c, name, { cx: 0 }) }
    ));
    let shortWrites = 0;
    for (let step = 0; step < 250; step++) {
      const file = files[roll(files.length)];
      const { bx, text, name } = file;
      const at = Math.max(text.length + 500 - roll(6000), 0);
      b.call(0x42, { bx, cx: at >> 16, dx: at & 0xffff });
      const action = roll(20);
      if (action < 12) {
        const data = textOf(noise(1 + roll(16_000), step + 1));
        const count = b.write(bx, data);
        if (count < data.length) shortWrites++;
        if (count === 0) continue;
        file.text = text.slice(0, at).padEnd(at, "\0") + data.slice(0, count) +
          text.slice(at + count);
      } else if (action < 15) {
        assertEquals(b.read(bx, 3000), text.slice(at, at + 3000));
      } else if (action < 17 && at <= text.length) {
        b.write(bx, "");
        file.text = text.slice(0, at);
      } else if (action === 17) {
        b.rename(name, file.name = `${roll(2) ? "D/" : ""}N${step}`);
      } else if (action === 18) {
        b.call(0x3e, { bx });
        if (roll(3) === 0) b.onPath(0x41, name), file.text = "";
        file.bx = b.onPath(file.text ? 0x3d : 0x3c, name, { al: 2, cx: 0 });
      }
    }
    b.files.flush();
    for (const { name, text } of files) assertEquals(b.text(name), text);
    assertEquals([b.volume.check(), b.notices, shortWrites > 0], [
      [],
      [],
      true,
    ]);
  }
});

Deno.test("no sequence of calls throws or damages the disc", async () => {
  const calls = Object.keys(FILE_CALLS).map(Number);
  const parts = [
    ..."AB\\/.*?: %~\x05\xe5\x9c",
    "..",
    "A:",
    "NUL",
    "%2F",
    "A",
    "B",
  ];
  for (const seed of [1, 2]) {
    const b = await Bench.create();
    const roll = dice(seed);
    const name = (length) =>
      Array.from({ length }, () => parts[roll(parts.length)]).join("");
    const number = () => roll(3) ? roll(9) : roll(0x10000);
    for (let step = 0; step < 4000; step++) {
      const call = calls[roll(calls.length)];
      b.poke(PATH, `${name(1 + roll(3))}\0`);
      b.poke(SECOND_PATH, `${name(1 + roll(3))}\0`);
      if (roll(9) === 0) {
        b.fcb(name(1 + roll(2)).padEnd(11), roll(64), name(2).padEnd(11));
      }
      if (roll(4) === 0) b.memory[FCB + roll(0x25)] = number();
      b.files.currentDrive = 0;
      b.call(call, {
        al: roll(3),
        bx: roll(12),
        cx: number(),
        dx: call < 0x30 ? FCB - 7 * roll(2) : PATH,
        si: PATH,
        di: SECOND_PATH,
      });
    }
    b.files.flush();
    assertEquals(b.volume.check(), []);
  }
});
