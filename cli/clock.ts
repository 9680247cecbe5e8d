import { UsageError } from "./failure.ts";

/** The fixed moment that a reproducible build asks for, if any. */
export function sourceDate(): Date | undefined {
  const seconds = Deno.env.get("SOURCE_DATE_EPOCH")?.trim();
  if (!seconds) return undefined;
  if (/^\d{1,11}$/.test(seconds)) return new Date(Number(seconds) * 1000);
  throw new UsageError(
    `SOURCE_DATE_EPOCH must be a number of seconds, not ${seconds}`,
  );
}

/**
 * The time stamp for a disc, which keeps local time. `SOURCE_DATE_EPOCH` takes
 * its place, in UTC, so that neither clock nor time zone reaches the image.
 */
export function discTime(moment: Date | null = null): string {
  const date = moment ?? new Date();
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return (sourceDate() ?? local).toISOString().slice(0, 19);
}
