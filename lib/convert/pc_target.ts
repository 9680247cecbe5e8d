import { padded, range, setWord, toCodes, toLittleEndian } from "../bytes.ts";
import { crc32 } from "../crc.ts";
import { DiscError } from "../errors.ts";
import { isBootable } from "../fs/apricot/boot_areas.ts";
import { NAME_LENGTH } from "../fs/apricot/entry.ts";
import { encodeParameters } from "../fs/apricot/parameters.ts";
import { recogniseSectors } from "../fs/apricot/recognise.ts";
import type { Sectors } from "../fs/apricot/sectors.ts";
import { unescapeBytes } from "../text/printable.ts";
import { compareFiles, reopen, surplus } from "./read_back.ts";
import type { Target } from "./target.ts";

/** A DOS 4 boot sector for the disc as it is laid out. */
function bootSector(
  sectors: Sectors,
  title: string,
  serial: number,
): Uint8Array {
  const { parameters, sidesUsed, disc } = sectors;
  const name = unescapeBytes(title || "NO NAME") ?? new Uint8Array();
  const boot = new Uint8Array(parameters.sectorSize);
  boot.set([0xeb, 0x3c, 0x90]); // JMP 3E
  // Windows trusts the parameters only after a name that it knows.
  boot.set(toCodes("MSWIN4.1"), 0x03);
  boot.set(encodeParameters(parameters), 0x0b);
  setWord(boot, 0x18, disc.geometry.sectorsPerTrack);
  setWord(boot, 0x1a, sidesUsed);
  boot[0x26] = 0x29; // The next three fields are present.
  boot.set(toLittleEndian(serial, 4), 0x27);
  boot.set(padded(name, NAME_LENGTH, 0x20), 0x2b);
  boot.set(toCodes("FAT12   "), 0x36);
  boot.set([0xcd, 0x18, 0xeb, 0xfe], 0x3e); // INT 18h: try another drive.
  setWord(boot, 0x1fe, 0xaa55);
  return boot;
}

/** An Apricot disc with a PC's boot sector in place of its label. */
export const pc: Target = {
  extension: ".img",
  filesystem: "apricot",
  async convert({ volume, leftOut }) {
    if (volume.filesystem !== "apricot") {
      throw new DiscError(
        "unsupported",
        "only an Apricot disc can become a PC disc; --to files unpacks this one",
      );
    }
    const { sectors } = recogniseSectors(volume.disc.medium);
    const bytes = sectors.read(range(sectors.parameters.totalSectors));
    const title = String(volume.labelField("title").get());
    bytes.set(bootSector(sectors, title, crc32(bytes)));
    const product = { ending: ".img", bytes };
    const copy = await reopen(product, volume);
    return {
      products: [product],
      losses: [
        ...leftOut,
        ...surplus(volume.disc),
        ...compareFiles([volume], [copy.volume]),
      ],
      warnings: isBootable(sectors)
        ? ["the PC copy has no Apricot label, so it will not start an Apricot"]
        : [],
    };
  },
};
