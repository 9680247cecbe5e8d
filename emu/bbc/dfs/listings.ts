import { fromCodes, range } from "../../../lib/bytes.ts";
import { BOOT_OPTIONS } from "../../../lib/fs/dfs/label.ts";
import { localName, parseName } from "../../../lib/fs/dfs/names.ts";
import type { FileEntry } from "../../../lib/fs/volume.ts";
import { hex } from "../../../lib/text/format.ts";
import type { FilingSystem, Place } from "./filing_system.ts";

const COLUMN_WIDTH = 20;
const DUMP_WIDTH = 8;

/** Names are sent to the VDU driver, so a stand-in for an odd byte becomes `?`. */
function nameAndLock(
  { name, locked }: FileEntry,
  withDirectory: boolean,
): string {
  const shown = withDirectory ? localName(name) : `  ${parseName(name).leaf}`;
  return `${shown.replace(/[^ -~]/g, "?").padEnd(11)}${locked ? "L" : " "} `;
}

/** A line of `*INFO`. */
export function infoLine(
  filing: FilingSystem,
  drive: number,
  entry: FileEntry,
): string {
  const numbers = [entry.load ?? 0, entry.exec ?? 0, entry.size].map((n) =>
    hex(n & 0xffffff, 6)
  );
  return `${nameAndLock(entry, true)} ${numbers.join(" ")} ${
    hex(filing.side(drive).volume.startOf(entry), 3)
  }\n`;
}

function inTwoColumns(cells: readonly string[]): string {
  return cells.map((cell, i) =>
    i % 2 || i === cells.length - 1
      ? `  ${cell}\n`
      : `  ${cell}`.padEnd(COLUMN_WIDTH)
  ).join("");
}

/** `*CAT`: the current directory's files first, then the others, each in order. */
export function catalogue(filing: FilingSystem, drive: number): string {
  const { volume, prefix } = filing.side(drive);
  const { title, writeCount, bootOption } = volume.catalogueOf(prefix);
  const boot = bootOption ? BOOT_OPTIONS[bootOption].toUpperCase() : "off";
  const place = ({ drive, directory }: Place): string =>
    `:${drive}.${directory}`;
  const key = ({ name }: FileEntry): string => localName(name).toUpperCase();
  const files = filing.filesOn(drive).sort((a, b) => key(a) < key(b) ? -1 : 1);
  const isHere = (entry: FileEntry): boolean =>
    key(entry)[0] === filing.current.directory.toUpperCase();
  const groups = [
    files.filter(isHere).map((entry) => nameAndLock(entry, false)),
    files.filter((entry) => !isHere(entry)).map((entry) =>
      nameAndLock(entry, true)
    ),
  ];
  return `${
    fromCodes(title.map((byte) => byte & 0x7f)).replace(/[^ -~]/g, "")
  } (${hex(writeCount)})\n` +
    `${`Drive ${drive}`.padEnd(COLUMN_WIDTH)}Option ${bootOption} (${boot})\n` +
    `${`Dir. ${place(filing.current)}`.padEnd(COLUMN_WIDTH)}Lib. ${
      place(filing.library)
    }\n` +
    groups.filter((cells) => cells.length > 0).map((cells) =>
      `\n${inTwoColumns(cells)}`
    ).join("");
}

/** The lines of `*DUMP`. */
export function* dumpLines(data: Uint8Array): Generator<string> {
  for (let offset = 0; offset < data.length; offset += DUMP_WIDTH) {
    const row = data.subarray(offset, offset + DUMP_WIDTH);
    const digits = range(DUMP_WIDTH).map((i) =>
      i < row.length ? hex(row[i]) : "**"
    );
    const text = fromCodes(row).replace(
      /[^ -~]/g,
      ".",
    ).padEnd(DUMP_WIDTH, ".");
    yield `${hex(offset & 0xffff, 4)} ${digits.join(" ")} ${text}\n`;
  }
}

/** The lines of `*TYPE`, or with `numbered`, of `*LIST`. */
export function textLines(data: Uint8Array, numbered: boolean): string[] {
  return fromCodes(data).replaceAll("\n", "").replace(/\r$/, "").split("\r")
    .map((line, i) =>
      `${numbered ? `${String(i + 1).padStart(4, "0")} ` : ""}${line}\n`
    );
}
