import { Numbering } from "./numbering.ts";

/** How far a search has got. */
export interface Bookmark {
  readonly folder: string;
  /** The order of the last entry found. */
  readonly after: number;
}

/** Numbers for bookmarks, so that a search fits in four bytes of a program's memory. */
export class Bookmarks {
  readonly #keys = new Numbering<string>();

  numberOf({ folder, after }: Bookmark): number {
    return this.#keys.numberOf(`${after}/${folder}`);
  }

  at(number: number): Bookmark | undefined {
    const key = this.#keys.at(number);
    if (key === undefined) return undefined;
    return { folder: key.slice(key.indexOf("/") + 1), after: parseInt(key) };
  }
}
