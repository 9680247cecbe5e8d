import { listBasic } from "../basic/list.ts";
import { fromCodes, toCodes } from "../bytes.ts";
import { DiscError } from "../errors.ts";
import { normaliseNewlines } from "../text/disc_text.ts";
import { hex, parseNumber } from "../text/format.ts";
import { HostTransfer, ReportedError } from "./host_transfer.ts";
import {
  EndOfInput,
  Interrupt,
  LineDiscipline,
  type Reading,
} from "./line_discipline.ts";
import type { Terms } from "./payload.ts";
import type { Store } from "./store.ts";
import {
  ATTESTED,
  EXTENSION,
  HOST_ERRORS,
  INVENTED,
  MAX_STAR_LENGTH,
  type Mode,
  TransferError,
} from "./wire.ts";

/** More than any of the machines' discs or files can hold. */
export const DEFAULT_MAX_SIZE = 4 * 1024 * 1024;

export interface HostOptions {
  /** The most bytes that one upload may have. */
  readonly maxSize?: number;
  /** The terminal mode to start in. */
  readonly terminalMode?: number;
  /** Hears how each transfer ended. */
  readonly log?: (line: string) => void;
}

interface HostCommand {
  readonly names: readonly string[];
  readonly help: string;
  run(host: Host, argument: string): Reading | void;
}

