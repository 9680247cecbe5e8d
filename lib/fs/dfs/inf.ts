import { toCodes } from "../../bytes.ts";
import { crc16, crc32 } from "../../crc.ts";
import { DiscError } from "../../errors.ts";
import { hex, percent, unescapeHex } from "../../text/format.ts";
import { decodeHostText } from "../../text/host_text.ts";
import {
  escapeBytes,
  showNameField,
  storedNameField,
} from "../../text/printable.ts";
import type { Sidecar, SidecarFormat } from "../sidecar.ts";
import type { FileEntry } from "../volume.ts";
import {
  fitsCatalogue,
  narrowAddress,
  parseAddress,
  widenAddress,
} from "./addresses.ts";
import { BOOT_OPTIONS } from "./label.ts";
import { localName } from "./names.ts";

const LOCKED_BIT = 0x08;
/** A field: a run of non-blanks, in which a quoted part may hold blanks. */
const FIELD = /(?:\w+=)?"[^"]*"|\S+/g;

/** A field in quotes, which may then hold any character. */
export function quoted(text: string): string {
  return `"${text.replace(/[^ -~]|["%]/g, percent)}"`;
}

function quoteIfNeeded(name: string): string {
  return /[^!-~]|^"/.test(name) ? quoted(name) : name;
}

function unquote(field: string): string {
  if (!/^".*"$/.test(field)) return field;
  return unescapeHex(field.slice(1, -1), /%([\da-f]{2})/gi);
}

function formatLine(
  name: string,
  { load = 0, exec = 0, size, locked }: FileEntry,
): Uint8Array {
  const fields = [
    name,
    ...[load, exec, size].map((number) => hex(number, 8)),
    hex(locked ? LOCKED_BIT : 0),
  ];
  return toCodes(`${fields.join(" ")}\n`);
}

function format(entry: FileEntry): Uint8Array {
  return formatLine(
    quoteIfNeeded(storedNameField(localName(entry.name))),
    entry,
  );
}

/** `TAPE` marks a name that would otherwise be misread. */
function formatForTape(entry: FileEntry): Uint8Array {
  const mark = /^(\$|TAPE$)/.test(entry.name) ? "TAPE " : "";
  return formatLine(mark + quoteIfNeeded(storedNameField(entry.name)), entry);
}

/** Whether an access field locks the file; undefined if it is no such field. */
function parseAccess(field: string): boolean | undefined {
  if (/^locked$/i.test(field)) return true;
  // A lone D or E is a letter, not a hex digit.
  if (/^([\da-f]{2,}|[\dabcf])$/i.test(field)) {
    return (parseInt(field.slice(-2), 16) & LOCKED_BIT) !== 0;
  }
  return /^[RWELD/]+$/i.test(field) ? field.includes("L") : undefined;
}

interface Fields {
  readonly name: string;
  readonly isTapeName: boolean;
  /** Load address, execution address and length, as far as they are given. */
  readonly numbers: number[];
  readonly keys: Map<string, string>;
  locked?: boolean;
}

function splitLine(line: string): Fields {
  const words: string[] =
    line.replace(/(?<=\sCRC(32)?=)\s+/gi, "").match(FIELD) ?? [];
  const isTapeName = words[0] === "TAPE" && words.length > 1;
  if (isTapeName) words.shift();
  const [name, ...rest] = words;
  if (name === undefined) throw new DiscError("bad-value", "it is empty");

  const fields: Fields = {
    name: unquote(name),
    isTapeName,
    numbers: [],
    keys: new Map(),
  };
  for (const word of rest) {
    if (word === "NEXT") break;
    const pair = /^(\w+)=(.*)$/.exec(word);
    const number = parseAddress(word);
    const access = parseAccess(word);
    if (pair) {
      fields.keys.set(pair[1].toUpperCase(), unquote(pair[2]));
    } else if (number !== undefined && fields.numbers.length < 3) {
      fields.numbers.push(number);
    } else if (access !== undefined) {
      // Hex after the access field is dates and the like.
      fields.locked ??= access;
    } else if (number === undefined && fields.keys.size === 0) {
      throw new DiscError(
        "bad-value",
        `"${word}" is neither hex nor an access field; a line reads NAME LOAD EXEC LENGTH ACCESS`,
      );
    }
  }
  return fields;
}

function parse(bytes: Uint8Array, forTape = false): Sidecar {
  const [line] = decodeHostText(bytes).text.trimStart().split(/[^\t -\uffff]/);
  const { name, isTapeName, numbers, keys, locked = false } = splitLine(line);
  const [load, exec = load, length] = numbers;
  const stored = (address?: number): number | undefined =>
    address === undefined ? undefined : widenAddress(narrowAddress(address));

  const label: Record<string, string> = {};
  const [title, boot] = [
    keys.get("TITLE"),
    keys.get("OPT") ?? keys.get("OPT4"),
  ];
  if (title !== undefined) label.title = escapeBytes(toCodes(title));
  if (boot !== undefined) label.boot = BOOT_OPTIONS[Number(boot)] ?? boot;

  const isDisc = !isTapeName && /^(\$\.?)?$/.test(name);
  const own = forTape && !isTapeName ? name.replace(/^\$\./, "") : name;
  return {
    name: isDisc ? undefined : showNameField(own),
    metadata: forTape
      ? { load, exec }
      : { load: stored(load), exec: stored(exec), locked },
    label: forTape ? {} : label,
    doubts(data) {
      const differs = (
        key: string,
        sum: (data: Uint8Array) => number,
      ): boolean =>
        keys.has(key) && parseInt(keys.get(key) ?? "", 16) !== sum(data);
      const doubts = [...new Set(forTape ? [] : [load, exec])]
        .filter((address) => address !== undefined && !fitsCatalogue(address))
        .map((address) =>
          `DFS keeps only 18 bits of address ${hex(address, 8)}`
        );
      if (length !== undefined && length !== data.length) {
        doubts.push(
          `it gives a length of ${length}, but the file has ${data.length} bytes`,
        );
      } else if (differs("CRC", crc16) || differs("CRC32", crc32)) {
        doubts.push("its checksum does not match the file");
      }
      return doubts;
    },
  };
}

/** The `.inf` file, which keeps a BBC file's name, addresses and lock. */
export const inf: SidecarFormat = { suffix: ".inf", format, parse };

/** The same file for a tape, which keeps all 32 bits of an address but no lock. */
export const tapeInf: SidecarFormat = {
  suffix: inf.suffix,
  format: formatForTape,
  parse: (bytes) => parse(bytes, true),
};
