export const CARRY = 0x001;
export const PARITY = 0x004;
export const HALF_CARRY = 0x010;
export const ZERO = 0x040;
export const SIGN = 0x080;
export const TRAP = 0x100;
export const INTERRUPTS = 0x200;
export const DOWNWARD = 0x400;
export const OVERFLOW = 0x800;

/** The flags that arithmetic sets. */
export const STATUS = 0x8d5;
/** The bits that a program can change. */
export const WRITABLE = 0xfd5;
/** The bits that always read as one. */
export const STUCK = 0xf002;
