import { fromCodes, range } from "../../bytes.ts";
import { counted } from "../../text/format.ts";
import { Area } from "../area.ts";
import { identifyForeign } from "../foreign.ts";
import {
  CATALOGUE_SECTORS,
  endOf,
  SECTOR_SIZE,
  sectorsOf,
} from "./catalogue.ts";
import { type Drive, PLAIN_SECTOR_LIMIT } from "./drive.ts";
import { decodeName, localName } from "./names.ts";
import { isStandardSize } from "./recognise.ts";

export const FAULTS = {
  "out-of-range": "runs past the end of the disc",
  "truncated": "runs past the end of the image",
} as const;

export function areaName(drive: string): string {
  return `drive ${drive}`;
}

export function emptyArea(
  drive: string,
  sectors: number,
  perTrack: number,
): Area {
  return new Area(areaName(drive), {
    noun: "sector",
    size: SECTOR_SIZE,
    numbers: range(sectors),
    perRow: perTrack * Math.floor(64 / perTrack),
  });
}

export function surveyDrive(drive: Drive): Area {
  const entries = drive.entries();
  const used = Math.max(0, ...entries.filter((e) => e.length > 0).map(endOf));
  const area = emptyArea(
    drive.name,
    Math.max(drive.sectorCount, Math.min(used, drive.physicalSectors)),
    drive.disc.geometry.sectorsPerTrack,
  );
  area.claim(
    { kind: "system", name: "the catalogue" },
    range(drive.firstDataSector),
  );

  const hidden = hiddenContent(drive);
  area.readOnly = hidden ?? unwritable(drive);
  if (hidden) area.report("foreign", hidden);

  for (const entry of entries) {
    const name = decodeName(drive.name, entry.nameBytes);
    const fault = drive.faultIn(entry);
    if (fault) area.report(fault, `${name} ${FAULTS[fault]}`);
    area.claim({ kind: "file", name }, sectorsOf(entry), "overlap");
  }
  if (!hidden) reportOddities(area, drive, used);
  return area;
}

function reportOddities(area: Area, drive: Drive, used: number): void {
  const odd = (text: string): void =>
    area.report("irregular", `${area.name} ${text}`);
  const { sectorCount } = drive.catalogue();
  if (drive.variant !== "opus" && !isStandardSize(sectorCount)) {
    odd(`claims ${counted(sectorCount, "sector")}, which is no usual size`);
  } else if (used > sectorCount && used <= drive.physicalSectors) {
    odd(`has files beyond the ${sectorCount} sectors that it claims`);
  }
  for (const { entries, hasCleanCount } of drive.catalogues()) {
    if (!hasCleanCount) odd("has a file count that is not a multiple of 8");
    if (entries.some(({ start }, i) => i > 0 && start > entries[i - 1].start)) {
      odd("does not list its files in descending order");
    }
  }
}

/** Says so if the catalogue does not account for all that is on the side. */
function hiddenContent(drive: Drive): string | undefined {
  const { title, sectorCount, entries } = drive.catalogue();
  const names = entries.map(({ nameBytes }) =>
    localName(decodeName("0", nameBytes))
  );
  const front = (system: string): string =>
    `${
      areaName(drive.name)
    } is ${system} behind a DFS catalogue, and its own files are not listed`;
  const chained = (maker: string): string =>
    `${
      areaName(drive.name)
    } has further ${maker} catalogues, which are not listed`;

  if (
    fromCodes(title).startsWith("Acorn CP/M") && names.includes("$.CPMDISC")
  ) {
    return front("Acorn CP/M");
  }
  if (sectorCount === CATALOGUE_SECTORS) {
    return front("another system, probably FLEX,");
  }
  if (
    drive.side === 0 && identifyForeign(drive.disc.medium)?.includes("ADFS")
  ) {
    return front("Acorn ADFS");
  }
  if (drive.variant === "hdfs") return chained("HDFS");
  if (names.includes("!.!!!!!!!")) return chained("Disc Doctor");
  const link = (title[10] & 0x3f) << 8 | title[11];
  if (title[10] >= 0xc0 && link < sectorCount) return chained("Solidisk");
}

function unwritable(drive: Drive): string | undefined {
  if (drive.variant === "opus") {
    return "writing Opus DDOS discs is not supported";
  }
  if (drive.catalogue().sectorCount > PLAIN_SECTOR_LIMIT) {
    return "writing DFS discs of over 1,023 sectors a side is not supported";
  }
}
