import { getWord, hasSignature } from "../../bytes.ts";
import { DiscError } from "../../errors.ts";
import type { ParsedRecording, Sector, Track } from "../recording.ts";
import { Cells, type Side } from "./cells.ts";
import {
  BLOCK,
  HEADER,
  sideOffset,
  TABLE_ENTRY,
  V1_SIGNATURE,
  V3_SIGNATURE,
} from "./layout.ts";
import { patchSide } from "./patch.ts";
import { scan } from "./scan.ts";

export function readHfe(file: Uint8Array): ParsedRecording {
  const { sides, overlapping } = readTable(file);
  const tracks: Track[] = [];
  const extras = new Set<string>();
  const sectorsOf = new Map<Side, readonly Sector[]>();
  for (const side of sides) {
    const cells = new Cells(file, side);
    const { found, extras: unread } = scan(cells, side.cut);
    for (const extra of unread) extras.add(extra);
    if (found.length === 0) continue;
    if (cells.weak) extras.add("weak bits");
    const fm = found.filter(({ encoding }) => encoding === "fm").length;
    if (fm > 0 && fm < found.length) extras.add("tracks that mix FM and MFM");
    const encoding = fm * 2 > found.length ? "fm" : "mfm";
    const sectors = found.map(({ sector }) => sector);
    tracks.push({
      cylinder: side.cylinder,
      head: side.head,
      encoding,
      sectors,
    });
    sectorsOf.set(side, sectors);
  }

  function patch(changes: ReadonlyMap<Sector, Uint8Array>): Uint8Array {
    const patched = new Uint8Array(file);
    for (const [side, sectors] of sectorsOf) {
      const data = sectors.map((sector) => changes.get(sector));
      if (data.some(Boolean)) patchSide(patched, side, data);
    }
    return patched;
  }

  const cut = sides.find((side) => side.cut);
  const warnings: string[] = [];
  if (cut) {
    warnings.push(`The HFE file is cut short, in cylinder ${cut.cylinder}.`);
  }
  if (overlapping) warnings.push("Tracks of the HFE file overlap.");
  return {
    tracks,
    extras: [...extras],
    warnings,
    patch: overlapping ? "its tracks overlap in the file" : patch,
  };
}

function readTable(file: Uint8Array): { sides: Side[]; overlapping: boolean } {
  const hasOpcodes = hasSignature(file, V3_SIGNATURE);
  if (!hasOpcodes && !hasSignature(file, V1_SIGNATURE)) {
    throw new DiscError("unrecognised", "not an HFE file");
  }
  if (file.length < BLOCK) throw damaged("ends within its header");
  if (file[HEADER.revision] !== 0) {
    throw new DiscError(
      "unsupported",
      "only versions 1 and 3 of HFE can be read; save it as one of those",
    );
  }
  const cylinders = file[HEADER.cylinders];
  const heads = file[HEADER.sides];
  if (heads < 1 || heads > 2) throw damaged(`claims ${heads} sides`);
  const table = getWord(file, HEADER.table) * BLOCK;
  const tableEnd = table + cylinders * TABLE_ENTRY;
  if (table === 0 || tableEnd > file.length) {
    throw damaged("lacks its track table");
  }

  const sides: Side[] = [];
  const extents = [[0, BLOCK], [table, tableEnd]];
  for (let cylinder = 0; cylinder < cylinders; cylinder++) {
    const entry = table + cylinder * TABLE_ENTRY;
    const start = getWord(file, entry) * BLOCK;
    const wanted = getWord(file, entry + 2) >> 1;
    if (wanted === 0) continue;
    extents.push([start, start + sideOffset(heads - 1, wanted - 1) + 1]);
    for (let head = 0; head < heads; head++) {
      const length = Math.min(wanted, sideLength(head, file.length - start));
      const cut = length < wanted;
      sides.push({ cylinder, head, start, length, cut, hasOpcodes });
    }
  }
  // A few bad entries are borne, but not a table that multiplies the work.
  if (sides.reduce((sum, side) => sum + side.length, 0) > 2 * file.length) {
    throw damaged("has a track table that names the same data over and over");
  }
  extents.sort(([a], [b]) => a - b);
  const overlapping = extents.slice(1)
    .some(([start], i) => start < extents[i][1]);
  return { sides, overlapping };
}

/** How many of a cylinder's first `bytes` belong to one side. */
function sideLength(head: number, bytes: number): number {
  if (bytes <= 0) return 0;
  const rest = Math.min(Math.max(bytes % BLOCK - head * 256, 0), 256);
  return Math.floor(bytes / BLOCK) * 256 + rest;
}

function damaged(fault: string): DiscError {
  return new DiscError("damaged", `the HFE file ${fault}`);
}
