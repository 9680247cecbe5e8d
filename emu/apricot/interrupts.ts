import { hex } from "../../lib/text/format.ts";
import { IdleWatch } from "../idle_watch.ts";
import { settle, type Task } from "../task.ts";
import { Reset } from "../reset_button.ts";
import { type ControlRequest, takeControlRequest } from "./control_request.ts";
import { FAILED, isReceive } from "./devices/control.ts";
import { dispatch } from "./dos/dispatch.ts";
import type { Dos } from "./dos/dos.ts";
import { absoluteSectors } from "./dos/files/absolute.ts";
import { Ending } from "./dos/processes.ts";
import { Break, ProgramFault } from "./exits.ts";
import { far, formatFar, paragraphsFor } from "./far_memory.ts";
import { Entry, entryPoint } from "./memory_map.ts";

const CONTROL_C = 0x23;
const LAST_CALL_5_FUNCTION = 0x24;
const ABORT = 2;
/** The manual puts GSX at 223; Digital Research's own is at 224. */
const GSX: readonly number[] = [0xdf, 0xe0];

/** What happens when a program reaches one of the firmware's entries. */
export class Interrupts {
  /** The stack pointer of the call that Ctrl-C broke into. */
  #brokenAt = 0;
  /** Finds a program that does nothing but poll the serial port. */
  readonly #lineWatch: IdleWatch;

  constructor(readonly dos: Dos) {
    this.#lineWatch = new IdleWatch(dos.hardware.processor);
  }

  *serve(entry: number): Task {
    const { cpu, hardware: { processor } } = this.dos;
    if (entry === Entry.reset) throw new Reset();
    const request = takeControlRequest(processor, entry);
    if (request) return yield* this.#control(request);
    this.#lineWatch.noteWork();
    if (entry === Entry.call5) return yield* this.#call5();
    if (entry === Entry.afterBreak) {
      // A handler that returns by RETF leaves the flags, and sets carry to abort.
      const leftFlags = cpu.sp !== this.#brokenAt;
      if (leftFlags) cpu.pop();
      entry = leftFlags && cpu.carry ? CONTROL_C : 0x21;
    }
    processor.returnFromInterrupt();
    yield* settle(this.#interrupt(entry));
  }

  #interrupt(number: number): Task | void {
    const { dos } = this;
    const { cpu, processes, hardware } = dos;
    if (number === 0x21) return this.#dosCall();
    hardware.surroundings.trace?.(`INT ${hex(number)}h`);
    switch (number) {
      case 0x00:
        throw new ProgramFault("Divide overflow");
      case 0x01: // Single step, breakpoint and overflow, with no debugger to hear.
      case 0x03:
      case 0x04:
      case 0x28: // DOS is idle.
        return;
      case 0x20:
      case 0x22:
        return processes.end(0);
      case CONTROL_C:
        return processes.end(0, Ending.interrupted);
      case 0x24:
        return void (cpu.al = ABORT);
      case 0x25:
      case 0x26:
        cpu.push(cpu.flags);
        return absoluteSectors(dos, number === 0x25 ? "read" : "write");
      case 0x27:
        return processes.stayResident(0, paragraphsFor(cpu.dx));
      case 0x29:
        hardware.idleWatch.noteWork();
        return hardware.screen.write(cpu.al);
    }
    const place = formatFar(far(cpu.cs, cpu.ip - 2 & 0xffff));
    throw new ProgramFault(
      `Program called interrupt ${hex(number)}h at ${place}${whyNot(number)}`,
    );
  }

  *#dosCall(): Task {
    const { cpu, hardware: { processor } } = this.dos;
    const { ax } = cpu;
    try {
      yield* dispatch(this.dos);
    } catch (error) {
      if (!(error instanceof Break)) throw error;
      // The call is made again if the program's handler returns.
      cpu.ax = ax;
      for (const word of [cpu.flags, cpu.cs, cpu.ip]) cpu.push(word);
      this.#brokenAt = cpu.sp;
      processor.jump(entryPoint(Entry.afterBreak));
      cpu.carry = false;
      cpu.interrupt(CONTROL_C);
    }
  }

  /** CP/M's way in: a near call to a far one, with the function in CL. */
  *#call5(): Task {
    const { cpu, hardware: { processor } } = this.dos;
    processor.returnFar();
    cpu.ip = cpu.pop();
    if (cpu.cl > LAST_CALL_5_FUNCTION) return void (cpu.al = 0);
    cpu.ah = cpu.cl;
    yield* this.#dosCall();
  }

  *#control({ device, command, data, answer }: ControlRequest): Task {
    const { clock, devices, surroundings: { trace } } = this.dos.hardware;
    const result = yield* devices.control(device, command, data);
    trace?.(
      `control device ${hex(device)}h command ${command} ` +
        `data ${hex(data, 4)} gives ${hex(result, 4)}`,
    );
    answer(result);
    if (!isReceive(device, command) || result !== FAILED) {
      return this.#lineWatch.noteWork();
    }
    const rest = this.#lineWatch.poll(clock.now);
    if (!rest) return;
    const wait = devices.serial.wait();
    yield { ...wait, until: wait.until ?? rest.until };
  }
}

function whyNot(interrupt: number): string {
  if (GSX.includes(interrupt)) return " for GSX, which is not emulated";
  return interrupt >= 0x10 && interrupt <= 0x1a
    ? ", which is an IBM PC's; the Apricot has no such BIOS call"
    : ", which is not emulated";
}
