import { range } from "../../../lib/bytes.ts";
import { type MaybeTask, settle, type Task } from "../../task.ts";
import type { Bbc } from "../bbc.ts";
import { osbyte } from "../osbyte.ts";
import { osword } from "../osword.ts";
import { countOf, type Routine } from "./host_stream.ts";

const SOUND = 7;
const ENVELOPE = 8;
const ADVAL = 128;

/** Returns the bytes of its reply, if it has one. */
type Handler = (bbc: Bbc, bytes: Uint8Array) => MaybeTask<number[] | void>;

const HANDLERS: Readonly<Record<Routine, Handler>> = {
  E: (bbc, bytes) => osword(bbc, ENVELOPE, bytes),
  // The line has each word's high byte first.
  S: (bbc, bytes) => osword(bbc, SOUND, bytes.map((_, i) => bytes[i ^ 1])),
  *A(bbc, [channel]): Task<number[]> {
    const { x, y } = yield* osbyte(bbc, ADVAL, channel, 0);
    return [y, x];
  },
  *U(bbc, [high, low, carry, y, x, a]): Task<number[]> {
    const before = { a, x, y, carry: (carry & 1) === 1 };
    const after = yield* bbc.callMachineCode(high << 8 | low, before);
    return [after.p, after.y, after.x, after.a];
  },
  "?": (bbc, [high, low, count]) =>
    range(countOf(count), high << 8 | low).map((at) => bbc.peek(at & 0xffff)),
  P(bbc, [high, low, _count, ...data]): void {
    data.forEach((byte, i) => bbc.poke((high << 8 | low) + i & 0xffff, byte));
    bbc.vdu.screen.noteMemoryWritten();
  },
};

/** ENVELOPE, SOUND, ADVAL, USR, PEEK or POKE, for the host. */
export function runRoutine(
  bbc: Bbc,
  routine: Routine,
  bytes: Uint8Array,
): Task<number[] | void> {
  return settle(HANDLERS[routine](bbc, bytes));
}
