import { toCodes } from "../../../lib/bytes.ts";
import {
  narrowAddress,
  parseAddress,
  widenAddress,
} from "../../../lib/fs/dfs/addresses.ts";
import { TITLE_LENGTH } from "../../../lib/fs/dfs/catalogue.ts";
import { parseName } from "../../../lib/fs/dfs/names.ts";
import type { FileEntry } from "../../../lib/fs/volume.ts";
import { escapeBytes } from "../../../lib/text/printable.ts";
import type { MaybeTask, Task } from "../../task.ts";
import type { Bbc } from "../bbc.ts";
import { runFile } from "../mos/run_file.ts";
import { escapeError, MosError } from "../mos_error.ts";
import type { StarCommand, StarCommands } from "../oscli.ts";
import { DATA_ADDRESSES } from "./channels.ts";
import { dfsError } from "./errors.ts";
import {
  type FilingSystem,
  parseDrive,
  type Path,
  type Place,
} from "./filing_system.ts";
import { catalogue, dumpLines, infoLine, textLines } from "./listings.ts";

/** What a DFS command works with. */
interface Call {
  readonly bbc: Bbc;
  readonly filing: FilingSystem;
  readonly words: readonly string[];
  /** All of the text after its name. */
  readonly tail: string;
}

/** Its arguments, as a syntax error shows them, and its code. */
type Command = readonly [syntax: string, run: (call: Call) => MaybeTask];

/** No DFS disc could take more. */
const MAX_SPOOL = 0x40000;

function address(word: string): number {
  const value = parseAddress(word);
  if (value === undefined) throw dfsError("Bad address");
  return widenAddress(narrowAddress(value));
}

function* show(bbc: Bbc, lines: Iterable<string>): Task {
  for (const line of lines) {
    if (bbc.keyboard.escapePending) throw escapeError(bbc);
    yield* bbc.writeText(line);
    yield;
  }
}

function* report(
  { bbc, filing }: Call,
  { drive }: Path,
  entry: FileEntry,
): Task {
  if (filing.verbose) yield* bbc.writeText(infoLine(filing, drive, entry));
}

function parsePlace(text: string, old: Place): Place {
  const [, drive, directory] = /^(?::([^.]*)\.?)?(.*)$/s.exec(text) ?? [];
  if (directory.length > 1) throw dfsError("Bad dir");
  return {
    drive: drive === undefined ? old.drive : parseDrive(drive),
    directory: directory || old.directory,
  };
}

function viewer(lines: (data: Uint8Array) => Iterable<string>): Command {
  return [
    "<fsp>",
    ({ bbc, filing, words }) =>
      show(bbc, lines(filing.read(filing.parse(words[0])))),
  ];
}

function* copy({ bbc, filing, words }: Call): Task {
  const [from, to] = words.slice(0, 2).map(parseDrive);
  if (from === to) throw dfsError("Bad drive");
  const pattern = { ...filing.parse(words[2]), drive: from };
  yield* bbc.writeText(`Copying from :${from} to :${to}\n`);
  for (const entry of filing.match(pattern)) {
    yield* bbc.writeText(infoLine(filing, from, entry));
    const { directory, leaf } = parseName(entry.name);
    filing.save({ drive: to, directory, leaf }, filing.read(pattern, entry), {
      ...entry,
      verbatim: true,
    });
  }
}

function* save(call: Call): Task {
  const { bbc, filing, words } = call;
  const path = filing.parse(words[0]);
  const [start, end, exec = start, load = start] = words.slice(1).join(" ")
    .replace(/\s*\+\s*/, " +").split(" ");
  if (end === undefined) throw dfsError("Bad address");
  const first = address(start) & 0xffff;
  const length = end.startsWith("+")
    ? address(end.slice(1))
    : address(end) - address(start) & 0xffff;
  if (length > 0x10000) throw dfsError("Disk full");
  const data = Uint8Array.from(
    { length },
    (_, i) => bbc.peek(first + i & 0xffff),
  );
  yield* report(
    call,
    path,
    filing.save(path, data, { load: address(load), exec: address(exec) }),
  );
}

function* load(call: Call): Task {
  const { bbc, filing, words: [name, at] } = call;
  const path = filing.parse(name);
  const entry = filing.require(path);
  const start = (at === undefined ? entry.load ?? 0 : address(at)) & 0xffff;
  bbc.load(start, filing.read(path));
  yield* report(call, path, entry);
}

function option({ filing, words }: Call): void {
  const [which, value = 0] = words.join(",").split(/,+/).map(Number);
  filing.setOption(which, value);
}

