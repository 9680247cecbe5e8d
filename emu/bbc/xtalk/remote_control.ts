import { toCodes } from "../../../lib/bytes.ts";
import { hex } from "../../../lib/text/format.ts";
import { Reset } from "../../reset_button.ts";
import type { Task } from "../../task.ts";
import type { Bbc } from "../bbc.ts";
import { EnterLanguage, Leave } from "../mos/exits.ts";
import { escapeError, MosError } from "../mos_error.ts";
import { Variable } from "../variables.ts";
import { CrossHair } from "./cross_hair.ts";
import { type HostRequest, HostStream } from "./host_stream.ts";
import { runRoutine } from "./routines.ts";

type Action = Exclude<HostRequest, { kind: "show" }>;

/** Changing these would hand the host the keyboard, or take Escape from the user. */
const KEPT_VARIABLES = [
  Variable.inputStream,
  Variable.escapeCharacter,
  Variable.escapeIsAscii,
];
/** The printer types of `*FX 5` that would share the host's line. */
const SERIAL_PRINTERS = [2, 3];

const EXITS = [EnterLanguage, Leave, Reset];

/** Does what the host's escape sequences ask, but leaves the user in charge. */
export class RemoteControl {
  readonly stream = new HostStream();
  readonly #crossHair: CrossHair;

  constructor(
    readonly bbc: Bbc,
    readonly runStarCommand: (line: string) => Task,
  ) {
    this.#crossHair = new CrossHair(bbc);
  }

  *obey(action: Action): Task {
    const reply = yield* this.#supervise(this.#perform(action));
    if (reply === undefined) return;
    for (const byte of toCodes(`${reply}\r`)) yield* this.bbc.serial.send(byte);
    this.stream.skipEcho();
  }

  /** A file that the host has `*EXEC`ed is typed to the host, never to X-Talk. */
  *sendExecFile(): Task {
    const { bbc } = this;
    for (let key; (key = bbc.nextFromExec()) !== undefined;) {
      yield* bbc.serial.send(key);
    }
  }

  *#perform(action: Action): Task<string | void> {
    if (action.kind === "star") return yield* this.runStarCommand(action.line);
    if (action.kind === "graphics input") return yield* this.#crossHair.pick();
    const reply = yield* runRoutine(this.bbc, action.routine, action.bytes);
    if (reply) return reply.map((byte) => hex(byte)).join("");
  }

  /** Escape stops what would never return, and the terminal's own settings survive. */
  *#supervise(task: Task<string | void>): Task<string | void> {
    const { keyboard, serial, variables } = this.bbc;
    const before = variables.slice();
    const restore = (variable: number): void => {
      variables[variable] = before[variable];
    };
    try {
      for (;;) {
        const step = task.next();
        if (step.done) return step.value;
        yield step.value;
        KEPT_VARIABLES.forEach(restore);
        if (keyboard.escapePending) throw escapeError(this.bbc);
      }
    } catch (error) {
      if (!EXITS.some((exit) => error instanceof exit)) throw error;
      throw new MosError(0xfe, "The host cannot leave X-Talk");
    } finally {
      task.return();
      KEPT_VARIABLES.forEach(restore);
      if (SERIAL_PRINTERS.includes(variables[Variable.printerType])) {
        restore(Variable.printerType);
      }
      serial.changeControl(before[Variable.aciaControl], 0);
    }
  }
}
