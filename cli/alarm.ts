/** Lets a loop sleep until something happens. */
export class Alarm {
  #wake?: () => void;
  #rung = false;

  ring(): void {
    this.#rung = true;
    this.#wake?.();
  }

  /** Ends at once if the alarm has rung since the last sleep. */
  async sleep(milliseconds: number): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
      if (this.#rung) resolve();
      else if (milliseconds < Infinity) {
        timer = setTimeout(resolve, Math.min(milliseconds, 2 ** 30));
      }
    });
    if (timer !== undefined) clearTimeout(timer);
    this.#rung = false;
  }

  /** Lets pending input and signals in, without the delay of a timer. */
  turn(): Promise<void> {
    return new Promise((resolve) => setImmediate(resolve));
  }
}
