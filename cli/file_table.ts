import type { FileEntry } from "../lib/fs/volume.ts";
import { hex } from "../lib/text/format.ts";
import { columns } from "./terminal.ts";

/** An entry as JSON output shows it. */
export function entryJson({ id: _, ...fields }: FileEntry): object {
  return fields;
}

export function listedName({ name, folder }: FileEntry): string {
  return folder ? `${name}/` : name;
}

/** Addresses have six digits, as `*INFO` shows them. */
function address(value: number | undefined): string {
  return value === undefined ? "" : hex(value & 0xffffff, 6);
}

/** One line for each entry, with all that the disc records about it. */
export function fileTable(entries: readonly FileEntry[]): string[] {
  const rows = entries.map((entry) => [
    listedName(entry),
    entry.folder ? "" : String(entry.size),
    address(entry.load),
    address(entry.exec),
    entry.modified?.replace("T", " ") ?? "",
    entry.locked ? "locked" : entry.attributes?.join(",") ?? "",
  ]);
  return columns(rows, [1]);
}
