import { assertEquals } from "@std/assert";
import { TerminalLink } from "./terminal_link.ts";

const REPLIES = "\x1b_Gi=31;OK\x1b\\\x1b[4;600;800t\x1b[6;20;10t" +
  "\x1b[?2;0;1000;900S\x1b[?62;4;22c";

Deno.test("replies are picked out from the keys, wherever they are cut", () => {
  const input = `a\x1b[1;2S${REPLIES}\x1b[Ab`;
  for (let cut = 9; cut < input.length; cut++) {
    const link = new TerminalLink(() => 0);
    link.probe();
    const keys = link.keysIn(input.slice(0, cut)) +
      link.keysIn(input.slice(cut));
    assertEquals([keys, link.waiting], ["a\x1b[1;2S\x1b[Ab", false], `${cut}`);
    assertEquals(link.abilities, {
      kitty: true,
      sixel: true,
      window: { x: 800, y: 600 },
      cell: { x: 10, y: 20 },
      sixelLimit: { x: 1000, y: 900 },
    });
  }
});

Deno.test("the probe leaves the title as it was", () => {
  const [before, trial, , after] = new TerminalLink().probe().split("\x1b")
    .slice(1);
  assertEquals([before, trial.slice(0, 2), after], ["[22;0t", "_G", "[23;0t"]);
});

Deno.test("a terminal is behind while two frames are unanswered", () => {
  const link = new TerminalLink(() => 0);
  link.probe();
  link.keysIn("\x1b[?1;2c");
  assertEquals([link.receipt(), link.behind], ["\x1b[c", false]);
  assertEquals([link.receipt(), link.behind], ["\x1b[c", true]);
  assertEquals([link.keysIn("\x1b[?1;2c"), link.behind], ["", false]);
});

Deno.test("a terminal that never answers holds up neither keys nor frames", () => {
  let now = 0;
  const link = new TerminalLink(() => now);
  link.probe();
  assertEquals([link.keysIn("\x1b"), link.receipt()], ["\x1b", ""]);
  now = 3000;
  assertEquals(link.waiting, false);
});
