import { choice, defineCommand, option, repeated, toggle } from "../command.ts";
import { parseAnalogue } from "../emulator/analogue_flag.ts";
import { runEmulator } from "../emulator/run.ts";
import { imageFlags } from "../flags.ts";

function parseSeconds(text: string): number | undefined {
  return Number(text) > 0 ? Number(text) : undefined;
}

export default defineCommand({
  brief: "Run a disc on an emulated Torch or BBC Micro",
  usage: "[IMAGE|FOLDER...]",
  details:
    `The first disc picks the machine: CPN the Torch, DFS the BBC Micro. Each argument
is the next drive; D=PATH chooses one. With none it starts on a demo disc.

On a terminal it takes the whole screen, and Ctrl-] quits. With -c or a pipe it
writes plain text, and standard input is the keyboard.`,
  examples: [
    "emu torch.dsd",
    "emu tools.dsd src -c B: -c 'A:M80 =HELLO' --timeout 60",
    "emu torch.dsd -c MBASIC < keys.txt",
    "emu disc.ssd --serial tcp:localhost:25232",
  ],
  flags: {
    "command": repeated(
      option(
        "LINE",
        "a command to run, in place of the disc's start-up file",
        String,
        "c",
      ),
    ),
    "timeout": option(
      "SECONDS",
      "stop, and fail, after this long",
      parseSeconds,
    ),
    "speed": choice(
      ["real", "unlimited"],
      "the machine's own speed, or as fast as it goes (the default)",
    ),
    "graphics": choice(
      ["auto", "kitty", "sixel", "blocks", "text"],
      "how a terminal shows graphics; auto asks it",
    ),
    "rom": option("FILE", "your own BBC BASIC or other language ROM", String),
    "read-only": toggle("Write-protect every drive"),
    "protect": option(
      "DRIVES",
      "write-protect some, such as A,C",
      (text) => text.split(","),
    ),
    "printer": option("FILE", "add what is printed to this file", String),
    "cassette": option(
      "FILE",
      "a UEF tape for the BBC Micro's X-Talk to read and record on",
      String,
    ),
    "serial": option(
      "TARGET",
      "join the RS423 port to pty, a device or tcp:HOST:PORT",
      String,
    ),
    "iobyte": toggle(
      "Route the console, reader, punch and list by the I/O byte, as CP/M does",
    ),
    "reader": option(
      "FILE",
      "the paper tape to read; implies --iobyte",
      String,
    ),
    "punch": option(
      "FILE",
      "add what is punched to this file; implies --iobyte",
      String,
    ),
    "screenshot": option(
      "FILE",
      "save the screen at the end of the run as a PNG",
      String,
    ),
    "sound": option("FILE", "record the sound as a WAV file", String),
    "analogue": repeated(
      option(
        "CHANNEL=VALUE",
        "set channel 1 to 4 to 0-65535, or buttons to 0-3",
        parseAnalogue,
      ),
    ),
    "trace": toggle("Name each system call on standard error"),
    ...imageFlags,
  },
  run: (paths, { reader, punch, ...flags }) =>
    runEmulator(paths, {
      ...flags,
      commands: flags.command,
      realSpeed: flags.speed === "real",
      protect: flags["read-only"] || (flags.protect ?? []),
      tape: flags.iobyte || reader || punch ? { reader, punch } : undefined,
      demo: new URL("../../testdata/demo-torch.dsd", import.meta.url),
    }),
});
