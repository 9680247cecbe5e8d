// deno-lint-ignore-file no-control-regex
import { assert, assertEquals, assertMatch } from "@std/assert";
import xterm from "@xterm/headless";
import { Vdu } from "../../../emu/bbc/vdu.ts";
import { Transcript } from "../../../emu/transcript.ts";
import { range } from "../../../lib/bytes.ts";
import { bytesOf, noise } from "../../../testdata/test_util.ts";
import { Display } from "../display.ts";
import { Painter } from "./painter.ts";
import { plot, SCENE, screenAfter } from "./test_util.ts";

const PROTOCOLS = ["kitty", "sixel", "blocks"];

function canvas(protocol, columns = 80, rows = 33) {
  return { protocol, size: { columns, rows }, abilities: {} };
}

/** The cells of a real terminal emulator that has been sent the blocks. */
async function blocksOf(bytes, cols, rows, colour = true) {
  const frame = new Painter(new Display(colour))
    .frame(screenAfter(bytes), 0, canvas("blocks", cols, rows), "");
  const terminal = new xterm.Terminal({ cols, rows, allowProposedApi: true });
  await new Promise((resolve) => terminal.write(frame, resolve));
  const { active } = terminal.buffer;
  const lines = range(rows - 1).map((y) => active.getLine(y));
  const text = lines.map((line) => line.translateToString().trimEnd());
  terminal.dispose();
  return { frame, lines, text, cursor: [active.cursorX, active.cursorY] };
}

Deno.test("blocks keep text readable, and show colours and the cursor", async () => {
  const { text, lines, cursor } = await blocksOf(SCENE, 80, 33);
  assertEquals([text[0], cursor], ["Hello, pixels", [4, 30]]);
  assertEquals(lines[12].getCell(37).getBgColor(), 1);
  const small = await blocksOf(
    [...SCENE, 31, 0, 1, ...bytesOf("Next")],
    80,
    12,
  );
  assertMatch(small.text.join("\n"), /^Hello, pixels\nNext /);
});

Deno.test("a line one pixel thin shows in every row, on dark or on light", async () => {
  for (const colours of [[], [18, 0, 129, 18, 0, 0, 16]]) {
    const line = [22, 0, ...colours, ...plot(4, 300, 0), ...plot(5, 700, 1023)];
    const { text } = await blocksOf(line, 80, 24);
    for (const row of text) assertMatch(row, /^ +[▀-▟]{1,3}$/);
  }
});

Deno.test("without colour, blocks use none and images are grey", async () => {
  const { frame, lines } = await blocksOf(SCENE, 80, 33, false);
  assert(!/[[;][34]\d(;\d+)*m/.test(frame));
  assert(lines[12].getCell(37).isInverse());
  const sixel = new Painter(new Display(false))
    .frame(screenAfter(SCENE), 0, canvas("sixel"), "");
  assertMatch(sixel, /#0;2;0;0;0#1;2;30;30;30#2;2;59;59;59/);
});

Deno.test("a frame is sent only for a change: flashing, the cursor or a resize", () => {
  for (const protocol of PROTOCOLS) {
    const painter = new Painter(new Display(true));
    const sends = (bytes, time = 0, rows = 33) =>
      painter.frame(
        screenAfter(bytes),
        time,
        canvas(protocol, 80, rows),
        "",
      ) !== "";
    assertEquals(
      [
        sends(SCENE),
        sends(SCENE, 6e5),
        sends([...SCENE, 9]),
        sends([...SCENE, 9], 0, 20),
      ],
      [true, false, true, true],
    );
    const flashing = [...SCENE, 19, 1, 9, 0, 0, 0];
    const frames = range(12).filter((i) => sends(flashing, i * 1e5)).length;
    assert(frames >= 3 && frames <= 5, `${protocol}: ${frames}`);
  }
});

/** Every sequence that we mean to send. */
const OURS =
  /\x1b\[(\?25[hl]|[\d;]*[mHK]|2J)|\x07|\x1b_G[\w=,]+(;[\w+/=]*)?\x1b\\|\x1bP0;1q[!-~]*\x1b\\/g;

Deno.test("no control from a random VDU stream reaches a terminal or a pipe", () => {
  for (const seed of range(16, 1)) {
    let piped = "";
    const transcript = new Transcript((text) => piped += text);
    const vdu = new Vdu({ transcript, print() {}, notice() {} });
    const title = bytesOf("\x1b]0;title\x07\x9b6n\x1b[6n");
    for (const byte of [22, seed & 7, ...title]) vdu.write(byte);
    let shown = "";
    for (const part of range(2)) {
      shown += new Display(true).frame(vdu.screen, canvas().size, "");
      for (const protocol of PROTOCOLS) {
        const terminal = canvas(protocol, seed * 7 - 6, seed * 3 - 2);
        shown += new Painter(new Display(seed % 3 > 0))
          .frame(vdu.screen, 0, terminal, "");
      }
      if (part === 0) {
        for (const byte of noise(600, seed)) {
          vdu.write(byte === 21 ? 27 : byte);
        }
      }
    }
    transcript.flush(true);
    assertEquals(shown.replace(OURS, "").match(/\p{Cc}/gu), null, `${seed}`);
    assertEquals(piped.replaceAll("\n", "").match(/\p{Cc}/gu), null, `${seed}`);
  }
});
