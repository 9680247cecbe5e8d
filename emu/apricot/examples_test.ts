// The technical manual's programming examples, as the demo disc has them.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { join } from "../../cli/path.ts";
import { padded, range } from "../../lib/bytes.ts";
import { openDisc } from "../../lib/disc_image.ts";
import { bytesOf, fixture, ROOT, textOf } from "../../testdata/test_util.ts";
import { SECOND } from "../clock.ts";
import { memoryDrive } from "../drive.ts";
import { apricot } from "./apricot.ts";
import { ownFont } from "./screen/font.ts";

const { volume } = await openDisc(
  Deno.readFileSync(join(ROOT, "testdata/demo-apricot.img")),
);
const MICRO_SCREEN = 25;

/** An Apricot at its prompt, started from the demo disc. */
function start(surroundings = {}) {
  const machine = apricot.create({
    drives: [memoryDrive(volume, true)],
    time: "1984-06-01T12:30:44",
    notice: (message) => assert(false, message),
    ...surroundings,
  });
  const { clock, screen } = machine;
  const task = machine.run();
  const line = (y) =>
    range(80).map((x) => screen.cell(x, y).character).join("").trimEnd();
  const lines = () => range(24).map(line);
  /** Presses keys, then runs until there is nothing to do but wait for more. */
  const press = (...keys) => {
    keys.forEach((key) => machine.press(key));
    const limit = clock.now + 60 * SECOND;
    while (clock.now < limit) {
      const { done, value: wait } = task.next();
      assert(!done, "the machine stopped");
      if (wait?.until !== undefined) clock.advanceTo(wait.until);
      else if (wait) return;
      if (wait?.key && wait.until > limit - 59 * SECOND) return;
    }
    assert(false, "the program never waited");
  };
  const enter = (text) => press(...text, "\r");
  press();
  return { machine, screen, line, lines, press, enter };
}

function run(command, surroundings) {
  const session = start(surroundings);
  session.enter("CLS");
  session.enter(command);
  return session;
}

/** The columns of a line that have a dot half way down. */
function litCells(screen, y) {
  const { width, pixels } = screen.picture();
  return range(80).filter((x) =>
    range(10).some((dot) => pixels[(y * 16 + 8) * width + x * 10 + dot])
  );
}

Deno.test("the demo disc starts by naming each of its programs", () => {
  const text = start().lines().join("\n");
  const programs = volume.list()
    .flatMap(({ name }) => /^(\w+)\.COM$/.exec(name)?.[1] ?? []);
  assertEquals(programs.length, 18);
  for (const name of programs) assertMatch(text, new RegExp(` ${name}\\b`));
});

Deno.test("ESC , makes the screen a square of 20", () => {
  const text = "Twenty columns wide. ".repeat(12);
  assertEquals(
    run("WINDOW").lines().slice(0, 13),
    text.match(/.{1,20}/g).map((line) => line.trimEnd()),
  );
});

Deno.test("ESC Q moves the screen five columns left", () => {
  assert(run("SCROLL").lines().includes(" has gone from this line"));
});

Deno.test("ESC Y goes to line 7, column 41", () => {
  assertEquals(run("PLACE").line(6).indexOf("*"), 40);
});

Deno.test("ESC x 5 and ESC y 5 switch the cursor off and on", () => {
  const { screen, press } = run("CURSOR");
  assertEquals(screen.cursorVisible, false);
  press(" ");
  assertEquals(screen.cursorVisible, true);
});

Deno.test("ESC 4 disables Control-C", () => {
  const { screen, line, press } = run("NOBREAK");
  press("\x03");
  assertEquals(line(screen.cursor.y), "A>C");
});

Deno.test("ANSI sequences place text and make the screen five lines high", () => {
  const { line, lines, press } = run("ANSI");
  assertEquals(line(9), `${" ".repeat(14)}Line 10, column 15`);
  assertEquals(line(4), "Line 5, column 1");
  assertMatch(line(0), /^Only lines 10 to 14/);
  press(" ");
  assertEquals(line(4), "Line 5, column 1");
  assertEquals(lines().slice(9, 15), [
    ...range(5, 5).map((n) => `Scrolling ${n}`),
    "",
  ]);
});

Deno.test("a byte poked into screen memory picks a font cell", () => {
  const { screen } = run("POKES");
  const cells = new Map();
  for (const cell of range(206, 50)) {
    for (let at = 1; at < 2000; at += cell) cells.set(at, cell);
  }
  // The font starts at 800h, which is cell 64. The prompt spoils the top lines.
  const printable = [...cells].filter(([at, cell]) =>
    at >= 240 && cell > 96 && cell < 187 && cell !== 99
  );
  assert(printable.length > 300);
  for (const [at, cell] of printable) {
    const { character } = screen.cell(at % 80, Math.floor(at / 80));
    assertEquals(character, String.fromCharCode(cell - 64), `word ${at}`);
  }
});

Deno.test("the logo's cells appear at the top, in the middle", () => {
  const { screen } = run("LOGO");
  const lit = (y) => litCells(screen, y);
  assertEquals(range(4).map(lit), [[], [41, 46], range(13, 35), range(13, 35)]);
  assert(screen.hasGraphics);
});

