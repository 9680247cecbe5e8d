import { fromCodes, toCodes } from "../../bytes.ts";
import { DiscError } from "../../errors.ts";
import {
  BLANK_NAME,
  showNameField,
  storedNameField,
} from "../../text/printable.ts";
import { badName, type Naming, splitType, squeeze } from "../naming.ts";

const TYPEABLE = /(?![.:"#*])[!-~]/;
/** Seven-bit characters, and the stand-ins that a listing shows for some. */
const STORABLE = /[ -~\u2400-\u2421]/;
const DRIVE_FOLDER = /^dfs-drive-(\d[A-H]?)$/;

interface NameParts {
  /** `0`, `2`, or an Opus volume such as `0B`. */
  readonly drive: string;
  readonly directory: string;
  readonly leaf: string;
}

/** Only the first dot divides, since real names hold dots too. */
export function parseName(name: string): NameParts {
  const [, drive = "0", directory = "$", leaf] =
    /^(?::([\d*?][A-H*?]?)(?:\.|$))?(?:(.)\.)?(.*)$/is.exec(name) ?? [];
  return { drive: drive.toUpperCase(), directory, leaf };
}

function formatName({ drive, directory, leaf }: NameParts): string {
  return `${drive === "0" ? "" : `:${drive}.`}${directory}.${leaf}`;
}

/** A name without its drive. */
export function localName(name: string): string {
  return formatName({ ...parseName(name), drive: "0" });
}

export function decodeName(drive: string, nameBytes: Uint8Array): string {
  // Some tools pad with zeros, and some variants keep flags in bit 7.
  const text = fromCodes(nameBytes.map((byte) => byte & 0x7f));
  return formatName({
    drive,
    directory: showNameField(text[7]) || BLANK_NAME,
    leaf: showNameField(text.slice(0, 7).replace(/[\0 ]+$/, "")) || BLANK_NAME,
  });
}

export function encodeName(name: string): Uint8Array {
  const { directory, leaf } = parseName(name);
  return toCodes(storedNameField(leaf.padEnd(7) + directory));
}

/** The rules for a disc whose drives are `0` and `2`, or `0A`, `0B` and so on. */
export function namingFor(hasVolumes: boolean): Naming {
  const parse = (typed: string): NameParts => {
    const parts = parseName(typed.replaceAll("£", "`"));
    const bare = hasVolumes && /^\d$/.test(parts.drive);
    return bare ? { ...parts, drive: `${parts.drive}A` } : parts;
  };
  return {
    spellings(typed) {
      // A lone `*` is everything on the drive, not just directory `$`.
      const parts = parse(typed.replace(/^(:[^.]+\.)?\*$/, "$1*.*"));
      // `A.TXT` may also be the whole of a name in directory `$`.
      const dotted = `${parts.directory}.${parts.leaf}`;
      return [parts, { ...parts, directory: "$", leaf: dotted }].map(
        formatName,
      );
    },
    accept(typed, verbatim = false) {
      const parts = parse(typed);
      const { directory, leaf } = parts;
      const allowed = verbatim ? STORABLE : TYPEABLE;
      const fits = leaf.length >= 1 && leaf.length <= 7 &&
        [directory, ...leaf].every((character) => allowed.test(character));
      if (fits) return decodeName(parts.drive, encodeName(formatName(parts)));
      const [stem] = splitType(leaf.replace(/^\.+/, ""));
      const suggestion = formatName({
        drive: parts.drive,
        directory: squeeze(directory, TYPEABLE, 1) || "$",
        leaf: squeeze(stem, TYPEABLE, 7).toUpperCase() || "FILE",
      });
      throw badName(
        typed,
        'a DFS name has up to 7 characters, none of them a space or . : " # *',
        suggestion.replace(/^\$\./, ""),
      );
    },
    key: (name) => name.toUpperCase(),
    placeOf: (name) => /^:[^.]*\./.exec(name)?.[0] ?? "",
    isPlace: (typed) => /^(:\d[A-H]?\.?|(:\d[A-H]?\.)?.\.)$/i.test(typed),
    within(place, name) {
      const [, drive, directory] = /^(?::(\w+)\.?)?(.*?)\.?$/s.exec(place) ??
        [];
      if (directory.length > 1) {
        throw new DiscError(
          "bad-value",
          `${place} is no place on a DFS disc; give a drive (:2) or a one-character directory`,
        );
      }
      const parts = parseName(name);
      return formatName({
        drive: drive?.toUpperCase() ?? parts.drive,
        directory: directory || parts.directory,
        leaf: parts.leaf,
      });
    },
    toHost(name) {
      const { drive, directory, leaf } = parseName(name);
      // `$.` is awkward in a shell, so it stays only where it is needed.
      const plain = directory === "$" && !/^(\.|.\.|:)/.test(leaf);
      const hostName = plain ? leaf : `${directory}.${leaf}`;
      return drive === "0" ? [hostName] : [`dfs-drive-${drive}`, hostName];
    },
    fromHost({ parent, leaf }) {
      const drive = DRIVE_FOLDER.exec(parent)?.[1];
      return drive && !leaf.startsWith(":") ? `:${drive}.${leaf}` : leaf;
    },
  };
}
