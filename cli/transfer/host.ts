import { parseNumber } from "../../lib/text/format.ts";
import { DEFAULT_MAX_SIZE } from "../../lib/xtalk/host.ts";
import { Alarm } from "../alarm.ts";
import { defineCommand, option, toggle } from "../command.ts";
import { onStopSignal } from "../ending.ts";
import { about, Failure, UsageError } from "../failure.ts";
import { print } from "../terminal.ts";
import { connectionFlags, connections, rateOf } from "./connections.ts";
import { FolderStore } from "./folder_store.ts";
import { serve } from "./serve.ts";
import { WireTrace } from "./wire_trace.ts";

/** How long a micro gets to hear that the host is closing, in milliseconds. */
const FAREWELL = 1000;

/** A number of bytes, perhaps with K or M after it. */
function parseSize(text: string): number | undefined {
  const [, digits = "", unit] = /^(.*?)\s*(?:([km])i?b?)?$/i.exec(text) ?? [];
  const size = parseNumber(digits);
  return size &&
    size * 1024 ** (unit ? "km".indexOf(unit.toLowerCase()) + 1 : 0);
}

function parseMode(text: string): number | undefined {
  const mode = parseNumber(text);
  return mode !== undefined && mode < 16 ? mode : undefined;
}

export const host = defineCommand({
  brief: "Serve a folder to a micro, at a Command: prompt",
  usage: "",
  details:
    `--dir and one of --pty, --port and --listen are required. It runs until Ctrl-C.
The wire format is a reconstruction: it suits this project's micros, and should
not be expected to suit an original X-Talk ROM.`,
  examples: [
    "transfer host --dir files --pty",
    "transfer host --dir files --port /dev/ttyUSB0",
    "transfer host --dir files --listen 25232 --beebem",
  ],
  flags: {
    "dir": option("DIR", "the folder to serve", String),
    ...connectionFlags,
    "max-size": option(
      "SIZE",
      `the largest upload (default ${DEFAULT_MAX_SIZE >> 20}M)`,
      parseSize,
    ),
    "terminal-mode": option(
      "BITS",
      "add 1 for no echo, 2 for none of Return, 4 for no editing, 8 for no paging",
      parseMode,
    ),
    "trace": toggle("Show the wire on standard error"),
  },
  async run(_, flags): Promise<void> {
    const { dir } = flags;
    if (dir === undefined) {
      throw new UsageError("add --dir with the folder to serve");
    }
    if (!about(dir, () => Deno.statSync(dir)).isDirectory) {
      throw new Failure(dir, "it is not a folder; name one");
    }

    const closing = new AbortController();
    const serving = new Set<Promise<void>>();
    onStopSignal(async () => {
      closing.abort();
      await Promise.race([Promise.all(serving), new Alarm().sleep(FAREWELL)]);
      Deno.exit();
    });
    for await (const channel of connections(flags)) {
      const service = serve(channel, new FolderStore(dir), {
        baud: rateOf(flags),
        maxSize: flags["max-size"],
        terminalMode: flags["terminal-mode"],
        trace: flags.trace ? new WireTrace() : undefined,
        signal: closing.signal,
        log: (line) => print([line]),
      }).finally(() => {
        serving.delete(service);
        channel[Symbol.dispose]();
      });
      serving.add(service);
    }
    await Promise.all(serving);
    if (!closing.signal.aborted) {
      throw new Failure(
        flags.port ?? "pty",
        "the line has gone; reconnect it and start again",
      );
    }
  },
});
