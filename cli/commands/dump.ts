import { fromCodes, range } from "../../lib/bytes.ts";
import { DiscError } from "../../lib/errors.ts";
import type { DiscVolume } from "../../lib/fs/disc_volume.ts";
import type { SectorAddress } from "../../lib/image/disc.ts";
import { hex, parseNumber } from "../../lib/text/format.ts";
import { choice, defineCommand } from "../command.ts";
import { UsageError } from "../failure.ts";
import { inspectFlags } from "../flags.ts";
import { inspectImages } from "../read_image.ts";
import { print } from "../terminal.ts";

const ROW = 16;
/** No file system here numbers its sectors further. */
const MAX_SECTOR = 0xffff;

/** The sectors that a word such as `7`, `2-5` or `0/1/3` stands for. */
function addressesOf(
  volume: DiscVolume,
  word: string,
  side: number,
): SectorAddress[] {
  const physical = word.includes("/");
  const numbers = word.split(physical ? "/" : "-").map((part) =>
    parseNumber(part) ?? NaN
  );
  const [first, last = first] = numbers;
  const wellFormed = physical
    ? numbers.length === 3
    : numbers.length <= 2 && first <= last;
  if (!wellFormed || numbers.some(isNaN)) {
    throw new UsageError(
      `${word} is not a sector number, a range or TRACK/SIDE/SECTOR`,
    );
  }
  const addresses = physical
    ? [{ track: numbers[0], side: numbers[1], sector: numbers[2] }]
    : range(Math.max(0, Math.min(last, MAX_SECTOR) - first + 1), first)
      .map((sector) => volume.addressOf(sector, side));
  const present = addresses.filter((address) => volume.disc.has(address));
  if (present.length > 0) return present;
  const { tracks, sides, sectorsPerTrack, firstSector } = volume.disc.geometry;
  const end = `${tracks - 1}/${sides - 1}/${firstSector + sectorsPerTrack - 1}`;
  throw new DiscError(
    "bad-value",
    `there is no sector ${word}; as TRACK/SIDE/SECTOR they run from 0/0/${firstSector} to ${end}`,
  );
}

function hexRows(bytes: Uint8Array): string[] {
  return range(bytes.length / ROW).map((i) => {
    const row = bytes.subarray(i * ROW, (i + 1) * ROW);
    const digits = [...row].map((byte) => hex(byte)).join(" ");
    return `${hex(i * ROW, 4)}  ${digits}  ${
      fromCodes(row).replace(/[^ -~]/g, ".")
    }`;
  });
}

export default defineCommand({
  brief: "Show sectors in hex",
  usage: "IMAGE [SECTOR...]",
  details:
    `SECTOR is a number (0x19 or &19 for hex), a range (2-5) or TRACK/SIDE/SECTOR.
Numbers are the file system's own: CPN blocks, the sectors of one DFS side, or
Apricot logical sectors. The default is 0.`,
  examples: [
    "dump disc.ssd 0-1",
    "dump torch.dsd 0x19",
    "dump apricot.img 0/1/9",
  ],
  flags: {
    side: choice([0, 1], "the side that DFS sector numbers count on"),
    ...inspectFlags,
  },
  run: ([path, ...words], flags) =>
    inspectImages([path], flags, ({ volume }) => {
      volume.assertHasSectors();
      const { disc } = volume;
      const side = flags.side ?? 0;
      if (volume.addressOf(0, side).side !== side) {
        throw new UsageError(
          "sector numbers cover both sides of this disc, so leave out --side",
        );
      }
      const sectors = (words.length > 0 ? words : ["0"])
        .flatMap((word) => addressesOf(volume, word, side))
        .map((address) => ({
          ...address,
          offset: disc.offsetOf(address),
          missing: !disc.holds(address, 1) ||
            disc.flawAt(address) === "missing",
          bad: disc.flawAt(address) === "bad",
          data: disc.read(address),
        }));
      return {
        json: {
          sectors: sectors.map(({ data, ...where }) => ({
            ...where,
            hex: [...data].map((byte) => hex(byte)).join(""),
          })),
        },
        show: () =>
          print(
            sectors.flatMap((
              { track, side, sector, offset, missing, bad, data },
              i,
            ) => [
              ...i > 0 ? [""] : [],
              `track ${track}, side ${side}, sector ${sector}, at offset 0x${
                hex(offset)
              }` +
              (missing
                ? " (not in the image)"
                : bad
                ? " (read with an error)"
                : ""),
              ...hexRows(data),
            ]),
          ),
      };
    }),
});
