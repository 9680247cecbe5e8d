import { CR } from "../control_codes.ts";
import type { Script } from "../script.ts";
import { codesFor, type Keyboard } from "./keyboard.ts";

/**
 * The keys of a script's next line, with its Return; none at the end. A line that
 * a program has put in the keyboard buffer goes before the script's own.
 */
export function nextKeys(script: Script, keyboard: Keyboard): number[] {
  const keys: number[] = [];
  for (let key; (key = keyboard.readInserted()) !== undefined;) {
    keys.push(key);
    if (key === CR) return keys;
  }
  const line = script.nextLine();
  return line === undefined
    ? []
    : [...keys, ...[...line].flatMap(codesFor), CR];
}
