/** The rates that `*FX 7` and `*FX 8` number from 1. */
export const BAUD_RATES: readonly number[] = [
  75,
  150,
  300,
  1200,
  2400,
  4800,
  9600,
  19200,
];
export const DEFAULT_BAUD = 9600;

/** The rate for each value of one of the register's three-bit fields. */
const RATE_OF_FIELD: readonly number[] = [
  19200,
  1200,
  4800,
  150,
  9600,
  300,
  2400,
  75,
];
/** The MOS has the ACIA divide the ULA's clocks by this. */
const USUAL_DIVIDER = 64;

export type Direction = "transmit" | "receive";

const SHIFTS = { transmit: 0, receive: 3 } as const;

export function rateOf(register: number, direction: Direction): number {
  return RATE_OF_FIELD[register >> SHIFTS[direction] & 7];
}

/** The clock, in hertz, that the serial ULA gives the ACIA. */
export function clockOf(register: number, direction: Direction): number {
  return rateOf(register, direction) * USUAL_DIVIDER;
}

export function withRate(
  register: number,
  direction: Direction,
  baud: number,
): number {
  return register & ~(7 << SHIFTS[direction]) |
    RATE_OF_FIELD.indexOf(baud) << SHIFTS[direction];
}
