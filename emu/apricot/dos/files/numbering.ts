/** Gives things numbers from 1, which a program can keep in its own memory. */
export class Numbering<Thing> {
  readonly #numbers = new Map<Thing, number>();
  readonly #things: Thing[] = [];

  numberOf(thing: Thing): number {
    if (!this.#numbers.has(thing)) {
      this.#numbers.set(thing, this.#things.push(thing));
    }
    return this.#numbers.get(thing)!;
  }

  at(number: number): Thing | undefined {
    return this.#things[number - 1];
  }
}
