import { printable } from "../../../lib/text/printable.ts";
import type { Task } from "../../task.ts";
import { wordAt } from "../../words.ts";
import type { Bbc } from "../bbc.ts";
import type { MosError } from "../mos_error.ts";
import { Variable } from "../variables.ts";
import { LANGUAGE_START, targetOf, Workspace } from "./addresses.ts";
import { CodeFault } from "./exits.ts";
import { isBasic, LANGUAGE_SOCKET, titleOf } from "./language_rom.ts";

/** Where BASIC reads commands to. INPUT uses the page below. */
const BASIC_COMMAND_BUFFER = 0x700;
/** Points at the statements of ON ERROR, or at BASIC's own. */
const BASIC_ERROR_HANDLER = 0x16;
/** BASIC lets no program trap the errors of this number. */
const FATAL = 0;
const ROM_TYPES = 0x2a1;
const TYPE_BYTE = 6;

/** The user's language ROM, and what we can tell of its state from outside. */
export class Language {
  constructor(readonly bbc: Bbc, readonly rom: Uint8Array) {}

  /** Starts it afresh. It is left only by an exception. */
  *run(announce: boolean): Task<never> {
    const { bbc, rom } = this;
    const { memory, variables } = bbc;
    memory[Workspace.currentRom] = LANGUAGE_SOCKET;
    memory[ROM_TYPES + LANGUAGE_SOCKET] = rom[TYPE_BYTE];
    variables[Variable.languageRom] = LANGUAGE_SOCKET;
    variables[Variable.basicRom] = isBasic(rom) ? LANGUAGE_SOCKET : 0xff;
    if (announce) yield* bbc.writeText(`${printable(titleOf(rom))}\n\n`);
    yield* bbc.callMachineCode(LANGUAGE_START, { a: 1 });
    throw new CodeFault("The language ROM returned, with nowhere to return to");
  }

  /** Whether a line that is being read to `buffer` is a command. */
  isPrompt(buffer: number): boolean {
    return !isBasic(this.rom) || buffer === BASIC_COMMAND_BUFFER;
  }

  /** Whether an error will end up at the prompt, with no program dealing with it. */
  isUntrapped({ number }: MosError): boolean {
    const { memory } = this.bbc;
    if (targetOf(memory, "BRKV") < LANGUAGE_START) return false;
    return !isBasic(this.rom) || number === FATAL ||
      wordAt(memory, BASIC_ERROR_HANDLER) >= LANGUAGE_START;
  }
}