/** One plain file name, which no host could take for a path, a device or an option. */
export function isPlainName(name: string): boolean {
  return /^(?![.-])[ -~]+$/.test(name) && !/[/\\:*?"<>|]/.test(name);
}

export function checkName(name: string): string {
  if (isPlainName(name)) return name;
  throw new TransferError(HOST_ERRORS.illegalName);
}

function ascii(text: string): string {
  return text.replace(/[^\t -~]/g, "?");
}

function parseTerms(argument: string): Terms {
  const [letter, extension, ...rest] = argument.toUpperCase().split(/\s+/);
  const mode = (Object.keys(INVENTED.modeLetters) as Mode[]).find((mode) =>
    INVENTED.modeLetters[mode] === letter
  );
  if (
    mode && rest.length === 0 &&
    (extension ?? EXTENSION.word) === EXTENSION.word
  ) {
    return { mode, withAttributes: extension !== undefined };
  }
  throw new TransferError("The mode must be T or B.");
}

/** A command that shows a number, or sets it. */
function setting(
  field: "mode" | "exemptMask",
  max: number,
  show: (value: number) => string,
): HostCommand["run"] {
  return ({ terminal }, argument) => {
    if (!argument) return terminal.output.writeLine(show(terminal[field]));
    const value = parseNumber(argument) ?? Infinity;
    if (value > max) {
      throw new TransferError(`Give a number from 0 to ${show(max)}.`);
    }
    terminal[field] = value;
  };
}

/** Has the micro run a star command. Quotes round it are not sent. */
function star({ terminal }: Host, argument: string): void {
  const line = /^"(.*)"$/s.exec(argument)?.[1].replaceAll('""', '"') ??
    argument;
  if (!line || line.length > MAX_STAR_LENGTH || /[\r\n]/.test(line)) {
    throw new TransferError(
      `Give a command of up to ${MAX_STAR_LENGTH} characters.`,
    );
  }
  terminal.output.write(`\x1b*${line}\r`);
}

function detokenise({ store }: Host, argument: string): void {
  const names = argument.split(/\s*,\s*/);
  if (names.length !== 2) throw new TransferError("Give INFILE,OUTFILE.");
  const [source, target] = names.map(checkName);
  const { data } = store.read(source);
  store.assertWritable(target);
  let listing: string;
  try {
    listing = listBasic(data);
  } catch (error) {
    if (!(error instanceof DiscError)) throw error;
    throw new TransferError(`File ${source} is not a Basic program.`);
  }
  // The host's text is in the micro's own characters.
  store.write(target, { data: toCodes(listing.replaceAll("£", "`")) });
}

const COMMANDS: readonly HostCommand[] = [
  {
    names: ["FILES", "LIST", "DIR"],
    help: "list the files",
    run: (host) =>
      host.show(
        host.store.list().map(({ name, size }) => `${name.padEnd(24)} ${size}`),
      ),
  },
  {
    names: ["TYPE"],
    help: "name: show a text file",
    run(host, name): Reading {
      const { data } = host.store.read(checkName(name));
      if (data.includes(0)) {
        throw new TransferError(HOST_ERRORS.notCharacters(name));
      }
      return host.show(
        normaliseNewlines(fromCodes(data)).replace(/\n$/, "").split("\n"),
      );
    },
  },
  { names: ["STAR"], help: "command: run it on the micro", run: star },
  {
    names: ["DETOKENISE"],
    help: "in,out: list Basic to a file",
    run: detokenise,
  },
  {
    names: ["MODE"],
    help: "bits: set the terminal mode",
    run: setting("mode", 15, String),
  },
  {
    names: ["EXEMPT"],
    help: "mask: exempt control codes",
    run: setting("exemptMask", 0xffffffff, (mask) => `&${hex(mask)}`),
  },
  {
    names: [INVENTED.uploadCommand],
    help: "T|B: take a file",
    run: (host, terms) => host.upload(parseTerms(terms)),
  },
  {
    names: [INVENTED.downloadCommand],
    help: "T|B: send a file",
    run: (host, terms) => host.download(parseTerms(terms)),
  },
  {
    names: ["HELP"],
    help: "show this",
    run: (host) =>
      host.show(
        COMMANDS.map(({ names, help }) => `${names[0].padEnd(6)} ${help}`),
      ),
  },
];

/** The host's end of X-Talk: a command prompt, fed and drained a byte at a time. */
export class Host {
  readonly terminal: LineDiscipline = new LineDiscipline();
  readonly #main: Reading;
  #transfer?: HostTransfer;

  constructor(readonly store: Store, readonly options: HostOptions = {}) {
    this.terminal.mode = options.terminalMode ?? 0;
    this.#main = this.#obeyCommands();
    this.#main.next();
  }

  /** Takes a byte from the line. */
  receive(byte: number): void {
    (this.#transfer ?? this.terminal).receive(byte);
    this.#main.next();
  }

  /** The next byte for the line, unless there is none or it is held. */
  next(): number | undefined {
    const { output } = this.terminal;
    const byte = output.next();
    if (output.pending === 0) this.#main.next();
    return byte;
  }

  tick(seconds: number): void {
    this.#transfer?.tick(seconds);
    this.#main.next();
  }

  /** Tells the micro that any transfer in progress is over. */
  abandonTransfer(reason: string): void {
    this.#transfer?.abandon(reason);
    this.#main.next();
  }

  /** Writes lines no faster than they go, so that Ctrl-O and Ctrl-Y can cut them short. */
  *show(lines: readonly string[]): Reading {
    for (const line of lines) {
      this.terminal.output.writeLine(ascii(line));
      yield* this.terminal.drain();
    }
  }

  *upload(terms: Terms): Reading {
    const name = yield* this.#askName();
    this.store.assertWritable(name);
    const maxSize = this.options.maxSize ?? DEFAULT_MAX_SIZE;
    const parcel = yield* this.#carry(
      name,
      (transfer) => transfer.fetch(terms, maxSize),
    );
    this.store.write(name, parcel);
    this.options.log?.(`received ${name}, ${parcel.data.length} bytes`);
  }

  *download(terms: Terms): Reading {
    const name = yield* this.#askName();
    const parcel = this.store.read(name);
    const finished = yield* this.#carry(
      name,
      (transfer) => transfer.send(parcel, terms),
    );
    this.options.log?.(
      finished
        ? `sent ${name}, ${parcel.data.length} bytes`
        : `${name}: aborted by the micro`,
    );
  }

  *#obeyCommands(): Reading {
    const { output } = this.terminal;
    for (;;) {
      try {
        const [, word, argument] =
          /^(\S*)\s*(.*)$/s.exec(yield* this.#ask(ATTESTED.commandPrompt)) ??
            [];
        const command = COMMANDS.find(({ names }) =>
          names.includes(word.toUpperCase())
        );
        if (command) yield* command.run(this, argument) ?? [];
        // A lone question mark is what a micro sends to clear an upload.
        else if (word && word !== INVENTED.endOfData) {
          throw new TransferError("Unknown command; try HELP.");
        }
      } catch (error) {
        if (
          !(error instanceof TransferError || error instanceof Interrupt ||
            error instanceof EndOfInput)
        ) throw error;
        output.freshLine();
        if (
          error instanceof TransferError && !(error instanceof ReportedError)
        ) {
          output.writeLine(ATTESTED.hostErrorPrefix + ascii(error.message));
        }
      }
    }
  }

  /** Whatever the terminal mode, one line end follows the answer. */
  *#ask(prompt: string): Reading<string> {
    const line = yield* this.terminal.readLine(prompt);
    this.terminal.output.freshLine();
    return line.text.trim();
  }

  *#askName(): Reading<string> {
    return checkName(yield* this.#ask(INVENTED.filePrompt));
  }

  *#carry<Result>(
    name: string,
    run: (transfer: HostTransfer) => Reading<Result>,
  ): Reading<Result> {
    const { terminal } = this;
    terminal.output.advance("rest");
    try {
      return yield* run(this.#transfer = new HostTransfer(terminal.output));
    } catch (error) {
      if (error instanceof TransferError) {
        this.options.log?.(`${name}: ${error.message}`);
      }
      throw error;
    } finally {
      this.#transfer = undefined;
    }
  }
}
