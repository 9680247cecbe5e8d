import { assert, assertEquals } from "@std/assert";
import { range } from "../../lib/bytes.ts";
import { bytesOf, noise } from "../../testdata/test_util.ts";
import { Transcript } from "../transcript.ts";
import { Vdu } from "./vdu.ts";

function show(...parts) {
  let text = "";
  const printed = [];
  const transcript = new Transcript((more) => text += more);
  const vdu = new Vdu({
    transcript,
    print: (byte) => printed.push(byte),
    notice() {},
  });
  for (
    const byte of parts.flatMap((part) =>
      typeof part === "string" ? [...bytesOf(part)] : part
    )
  ) vdu.write(byte);
  transcript.flush(true);
  const { screen } = vdu;
  const rows = range(screen.rows).map((y) =>
    range(screen.columns).map((x) => screen.cell(x, y).character).join("")
      .trimEnd()
  );
  return { screen, text, printed, rows };
}

Deno.test("every control code takes its own parameters, and no more", () => {
  const counts = {
    1: 1,
    17: 1,
    18: 2,
    19: 5,
    22: 1,
    23: 9,
    24: 8,
    25: 5,
    28: 4,
    29: 4,
    31: 2,
  };
  for (const code of range(32)) {
    assertEquals(
      show(code, "x".repeat(counts[code] ?? 0), 6, "!").text.trim(),
      "!",
      `VDU ${code}`,
    );
  }
});

Deno.test("text wraps and scrolls inside a window, and nowhere else", () => {
  const { rows, screen } = show(22, 4, "outside", 28, 2, 2, 4, 1, "abcdefg");
  assertEquals([rows.slice(0, 4), screen.cursor], [[
    "outside",
    "  def",
    "  g",
    "",
  ], { x: 3, y: 2 }]);
  assertEquals(show(22, 4, "top", 30, 11, "new").rows.slice(0, 2), [
    "new",
    "top",
  ]);
});

Deno.test("colours pass through the palette, as many as the mode has", () => {
  const { screen } = show(22, 1, 17, 5, 17, 130, "a", 19, 1, 14, 0, 0, 0);
  assertEquals(screen.cell(0, 0), {
    character: "a",
    foreground: 6,
    background: 3,
    flashing: true,
  });
});

Deno.test("the printer gets what is sent while it is on", () => {
  assertEquals(show("a", 2, "b", 1, 27, 17, 65, 13, 3, "c").printed, [
    98,
    27,
    13,
  ]);
});

Deno.test("the plain text shows what was left after rubbing out", () => {
  assertEquals(
    show("abc", 127, 127, "d`\r\n", "50%\r99%\n\r", 31, 3, 9, "x").text,
    "ad£\n99%\n   x",
  );
});

Deno.test("any bytes leave the cursor on the screen and the text printable", () => {
  for (const seed of range(20)) {
    const { screen, rows, text } = show([
      ...noise(5000, seed).map((byte) => byte % 3 ? byte : byte % 32),
    ]);
    assert(
      screen.x < screen.columns && screen.y < screen.rows && screen.x >= 0 &&
        screen.y >= 0,
    );
    assert(!/(?!\n)\p{Cc}/u.test(rows.join("") + text));
  }
});
