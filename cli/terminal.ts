import { printable } from "../lib/text/printable.ts";

const encoder = new TextEncoder();
const scratch = new Uint8Array(1 << 16);

interface Sink {
  writeSync(bytes: Uint8Array): number;
}

/** Blocks the thread. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Short text borrows one buffer, as making one costs more than the write. */
function encode(text: string): Uint8Array {
  const { read, written } = encoder.encodeInto(text, scratch);
  return read === text.length
    ? scratch.subarray(0, written)
    : encoder.encode(text);
}

export function writeAll(sink: Sink, data: string | Uint8Array): void {
  const bytes = typeof data === "string" ? encode(data) : data;
  for (let done = 0; done < bytes.length;) {
    try {
      done += sink.writeSync(bytes.subarray(done));
    } catch (error) {
      // Another process may have made a shared pipe non-blocking.
      if (!(error instanceof Deno.errors.WouldBlock)) throw error;
      pause(1);
    }
  }
}

/** Text that waits for more to join it; undefined unless output is gathered. */
let gathered: string | undefined;

function flush(): void {
  if (!gathered) return;
  const text = gathered;
  gathered = "";
  send(text);
}

/** Joins small writes to a pipe or file into large ones, until disposed of. */
export function gatherOutput(): Disposable {
  if (!Deno.stdout.isTerminal()) gathered ??= "";
  return {
    [Symbol.dispose](): void {
      flush();
      gathered = undefined;
    },
  };
}

/** Writes to standard output as it is. A closed pipe ends the process quietly. */
export function writeOutput(data: string | Uint8Array): void {
  if (gathered === undefined || typeof data !== "string") {
    flush();
    return send(data);
  }
  gathered += data;
  if (gathered.length > scratch.length / 2) flush();
}

function send(data: string | Uint8Array): void {
  try {
    writeAll(Deno.stdout, data);
  } catch (error) {
    if (error instanceof Deno.errors.BrokenPipe) Deno.exit();
    throw error;
  }
}

export function writeError(text: string): void {
  // Both streams may lead to one place, where order matters.
  flush();
  try {
    writeAll(Deno.stderr, text);
  } catch {
    // There is nowhere left to say so.
  }
}

/** Makes text from an image or a file name safe to put on one line. */
export function oneLine(text: string): string {
  return printable(text).replaceAll("\n", "\u240a");
}

export function print(lines: readonly string[]): void {
  if (lines.length === 0) return;
  const plain = !/[^ -~]/.test(lines.join(""));
  writeOutput(`${(plain ? lines : lines.map(oneLine)).join("\n")}\n`);
}

export function printJson(value: unknown): void {
  // JSON lets these through, and a terminal may obey them.
  const json = JSON.stringify(value).replace(
    /[\x7f-\x9f]/g,
    (control) => `\\u00${control.charCodeAt(0).toString(16)}`,
  );
  writeOutput(`${json}\n`);
}

/** Tells a person what was done; a script gets silence. */
export function announce(lines: readonly string[]): void {
  if (Deno.stdout.isTerminal()) print(lines);
}

export function warn(subject: string, message: string): void {
  writeError(`${oneLine(`torchdisc: ${subject}: warning: ${message}`)}\n`);
}

export function usesColour(): boolean {
  return Deno.stdout.isTerminal() && !Deno.noColor &&
    Deno.env.get("TERM") !== "dumb";
}

/** Lines up cells in columns; those whose index is in `right` align right. */
export function columns(
  rows: readonly (readonly string[])[],
  right: readonly number[] = [],
): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (let i = 0; i < row.length; i++) {
      widths[i] = Math.max(widths[i] ?? 0, row[i].length);
    }
  }
  return rows.map((row) => {
    let line = "";
    for (let i = 0; i < row.length; i++) {
      if (widths[i] === 0) continue;
      if (line) line += "  ";
      line += right.includes(i)
        ? row[i].padStart(widths[i])
        : row[i].padEnd(widths[i]);
    }
    return line.trimEnd();
  });
}
