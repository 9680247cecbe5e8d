import { range } from "../../bytes.ts";
import { DiscError } from "../../errors.ts";

/** The range of an MS-DOS time stamp. */
export const EARLIEST = "1980-01-01T00:00:00";
const LATEST = "2107-12-31T23:59:58";

const TWO_DIGITS = range(60).map((n) => String(n).padStart(2, "0"));

function exists(
  [year, month, day, hour, minute, second]: readonly number[],
): boolean {
  return month >= 1 && month <= 12 && day >= 1 && hour < 24 && minute < 60 &&
    second < 60 &&
    (day <= 28 || Date.UTC(year, month - 1, day) < Date.UTC(year, month, 1));
}

/** Whether text such as `1984-06-01T12:30:44` names a moment that exists. */
function isReal(text: string): boolean {
  const fields = /^(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)$/.exec(text);
  return fields !== null && exists(fields.slice(1).map(Number));
}

/** Reads the date word and time word; undefined if they are no real moment. */
export function decodeTimestamp(stamp: number): string | undefined {
  const year = 1980 + (stamp >>> 25);
  const month = stamp >>> 21 & 15;
  const day = stamp >>> 16 & 31;
  const hour = stamp >>> 11 & 31;
  const minute = stamp >>> 5 & 63;
  const second = (stamp & 31) * 2;
  if (!exists([year, month, day, hour, minute, second])) return undefined;
  return `${year}-${TWO_DIGITS[month]}-${TWO_DIGITS[day]}T` +
    `${TWO_DIGITS[hour]}:${TWO_DIGITS[minute]}:${TWO_DIGITS[second]}`;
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
