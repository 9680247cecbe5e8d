import { fromLittleEndian, hasSignature } from "../bytes.ts";
import { DiscError } from "../errors.ts";
import { APRICOT_CHARSET, decodeWith } from "./charsets.ts";

/** A text file from a modern computer. */
export interface HostText {
  readonly text: string;
  readonly encoding: string;
  /** Whether that is a guess, as the bytes did not settle the matter. */
  readonly assumed: boolean;
}

// UTF-32LE comes first because its mark begins with that of UTF-16LE.
const BYTE_ORDER_MARKS: readonly [mark: string, encoding: string][] = [
  ["\xff\xfe\0\0", "utf-32le"],
  ["\0\0\xfe\xff", "utf-32be"],
  ["\xff\xfe", "utf-16le"],
  ["\xfe\xff", "utf-16be"],
  ["\xef\xbb\xbf", "utf-8"],
];

const FALLBACK = "windows-1252";

/** Decodes text in whatever encoding its editor saved it, or in the given one. */
export function decodeHostText(bytes: Uint8Array, encoding?: string): HostText {
  const marked = BYTE_ORDER_MARKS.find(([mark]) => hasSignature(bytes, mark));
  const known = marked?.[1] ?? encoding ?? unmarkedUtf16(bytes);
  const text = decode(bytes, known ?? "utf-8");
  if (text !== undefined) {
    return {
      text: text.replace(/^\ufeff+/, ""),
      encoding: known ?? "utf-8",
      assumed: false,
    };
  }
  if (known) throw new DiscError("bad-value", `the text is not valid ${known}`);
  return {
    text: new TextDecoder(FALLBACK).decode(bytes),
    encoding: FALLBACK,
    assumed: true,
  };
}

/** Mostly-ASCII text in UTF-16 has a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  if (bytes.length % 2) return undefined;
  const zeros = [0, 0];
  bytes.forEach((byte, i) => zeros[i % 2] += byte === 0 ? 1 : 0);
  const [even, odd] = zeros;
  if (odd > bytes.length / 4 && even < odd / 8) return "utf-16le";
  if (even > bytes.length / 4 && odd < even / 8) return "utf-16be";
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  const name = encoding.toLowerCase();
  if (/^(cp|ibm)-?437$/.test(name)) return decodeWith(APRICOT_CHARSET, bytes);
  if (/^utf-32[lb]e$/.test(name)) {
    return decodeUtf32(bytes, name.endsWith("be"));
  }
  try {
    return new TextDecoder(name, { fatal: true }).decode(bytes);
  } catch (error) {
    if (!(error instanceof RangeError)) return undefined;
    throw new DiscError(
      "bad-value",
      `${encoding} is not a known encoding; try utf-8, windows-1252, macintosh or cp437`,
    );
  }
}

function decodeUtf32(
  bytes: Uint8Array,
  bigEndian: boolean,
): string | undefined {
  let text = "";
  for (let offset = 0; offset < bytes.length; offset += 4) {
    const unit = bytes.subarray(offset, offset + 4);
    const point = fromLittleEndian(bigEndian ? unit.toReversed() : unit);
    if (unit.length < 4 || point > 0x10ffff) return undefined;
    text += String.fromCodePoint(point);
  }
  return text;
}
