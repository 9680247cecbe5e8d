import { type MaybeTask, settle, type Task } from "../../../task.ts";
import { type DosCall, DosError, far } from "../call.ts";
import type { Dos } from "../dos.ts";
import { Fcb } from "./fcb.ts";

export const FAILED = 0xff;

/** A call on the FCB at DS:DX. It answers in AL: what `run` returns, or `failure`. */
export function fcbCall(
  name: string,
  run: (dos: Dos, fcb: Fcb) => MaybeTask<number | void>,
  failure: number = FAILED,
): DosCall {
  return [name, function* (dos): Task {
    const { cpu } = dos;
    const fcb = new Fcb(cpu.memory, far(cpu.ds, cpu.dx));
    try {
      cpu.al = (yield* settle(run(dos, fcb))) ?? 0;
    } catch (error) {
      if (!(error instanceof DosError)) throw error;
      cpu.al = failure;
    }
  }];
}
