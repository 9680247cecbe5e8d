import type { Position } from "../../emu/machine.ts";

/** Every terminal answers this, and in order, so it marks how far one has read. */
const IDENTIFY = "\x1b[c";
/** tmux takes a trial kitty image for a title, so the real one is saved and put back. */
const KITTY_TRIAL =
  "\x1b[22;0t\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\\x1b[23;0t";
/** The trial, the sizes of the window and a cell, and the largest sixel image. */
const PROBE = KITTY_TRIAL +
  "\x1b[14t\x1b[16t\x1b[?2;1;0S";
const SIXEL_ATTRIBUTE = 4;

// deno-lint-ignore no-control-regex
const REPLY = /\x1b(?:_G([^\x1b]*)\x1b\\|\[\??([\d;]*)([cSt]))/g;
// deno-lint-ignore no-control-regex
const UNFINISHED_REPLY = /\x1b(?:_[^\x1b]*\x1b?|\[\??[\d;]*)?$/;
/** Shift-F4 and its kin end like a reply about sixel, but have no question mark. */
const isKey = (text: string): boolean => /^.\[[\d;]*[cS]$/.test(text);

/** The milliseconds after which an answer is given up for lost. */
const PATIENCE = 2000;
/** One being drawn, and one on its way. */
const MAX_FRAMES_IN_FLIGHT = 2;

/** What a terminal has said of itself. Sizes are in pixels. */
export interface Abilities {
  kitty?: boolean;
  sixel?: boolean;
  cell?: Position;
  window?: Position;
  sixelLimit?: Position;
}

/** Puts questions to a terminal, and picks its answers out from among the keys. */
export class TerminalLink {
  readonly abilities: Abilities = {};
  #answers = false;
  #unanswered = 0;
  #askedAt = 0;
  #held = "";

  constructor(readonly now: () => number = () => performance.now()) {}

  /** Whether an answer is still to come, which must not be left for the shell. */
  get waiting(): boolean {
    if (this.now() - this.#askedAt > PATIENCE) this.#unanswered = 0;
    return this.#unanswered > 0;
  }

  /** Whether the terminal has yet to draw what it was sent. */
  get behind(): boolean {
    return this.waiting && this.#unanswered >= MAX_FRAMES_IN_FLIGHT;
  }

  /** What to send to learn the terminal's abilities. */
  probe(): string {
    return PROBE + this.#ask();
  }

  /** What to send after a frame, to hear when it has been drawn. */
  receipt(): string {
    return this.#answers ? this.#ask() : "";
  }

  /** Takes what the terminal sent, and returns the part that was typed. */
  keysIn(input: string): string {
    const keys = (this.#held + input).replace(
      REPLY,
      (text, kitty?: string, numbers: string = "", final?: string) => {
        if (isKey(text)) return text;
        if (kitty?.endsWith(";OK")) this.abilities.kitty = true;
        if (final) this.#note(final, numbers.split(";").map(Number));
        return "";
      },
    );
    const tail = this.waiting && UNFINISHED_REPLY.exec(keys)?.[0] || "";
    // The Escape key must not wait on a terminal that may never answer.
    const hasSpoken = Object.keys(this.abilities).length > 0;
    this.#held = tail.length > 1 || hasSpoken ? tail : "";
    return keys.slice(0, keys.length - this.#held.length);
  }

  #ask(): string {
    this.#unanswered++;
    this.#askedAt = this.now();
    return IDENTIFY;
  }

  #note(final: string, [kind, ...values]: readonly number[]): void {
    const { abilities } = this;
    if (final === "c") {
      abilities.sixel = values.includes(SIXEL_ATTRIBUTE);
      this.#answers = true;
      this.#unanswered = Math.max(this.#unanswered - 1, 0);
    } else if (final === "S") {
      const [error, x, y] = values;
      if (!error && x && y) abilities.sixelLimit = { x, y };
    } else {
      const [y, x] = values;
      if (x && y) abilities[kind === 6 ? "cell" : "window"] = { x, y };
    }
  }
}
