import * as fc from "fast-check";
import { join } from "../../cli/path.ts";
import { exists, SHARED } from "../../testdata/test_util.ts";
import { KEYWORDS } from "./keywords.ts";

const FOLDER = join(SHARED, "basic");

/** The shared vectors that have an ending, as `[name, bytes]`. */
export function vectors(ending) {
  return (exists(FOLDER) ? [...Deno.readDirSync(FOLDER)] : [])
    .filter(({ name }) => name.endsWith(ending))
    .map(({ name }) => [name, Deno.readFileSync(join(FOLDER, name))]);
}

const name = fc.constantFrom(...KEYWORDS.map(({ name }) => name));

/** A scrap of the text that tries a tokeniser. */
export const scrap = fc.oneof(
  name,
  fc.tuple(name, fc.integer({ min: 1, max: 5 }))
    .map(([name, size]) => `${name.slice(0, size)}.`),
  fc.constantFrom(..."THEN ELSE GOTO TIME PAGE REPEAT FN PROC TO".split(" ")),
  fc.constantFrom(...'  ::,,"&*=.($%?AEFXa_`[\\#'),
  fc.constantFrom(..."0 7 010 64 32767 32768 65536 999999 1.5".split(" ")),
);
