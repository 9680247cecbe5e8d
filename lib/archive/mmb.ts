import { equalBytes, fromCodes, padded, range } from "../bytes.ts";
import { DiscError } from "../errors.ts";
import { Catalogue, TITLE_LENGTH } from "../fs/dfs/catalogue.ts";
import { counted } from "../text/format.ts";
import { escapeBytes } from "../text/printable.ts";
import type { Archive, Member } from "./archive.ts";
import {
  entryOffset,
  INDEX_SIZE,
  SLOT_SIZE,
  SLOTS,
  STATUS,
  statusOffset,
} from "./mmb_index.ts";

/** A slot that holds a disc. */
export interface Slot {
  readonly slot: number;
  /** The index's title, which need not be the disc's own. */
  readonly title: string;
  readonly locked: boolean;
}

/** Every slot empty, with the first four in drives 0 to 3 at start-up. */
export function blankMmb(slots = SLOTS): Uint8Array {
  const bytes = new Uint8Array(offsetOf(slots));
  bytes.set(range(4));
  for (const slot of range(SLOTS)) {
    bytes[statusOffset(slot)] = slot < slots ? STATUS.empty : STATUS.absent;
  }
  return bytes;
}

export function parseSlot(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < SLOTS) return Number(text);
  throw new DiscError(
    "bad-value",
    `${text} is not a slot; use 0 to ${SLOTS - 1}`,
  );
}

function offsetOf(slot: number): number {
  return INDEX_SIZE + slot * SLOT_SIZE;
}

function trimmed(title: Uint8Array): Uint8Array {
  return title.subarray(0, fromCodes(title).search(/ *(\0|$)/));
}

function titleOf(image: Uint8Array): Uint8Array {
  const { title } = new Catalogue(padded(image.subarray(0, 512), 512));
  return padded(trimmed(title.map((byte) => byte & 0x7f)), TITLE_LENGTH);
}

/** The disc collection that MMFS and its kin read from a memory card. */
export class Mmb implements Archive {
  readonly kind = "mmb";

  /** Edits change `bytes` in place, since they may be 100 MB. */
  constructor(readonly bytes: Uint8Array) {}

  slots(): Slot[] {
    return range(SLOTS).filter((slot) => this.holdsDisc(slot)).map((slot) => ({
      slot,
      title: escapeBytes(this.#title(slot)),
      locked: this.#isLocked(slot),
    }));
  }

  freeSlots(): number[] {
    return range(SLOTS).filter((slot) =>
      this.#exists(slot) && !this.holdsDisc(slot)
    );
  }

  /** The machine tests only bit 7. */
  holdsDisc(slot: number): boolean {
    return this.#status(slot) < 0x80;
  }

  members(): Member[] {
    return this.slots().map(({ slot }) => this.member(String(slot)));
  }

  member(key: string): Member {
    const slot = this.#occupied(key);
    const title = fromCodes(this.#title(slot)).replace(/[^\w!+-]+/g, "_");
    return {
      key: String(slot),
      name: `${String(slot).padStart(3, "0")}${title && `-${title}`}.ssd`,
      layout: "single",
      read: () => {
        const image = this.bytes.slice(offsetOf(slot), offsetOf(slot + 1));
        if (image.length > 0) return image;
        throw cutShort(slot);
      },
    };
  }

  whyReadOnly(key: string): string | undefined {
    const slot = parseSlot(key);
    if (!this.#isLocked(slot)) return undefined;
    return `slot ${slot} is locked; "torchdisc mmb unlock" allows changes`;
  }

  update(key: string, image: Uint8Array): void {
    const slot = this.#occupied(key);
    const before = titleOf(this.member(key).read());
    this.#store(slot, image);
    // A title that someone gave the slot stays until the disc's own changes.
    if (!equalBytes(before, titleOf(image))) this.#retitle(slot, image);
  }

  /** Fills a slot, in place of any disc that is there. */
  put(slot: number, image: Uint8Array): void {
    this.#store(slot, image);
    this.#retitle(slot, image);
    this.bytes[statusOffset(slot)] = STATUS.writable;
  }

  /** Leaves the sectors and the title, as the machine does. */
  remove(key: string): void {
    const slot = this.#occupied(key);
    this.#assertUnlocked(slot);
    this.bytes[statusOffset(slot)] = STATUS.empty;
  }

  setLocked(key: string, locked: boolean): void {
    this.bytes[statusOffset(this.#occupied(key))] = locked
      ? STATUS.locked
      : STATUS.writable;
  }

  #status(slot: number): number {
    return this.bytes[statusOffset(slot)];
  }

  #isLocked(slot: number): boolean {
    return this.#status(slot) === STATUS.locked;
  }

  #exists(slot: number): boolean {
    return this.#status(slot) !== STATUS.absent &&
      offsetOf(slot + 1) <= this.bytes.length;
  }

  #title(slot: number): Uint8Array {
    const offset = entryOffset(slot);
    return trimmed(this.bytes.subarray(offset, offset + TITLE_LENGTH));
  }

  #retitle(slot: number, image: Uint8Array): void {
    this.bytes.set(titleOf(image), entryOffset(slot));
  }

  #occupied(key: string): number {
    const slot = parseSlot(key);
    if (this.holdsDisc(slot)) return slot;
    throw new DiscError(
      "bad-value",
      `slot ${slot} is empty; "torchdisc mmb ls" lists the discs`,
    );
  }

  #assertUnlocked(slot: number): void {
    const reason = this.whyReadOnly(String(slot));
    if (reason) throw new DiscError("unsupported", reason);
  }

  #store(slot: number, image: Uint8Array): void {
    this.#assertUnlocked(slot);
    if (!this.#exists(slot)) throw cutShort(slot);
    if (image.length > SLOT_SIZE) {
      throw new DiscError(
        "too-large",
        `a slot holds ${counted(SLOT_SIZE, "byte")}, and the disc has ${
          counted(image.length, "byte")
        }; copy its files to an 80-track disc`,
      );
    }
    this.bytes.set(padded(image, SLOT_SIZE), offsetOf(slot));
  }
}

function cutShort(slot: number): DiscError {
  return new DiscError(
    "bad-value",
    `the file does not reach to the end of slot ${slot}; use a lower slot`,
  );
}
