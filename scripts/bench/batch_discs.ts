// An archive of Apricot discs, the same every time.

import { join } from "../../cli/path.ts";
import { range } from "../../lib/bytes.ts";
import { createImage } from "../../lib/mod.ts";

export const FILES_PER_DISC = 20;
/** More would only make the benchmark slow to start. */
const DIFFERENT_DISCS = 100;

/** A 315K disc with files of 256 bytes to 32 KB, a quarter of them in a folder. */
async function disc(seed: number): Promise<Uint8Array> {
  const image = await createImage({ filesystem: "apricot", variant: "315k" });
  for (const n of range(FILES_PER_DISC)) {
    const size = Math.round(256 * 128 ** ((seed * 37 + n * 61) % 100 / 100));
    image.volume.write(
      `${n % 4 === 0 ? "DOCS/" : ""}D${seed}F${n}.DAT`,
      new Uint8Array(size).map((_, i) => i * (n + 1) + seed),
      { modified: `1984-06-${10 + n}T12:30:44` },
    );
  }
  return image.toBytes();
}

/** mtools needs the label's parameters where a PC has them. */
function withPcBootSector(image: Uint8Array): Uint8Array {
  const bytes = image.slice().copyWithin(11, 80, 93);
  bytes.set([9, 0, 1, 0, 0, 0, 0, 0], 24);
  return bytes;
}

function nameOf(n: number): string {
  return `${String(n).padStart(5, "0")}.img`;
}

/** Fills `folder` with discs, and `pcFolder` with the same discs for mtools. */
export async function generateDiscs(
  count: number,
  folder: string,
  pcFolder: string,
): Promise<void> {
  const discs = await Promise.all(range(DIFFERENT_DISCS).map(disc));
  for (const path of [folder, pcFolder]) Deno.mkdirSync(path);
  for (const n of range(count)) {
    const bytes = discs[n % discs.length];
    Deno.writeFileSync(join(folder, nameOf(n)), bytes);
    Deno.writeFileSync(join(pcFolder, nameOf(n)), withPcBootSector(bytes));
  }
}

/** Makes a larger archive out of hard links, which take no space. */
export function multiplyDiscs(from: string, times: number, to: string): void {
  Deno.mkdirSync(to);
  let count = 0;
  for (const { name } of Deno.readDirSync(from)) {
    for (let copy = 0; copy < times; copy++) {
      Deno.linkSync(join(from, name), join(to, nameOf(count++)));
    }
  }
}