Deno.test("the logo is the last 2K of a system disc's font", async () => {
  const system = (await openDisc(fixture("apricot/system720.img"))).volume;
  system.labelField("keyboard-sectors").set("0");
  const font = padded(ownFont(), 0x2800);
  // The first cell that the program shows is the logo's fourteenth.
  font.fill(0xff, 0x2000 + 13 * 32, 0x2000 + 14 * 32);
  system.write("FONT.SYS", font, { replace: true });
  system.write("LOGO.COM", volume.read("LOGO.COM"));
  const { screen, lines } = run("LOGO", { drives: [memoryDrive(system)] });
  assertEquals(range(4).map((y) => litCells(screen, y)), [[], [41], [], []]);
  assert(!lines().join().includes("Hatching"));
});

Deno.test("a file called MSCREEN is the MicroScreen", () => {
  assertEquals(
    run("MICRO").line(MICRO_SCREEN).trim(),
    "Hello from a file called MSCREEN",
  );
});

Deno.test("ESC / lights the LEDs, with the left one in bit 0", () => {
  const leds = (command) => run(command).line(MICRO_SCREEN + 1).trim();
  assertEquals(leds("LEDS"), "■ · · · · ■");
  assertEquals(leds("LEDS 110100"), "■ ■ · ■ · ·");
});

Deno.test("BASIC's call to 0060:0000 writes ACT on the MicroScreen", () => {
  const { machine, line } = run("ACT");
  assertEquals(line(MICRO_SCREEN).trim(), "ACT");
  assert(machine.atPrompt);
});

Deno.test("strings poked into the keyboard table are typed by their keys", () => {
  for (
    const [key, typed] of [
      ["F7", /^A>TYPE README\.TXT$/m],
      ["F9", /^A>DIR\/W$[^]*MAZE +COM/m],
      ["F1", /M A Z E/],
      ["Shift+F6", /^A>TUNE$/m],
    ]
  ) {
    const { lines, press } = run("KEYS");
    press(key);
    assertMatch(lines().join("\n"), typed);
  }
});

Deno.test("the teletype prints what arrives, and echoes and sends keys", () => {
  const [arriving, sent] = [[], []];
  const { machine, line, press } = run("TTY", {
    serial: {
      receive: () => arriving.shift(),
      transmit: (byte) => sent.push(byte),
    },
  });
  arriving.push(...bytesOf("login: "));
  while (arriving.length > 0) press();
  press();
  press(..."root", "\x1a");
  machine.switchOff?.();
  assertEquals([line(1), textOf(sent)], ["login: root", "root"]);
  assert(machine.atPrompt);
});

Deno.test("serial settings can be read, and take effect on the update", () => {
  let rate;
  const { lines, enter } = run("SETSIO", {
    serial: { receive() {}, transmit() {}, setRate: (baud) => rate = baud },
  });
  const shown = () => lines().join().match(/(?<=\[)\d+/g).map(Number);
  ["8", "6", "7"].forEach(enter);
  assert(rate !== 1200);
  enter("");
  assertEquals([shown(), rate], [[14, 14, 8, 8], 1200]);
  ["CLS", "SETSIO", "", "", "", ""].forEach(enter);
  assertEquals(shown(), [8, 6, 7, 8]);
});

Deno.test("the key click goes from the label's level to 1", () => {
  assert(run("CLICK").lines().includes("Key click was 08, and is now 01"));
});

Deno.test("bytes sent to port 50h play four notes, then stop", () => {
  const samples = [];
  const { machine } = run("TUNE", { sound: (more) => samples.push(...more) });
  machine.switchOff();
  const strength = (window, hertz) =>
    Math.hypot(
      ...[Math.sin, Math.cos].map((wave) =>
        window.reduce(
          (sum, sample, i) =>
            sum + sample * wave(2 * Math.PI * hertz * i / 44100),
          0,
        )
      ),
    ) / window.length;
  // The chip divides 2 MHz by 32 times the period.
  const notes = [240, 200, 160, 120].map((period) => 2e6 / 32 / period);
  const heard = range(Math.floor(samples.length / 2205)).map((i) => {
    const window = samples.slice(i * 2205, (i + 1) * 2205);
    const strengths = notes.map((hertz) => strength(window, hertz));
    const best = Math.max(...strengths);
    return best > 1000 ? strengths.indexOf(best) : "";
  }).join("");
  assertMatch(heard, /^0{3,}1{3,}2{3,}3{3,}$/);
});

Deno.test("a call to FFFF:0000 is the reset button", () => {
  const { screen, line, lines, press, enter } = run("NOBREAK");
  enter("RESET");
  assertMatch(lines().join("\n"), /Apricot demo disc/);
  press("\x03");
  assertEquals(line(screen.cursor.y), "A>");
});

Deno.test("MAZE has no loops, and its route joins the two doors", () => {
  const { screen } = run("MAZE");
  const blocks = range(21).flatMap((y) =>
    range(39).map((x) => ({ x, y, ...screen.cell(1 + 2 * x, 1 + y) }))
  );
  // A tree: 190 rooms, 189 passages and the doors.
  assertEquals(blocks.filter(({ background }) => !background).length, 381);
  const route = blocks.filter(({ character }) => character === "(");
  const neighbours = (a) =>
    route.filter((b) => Math.abs(a.x - b.x) + Math.abs(a.y - b.y) === 1).length;
  assertEquals(
    route.filter((block) => neighbours(block) !== 2).map(({ x, y }) => [x, y]),
    [[0, 1], [38, 19]],
  );
});
