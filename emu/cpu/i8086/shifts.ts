import { resultFlags } from "./alu.ts";
import { Byte, type Core, family, type Opcodes, type Width } from "./core.ts";
import { CARRY, OVERFLOW, STATUS } from "./flags.ts";

/** As opcodes number them. The odd ones go right. */
const enum Shift {
  Rol,
  Ror,
  Rcl,
  Rcr,
  Shl,
  Shr,
  /** Undocumented: sets every bit. */
  Setmo,
  Sar,
}

/** Moves one place at a time, as the chip does. It does not mask the count. */
function shift(cpu: Core, kind: Shift, width: Width, places: number): void {
  const top = width - 1;
  const mask = (1 << width) - 1;
  let value = cpu.operand(width);
  let before = value;
  let carry = cpu.flags & CARRY;
  if (kind === Shift.Setmo) {
    value = before = mask;
    carry = 0;
  } else if (kind & 1) {
    for (let i = 0; i < places; i++) {
      before = value;
      if (kind === Shift.Ror) carry = value & 1;
      else if (kind === Shift.Shr) carry = 0;
      else if (kind === Shift.Sar) carry = value >> top;
      value = value >> 1 | carry << top;
      carry = before & 1;
    }
  } else {
    for (let i = 0; i < places; i++) {
      before = value;
      if (kind === Shift.Rol) carry = value >> top;
      else if (kind === Shift.Shl) carry = 0;
      value = value << 1 & mask | carry;
      carry = before >> top;
    }
  }
  cpu.setOperand(width, value);
  const others = kind < Shift.Shl
    ? cpu.flags & ~(CARRY | OVERFLOW)
    : cpu.flags & ~STATUS | resultFlags(width, value);
  cpu.flags = others | carry | ((value ^ before) >> top) * OVERFLOW;
}

/** Shifts and rotations, by one place or by CL. */
export function shifts(): Opcodes {
  return family(0xd0, 4, (form) => (cpu) => {
    const kind = cpu.decode();
    const places = form & 2 ? cpu.bytes[Byte.CL] : 1;
    if (places > 0) shift(cpu, kind, form & 1 ? 16 : 8, places);
    return form & 2 ? 8 + 4 * places : 2;
  });
}