/** The file is made at once, and filled when it is closed. */
function spool({ bbc, filing, words: [name] }: Call): void {
  bbc.closeSpool();
  if (name === undefined) return;
  const path = filing.parse(name);
  const bytes: number[] = [];
  filing.save(path, new Uint8Array(), DATA_ADDRESSES);
  bbc.spool = {
    write(byte): void {
      if (bytes.length < MAX_SPOOL) bytes.push(byte);
    },
    close: () => void filing.save(path, Uint8Array.from(bytes), DATA_ADDRESSES),
  };
}

/** In the order that abbreviations find them: `*.` is CAT and `*L.` is LOAD. */
const COMMANDS: Readonly<Record<string, Command>> = {
  CAT: [
    "(<drive>)",
    ({ bbc, filing, words: [drive] }) =>
      bbc.writeText(
        catalogue(filing, drive ? parseDrive(drive) : filing.current.drive),
      ),
  ],
  EXEC: [
    "(<fsp>)",
    ({ bbc, filing, words: [name] }) => {
      const path = name ? filing.parse(name) : undefined;
      if (path && !filing.find(path)) {
        throw new MosError(0xd6, "File not found");
      }
      bbc.exec(path && filing.read(path));
    },
  ],
  LOAD: ["<fsp> (<address>)", load],
  OPT: ["<option>", option],
  RUN: ["<fsp>", ({ bbc, filing, tail }) => runFile(bbc, filing, tail)],
  SAVE: ["<fsp> <start> (<end>) (<exec>) (<reload>)", save],
  SPOOL: ["(<fsp>)", spool],
  ACCESS: ["<afsp> (L)", ({ filing, words: [name, lock = ""] }) => {
    if (!/^L?$/i.test(lock)) throw dfsError("Bad attribute");
    const path = filing.parse(name);
    filing.change(path.drive, (volume) => {
      for (const entry of filing.match(path)) {
        const { directory, leaf } = parseName(entry.name);
        filing.channels.assertClosed({ ...path, directory, leaf });
        volume.setMetadata(entry, { locked: lock !== "" });
      }
    });
  }],
  COPY: ["<source> <dest.> <afsp>", copy],
  DELETE: ["<fsp>", function* (call): Task {
    const { filing, words } = call;
    const path = filing.parse(words[0]);
    const entry = filing.require(path);
    yield* report(call, path, entry);
    filing.remove(path);
  }],
  DIR: [
    "(<dir>)",
    ({ filing, words: [place = ""] }) =>
      void (filing.current = parsePlace(place, filing.current)),
  ],
  DRIVE: [
    "<drive>",
    ({ filing, words }) =>
      void (filing.current = {
        ...filing.current,
        drive: parseDrive(words[0]),
      }),
  ],
  INFO: ["<afsp>", ({ bbc, filing, words }) => {
    const path = filing.parse(words[0]);
    return show(
      bbc,
      filing.match(path).map((entry) => infoLine(filing, path.drive, entry)),
    );
  }],
  LIB: [
    "(<dir>)",
    ({ filing, words: [place = ""] }) =>
      void (filing.library = parsePlace(place, filing.library)),
  ],
  RENAME: ["<old-fsp> <new-fsp>", ({ filing, words }) => {
    const [from, to] = words.map((word) => filing.parse(word));
    if (from.drive !== to.drive) throw dfsError("Bad drive");
    filing.channels.assertClosed(from);
    filing.change(
      from.drive,
      (volume) => volume.rename(filing.require(from), filing.nameOf(to)),
    );
  }],
  TITLE: ["<title>", ({ filing, words }) => {
    const { drive } = filing.current;
    const title = escapeBytes(toCodes(words[0].slice(0, TITLE_LENGTH)));
    filing.change(
      drive,
      (volume) =>
        volume.labelField(`${filing.side(drive).prefix}title`).set(title),
    );
  }],
  DUMP: viewer(dumpLines),
  LIST: viewer((data) => textLines(data, true)),
  TYPE: viewer((data) => textLines(data, false)),
  // It is the only filing system, and so always selected.
  DISC: ["", () => {}],
  DISK: ["", () => {}],
};

export function dfsHelp(): string {
  return Object.entries(COMMANDS).map(([name, [syntax]]) =>
    `  ${name} ${syntax}\n`
  ).sort().join("");
}

export function dfsCommands(filing: FilingSystem): StarCommands {
  const bind = (
    [name, [syntax, run]]: [string, Command],
  ): [string, StarCommand] => [name, (bbc, tail) => {
    const words = [...tail.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) =>
      quoted ?? word
    );
    const required = syntax.split(" ").filter((word) => word.startsWith("<"));
    if (words.length < required.length) {
      throw new MosError(0xdc, `Syntax: ${name} ${syntax}`);
    }
    return run({ bbc, filing, words, tail });
  }];
  return Object.fromEntries(Object.entries(COMMANDS).map(bind));
}
