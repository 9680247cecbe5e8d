import { fromCodes } from "../../../lib/bytes.ts";
import { oscli } from "../../bbc/oscli.ts";
import { nextKeys } from "../../bbc/script_keys.ts";
import { CR, LF } from "../../control_codes.ts";
import { driveLetter } from "../../drive.ts";
import { Script } from "../../script.ts";
import { settle, type Task } from "../../task.ts";
import type { Cpn } from "../cpn.ts";
import { WarmBoot } from "../exits.ts";
import { readLine } from "../line_editor.ts";
import { SuperVdu } from "../supervdu/supervdu.ts";
import { Arguments, CommandError, parseFileSpec } from "./arguments.ts";
import type { Builtin } from "./builtin.ts";
import { CONTENT_COMMANDS, findFile } from "./content_commands.ts";
import { directory } from "./directory.ts";
import { FILE_COMMANDS } from "./file_commands.ts";
import { runFile, startSubFile } from "./programs.ts";
import { SYSTEM_COMMANDS } from "./system_commands.ts";

const MAX_LINE = 255;
/** On a real Torch it is a program, so command files may name it like one. */
const SUPERVDU_FILE = /^([A-P]:)?SUPERVDU(\.COM)?$/;

function* begin(cpn: Cpn): Task {
  const spec = parseFileSpec("A:AUTOBOOT.SUB", 0);
  const [entry] = cpn.base.filing.filesOf(0, spec);
  if (entry) return startSubFile(cpn, spec, entry, "000 0");
  yield* cpn.console.writeText("AUTOBOOT.SUB not found. Press f9 to retry.\n");
}

function* loadSuperVdu(cpn: Cpn, args: Arguments): Task {
  cpn.base.superVdu ??= new SuperVdu(cpn.base.bbc);
  if (!args.isEmpty) yield* runFile(cpn, args.file(), args.rest);
}

function help({ console }: Cpn): Task {
  const lines = BUILTINS.map(({ names, help: [usage, purpose] }) =>
    ` ${`${names.join(", ")} ${usage}`.padEnd(30)} ${purpose}\n`
  );
  return console.writeText(
    `${
      lines.sort().join("")
    }B: changes drive, * starts a BBC command, and a number in [] is a user.\n` +
      "Any other word runs a .COM or .SUB file. QUIT leaves the emulator.\n",
  );
}

const BUILTINS: readonly Builtin[] = [
  directory,
  ...CONTENT_COMMANDS,
  ...FILE_COMMANDS,
  ...SYSTEM_COMMANDS,
  { names: ["BEGIN"], help: ["", "run AUTOBOOT.SUB"], run: begin },
  {
    names: ["SUPERVDU"],
    help: ["program", "obey SUPERVDU's escapes, until Ctrl-C"],
    run: loadSuperVdu,
  },
  { names: ["H", "HELP"], help: ["", "show this"], run: help },
  {
    names: ["C", "COMMAND"],
    help: ["file arguments", "run a .SUB file"],
    run(cpn, args): void {
      const spec = args.file();
      startSubFile(cpn, spec, findFile(cpn, spec, "SUB"), args.rest);
    },
  },
];

/** The command processor. */
export class Cccp {
  atPrompt = false;
  failure: string | undefined;
  /** In a scripted run, the lines still to be typed. */
  readonly #script?: Script;
  #line = "";
  #bootFailed = false;
  #booting = false;

  constructor(readonly cpn: Cpn) {
    const { commands } = cpn.base.surroundings;
    this.#script = commands && new Script(commands);
  }

  /** Takes commands from a cold boot on, until the script or the user has done. */
  *run(): Task {
    const { cpn } = this;
    // A start-up file that crashes would otherwise be started again for ever.
    this.#booting = !this.#script && !this.#bootFailed;
    this.#bootFailed = false;
    if (this.#booting) yield* begin(cpn);
    for (;;) {
      const unattended = cpn.subFiles.active;
      this.#booting &&= unattended;
      if (this.#script && this.failure && !unattended) return;
      const line = yield* this.#prompt();
      if (
        line === undefined ||
        !(yield* this.#obey(line.trimStart()))
      ) return;
      cpn.warmBoot();
      cpn.base.drives.syncAll();
      yield* Script.betweenCommands(cpn.base.bbc.clock);
    }
  }

  /** Returns whether to carry on afterwards. */
  noteFatalError(message: string): boolean {
    this.failure = `${this.#line} failed: ${message}`;
    this.#bootFailed = this.#booting;
    return !this.#script;
  }

  /** A scripted command that Ctrl-C cuts short has not done its work. */
  noteBreak(): void {
    if (!this.#script || this.atPrompt) return;
    this.failure = `${this.#line} failed: stopped by Ctrl-C`;
  }

  /** Undefined at the end of the script. */
  *#prompt(): Task<string | undefined> {
    const { console, subFiles, base, drive } = this.cpn;
    const scripted = this.#script !== undefined;
    const keys = subFiles.active
      ? undefined
      : this.#script && nextKeys(this.#script, base.bbc.keyboard);
    if (keys?.length === 0) return undefined;
    // The prompt is seen whichever streams a program has left selected.
    const { superVdu } = base;
    base.superVdu = undefined;
    yield* console.freshLine();
    yield* console.writeText(`NoNet:${base.filing.user}${driveLetter(drive)}>`);
    if (subFiles.active) yield* console.writeText("\b:");
    this.atPrompt = true;
    const read = function* (): Task<number> {
      // A script finishes a command file's last line, if that has no end.
      return keys?.shift() ??
        (scripted && !subFiles.active ? CR : yield* console.read());
    };

    const line = yield* readLine(console, MAX_LINE, { read });
    this.atPrompt = false;
    yield* console.show(LF);
    base.superVdu = superVdu;
    base.drives.refreshAll();
    return fromCodes(line);
  }

  /** Returns false if the user is leaving. */
  *#obey(line: string): Task<boolean> {
    if (line === "" || line.startsWith(";")) return true;
    const { cpn } = this;
    this.#line = line.trimEnd().toUpperCase();
    if (this.#script) this.failure = undefined;
    try {
      yield* this.#dispatch(line);
    } catch (error) {
      if (error instanceof WarmBoot) return true;
      if (!(error instanceof CommandError)) throw error;
      // The Torch's f0 types this, for a program of that name if there is one.
      if (this.#line === "QUIT") return false;
      yield* cpn.console.freshLine();
      if (!error.shown) yield* cpn.console.writeText(`${error.message}\n`);
      if (this.#script) {
        this.failure = `${this.#line} failed: ${error.message.trim()}`;
      }
    }
    return true;
  }

  *#dispatch(typed: string): Task {
    const { cpn } = this;
    // These go to the BBC Micro, with their letter case as it is.
    if (/^(\*|KEY\b)/i.test(typed)) return yield* oscli(cpn.base.bbc, typed);
    const line = typed.toUpperCase();
    const args = new Arguments(line, cpn.drive);
    if (/^[A-P]:\s*$/.test(line)) return void (cpn.drive = args.drive());
    const word = /^\[?[^\s,[]*/.exec(line)?.[0] ?? "";
    const name = SUPERVDU_FILE.test(word) ? "SUPERVDU" : word;
    const builtin = BUILTINS.find(({ names }) => names.includes(name));
    if (!builtin) return yield* runFile(cpn, args.file(), args.rest);
    args.rest = line.slice(word.length);
    yield* settle(builtin.run(cpn, args));
  }
}
