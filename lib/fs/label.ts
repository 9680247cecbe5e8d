import { fromLittleEndian, padded, toLittleEndian } from "../bytes.ts";
import { DiscError } from "../errors.ts";
import { alternatives, hex, parseNumber } from "../text/format.ts";
import { escapeBytes, unescapeBytes } from "../text/printable.ts";

export type LabelValue = string | number;

/** One named setting that a disc keeps about itself. */
export interface LabelField {
  readonly name: string;
  readonly description: string;
  get(): LabelValue;
  /** Takes the value as `get` gives it. Throws `bad-value`. */
  set(text: string): void;
}

/** How a field's bytes are put into words. */
export interface FieldType {
  readonly size: number;
  /** What may be typed, to finish the sentence "it takes ...". */
  readonly accepts: string;
  decode(bytes: Uint8Array): LabelValue;
  encode(text: string): Uint8Array | undefined;
}

/** Where a field's bytes are kept. */
export interface FieldStore {
  read(): Uint8Array;
  write(bytes: Uint8Array): void;
}

export function labelField(
  name: string,
  description: string,
  type: FieldType,
  store: FieldStore,
): LabelField {
  return {
    name,
    description,
    get: () => type.decode(store.read()),
    set(text) {
      const bytes = type.encode(text);
      if (bytes) return store.write(bytes);
      throw new DiscError(
        "bad-value",
        `${name} cannot be "${text}": it takes ${type.accepts}`,
      );
    },
  };
}

interface NumberOptions {
  readonly max?: number;
  /** What one step of the stored number is worth. */
  readonly step?: number;
  readonly unit?: string;
}

/** A count or a measurement. */
export function numeric(
  size: number,
  { max = 256 ** size - 1, step = 1, unit = "" }: NumberOptions = {},
): FieldType {
  return {
    size,
    accepts: `a ${step === 1 ? "number" : `multiple of ${step}`} from 0 to ` +
      `${max * step} ${unit}`.trim(),
    decode(bytes) {
      const value = fromLittleEndian(bytes) * step;
      return unit ? `${value} ${unit}` : value;
    },
    encode(text) {
      const stored = (parseNumber(text.replace(unit, "")) ?? NaN) / step;
      if (!Number.isInteger(stored) || stored > max) return undefined;
      return toLittleEndian(stored, size);
    },
  };
}

/** A byte that is best read in hex. */
export function hexByte(): FieldType {
  return { ...numeric(1), decode: ([byte]) => `0x${hex(byte)}` };
}

const SYNONYMS: Readonly<Record<string, string>> = {
  yes: "on",
  true: "on",
  no: "off",
  false: "off",
};

/** A byte that stands for a word. One that has no word is shown as `code N`. */
export function coded(
  words: Readonly<Record<number, string>>,
  unit = "",
): FieldType {
  const bare = (text: string): string => {
    const word = text.toLowerCase().replace(unit, "").trim();
    return Object.hasOwn(SYNONYMS, word) ? SYNONYMS[word] : word;
  };
  return {
    size: 1,
    accepts: `${alternatives(Object.values(words))} ${unit}`.trim(),
    decode: ([code]) =>
      code in words ? `${words[code]} ${unit}`.trim() : `code ${code}`,
    encode(text) {
      const code = Object.entries(words)
        .find(([, word]) => bare(word) === bare(text))?.[0] ??
        /^code (.+)$/.exec(text)?.[1];
      return code === undefined ? undefined : numeric(1).encode(code);
    },
  };
}

/** Padded ASCII, with `\xHH` for any other byte. */
export function textual(size: number, fill: number): FieldType {
  return {
    size,
    accepts: `up to ${size} ASCII characters, with \\xHH for any other byte`,
    decode(bytes) {
      const last = bytes.findLastIndex((byte) => byte !== 0 && byte !== 0x20);
      return escapeBytes(bytes.subarray(0, last + 1));
    },
    encode(text) {
      const bytes = unescapeBytes(text);
      return bytes && bytes.length <= size
        ? padded(bytes, size, fill)
        : undefined;
    },
  };
}
