import { toCodes } from "../../../lib/bytes.ts";
import { CR } from "../../control_codes.ts";
import type { MaybeTask, Task } from "../../task.ts";
import { wouldAct } from "../rehearsal.ts";
import {
  beyond,
  type DosCall,
  far,
  readBytes,
  readString,
  writeBytes,
} from "./call.ts";
import type { Dos } from "./dos.ts";
import { Handle } from "./standard_io.ts";

const DOLLAR = 0x24;
const AFTER_FLUSH: readonly number[] = [0x01, 0x06, 0x07, 0x08, 0x0a];

/** Whether there is input. A program with nothing else to do sleeps until there is. */
function* poll({ io, hardware, cpu }: Dos): Task<boolean> {
  if (io.hasInput || !io.readsKeyboard) return io.hasInput;
  const { idleWatch, clock } = hardware;
  // The rehearsal goes on from a poll that found nothing.
  if (cpu.ah !== 0x0b) cpu.zero = true;
  cpu.al = 0;
  idleWatch.review((key) => wouldAct(hardware, key));
  const wait = idleWatch.poll(clock.now);
  if (wait) yield wait;
  return io.hasInput;
}

function* direct(dos: Dos): Task {
  const { cpu, io } = dos;
  if (cpu.dl !== 0xff) return yield* io.writeDirect(cpu.al = cpu.dl);
  const ready = yield* poll(dos);
  cpu.al = ready ? yield* io.read() : 0;
  cpu.zero = !ready;
}

function* readLine({ cpu, memory, io }: Dos): Task {
  const buffer = far(cpu.ds, cpu.dx);
  const [size, length] = readBytes(memory, buffer, 2);
  if (size === 0) return;
  const old = readBytes(memory, beyond(buffer, 2), length + 1);
  const template = length < size && old[length] === CR ? old.slice(0, -1) : [];
  const line = yield* io.readLine(size - 1, template);
  writeBytes(memory, beyond(buffer, 1), [line.length, ...line, CR]);
}

function flushAndRead(dos: Dos): MaybeTask {
  const { cpu, io, hardware } = dos;
  // Piped keys are the answers to come, not stray type-ahead.
  if (io.readsKeyboard && hardware.surroundings.interactive) {
    hardware.keyboard.flush();
  }
  if (AFTER_FLUSH.includes(cpu.al)) return CONSOLE_CALLS[cpu.al][1](dos);
  cpu.al = 0;
}

export const CONSOLE_CALLS: Readonly<Record<number, DosCall>> = {
  0x01: ["read key and echo", function* ({ cpu, io }): Task {
    const key = yield* io.readChecked();
    yield* io.write(Uint8Array.of(key));
    cpu.al = key;
  }],
  0x02: ["write character", function* ({ cpu, io }): Task {
    yield* io.write(Uint8Array.of(cpu.dl));
    cpu.al = cpu.dl;
  }],
  0x03: ["read AUX", function* ({ cpu, io }): Task {
    yield* io.console.check();
    cpu.al = yield* io.read(Handle.aux);
  }],
  0x04: [
    "write AUX",
    ({ cpu, io }) => io.write(Uint8Array.of(cpu.dl), Handle.aux),
  ],
  0x05: [
    "write PRN",
    ({ cpu, io }) => io.write(Uint8Array.of(cpu.dl), Handle.printer),
  ],
  0x06: ["direct console", direct],
  0x07: ["read key directly", function* ({ cpu, io }): Task {
    cpu.al = yield* io.read();
  }],
  0x08: ["read key", function* ({ cpu, io }): Task {
    cpu.al = yield* io.readChecked();
  }],
  0x09: ["write string", function* ({ cpu, memory, io }): Task {
    yield* io.write(toCodes(readString(memory, far(cpu.ds, cpu.dx), DOLLAR)));
    cpu.al = DOLLAR;
  }],
  0x0a: ["read line", readLine],
  0x0b: ["input status", function* (dos): Task {
    yield* poll(dos);
    yield* dos.io.console.check();
    dos.cpu.al = dos.io.hasInput ? 0xff : 0;
  }],
  0x0c: ["flush and read", flushAndRead],
};
