import { choice, defineCommand, option, repeated, toggle } from "../command.ts";
import { parseAnalogue } from "../emulator/analogue_flag.ts";
import { runEmulator } from "../emulator/run.ts";
import { imageFlags } from "../flags.ts";

function parseSeconds(text: string): number | undefined {
  return Number(text) > 0 ? Number(text) : undefined;
}

export default defineCommand({
  brief: "Run a disc on an emulated Torch, BBC Micro or Apricot",
  usage: "[IMAGE|FOLDER...]",
  details:
    `The first image picks the machine: CPN the Torch, DFS the BBC Micro, MS-DOS the
Apricot. Each argument is the next drive; D=PATH chooses one. With none it starts
on a demo disc. A flag that names a machine is refused on the others.

On a terminal it takes the whole screen, and Ctrl-] quits. With -c or a pipe it
writes plain text, and standard input is the keyboard.`,
  examples: [
    "emu torch.dsd",
    "emu tools.dsd src -c B: -c 'A:M80 =HELLO' --timeout 60",
    "emu torch.dsd -c MBASIC < keys.txt",
    "emu disc.ssd --serial tcp:localhost:25232",
    "emu --machine apricot src -c BUILD.BAT",
  ],
  flags: {
    "machine": choice(
      ["torch", "bbc", "apricot"],
      "the machine, when there is no image to say; the default is torch",
    ),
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
    "rom": option(
      "FILE",
      "BBC Micro: your own BASIC or other language ROM",
      String,
    ),
    "read-only": toggle("Write-protect every drive"),
    "protect": option(
      "DRIVES",
      "write-protect some, such as A,C",
      (text) => text.split(","),
    ),
    "printer": option("FILE", "add what is printed to this file", String),
    "cassette": option(
      "FILE",
      "BBC Micro: a UEF tape for X-Talk to read and record on",
      String,
    ),
    "serial": option(
      "TARGET",
      "join the serial port to pty, a device or tcp:HOST:PORT",
      String,
    ),
    "iobyte": toggle(
      "Torch: route the console, reader, punch and list by CP/M's I/O byte",
    ),
    "reader": option(
      "FILE",
      "Torch: the paper tape to read; implies --iobyte",
      String,
    ),
    "punch": option(
      "FILE",
      "Torch: add what is punched to this file; implies --iobyte",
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
        "Torch, BBC Micro: set channel 1 to 4 to 0-65535, or buttons to 0-3",
        parseAnalogue,
      ),
    ),
    "trace": toggle("Name each system call on standard error"),
    ...imageFlags,
  },
  run: (paths, flags) =>
    runEmulator(paths, {
      ...flags,
      commands: flags.command,
      realSpeed: flags.speed === "real",
      protect: flags["read-only"] || (flags.protect ?? []),
    }),
});
