/** The ways of passing a request to the control device. */

import { DRIVERS } from "./devices/control.ts";
import { beyond, far, readWord, writeWord } from "./far_memory.ts";
import { Entry } from "./memory_map.ts";
import type { Processor } from "./processor.ts";

const CONTROL_INTERRUPT = 0xfc;
const HIGHEST_COMMAND = 18;

export interface ControlRequest {
  readonly device: number;
  readonly command: number;
  readonly data: number;
  answer(result: number): void;
}

/** If `entry` is the control device's, returns to the caller and gives its request. */
export function takeControlRequest(
  processor: Processor,
  entry: number | undefined,
): ControlRequest | undefined {
  const { cpu } = processor;
  const answer = (result: number): void => void (cpu.ax = result);
  if (entry === CONTROL_INTERRUPT) {
    processor.returnFromInterrupt();
    return { device: cpu.bx, command: cpu.cx, data: cpu.dx, answer };
  }
  if (entry !== Entry.control) return;
  processor.returnFar();
  if (hasPushedValues(processor)) {
    return { data: cpu.pop(), command: cpu.pop(), device: cpu.pop(), answer };
  }
  const variable = (): number => readWord(cpu.memory, far(cpu.ds, cpu.pop()));
  const resultAt = far(cpu.ds, cpu.pop());
  return {
    data: variable(),
    command: variable(),
    device: variable(),
    answer(result: number): void {
      answer(result);
      writeWord(cpu.memory, resultAt, result);
    },
  };
}

/**
 * The manual's text pushes DEV, COM and DAT; its BASIC examples push the addresses
 * of those and of RET. So the third word down is either DEV or where COM is.
 */
function hasPushedValues({ cpu }: Processor): boolean {
  const [second, third, fourth] = [2, 4, 6].map((depth) =>
    readWord(cpu.memory, beyond(far(cpu.ss, cpu.sp), depth))
  );
  if (third in DRIVERS && second <= HIGHEST_COMMAND) return true;
  // An .EXE file's variables may have addresses as small as a device's number.
  const pointsToDevice = readWord(cpu.memory, far(cpu.ds, fourth)) in DRIVERS;
  return third <= 0xff && !pointsToDevice;
}
