import { APRICOT_CHARSET, codeIn } from "../../text/charsets.ts";
import {
  BLANK_NAME,
  showNameField,
  storedNameField,
} from "../../text/printable.ts";
import {
  badName,
  fitsEightThree,
  joinType,
  type Naming,
  splitType,
  suggestEightThree,
} from "../naming.ts";

const TYPEABLE = /[\w!#$%&'()\-@^`{}~]/;
/** MS-DOS would open the device instead of the file. */
const DEVICES = /^(CON|AUX|PRN|NUL|CLOCK\$)(?=\.|$)/;
/** MS-DOS 2 cannot reach a longer path. */
const MAX_FOLDER_PATH = 63;
/** A first byte of E5 would mean "deleted", so it is stored as 05. */
const ESCAPED_E5 = 0x05;

const SPACE = 0x20;
/** How each byte is listed, filled in as it is met. */
const SHOWN: (string | undefined)[] = Array(256).fill(undefined).with(
  SPACE,
  " ",
);

function decodeField(bytes: Uint8Array, start: number, end: number): string {
  while (end > start && bytes[end - 1] === SPACE) end--;
  let text = "";
  for (let i = start; i < end; i++) {
    const byte = i === 0 && bytes[0] === ESCAPED_E5 ? 0xe5 : bytes[i];
    text += SHOWN[byte] ??= showNameField(APRICOT_CHARSET[byte], "./\\");
  }
  return text;
}

/** The listed form of the 11 bytes that begin a directory entry. */
export function decodeLeaf(bytes: Uint8Array): string {
  return joinType(
    decodeField(bytes, 0, 8) || BLANK_NAME,
    decodeField(bytes, 8, 11),
  );
}

export function encodeLeaf(leaf: string): Uint8Array {
  const [stem, type] = splitType(leaf).map(storedNameField);
  return Uint8Array.from(
    stem.padEnd(8) + type.padEnd(3),
    (character) => codeIn(APRICOT_CHARSET, character),
  );
}

/** Splits a path into its folder, which is empty for the root, and its last part. */
export function splitPath(path: string): [folder: string, leaf: string] {
  const slash = path.lastIndexOf("/");
  return [path.slice(0, Math.max(slash, 0)), path.slice(slash + 1)];
}

function partsOf(typed: string): string[] {
  return typed.split(/[/\\]/).filter((part) => part !== "" && part !== ".")
    .map((part) => part.replace(/(?<=[^.])\.$/, ""));
}

export const naming: Naming = {
  spellings: (typed) => [partsOf(typed).join("/")],
  accept(typed) {
    const parts = partsOf(typed);
    const name = parts.join("/").toUpperCase();
    const suggestion = parts
      .map((part) => suggestEightThree(part, TYPEABLE).replace(DEVICES, "$&_"))
      .join("/") || "FILE";
    if (!name || !parts.every((part) => fitsEightThree(part, TYPEABLE))) {
      const rule =
        "an MS-DOS name has up to 8 letters, digits or signs, then an extension of up to 3";
      throw badName(typed, rule, suggestion);
    }
    if (name.split("/").some((part) => DEVICES.test(part))) {
      throw badName(typed, "MS-DOS has a device of that name", suggestion);
    }
    const [folder, leaf] = splitPath(name);
    if (folder.length > MAX_FOLDER_PATH) {
      const rule =
        `MS-DOS cannot reach a path of over ${MAX_FOLDER_PATH} characters`;
      throw badName(typed, rule, leaf);
    }
    return name;
  },
  key: (name) => name.toUpperCase(),
  placeOf: (name) => name.slice(0, name.lastIndexOf("/") + 1),
  isPlace: (typed) => /[/\\]$|^\.$/.test(typed),
  within: (place, name) => partsOf(`${place}/${name}`).join("/"),
  toHost: (name) => name.split("/"),
  fromHost: ({ folders, leaf }) => [...folders, leaf].join("/"),
};
