export interface Mode {
  readonly columns: number;
  readonly rows: number;
  /** The number of logical colours. */
  readonly colours: number;
  /** Where its screen memory starts; all end at 8000. */
  readonly screenStart: number;
}

export const TELETEXT_MODE = 7;

export const MODES: readonly Mode[] = [
  { columns: 80, rows: 32, colours: 2, screenStart: 0x3000 },
  { columns: 40, rows: 32, colours: 4, screenStart: 0x3000 },
  { columns: 20, rows: 32, colours: 16, screenStart: 0x3000 },
  { columns: 80, rows: 25, colours: 2, screenStart: 0x4000 },
  { columns: 40, rows: 32, colours: 2, screenStart: 0x5800 },
  { columns: 20, rows: 32, colours: 4, screenStart: 0x5800 },
  { columns: 40, rows: 25, colours: 2, screenStart: 0x6000 },
  { columns: 40, rows: 25, colours: 2, screenStart: 0x7c00 },
];

/** The physical colour of each logical one. 8 to 15 flash. */
export function defaultPalette({ colours }: Mode): number[] {
  if (colours === 16) return Array.from({ length: 16 }, (_, colour) => colour);
  return colours === 4 ? [0, 1, 3, 7] : [0, 7];
}
