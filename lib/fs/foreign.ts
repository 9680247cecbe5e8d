import { getWord, hasSignature } from "../bytes.ts";
import type { Medium } from "../image/medium.ts";

type Test = (head: Uint8Array) => boolean;

function opensWith(...signatures: string[]): Test {
  return (head) => signatures.some((text) => hasSignature(head, text));
}

const isPc: Test = (head) =>
  (head[0] === 0xeb || head[0] === 0xe9) &&
  (getWord(head, 0x0b) === 512 || hasSignature(head, "\xff\xff", 0x201));

const isAdfs: Test = (head) =>
  [0x201, 0x401, 0x801].some((offset) =>
    hasSignature(head, "Hugo", offset) || hasSignature(head, "Nick", offset)
  );

const isBareFat: Test = (head) =>
  head[0] >= 0xf8 && head[0] < 0xff && hasSignature(head, "\xff\xff", 1);

const FOREIGN: readonly [Test, description: string][] = [
  [isPc, "a PC (MS-DOS) disc; mtools reads those"],
  [isAdfs, "an Acorn ADFS disc, which is not supported"],
  [isBareFat, "a PC-style disc with no boot sector, as the Master 512 writes"],
  [
    opensWith("PK\x03\x04"),
    "a zip archive inside another wrapping; unpack it first",
  ],
];

/** Describes an image that is recognisably something we do not read. */
export function identifyForeign(medium: Medium): string | undefined {
  const head = medium.read(0, 0x1000);
  return FOREIGN.find(([test]) => test(head))?.[1];
}
