import { oneLine } from "./terminal.ts";

export type Cell = string | number | undefined;

/**
 * Where an apostrophe has to go to stop a spreadsheet from running what follows.
 * Some start a new cell at a semicolon or tab, even inside quotes.
 */
const FORMULA = /^(?=['\t])|(?<=^|[;\t])(?=[\s"]*[=+\-@])/g;

function field(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = oneLine(cell.replace(FORMULA, "'"));
  return /[",;\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Rows as RFC 4180 has them, with text that can act only as text. */
export function csv(rows: readonly (readonly Cell[])[]): string {
  return rows.map((row) => `${row.map(field).join(",")}\r\n`).join("");
}
