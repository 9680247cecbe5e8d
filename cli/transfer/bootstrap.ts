import { DEFAULT_BAUD } from "../../emu/bbc/serial_ula.ts";
import {
  BOOTSTRAP_INSTRUCTIONS,
  bootstrapSteps,
} from "../../lib/xtalk/bootstrap.ts";
import { defineCommand, toggle } from "../command.ts";
import { ProgressBar } from "../progress_bar.ts";
import { print } from "../terminal.ts";
import { connectionFlags, connections } from "./connections.ts";
import { PacedWriter } from "./paced_writer.ts";

export const bootstrap = defineCommand({
  brief: "Type our own X-Talk program into a real BBC Micro",
  usage: "",
  details:
    `A cable is all it takes: the BBC Micro needs only *FX 2,1 typed at its BASIC
prompt. One of --pty, --port and --listen is required. The program then talks to
"transfer host".`,
  examples: ["transfer bootstrap --port /dev/ttyUSB0"],
  flags: {
    ...connectionFlags,
    yes: toggle("Start at once, without waiting for Return", "y"),
  },
  async run(_, flags): Promise<void> {
    const baud = flags.baud ?? DEFAULT_BAUD;
    for await (using channel of connections(flags)) {
      print(BOOTSTRAP_INSTRUCTIONS.before(baud));
      if (!flags.yes && Deno.stdin.isTerminal()) {
        print(["Then press Return here."]);
        await Deno.stdin.read(new Uint8Array(256));
      }
      const steps = bootstrapSteps(baud);
      const writer = new PacedWriter(channel, baud);
      using bar = new ProgressBar("Typing", steps.length);
      for (const [i, { bytes, pause }] of steps.entries()) {
        for (let at = 0; at < bytes.length; at += writer.chunkSize) {
          await writer.write(bytes.subarray(at, at + writer.chunkSize));
        }
        await writer.rest(pause);
        bar.update(i + 1);
      }
      bar.clear();
      return print(BOOTSTRAP_INSTRUCTIONS.after);
    }
  },
});
