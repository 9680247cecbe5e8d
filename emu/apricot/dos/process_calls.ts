import { NotEnoughMemory } from "./arena.ts";
import {
  beyond,
  type DosCall,
  DosError,
  ErrorCode,
  type Far,
  far,
  linear,
  readBytes,
  readFar,
  readString,
  readWord,
  writeFar,
  writeWord,
} from "./call.ts";
import type { Dos } from "./dos.ts";
import { parseProgram, placeProgram } from "./program_image.ts";
import { FCB_HEAD, Field, Psp, PSP_SIZE } from "./psp.ts";

const Exec = { run: 0, load: 1, overlay: 3 } as const;
/** Offsets in EXEC's parameter block. */
const Block = { tail: 2, fcbs: [6, 10], stack: 14, start: 18 } as const;
const LARGEST_ENVIRONMENT = 0x8000;

function environmentAt(memory: Uint8Array, at: Far): Uint8Array {
  for (let i = 0; i < LARGEST_ENVIRONMENT; i++) {
    if (!memory[linear(at, i)] && !memory[linear(at, i + 1)]) {
      return readBytes(memory, at, i + 2);
    }
  }
  throw new DosError(ErrorCode.badEnvironment);
}

function exec({ cpu, memory, files, processes, hardware }: Dos): void {
  const path = readString(memory, far(cpu.ds, cpu.dx));
  const block = far(cpu.es, cpu.bx);
  const segment = readWord(memory, block);
  if (cpu.al === Exec.overlay) {
    const base = readWord(memory, beyond(block, 2));
    return placeProgram(
      memory,
      parseProgram(files.contents(path)),
      segment,
      base,
    );
  }
  if (cpu.al > Exec.load) throw new DosError(ErrorCode.invalidFunction);

  const pointedTo = (field: number, length: number): Uint8Array =>
    readBytes(memory, readFar(memory, beyond(block, field)), length);
  const strings = segment || processes.current.get(Field.environment);
  const loaded = processes.load({
    path,
    environment: strings ? environmentAt(memory, far(strings, 0)) : undefined,
    tail: pointedTo(Block.tail, PSP_SIZE - Field.tail),
    fcbs: [
      pointedTo(Block.fcbs[0], FCB_HEAD),
      pointedTo(Block.fcbs[1], FCB_HEAD),
    ],
    returnTo: hardware.processor.place,
  });
  if (cpu.al === Exec.run) return processes.start(loaded);
  // A debugger finds the program's first AX on its stack.
  const stack = beyond(loaded.stack, -2);
  writeWord(memory, stack, loaded.driveCheck);
  writeFar(memory, beyond(block, Block.stack), stack);
  writeFar(memory, beyond(block, Block.start), loaded.start);
}

function copyPsp({ cpu, memory, processes }: Dos): Psp {
  const psp = new Psp(memory, cpu.dx);
  psp.bytes.set(processes.current.bytes);
  return psp;
}

/** A request for too much is told in BX how much there is. */
function sizing(run: (dos: Dos) => void): (dos: Dos) => void {
  return (dos) => {
    try {
      run(dos);
    } catch (error) {
      if (error instanceof NotEnoughMemory) dos.cpu.bx = error.available;
      throw error;
    }
  };
}

export const PROCESS_CALLS: Readonly<Record<number, DosCall>> = {
  0x00: ["terminate", ({ processes }) => processes.end(0)],
  0x26: ["copy PSP", (dos) => {
    const psp = copyPsp(dos);
    psp.format(psp.get(Field.top));
  }],
  0x31: [
    "stay resident",
    ({ cpu, processes }) => processes.stayResident(cpu.al, cpu.dx),
  ],
  0x48: [
    "allocate memory",
    sizing(({ cpu, processes, psp }) => {
      cpu.ax = processes.arena.allocate(cpu.bx, psp);
    }),
  ],
  0x49: ["free memory", ({ cpu, processes }) => processes.arena.free(cpu.es)],
  0x4a: [
    "resize memory",
    sizing(({ cpu, processes }) => processes.arena.resize(cpu.es, cpu.bx)),
  ],
  0x4b: ["load program", exec],
  0x4c: ["exit", ({ cpu, processes }) => processes.end(cpu.al)],
  0x4d: ["get return code", ({ cpu, processes }) => {
    cpu.ax = processes.outcome;
    processes.outcome = 0;
  }],
  0x50: ["set PSP", (dos) => void (dos.psp = dos.cpu.bx)],
  0x51: ["get PSP", ({ cpu, psp }) => void (cpu.bx = psp)],
  0x55: ["create child PSP", (dos) => {
    const psp = copyPsp(dos);
    dos.processes.adopt(psp, psp.get(Field.top));
  }],
};
