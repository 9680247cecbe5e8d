import { fromCodes, range } from "../bytes.ts";

/** A machine's 256 characters, in the order of their codes. */
export type Charset = string;

const ASCII = fromCodes(range(128));
const POUND_FOR_GRAVE = ASCII.replace("`", "£");

/** The Torch's console ignores bit 7, which word processors use as a marker. */
export const TORCH_CHARSET: Charset = POUND_FOR_GRAVE.repeat(2);

/**
 * The BBC Micro's upper half depends on the screen mode, so it maps to the
 * private-use characters from U+F080 and survives a round trip.
 */
export const BBC_CHARSET: Charset = POUND_FOR_GRAVE +
  fromCodes(range(128, 0xf080));

/** The Apricot's default font is laid out like code page 437. */
export const APRICOT_CHARSET: Charset = ASCII +
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒ" +
  "áíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐" +
  "└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀" +
  "αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0";

export function decodeWith(charset: Charset, bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += charset[byte];
  return text;
}

/** The machine's code for a character, or -1 if it has none. */
export function codeIn(charset: Charset, character: string): number {
  // The grave accent keeps its code on machines that show it as a pound sign.
  return character === "`" ? 0x60 : charset.indexOf(character);
}
