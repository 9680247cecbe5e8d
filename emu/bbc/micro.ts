import type { Clock } from "../clock.ts";
import type { Key, Machine, Model, Screen, Surroundings } from "../machine.ts";
import { Reset, ResetButton } from "../reset_button.ts";
import { Script } from "../script.ts";
import type { Task } from "../task.ts";
import { Bbc } from "./bbc.ts";
import { dfsCommands, dfsHelp } from "./dfs/commands.ts";
import { FilingSystem } from "./dfs/filing_system.ts";
import { codesFor } from "./keyboard.ts";
import { inputLine } from "./line_input.ts";
import { badCommand, MosError } from "./mos_error.ts";
import { oscli, type StarCommands } from "./oscli.ts";
import { type TerminalHost, XtalkTerminal } from "./xtalk/terminal.ts";

const RETURN = 0x0d;
const SET_MODE = 22;
const BANNER =
  "BBC Micro, emulated by torchdisc\n\nAcorn DFS commands; try HELP\n\n";
const BOOT_COMMANDS = ["", "LOAD", "RUN", "EXEC"];

/** A BBC Micro with a disc drive and X-Talk, at a `*` prompt. */
class BbcMicro implements Machine, TerminalHost {
  readonly bbc: Bbc;
  readonly filing: FilingSystem;
  readonly clock: Clock;
  readonly screen: Screen;
  atPrompt = false;
  failure: string | undefined;
  readonly #commands: StarCommands;
  readonly #script?: Script;
  readonly #resetButton = new ResetButton();
  #leaving = false;
  #inXtalk = false;

  constructor(readonly surroundings: Surroundings) {
    this.bbc = new Bbc(surroundings);
    this.filing = new FilingSystem(surroundings);
    this.clock = this.bbc.clock;
    this.screen = this.bbc.vdu.screen;
    this.#script = surroundings.commands && new Script(surroundings.commands);
    this.#commands = {
      ...dfsCommands(this.filing),
      HELP: (bbc) =>
        bbc.writeText(`\n${dfsHelp()}  FX, KEY, QUIT, XTALK (<mode>)\n`),
      QUIT: () => void (this.#leaving = true),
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
    return oscli(this.bbc, line, this.#commands);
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
    try {
      this.bbc.closeSpool();
    } catch (error) {
      if (!(error instanceof MosError)) throw error;
      this.surroundings.notice(
        `the spool file could not be saved: ${error.message}`,
      );
    }
  }

  *#obeyCommands(booting: boolean): Task {
    const { bbc, filing } = this;
    const option = booting && filing.bootOption();
    if (option) yield* this.#obey(`${BOOT_COMMANDS[option]} $.!BOOT`);
    while (!this.#leaving) {
      const script = bbc.isExecing ? undefined : this.#script;
      if (script && this.failure) return;
      const keys = script?.nextLine(bbc.keyboard);
      if (keys?.length === 0) return;
      const scripted = this.#script !== undefined;
      const read = function* (): Task<number> {
        return keys?.shift() ??
          (scripted && !bbc.isExecing ? RETURN : yield* bbc.read());
      };
      yield* bbc.freshLine();
      yield* bbc.writeText("*");
      this.atPrompt = true;
      const line = yield* inputLine(bbc, read);
      this.atPrompt = false;
      for (const drive of this.surroundings.drives) drive?.refresh();
      if (line === undefined) bbc.exec(undefined);
      if (line?.trim()) yield* this.#obey(line);
      yield* Script.betweenCommands(this.clock);
    }
  }

  *#obey(line: string): Task {
    this.failure = undefined;
    try {
      yield* this.runStarCommand(line);
    } catch (error) {
      if (!(error instanceof MosError)) throw error;
      yield* this.bbc.writeText(`\n${error.message}\n`);
      if (this.#script) this.failure = `${line} failed: ${error.message}`;
    }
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
