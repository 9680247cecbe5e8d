import type { FileEntry } from "../lib/fs/volume.ts";
import { hex } from "../lib/text/format.ts";
import { attributesOf } from "./attributes.ts";
import type { Cell } from "./csv.ts";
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
    attributesOf(entry).join(","),
  ]);
  return columns(rows, [1]);
}

export const CATALOGUE_COLUMNS: readonly string[] =
  "image filesystem name size load exec modified attributes".split(" ");

/** A file's cells under {@link CATALOGUE_COLUMNS}. */
export function catalogueRow(
  image: string,
  filesystem: string,
  file: FileEntry,
): Cell[] {
  // Without its prefix, a spreadsheet would read 000E00 as zero.
  const [load, exec] = [file.load, file.exec].map((value) =>
    value === undefined ? undefined : `0x${hex(value, 8)}`
  );
  const { name, size, modified } = file;
  const attributes = attributesOf(file).join(" ");
  return [image, filesystem, name, size, load, exec, modified, attributes];
}
