// Intl would do some of this, but loading it costs half as much again as
// starting Deno.

/** Upper-case hex, with leading zeros up to `digits`. */
export function hex(value: number, digits = 2): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

/** `%HH` for the first character of `text`. */
export function percent(text: string): string {
  return `%${hex(text.charCodeAt(0))}`;
}

/** Turns each match of `escapes` into the character whose hex code it captures. */
export function unescapeHex(text: string, escapes: RegExp): string {
  return text.replace(
    escapes,
    (_, digits) => String.fromCharCode(parseInt(digits, 16)),
  );
}

/** `1,024 bytes`, `1 byte`. */
export function counted(count: number, noun: string): string {
  const digits = String(count).replace(/\B(?=(\d{3})+$)/g, ",");
  return `${digits} ${noun}${count === 1 ? "" : "s"}`;
}

/** `a, b or c`. */
export function alternatives(words: readonly (string | number)[]): string {
  return words.join(", ").replace(/, (?!.*, )/, " or ");
}

/** Groups ascending numbers into runs, each given by its first and last. */
export function runsOf(numbers: readonly number[]): [number, number][] {
  const runs: [number, number][] = [];
  for (const number of numbers) {
    const last = runs.at(-1);
    if (last?.[1] === number - 1) last[1] = number;
    else runs.push([number, number]);
  }
  return runs;
}

/** `2-5, 9`, cut short after a few runs. */
export function formatRuns(
  numbers: readonly number[],
  format: (number: number) => string = String,
): string {
  const runs = runsOf(numbers).map(([first, last]) =>
    first === last ? format(first) : `${format(first)}-${format(last)}`
  );
  return (runs.length > 6 ? [...runs.slice(0, 5), "..."] : runs).join(", ");
}

/** Reads a decimal number, or hex after `0x` or `&`. */
export function parseNumber(text: string): number | undefined {
  const match = /^(?:(\d+)|(?:0x|&)([\da-f]+))$/i.exec(text.trim());
  if (!match) return undefined;
  return match[1] ? parseInt(match[1], 10) : parseInt(match[2], 16);
}
