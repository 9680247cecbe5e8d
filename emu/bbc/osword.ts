import { type MaybeTask, settle, type Task } from "../task.ts";
import type { Bbc } from "./bbc.ts";

type Handler = (bbc: Bbc, block: Uint8Array) => MaybeTask;

const CALLS: Readonly<Record<number, readonly [name: string, Handler]>> = {
  1: ["read clock", ({ systemClock }, block) => systemClock.readInto(block)],
  2: ["write clock", ({ systemClock }, block) => systemClock.writeFrom(block)],
  3: [
    "read interval timer",
    ({ intervalTimer }, block) => intervalTimer.readInto(block),
  ],
  4: [
    "write interval timer",
    ({ intervalTimer }, block) => intervalTimer.writeFrom(block),
  ],
  10: ["read character shape", ({ vdu, surroundings }, block) => {
    const shape = vdu.screen.shapes.get(block[0]);
    if (!shape) {
      surroundings.notice(
        "there is no font, so a character's own shape reads as blank",
      );
    }
    block.set(shape ?? new Uint8Array(8), 1);
  }],
  11: ["read palette", ({ vdu: { screen } }, block) => {
    block.set([screen.palette[block[0] & screen.mode.colours - 1], 0, 0, 0], 1);
  }],
  12: ["write palette", ({ vdu: { screen } }, [logical, physical]) => {
    screen.setPalette(logical, physical);
    screen.version++;
  }],
};

/** `block` holds the parameters, and receives the results. */
export function* osword(bbc: Bbc, a: number, block: Uint8Array): Task {
  const { trace, notice } = bbc.surroundings;
  const [name, handler] = CALLS[a] ?? ["unknown"];
  trace?.(`OSWORD ${a} ${name}`);
  if (handler) return yield* settle(handler(bbc, block));
  notice(
    a === 7 || a === 8
      ? "sound is not emulated"
      : `OSWORD ${a} is not emulated`,
  );
}
