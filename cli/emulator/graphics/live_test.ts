// deno-lint-ignore-file no-control-regex
import { assert, assertEquals } from "@std/assert";
import { Sandbox } from "../../test_util.ts";
import { Terminal, test } from "../terminal_test_util.ts";
import { SCENE } from "./test_util.ts";

/** Draws the scene on a terminal that gives `answer` when asked what it is. */
async function draw(terminal, answer) {
  terminal.screen.parser.registerCsiHandler({ final: "c" }, () => {
    terminal.type(answer);
    return true;
  });
  await terminal.shows(/NoNet:0A>\n/);
  assert(!terminal.received.includes("\x1b[c"));
  for (
    const part of [SCENE.slice(0, 15), SCENE.slice(15, 36), SCENE.slice(36)]
  ) {
    terminal.type(`VDU ${part.join(",")}\r`);
  }
}

async function quit(terminal) {
  terminal.type("\x1d");
  await terminal.shows(/\x1b\[\?1049l/, "received");
  assertEquals((await terminal.finish()).code, 0);
}

test("a plain terminal gets blocks, and its answers are not typed", async () => {
  using box = new Sandbox();
  await using terminal = new Terminal(box, ["emu"]);
  await draw(terminal, "\x1b[?1;2c");
  await terminal.shows(/Hello, pixels[^]*[▀-▟][^]*NoNet:0A>/);
  terminal.type("abc");
  await terminal.shows(/NoNet:0A>abc/);
  await quit(terminal);
});

test("a sixel terminal gets an image that fits, and another once resized", async () => {
  using box = new Sandbox();
  await using terminal = new Terminal(box, ["emu"]);
  await draw(terminal, "\x1b[6;20;10t\x1b[?62;4c");
  await terminal.shows(/\x1bP0;1q"1;1;640;512#/, "received");
  await box.exec(["stty", "-F", terminal.path, "cols", "32"]);
  terminal.child.kill("SIGWINCH");
  await terminal.shows(/\x1bP0;1q"1;1;320;256#/, "received");
  await quit(terminal);
});

test("a kitty terminal gets an image, which flashes and is removed on exit", async () => {
  using box = new Sandbox();
  await using terminal = new Terminal(box, ["emu"]);
  await draw(terminal, "\x1b_Gi=31;OK\x1b\\\x1b[?62c");
  terminal.type("VDU 19,1,9,0,0,0\r");
  await terminal.shows(/\x1b_Ga=T/, "received");
  terminal.received = "";
  // More than the typing can account for.
  await terminal.shows(/(\x1b_Ga=T[^]*?){5}/, "received");
  await quit(terminal);
  assert(/\x1b_Ga=d[^_]*$/.test(terminal.received));
});

test("--graphics text neither asks nor draws", async () => {
  using box = new Sandbox();
  await using terminal = new Terminal(box, ["emu", "--graphics", "text"]);
  await draw(terminal, "\x1b[?62;4c");
  terminal.type("abc");
  await terminal.shows(/Hello, pixels[^]*>abc/);
  await quit(terminal);
  assert(!/\x1b[P_]|\x1b\[c/.test(terminal.received));
});
