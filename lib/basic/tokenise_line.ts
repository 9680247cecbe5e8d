import { groupBy } from "../group_by.ts";
import { unescapeHex } from "../text/format.ts";
import { ASSIGNED, BY_NAME, type Keyword, KEYWORDS } from "./keywords.ts";
import { encodeReference, MAX_LINE_NUMBER } from "./program.ts";

const BYTE_ESCAPES = /\{&([\dA-F]{2})\}/gi;
const ESCAPE = /\{([^{}]+)\}/y;
const STRING = /"[^"]*"?/y;
const HEX_NUMBER = /&[\dA-F]*/y;
const DIGITS = /\d+/y;
const NUMBER = /[\d.]+/y;
const NAME = /[\w`]+/y;
const REST = /.+/sy;

const BY_INITIAL = groupBy(KEYWORDS, ({ name }) => name[0]);

function unescapeBytes(text: string): string {
  return unescapeHex(text, BYTE_ESCAPES);
}

/** BASIC II's tokeniser, with our escapes added. */
class LineTokeniser {
  readonly #text: string;
  #at = 0;
  #atStart = true;
  // BASIC has just read the line's own number, and is ready for another.
  #wantsReference = true;

  constructor(text: string) {
    this.#text = text;
  }

  run(): string {
    let body = "";
    while (this.#at < this.#text.length) body += this.#next();
    return body;
  }

  #next(): string {
    const character = this.#text[this.#at];
    if (character === '"') return unescapeBytes(this.#take(STRING));
    if (character === "&") return this.#take(HEX_NUMBER);
    if (character === "*" && this.#atStart) {
      return unescapeBytes(this.#take(REST));
    }
    if (" ,\t".includes(character)) {
      this.#at++;
      // Editors indent with tabs, which BASIC would stop at.
      return character === "\t" ? " " : character;
    }
    const special = this.#escape() ?? this.#reference() ?? this.#keyword();
    if (special !== undefined) return special;
    this.#atStart = character === ":";
    this.#wantsReference = false;
    return this.#take(NUMBER) || this.#take(NAME) || this.#text[this.#at++];
  }

  #peek(pattern: RegExp, at = this.#at): string {
    pattern.lastIndex = at;
    return pattern.exec(this.#text)?.[0] ?? "";
  }

  #take(pattern: RegExp): string {
    const found = this.#peek(pattern);
    this.#at += found.length;
    return found;
  }

  #escape(): string | undefined {
    const escape = this.#peek(ESCAPE);
    const inside = escape.slice(1, -1);
    const keyword = BY_NAME.get(inside);
    const isReference = /^\d+$/.test(inside) && Number(inside) <= 0xffff;
    const isLiteral = /^(=[\w`]+|&[\dA-F]{2})$/i.test(inside);
    if (!keyword && !isReference && !isLiteral) return undefined;
    this.#at += escape.length;
    if (keyword) return this.#store(keyword, keyword.token);
    if (isReference) return encodeReference(Number(inside));
    this.#atStart = this.#wantsReference = false;
    return inside[0] === "=" ? inside.slice(1) : unescapeBytes(escape);
  }

  #reference(): string | undefined {
    const digits = this.#wantsReference && this.#peek(DIGITS);
    if (!digits || Number(digits) > MAX_LINE_NUMBER) return undefined;
    this.#at += digits.length;
    return encodeReference(Number(digits));
  }

  #keyword(): string | undefined {
    const text = this.#text;
    for (const keyword of BY_INITIAL.get(text[this.#at]) ?? []) {
      const { name, token, traits } = keyword;
      let size = 1;
      while (size < name.length && name[size] === text[this.#at + size]) size++;
      if (size < name.length && text[this.#at + size++] !== ".") continue;
      if (traits.includes("w") && this.#peek(NAME, this.#at + size)) break;
      this.#at += size;
      const isAssigned = traits.includes("p") && this.#atStart;
      return this.#store(keyword, isAssigned ? token + ASSIGNED : token);
    }
  }

  /** A token, and any text after it that it keeps from being tokenised. */
  #store({ traits }: Keyword, token: number): string {
    if (traits.includes("m")) this.#atStart = this.#wantsReference = false;
    if (traits.includes("s")) {
      this.#atStart = true;
      this.#wantsReference = false;
    }
    if (traits.includes("l")) this.#wantsReference = true;
    const stored = String.fromCharCode(token);
    if (traits.includes("n")) return stored + this.#take(NAME);
    if (traits.includes("r")) return stored + unescapeBytes(this.#take(REST));
    return stored;
  }
}

/** Tokenises what follows a line's number. Each character stands for a byte. */
export function tokeniseLine(text: string): string {
  return new LineTokeniser(text).run();
}
