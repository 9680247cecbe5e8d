// jsbeeb is GPL and ships Acorn's ROMs, so it is only ever an oracle. It is kept
// out of deno.json and has the lock file in this folder, because Deno fetches
// all that those name, and jsbeeb brings 200 MB of Electron's tools with it.

// deno-lint-ignore-file no-import-prefix
import { MachineSession } from "npm:jsbeeb@1.13.1/machine-session";
import { toSsdOrDsd } from "npm:jsbeeb@1.13.1/src/disc.js";

// It reports every ROM and every prompt, and has no switch for that.
const { log } = console;
console.log = (...words) => {
  if (!/^(Loading|Running until) /.test(words[0])) log(...words);
};

/** A BBC Model B with the real MOS, BASIC and Acorn DFS 1.2. */
export class Beeb {
  #machine = new MachineSession("B-DFS1.2");

  /** Switches on, with the image at `path`, if any, in drive 0. */
  static async boot(path) {
    const beeb = new Beeb();
    await beeb.#machine.initialise();
    if (path) beeb.#machine.loadDisc(path);
    await beeb.#machine.boot();
    return beeb;
  }

  /** Types a line, and returns the lines with text before the next prompt. */
  async enter(line) {
    await this.#machine.type(line);
    const { elements } = await this.#machine.runUntilPrompt(120);
    const rows = [...Map.groupBy(elements, ({ y }) => y).values()];
    return rows.slice(1, -1).map((row) => row.map(({ text }) => text).join(""));
  }

  peek(address, length) {
    return Uint8Array.from(this.#machine.readMemory(address, length));
  }

  poke(address, bytes) {
    this.#machine.writeMemory(address, bytes);
  }

  /** The disc in drive 0 as it is now. jsbeeb never changes the image's file. */
  disc() {
    return toSsdOrDsd(this.#machine._machine.processor.fdc.drives[0].disc);
  }
}
