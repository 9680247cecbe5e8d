import { BAUD_RATES, DEFAULT_BAUD } from "../../emu/bbc/serial_ula.ts";
import { FLOW_CONTROLS } from "../../emu/bbc/xtalk/link.ts";
import { counted } from "../../lib/text/format.ts";
import { choice, defineCommand, toggle, type Values } from "../command.ts";
import { getFiles, getFlags } from "../get_files.ts";
import { putFiles, putFlags } from "../put_files.ts";
import { STDIO } from "../read_file.ts";
import { oneLine, printJson, writeError, writeOutput } from "../terminal.ts";
import { Courier } from "./courier.ts";

const lineFlags = {
  baud: choice(BAUD_RATES, `the line's rate (default ${DEFAULT_BAUD})`),
  flow: choice(
    FLOW_CONTROLS,
    "what holds the host off during disc writes (default both)",
  ),
  realtime: toggle("Take as long as the real line would"),
  trace: toggle("Show the wire on standard error"),
  json: toggle("Report each file as a line of JSON"),
};

function duration(seconds: number): string {
  const whole = Math.round(seconds);
  return whole < 60
    ? `${seconds.toFixed(1)} s`
    : `${Math.floor(whole / 60)} min ${whole % 60} s`;
}

/** `outputIsTaken` says that standard output is carrying a file. */
function startCourier(
  flags: Values<typeof lineFlags>,
  outputIsTaken: boolean,
): Courier {
  const { baud = DEFAULT_BAUD, flow = "both", realtime, trace } = flags;
  return new Courier({ baud, flow, realtime, trace }, (journey) => {
    const { name, size, seconds } = journey;
    const line = `${oneLine(name)}: ${counted(size, "byte")}, ${
      duration(seconds)
    } on a real line at ${baud} baud\n`;
    if (outputIsTaken) writeError(line);
    else if (flags.json) printJson({ ...journey, baud });
    else writeOutput(line);
  });
}

export const send = defineCommand({
  brief: "Send files to a disc through an emulated BBC Micro's serial port",
  usage: "IMAGE FILE...",
  details:
    `It is "put" by X-Talk: a host and the micro run at the two ends of a pty. Either
every file arrives or the image is left as it was.`,
  examples: [
    "transfer send disc.ssd GAME --load 1900",
    "transfer send torch.dsd notes.txt --text --baud 1200",
  ],
  flags: { ...lineFlags, ...putFlags },
  async run([path, ...files], flags): Promise<void> {
    using courier = startCourier(flags, path === STDIO);
    await putFiles(
      path,
      files,
      flags,
      (volume, cargo, room) => courier.toMicro(volume, cargo, room),
    );
  },
});

export const receive = defineCommand({
  brief:
    "Receive files from a disc through an emulated BBC Micro's serial port",
  usage: "IMAGE [NAME...]",
  details:
    `It is "get" by X-Talk: a host and the micro run at the two ends of a pty.`,
  examples: [
    "transfer receive disc.ssd GAME -o files",
    "transfer receive disc.ssd README --text --trace",
  ],
  flags: { ...lineFlags, ...getFlags },
  async run([path, ...names], flags): Promise<void> {
    using courier = startCourier(flags, flags.output === STDIO);
    await getFiles(
      path,
      names,
      flags,
      (volume, cargo) => courier.toHost(volume, cargo),
    );
  },
});
