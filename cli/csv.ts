import { oneLine } from "./terminal.ts";

export type Cell = string | number | undefined;

/** A spreadsheet would run such text, unless an apostrophe comes first. */
const FORMULA = /^\s*[=+\-@]|^['\t]/;

function field(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = oneLine(FORMULA.test(cell) ? `'${cell}` : cell);
  // Some spreadsheets split at semicolons and tabs too.
  return /[",;\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Rows as RFC 4180 has them, with text that can act only as text. */
export function csv(rows: readonly (readonly Cell[])[]): string {
  return rows.map((row) => `${row.map(field).join(",")}\r\n`).join("");
}
