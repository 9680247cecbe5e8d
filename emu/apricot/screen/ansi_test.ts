import { assertEquals } from "@std/assert";
import xterm from "@xterm/headless";
import * as fc from "fast-check";
import { range } from "../../../lib/bytes.ts";
import { screenAfter } from "./test_util.ts";

const csi = (...parts) => fc.tuple(...parts).map((p) => `\x1b[${p.join("")}`);
const one = fc.constantFrom;
const number = (max) => fc.oneof(one(""), fc.nat(max));

const anywhere = [
  fc.stringMatching(/^[a-z]{1,12}$/),
  one("\r", "\n", "\r\n", "\v", "\f", "\b", "\x1b[6n"),
  csi(number(30), one("A", "B")),
  csi(number(9), one("C", "D")),
  csi(number(30), one(";"), number(40), one("H")),
  csi(number(2), one("J", "K")),
  csi(one("", "0", "1", "4", "7", "1;4", "0;7"), one("m")),
  csi(one("20", "?7"), one("h", "l")),
];

// xterm wraps one character late, so the streams stay off the last column.
const streamOf = (...pieces) =>
  fc.array(fc.oneof(...pieces), { minLength: 60, maxLength: 90 }).map((all) =>
    all.map((piece, i) => i % 3 ? piece : `${piece}\r`).join("")
  );

async function agree(stream) {
  const theirs = new xterm.Terminal({
    cols: 80,
    rows: 24,
    allowProposedApi: true,
  });
  await new Promise((done) => theirs.write(stream, done));
  const { screen } = screenAfter(stream);
  const buffer = theirs.buffer.active;
  assertEquals(screen.cursor, { x: buffer.cursorX, y: buffer.cursorY });
  for (const y of range(24)) {
    const line = buffer.getLine(buffer.baseY + y);
    const ours = range(80).map((x) => screen.cell(x, y))
      .map((c) => `${c.character}${+c.bold}${+c.underline}${+!c.foreground}`);
    const expected = range(80).map((x) => line.getCell(x)).map((c) =>
      (c.getChars() || " ") +
      [c.isBold(), c.isUnderline(), c.isInverse()].map((on) => +!!on).join("")
    );
    assertEquals(ours.join(), expected.join());
  }
}

const check = async (streams) =>
  await fc.assert(fc.asyncProperty(streams, agree), {
    seed: 7,
    numRuns: 40,
    endOnFailure: true,
  });

Deno.test("ANSI sequences agree with xterm.js", () =>
  check(streamOf(...anywhere)));

Deno.test("a scrolling region in origin mode agrees with xterm.js", () => {
  const region = csi(
    fc.nat(10),
    one(";"),
    fc.integer({ min: 11, max: 24 }),
    one("r"),
  );
  // In origin mode, xterm.js adds the region's top to every relative move.
  const pieces = [anywhere[0], anywhere[1], ...anywhere.slice(4), region];
  return check(streamOf(...pieces).map((stream) => `\x1b[?6h${stream}`));
});

Deno.test("the manual's ANSI example", () => {
  const { row, screen, send } = screenAfter(
    "^[2J^[10;15HNow\r\n^[5AUp^[s^[10;14r",
  );
  assertEquals([row(9).indexOf("Now"), row(5).indexOf("Up")], [14, 0]);
  assertEquals(screen.cursor, { x: 0, y: 0 });
  send("^[u");
  assertEquals(screen.cursor, { x: 2, y: 5 });
});
