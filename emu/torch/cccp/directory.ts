import { isLocked } from "../../../lib/fs/disc_volume.ts";
import type { FileEntry } from "../../../lib/fs/volume.ts";
import { driveLetter } from "../../drive.ts";
import type { Task } from "../../task.ts";
import type { Cpn } from "../cpn.ts";
import { charactersOf, paddedName } from "../file_name.ts";
import {
  CommandError,
  type FileSpec,
  notFound,
  type Options,
} from "./arguments.ts";
import type { Builtin } from "./builtin.ts";

const LINE_WIDTH = 78;
const FREE_UNIT_K = 16;

function cell(entry: FileEntry, letters: string): string {
  return [
    paddedName(charactersOf(entry)),
    letters.includes("P") && (isLocked(entry) ? "r/o" : "r/w"),
    letters.includes("L") && `${Math.ceil(entry.size / 1024)}k`.padEnd(5),
  ].filter(Boolean).join(" ");
}

function isWanted({ attributes = [] }: FileEntry, letters: string): boolean {
  const excludedBy = attributes.includes("archived") ? "T" : "A";
  return !attributes.includes("system") && !letters.includes(excludedBy);
}

/** Returns whether anything matched. */
function* list(
  { base, console }: Cpn,
  spec: FileSpec,
  { letters, user }: Options,
): Task<boolean> {
  const entries = base.filing.filesOf(user ?? base.filing.user, spec);
  const cells = entries.filter((entry) => isWanted(entry, letters)).map((
    entry,
  ) => cell(entry, letters)).sort();
  const across = Math.floor(LINE_WIDTH / ((cells[0]?.length ?? 0) + 2));
  for (let i = 0; i < cells.length; i += across) {
    yield* console.writeText(
      `${driveLetter(spec.drive)}:${cells.slice(i, i + across).join("  ")}\n`,
    );
  }
  if (entries.length === 0) {
    yield* console.writeText(`${notFound(spec).message}\n`);
  }
  if (letters.includes("S")) {
    const free = base.drives.freeUnits(spec.drive) * FREE_UNIT_K;
    yield* console.writeText(
      `Free space on drive ${driveLetter(spec.drive)}: ${free}k.\n`,
    );
  }
  return entries.length > 0;
}

export const directory: Builtin = {
  names: ["DIR", "DIRECTORY"],
  help: ["files [LPSAT]", "list; Length, Protection, Space, Archived or noT"],
  *run(cpn, args): Task {
    const specs = [args.file({ wholeDrive: true })];
    while (args.take(/^,/) || !/^\s*(\[|$)/.test(args.rest)) {
      specs.push(args.file({ wholeDrive: true }));
    }
    const options = args.options("LPSAT");
    let missing: FileSpec | undefined;
    for (const spec of specs) {
      // An empty disc is no failure, but a missing file or drive is.
      const found = yield* list(cpn, spec, options);
      if (!found && (spec.hasName || !cpn.base.drives.at(spec.drive))) {
        missing ??= spec;
      }
    }
    if (missing) throw new CommandError(notFound(missing).message, true);
  },
};
