/** Where SUPERVDU can send output, by the Guide's numbers. */
export const Stream = {
  sink: 0,
  dumb: 1,
  popular: 2,
  terminal: 3,
  graphics: 10,
  printer: 20,
} as const;

/** Streams 0 to 3 exclude each other. */
function isExclusive(stream: number): boolean {
  return stream <= Stream.terminal;
}

/** The selected streams. All get the text, and the newest the escape sequences. */
export class OutputList {
  #streams: number[] = [Stream.terminal];

  get newest(): number {
    return this.#streams.at(-1) ?? Stream.sink;
  }

  /** Whether a stream that writes at the text cursor is selected. */
  get hasTerminal(): boolean {
    return this.#streams.some((n) => n !== Stream.sink && isExclusive(n));
  }

  has(stream: number): boolean {
    return this.#streams.includes(stream);
  }

  select(stream: number): void {
    this.#streams = [stream];
  }

  add(stream: number): void {
    const kept = this.#streams.filter((other) =>
      other !== stream && !(isExclusive(other) && isExclusive(stream))
    );
    this.#streams = [...kept, stream];
  }

  remove(stream: number): void {
    this.#streams = this.#streams.filter((other) => other !== stream);
  }
}
