import type { Task } from "../../../task.ts";
import { linear } from "../../far_memory.ts";
import { type DosCall, DosError, ErrorCode, far } from "../call.ts";
import type { Dos } from "../dos.ts";
import { DeviceChannel } from "./device.ts";
import { pathAtDx } from "./path_calls.ts";

/** Bits of the word that IOCTL gives for a handle. */
const RAW = 0x20;
const NOT_AT_END = 0x40;
const UNWRITTEN = 0x40;
const IS_DEVICE = 0x8080;

const READY = 0xff;
/** A handle's buffer runs on past its segment, and wraps only with memory. */
const ADDRESS_MASK = 0xfffff;

function* read({ cpu, files }: Dos): Task {
  const start = linear(far(cpu.ds, cpu.dx));
  const bytes = yield* files.read(cpu.bx, cpu.cx);
  bytes.forEach((byte, i) => cpu.memory[start + i & ADDRESS_MASK] = byte);
  cpu.ax = bytes.length;
}

function* write({ cpu, files }: Dos): Task {
  const start = linear(far(cpu.ds, cpu.dx));
  const bytes = new Uint8Array(cpu.cx)
    .map((_, i) => cpu.memory[start + i & ADDRESS_MASK]);
  cpu.ax = yield* files.write(cpu.bx, bytes);
}

function seek({ cpu, files }: Dos): void {
  const position = files.seek(cpu.bx, cpu.cx << 16 | cpu.dx, cpu.al);
  [cpu.dx, cpu.ax] = [position >>> 16, position & 0xffff];
}

function fileTime({ cpu, files }: Dos): void {
  if (cpu.al > 1) throw new DosError(ErrorCode.invalidFunction);
  if (cpu.al === 1) return files.setStamp(cpu.bx, cpu.dx * 0x10000 + cpu.cx);
  const stamp = files.stampOf(cpu.bx);
  [cpu.dx, cpu.cx] = [stamp >>> 16, stamp & 0xffff];
}

function getInformation({ cpu, files }: Dos): void {
  const { target, wasWritten } = files.handles.at(cpu.bx);
  cpu.ax = cpu.dx = target instanceof DeviceChannel
    ? IS_DEVICE | (target.device.roles ?? 0) | (target.raw ? RAW : 0) |
      (target.atEnd ? 0 : NOT_AT_END)
    : target.drive.number | (wasWritten ? 0 : UNWRITTEN);
}

function setInformation({ cpu, files }: Dos): void {
  const { target } = files.handles.at(cpu.bx);
  if (cpu.dh !== 0) throw new DosError(ErrorCode.invalidData);
  if (!(target instanceof DeviceChannel)) {
    throw new DosError(ErrorCode.invalidFunction);
  }
  target.raw = (cpu.dl & RAW) !== 0;
  target.atEnd = false;
}

function ioctl(dos: Dos): void {
  const { cpu, files } = dos;
  switch (cpu.al) {
    case 0:
      return getInformation(dos);
    case 1:
      return setInformation(dos);
    case 6:
      cpu.al = files.hasInput(cpu.bx) ? READY : 0;
      return;
    case 7:
      files.handles.at(cpu.bx);
      cpu.al = READY;
      return;
    case 2:
    case 3:
      files.handles.at(cpu.bx);
      break;
    case 4:
    case 5:
      if (cpu.bl) files.drive(cpu.bl - 1, ErrorCode.accessDenied);
  }
  // 2 to 5 pass control strings, which no device here says that it takes.
  throw new DosError(ErrorCode.invalidFunction);
}

export const HANDLE_CALLS: Readonly<Record<number, DosCall>> = {
  0x3c: ["create", (dos) => {
    dos.cpu.ax = dos.files.create(pathAtDx(dos), dos.cpu.cl);
  }],
  0x3d: ["open", (dos) => {
    dos.cpu.ax = dos.files.open(pathAtDx(dos), dos.cpu.al);
  }],
  0x3e: ["close", ({ cpu, files }) => files.close(cpu.bx)],
  0x3f: ["read", read],
  0x40: ["write", write],
  0x42: ["seek", seek],
  0x44: ["IOCTL", ioctl],
  0x45: ["duplicate handle", ({ cpu, files }) => {
    cpu.ax = files.duplicate(cpu.bx);
  }],
  0x46: ["force duplicate", ({ cpu, files }) => {
    files.duplicate(cpu.bx, cpu.cx);
  }],
  0x57: ["file time", fileTime],
};
