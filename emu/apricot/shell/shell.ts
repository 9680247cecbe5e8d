import { Script } from "../../script.ts";
import type { Task } from "../../task.ts";
import { DosError } from "../dos/call.ts";
import type { Dos } from "../dos/dos.ts";
import { upperCase } from "../dos/files/names.ts";
import { Break, ProgramFault } from "../exits.ts";
import { CommandError, ProgramFailed, Quit } from "./builtin.ts";
import { trim } from "./command_line.ts";
import { dispatch } from "./dispatch.ts";
import { runLine } from "./pipeline.ts";
import { promptFor } from "./prompt.ts";
import { Session } from "./session.ts";
import { fromMachineText, toMachineText } from "./text.ts";

const START_UP = "AUTOEXEC.BAT";

/** The command processor. */
export class Shell {
  atPrompt = false;
  failure: string | undefined;
  /** In a scripted run, the lines still to be typed. */
  readonly #script?: Script;
  /** The line being obeyed. */
  #line = "";
  /** The last line typed, for the editing keys. */
  #template = "";

  constructor(readonly dos: Dos) {
    const { commands } = dos.hardware.surroundings;
    this.#script = commands && new Script(commands);
  }

  /** Takes commands from a cold start, until the script or the user has done. */
  *run(): Task {
    const session: Session = new Session(
      this.dos,
      (command) => dispatch(session, command),
    );
    if (!this.#script && session.filesMatching(START_UP).length > 0) {
      yield* this.#guard(session, session.dispatch(START_UP));
    }
    try {
      while (!(this.#script && this.failure && !session.batch)) {
        yield* this.#guard(session, this.#step(session));
        yield* Script.betweenCommands(this.dos.hardware.clock);
      }
    } catch (error) {
      if (!(error instanceof Quit)) throw error;
    }
  }

  /** Obeys the next command of a FOR, a batch file, the script or the user. */
  *#step(session: Session): Task {
    const repeated = session.loop?.shift();
    if (repeated === undefined) session.loop = undefined;
    const stored = repeated ?? session.batch?.nextLine(session.variables);
    if (stored === undefined && session.batch) return session.abandonBatch();
    const isQuiet = /^[ \t]*@/;
    if (stored !== undefined && session.echo && !isQuiet.test(stored)) {
      yield* this.#showPrompt(session);
      yield* session.print(`${stored}\n`);
    }
    const line = (stored ?? (yield* this.#read(session))).replace(isQuiet, "");
    if (!trim(line)) return;
    this.#line = upperCase(trim(line));
    if (this.#script) this.failure = undefined;
    yield* runLine(session, line);
  }

  *#showPrompt(session: Session): Task {
    const { x, y } = this.dos.hardware.screen.cursor;
    yield* session.print((x > 0 || y > 0 ? "\n" : "") + promptFor(session));
  }

  *#read(session: Session): Task<string> {
    const scripted = this.#script?.nextLine();
    if (this.#script && scripted === undefined) throw new Quit();
    if (session.echo) yield* this.#showPrompt(session);
    let line = toMachineText(scripted ?? "");
    if (this.#script) {
      if (session.echo) yield* session.print(`${line}\n`);
    } else {
      this.atPrompt = true;
      try {
        line = this.#template = yield* session.ask("", this.#template);
      } finally {
        this.atPrompt = false;
      }
    }
    session.files.refresh();
    return line;
  }

  /** Ctrl-C may come again while the last is being dealt with. */
  *#guard(session: Session, task: Task): Task {
    for (;;) {
      try {
        return yield* task;
      } catch (error) {
        if (!isExpected(error)) throw error;
        task = this.#recover(session, error);
      }
    }
  }

  *#recover(session: Session, error: Error): Task {
    const crashed = error instanceof ProgramFault;
    const broke = error instanceof Break;
    if (this.#script || crashed) {
      const cause = broke ? "stopped by Ctrl-C" : error.message;
      this.failure = fromMachineText(`${this.#line} failed: ${cause}`)
        .replaceAll("\n", " ");
    }
    if (broke) {
      const carriesOn = !this.#script && session.batch &&
        !(yield* session.confirm("\nTerminate batch job"));
      if (!carriesOn) session.abandonBatch();
    } else if (!(error instanceof ProgramFailed)) {
      if (crashed) session.abandonBatch();
      const isMidLine = this.dos.hardware.screen.cursor.x > 0;
      yield* session.print(`${isMidLine ? "\n" : ""}${error.message}\n`);
    }
  }
}

function isExpected(error: unknown): error is Error {
  return [CommandError, ProgramFailed, DosError, ProgramFault, Break]
    .some((kind) => error instanceof kind);
}
