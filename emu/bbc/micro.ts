import { fromCodes } from "../../lib/bytes.ts";
import { printable } from "../../lib/text/printable.ts";
import type { Clock } from "../clock.ts";
import { CR, DELETE } from "../control_codes.ts";
import type { Key, Machine, Model, Screen, Surroundings } from "../machine.ts";
import { Reset, ResetButton } from "../reset_button.ts";
import { Script } from "../script.ts";
import type { Task } from "../task.ts";
import { Bbc } from "./bbc.ts";
import { dfsCommands, dfsHelp } from "./dfs/commands.ts";
import { FileCalls } from "./dfs/file_calls.ts";
import { FilingSystem } from "./dfs/filing_system.ts";
import { codesFor } from "./keyboard.ts";
import { inputLine } from "./line_input.ts";
import { CodeFault, EnterLanguage, Leave } from "./mos/exits.ts";
import type { KeyReader, MosHost } from "./mos/host.ts";
import { Language } from "./mos/language.ts";
import { runCommand, runFile } from "./mos/run_file.ts";
import { badCommand, MosError } from "./mos_error.ts";
import { oscli, type StarCommands } from "./oscli.ts";
import { nextKeys } from "./script_keys.ts";
import { screendump } from "./xtalk/screendump.ts";
import { type TerminalHost, XtalkTerminal } from "./xtalk/terminal.ts";

const SET_MODE = 22;
const BANNER =
  "BBC Micro, emulated by torchdisc\n\nAcorn DFS commands; try HELP\n\n";
const BOOT_COMMANDS = ["", "LOAD", "RUN", "EXEC"];

/** A BBC Micro with a disc drive and X-Talk, at a `*` prompt or a language's. */
class BbcMicro implements Machine, MosHost, TerminalHost {
  readonly bbc: Bbc;
  readonly filing: FilingSystem;
  readonly files: FileCalls;
  readonly clock: Clock;
  readonly screen: Screen;
  atPrompt = false;
  failure: string | undefined;
  readonly #commands: StarCommands;
  readonly #script?: Script;
  readonly #resetButton = new ResetButton();
  readonly #language?: Language;
  /** The command that a failure is put down to. */
  #line = "the language ROM";
  #prompts = 0;
  #leaving = false;
  #inXtalk = false;

  constructor(readonly surroundings: Surroundings) {
    this.bbc = new Bbc(surroundings);
    this.filing = new FilingSystem(surroundings);
    this.files = new FileCalls(this.bbc, this.filing);
    this.bbc.host = this;
    this.#language = surroundings.rom &&
      new Language(this.bbc, surroundings.rom);
    this.clock = this.bbc.clock;
    this.screen = this.bbc.vdu.screen;
    this.#script = surroundings.commands && new Script(surroundings.commands);
    this.#commands = {
      ...dfsCommands(this.filing),
      HELP: (bbc) =>
        bbc.writeText(
          `\n${dfsHelp()}  BASIC, CODE, FX, KEY, LINE, QUIT,\n  SCREENDUMP, XTALK (<mode>)\n`,
        ),
      QUIT: ({ caller }) => {
        // The other end of the line can give star commands too.
        if (this.#inXtalk) throw new MosError(0xfe, "Leave X-Talk first");
        this.#leaving = true;
        if (caller) throw new Leave();
      },
      SCREENDUMP: screendump,
      TAPE: () =>
        surroundings.notice(
          "the cassette serves X-Talk's Tape transfers; other commands still use the disc",
        ),
      XTALK: (_, tail) => this.#xtalk(tail.trim()),
    };
  }

  press(key: Key): void {
    this.bbc.keyboard.type(codesFor(key));
  }

  reset(): void {
    this.#resetButton.press();
  }

  runStarCommand(line: string): Task {
    return oscli(
      this.bbc,
      line,
      this.#commands,
      (bbc, text) => runCommand(bbc, this.filing, text),
    );
  }

  runFile(line: string): Task {
    return runFile(this.bbc, this.filing, line);
  }

