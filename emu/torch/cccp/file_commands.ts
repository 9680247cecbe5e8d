// The commands that work through all the files that match a name.

import { range } from "../../../lib/bytes.ts";
import { withAttributes } from "../../../lib/fs/cpn/directory.ts";
import type { FileEntry } from "../../../lib/fs/volume.ts";
import { driveLetter } from "../../drive.ts";
import type { Task } from "../../task.ts";
import type { Cpn } from "../cpn.ts";
import {
  charactersOf,
  type FileName,
  fillWildcards,
  paddedName,
} from "../file_name.ts";
import { recordCount } from "../filing.ts";
import {
  type Arguments,
  CommandError,
  type FileSpec,
  notFound,
} from "./arguments.ts";
import { type Builtin, CANNOT_CREATE, confirm, writeError } from "./builtin.ts";

function shown({ drive, characters }: FileName): string {
  return `${driveLetter(drive)}:${paddedName(characters)}`;
}

/** One of the files that a command works through. */
interface Target extends FileName {
  readonly entry: FileEntry;
  readonly user: number;
}

function targetsOf(
  { base: { filing } }: Cpn,
  spec: FileSpec,
  user = filing.user,
): Target[] {
  const entries = filing.filesOf(user, spec);
  if (entries.length === 0) throw notFound(spec);
  return entries.map((entry) => ({
    drive: spec.drive,
    characters: charactersOf(entry),
    entry,
    user,
  }));
}

/** Gives each file a line. `act` returns what to put before "- failed", if it does. */
function* forEach(
  { console }: Cpn,
  targets: readonly Target[],
  act: (target: Target) => Task<string | undefined>,
): Task {
  let failure: string | undefined;
  for (const target of targets) {
    const problem = yield* act(target);
    yield* console.writeText(
      problem === undefined ? "\n" : `${problem} - failed\n`,
    );
    if (problem !== undefined) {
      failure ??= `${target.entry.name}${problem && ":"}${problem}`;
    }
    yield;
  }
  if (failure) throw new CommandError(failure, true);
}

/** Copies record by record, which keeps holes. A part-copy is not left behind. */
function* copyFile(
  { base }: Cpn,
  from: Target,
  to: FileName,
  user: number,
): Task<string | undefined> {
  const entry = base.filing.create(to, user);
  if (!entry) return CANNOT_CREATE;
  const file = { drive: to.drive, entry };
  for (const n of range(recordCount(from.entry))) {
    const record = base.filing.read(from, n);
    const failure = record && (yield* base.writeRecord(file, n, record));
    if (!failure) continue;
    base.filing.remove(to, user);
    return ` ${writeError(failure)}`;
  }
}

function setAttributes(
  { base }: Cpn,
  target: Target,
  attributes: readonly string[],
): boolean {
  const characters = withAttributes(target.characters, attributes);
  return base.filing.setAttributes(
    { drive: target.drive, characters },
    target.user,
  );
}

function* copy(cpn: Cpn, args: Arguments): Task {
  const { console, base: { filing, drives } } = cpn;
  const [source, before] = [
    args.file({ wholeDrive: true }),
    args.options("DQA"),
  ];
  args.separator("TO");
  const [destination, after] = [
    args.file({ wholeDrive: true }),
    args.options("DQA"),
  ];
  const letters = before.letters + after.letters;
  const user = after.user ?? filing.user;
  const targets = targetsOf(cpn, source, before.user)
    .filter(({ entry }) =>
      !letters.includes("A") || !entry.attributes?.includes("archived")
    );
  const copyOf = ({ characters }: Target): FileName => ({
    drive: destination.drive,
    characters: fillWildcards(destination.characters, characters),
  });
  const sameDisc = drives.at(source.drive) === drives.at(destination.drive);
  const isItself = (from: Target): boolean =>
    sameDisc && from.user === user &&
    paddedName(from.characters) === paddedName(copyOf(from).characters);
  if (targets.some(isItself)) {
    throw new CommandError("Filenames equivalent - ignored");
  }

  yield* console.writeText(" Source File   Destination File\n");
  yield* forEach(cpn, targets, function* (from) {
    const to = copyOf(from);
    yield* console.writeText(`${shown(from)}  ${shown(to)}`);
    if (letters.includes("Q") && !(yield* confirm(cpn, ""))) return;
    if (letters.includes("D")) filing.remove(to, user);
    const problem = yield* copyFile(cpn, from, to, user);
    if (!problem && letters.includes("A")) {
      setAttributes(cpn, from, [...from.entry.attributes ?? [], "archived"]);
    }
    return problem;
  });
}

function* rename(cpn: Cpn, args: Arguments): Task {
  const [source, { user }] = [args.file(), args.options("")];
  args.separator("AS");
  const { driveCode, drive, characters: pattern } = args.file();
  if (driveCode && drive !== source.drive) {
    throw new CommandError("Cannot Rename Across Drives");
  }
  const targets = targetsOf(cpn, source, user);
  yield* cpn.console.writeText(" Old filename   New filename\n");
  yield* forEach(cpn, targets, function* (from) {
    const characters = fillWildcards(pattern, from.characters);
    yield* cpn.console.writeText(
      `${shown(from)}  ${shown({ ...from, characters })}`,
    );
    return cpn.base.filing.rename(from, characters, from.user) ? undefined : "";
  });
}

function* remove(cpn: Cpn, args: Arguments): Task {
  const targets = targetsOf(cpn, args.file(), args.options("DQ").user);
  yield* cpn.console.writeText("\n");
  yield* forEach(cpn, targets, function* (target) {
    const agreed = yield* confirm(
      cpn,
      `Do you want to delete ${shown(target)}`,
    );
    return !agreed || cpn.base.filing.remove(target, target.user)
      ? undefined
      : "";
  });
}

/** Each attribute, with the letters that set and clear it. */
const PROTECTIONS = [["read-only", "R", "W"], ["system", "S", "U"], [
  "archived",
  "A",
  "T",
]];

function* protect(cpn: Cpn, args: Arguments): Task {
  const [spec, { letters, user }] = [
    args.file({ wholeDrive: true }),
    args.options("RWSUAT"),
  ];
  yield* forEach(cpn, targetsOf(cpn, spec, user), function* (target) {
    const attributes = new Set(target.entry.attributes);
    for (const letter of letters) {
      for (const [name, set, clear] of PROTECTIONS) {
        if (letter === set) attributes.add(name);
        if (letter === clear) attributes.delete(name);
      }
    }
    yield* cpn.console.writeText(shown(target));
    if (letters && !setAttributes(cpn, target, [...attributes])) return "";
    yield* cpn.console.writeText(
      (attributes.has("read-only") ? " Read Only, " : " Writeable,   ") +
        (attributes.has("system") ? "System" : "User") +
        (attributes.has("archived") ? ", Archived" : ""),
    );
  });
}

export const FILE_COMMANDS: readonly Builtin[] = [
  {
    names: ["COPY"],
    help: ["files TO files [DQA]", "Delete first, Query, only un-Archived"],
    run: copy,
  },
  {
    names: ["DEL", "DELETE"],
    help: ["files", "delete, asking about each"],
    run: remove,
  },
  {
    names: ["PROTECT"],
    help: ["files [RW SU AT]", "Read-only, System, Archived, or not"],
    run: protect,
  },
  { names: ["REN", "RENAME"], help: ["files AS files", "rename"], run: rename },
];
