import { DiscError } from "../../errors.ts";

/** The range of an MS-DOS time stamp. */
export const EARLIEST = "1980-01-01T00:00:00";
export const LATEST = "2107-12-31T23:59:58";

/** Whether text such as `1984-06-01T12:30:44` names a moment that exists. */
function isReal(text: string): boolean {
  const fields = /^(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)$/.exec(text);
  if (!fields) return false;
  const [, year, month, day, hour, minute, second] = fields.map(Number);
  return month >= 1 && month <= 12 && day >= 1 && hour < 24 && minute < 60 &&
    second < 60 && Date.UTC(year, month - 1, day) < Date.UTC(year, month, 1);
}

/** Reads the date word and time word; undefined if they are no real moment. */
export function decodeTimestamp(stamp: number): string | undefined {
  const field = (shift: number, bits: number, scale = 1): string =>
    String((stamp >>> shift & (1 << bits) - 1) * scale).padStart(2, "0");
  const text = `${1980 + (stamp >>> 25)}-${field(21, 4)}-${field(16, 5)}` +
    `T${field(11, 5)}:${field(5, 6)}:${field(0, 5, 2)}`;
  return isReal(text) ? text : undefined;
}

/** Rounds down to two seconds, and into the years that MS-DOS knows. */
export function encodeTimestamp(text: string): number {
  if (!isReal(text)) {
    throw new DiscError(
      "bad-value",
      `${text} is not a time like 1984-06-01T12:30:44`,
    );
  }
  const [, clamped] = [EARLIEST, text, LATEST].sort();
  const [year, month, day, hour, minute, second] = clamped.split(/\D/).map(
    Number,
  );
  return (year - 1980 << 25 | month << 21 | day << 16 | hour << 11 |
    minute << 5 |
    second >> 1) >>> 0;
}