  noteError(error: MosError): void {
    if (this.#language?.isUntrapped(error)) this.#fail(error);
  }

  *readLine<Line>(
    buffer: number,
    read: KeyReader,
    edit: (read: KeyReader) => Task<Line>,
  ): Task<Line> {
    if (!this.#language?.isPrompt(buffer)) return yield* edit(read);
    const keys = this.#commandKeys(read);
    if (keys) return yield* this.#prompt(edit(keys));
    // The script is over, so its transcript should not end in a prompt.
    if (this.screen.cursor.x === 1) yield* this.bbc.write(DELETE);
    throw new Leave();
  }

  *run(): Task {
    if (!this.#script) yield* this.bbc.writeText(BANNER);
    for (let booting = !this.#script;; booting = false) {
      try {
        yield* this.#resetButton.guard(this.#obeyCommands(booting));
        break;
      } catch (error) {
        if (!(error instanceof Reset)) throw error;
        this.bbc.softReset();
      }
    }
    yield* this.bbc.serial.drain();
    this.switchOff();
  }

  switchOff(): void {
    this.bbc.sound.finish();
    try {
      this.files.closeAll();
    } catch (error) {
      if (!(error instanceof MosError)) throw error;
      this.surroundings.notice(
        `an open file could not be saved: ${error.message}`,
      );
    }
  }

  *#obeyCommands(booting: boolean): Task {
    const option = booting && this.filing.bootOption();
    if (option) yield* this.#obey(`${BOOT_COMMANDS[option]} $.!BOOT`);
    if (this.#language) yield* this.#runLanguage(this.#language);
    while (!this.#leaving) {
      const { bbc } = this;
      const read = this.#commandKeys(() => bbc.read());
      if (!read) return;
      yield* bbc.freshLine();
      yield* bbc.writeText("*");
      const line = yield* this.#prompt(inputLine(bbc, read));
      if (line === undefined) bbc.exec(undefined);
      if (line?.trim()) yield* this.#obey(line);
      yield* Script.betweenCommands(this.clock);
    }
  }

  /** Restarts it after a fault, unless it never got as far as its prompt. */
  *#runLanguage(language: Language): Task {
    for (let prompts = -1; prompts < this.#prompts && !this.#leaving;) {
      prompts = this.#prompts;
      const left = yield* this.#attempt(language.run(!this.#script));
      if (left instanceof EnterLanguage) prompts = -1;
    }
  }

  /** Where the next command's keys come from; nowhere if the script is over. */
  #commandKeys(read: KeyReader): KeyReader | undefined {
    const { bbc } = this;
    if (!this.#script) return read;
    if (!bbc.isExecing && this.failure) return undefined;
    const keys = bbc.isExecing
      ? undefined
      : nextKeys(this.#script, bbc.keyboard);
    if (keys?.length === 0) return undefined;
    if (keys) this.#line = fromCodes(keys.slice(0, -1));
    return function* (): Task<number> {
      return keys?.shift() ?? (bbc.isExecing ? yield* read() : CR);
    };
  }

  *#prompt<Line>(input: Task<Line>): Task<Line> {
    this.#prompts++;
    this.atPrompt = true;
    try {
      return yield* input;
    } finally {
      this.atPrompt = false;
      for (const drive of this.surroundings.drives) drive?.refresh();
    }
  }

  *#obey(line: string): Task {
    if (this.#script) this.failure = undefined;
    this.#line = line;
    yield* this.#attempt(this.runStarCommand(line));
  }

  /** Reports an error that ends a task. Returns what ended it early, if anything. */
  *#attempt(task: Task): Task<Error | undefined> {
    try {
      yield* task;
    } catch (error) {
      if (error instanceof Leave) this.#leaving = true;
      else if (error instanceof MosError) yield* this.#report(error);
      else if (!(error instanceof EnterLanguage)) throw error;
      return error;
    }
  }

  *#report(error: MosError): Task {
    const { bbc } = this;
    if (error instanceof CodeFault) {
      // The program may have left things so that the message would not be seen.
      bbc.restoreOutput();
      bbc.exec(undefined);
    }
    yield* bbc.writeText(`\n${error.message}\n`);
    this.#fail(error);
  }

  /** Any error fails a script, but only a crash fails a run that was typed. */
  #fail(error: MosError): void {
    if (!this.#script && !(error instanceof CodeFault)) return;
    const cause = printable(error.message).trim() ||
      "the program met a BRK with no message; it may not be machine code";
    this.failure = `${this.#line} failed: ${cause}`;
  }

  *#xtalk(mode: string): Task {
    if (!/^[0-7]?$/.test(mode) || this.#inXtalk) throw badCommand();
    if (mode) {
      yield* this.bbc.writeText(String.fromCharCode(SET_MODE, Number(mode)));
    }
    this.#inXtalk = true;
    try {
      yield* new XtalkTerminal(this).run();
    } finally {
      this.#inXtalk = false;
    }
  }
}

export const bbcMicro: Model = {
  name: "BBC Micro",
  filesystem: "dfs",
  driveNames: ["0", "1"],
  create: (surroundings) => new BbcMicro(surroundings),
};
