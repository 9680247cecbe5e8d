import { type MaybeTask, settle, type Task } from "../task.ts";
import type { Bbc } from "./bbc.ts";
import { SCREEN_OSWORDS } from "./screen/calls.ts";

type Handler = (bbc: Bbc, block: Uint8Array) => MaybeTask;

const CALLS: Readonly<Record<number, readonly [name: string, Handler]>> = {
  ...SCREEN_OSWORDS,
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
  7: ["sound", ({ sound }, block) => sound.play(block)],
  8: ["envelope", ({ sound }, block) => sound.defineEnvelope(block)],
};

/** `block` holds the parameters, and receives the results. */
export function* osword(bbc: Bbc, a: number, block: Uint8Array): Task {
  const { trace, notice } = bbc.surroundings;
  const [name, handler] = CALLS[a] ?? ["unknown"];
  trace?.(`OSWORD ${a} ${name}`);
  if (handler) return yield* settle(handler(bbc, block));
  notice(`OSWORD ${a} is not emulated`);
}
