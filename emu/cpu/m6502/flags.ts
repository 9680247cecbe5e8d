// The bits of the status register.
export const CARRY = 0x01;
export const ZERO = 0x02;
export const INTERRUPT = 0x04;
export const DECIMAL = 0x08;
/** Found only on the stack, where it tells BRK and PHP from an IRQ. */
export const BREAK = 0x10;
/** Always pushed as 1. */
export const UNUSED = 0x20;
export const OVERFLOW = 0x40;
export const NEGATIVE = 0x80;
