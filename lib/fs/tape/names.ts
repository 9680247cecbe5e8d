import { DiscError } from "../../errors.ts";
import {
  BLANK_NAME,
  showNameField,
  storedNameField,
} from "../../text/printable.ts";
import { badName, type Naming, splitType, squeeze } from "../naming.ts";
import { NAME_LENGTH } from "./blocks.ts";

const TYPEABLE = /(?!")[!-~]/;
const STORABLE = /[^\0\u0100-\uffff]/;

export function decodeName(stored: string): string {
  return showNameField(stored) || BLANK_NAME;
}

/** A tape has no drives or directories, only names. */
export const naming: Naming = {
  spellings: (typed) => [typed.replaceAll("£", "`"), typed],
  accept(typed, verbatim = false) {
    const name = verbatim ? storedNameField(typed) : typed.replaceAll("£", "`");
    const allowed = verbatim ? STORABLE : TYPEABLE;
    const fits = name.length >= 1 && name.length <= NAME_LENGTH &&
      [...name].every((character) => allowed.test(character));
    if (fits) return decodeName(name);
    throw badName(
      typed,
      'a name on tape has up to 10 characters, none of them a space or "',
      squeeze(splitType(typed)[0], TYPEABLE, NAME_LENGTH).toUpperCase() ||
        "FILE",
    );
  },
  key: (name) => name.toUpperCase(),
  placeOf: () => "",
  isPlace: () => false,
  within(place, name) {
    if (place === "") return name;
    throw new DiscError(
      "bad-value",
      `a tape has no place such as ${place}; give only a name`,
    );
  },
  toHost: (name) => [name],
  fromHost: ({ leaf }) => leaf,
};
