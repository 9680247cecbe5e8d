// Between a recording's tracks and the flat medium that file systems read.

import { equalBytes, range } from "../bytes.ts";
import { DiscError } from "../errors.ts";
import { counted } from "../text/format.ts";
import { assertImageSize, type Unpacked } from "./container.ts";
import { Disc, type Geometry } from "./disc.ts";
import { type Flaw, Medium } from "./medium.ts";
import type { Recording, Sector, Track, TrackCodec } from "./recording.ts";

/** Single density holds no more than this on a track. */
const FM_TRACK_BYTES = 2560;

function tally(values: readonly number[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** Each sector with its place. A 40-track disc read in an 80-track drive is closed up. */
function locate(
  { tracks }: Recording,
): [track: number, side: number, Sector][] {
  const all = tracks.flatMap((track) =>
    track.sectors.map((sector) => ({ track, sector }))
  );
  const halved = all.filter(({ track, sector }) =>
    sector.cylinder > 1 && Math.abs(track.cylinder - 2 * sector.cylinder) <= 1
  );
  const doubleStepped = halved.length > all.length / 2;
  return all.map((
    { track, sector },
  ) => [doubleStepped ? sector.cylinder : track.cylinder, track.head, sector]);
}

/** The format of most of the disc. Copy protection and old formats fall outside it. */
function usualGeometry(located: ReturnType<typeof locate>): Geometry {
  const front = located.filter(([, side]) => side === 0);
  const sample = (front.length > 0 ? front : located).map(([, , sector]) =>
    sector
  );
  const [sectorSize] = [...tally(sample.map(({ size }) => size))].reduce((
    a,
    b,
  ) => b[1] > a[1] ? b : a);
  const counts = [
    ...tally(
      sample.filter(({ size }) => size === sectorSize).map(({ id }) => id),
    ),
  ];
  const most = Math.max(...counts.map(([, count]) => count));
  const ids = counts.filter(([, count]) => count * 4 >= most).map(([id]) => id);
  const [firstSector, last] = [Math.min(...ids), Math.max(...ids)];
  const usual = located.filter(([, , { size, id }]) =>
    size === sectorSize && id >= firstSector && id <= last
  );
  const sides = usual.some(([, side]) => side === 1) ? 2 : 1;
  return {
    tracks: usual.reduce((count, [track]) => Math.max(count, track + 1), 0),
    sides,
    sectorsPerTrack: last - firstSector + 1,
    sectorSize,
    firstSector,
    layout: sides === 1 ? "single" : "interleaved",
  };
}

function soundness(sector: Sector | undefined): number {
  return !sector ? -1 : !sector.data ? 0 : sector.bad ? 1 : 2;
}

function flawOf(sector: Sector | undefined): Flaw | undefined {
  return !sector?.data ? "missing" : sector.bad ? "bad" : undefined;
}

export function unpackTracks(codec: TrackCodec, bytes: Uint8Array): Unpacked {
  const recording = codec.read(bytes);
  const located = locate(recording);
  if (located.length === 0) {
    throw new DiscError(
      "unrecognised",
      "it holds no sectors, like an unformatted disc",
    );
  }
  const geometry = usualGeometry(located);
  const { sectorSize, sides } = geometry;
  const grid = new Disc(new Medium(new Uint8Array()), geometry);
  assertImageSize(grid.size);

  // Of the copies of a sector, the best read counts.
  const placed = new Map<number, Sector>();
  const strays: Sector[] = [];
  for (const [track, side, sector] of located) {
    const address = { track, side, sector: sector.id };
    if (sector.size !== sectorSize || !grid.has(address)) {
      strays.push(sector);
      continue;
    }
    const offset = grid.offsetOf(address);
    const rival = placed.get(offset);
    const [kept, other] = soundness(sector) > soundness(rival)
      ? [sector, rival]
      : [rival ?? sector, sector];
    placed.set(offset, kept);
    if (
      other?.data && !other.bad &&
      !equalBytes(other.data, kept.data ?? other.data)
    ) strays.push(other);
  }

  const content = new Uint8Array(grid.size);
  const flaws = new Map<number, Flaw>();
  for (let offset = 0; offset < content.length; offset += sectorSize) {
    const sector = placed.get(offset);
    const flaw = flawOf(sector);
    if (flaw) flaws.set(offset, flaw);
    if (sector?.data) content.set(sector.data, offset);
  }
  const { patch, warnings = [], extras = [] } = recording;
  const readOnly = typeof patch === "string" ? patch : undefined;
  const medium = new Medium(content, { flaws, sides, readOnly, warnings });

  const count = (what: string, number: number): string[] =>
    number > 0 ? [counted(number, what)] : [];
  const flawed = (kind: Flaw): number =>
    [...flaws.values()].filter((flaw) => flaw === kind).length;
  return {
    medium,
    geometry,
    recording,
    leftOut: [
      ...count("bad-sector mark", flawed("bad")),
      ...count("missing-sector mark", flawed("missing")),
      ...count(
        "deleted-data mark",
        [...placed.values()].filter(({ deleted }) => deleted).length,
      ),
      ...count("irregular sector", strays.length),
      ...extras,
    ],
    pack(): Uint8Array {
      if (medium.version === 0) return bytes.slice();
      if (typeof patch === "string") {
        throw new DiscError("unsupported", `it cannot be changed: ${patch}`);
      }
      return patch(changesTo(placed, medium, sectorSize));
    },
  };
}

function changesTo(
  placed: ReadonlyMap<number, Sector>,
  medium: Medium,
  size: number,
): Map<Sector, Uint8Array> {
  const changes = new Map<Sector, Uint8Array>();
  const blank = new Uint8Array(size);
  for (let offset = 0; offset < medium.length; offset += size) {
    const [sector, data] = [placed.get(offset), medium.read(offset, size)];
    if (equalBytes(data, sector?.data ?? blank)) continue;
    if (!sector || flawOf(sector)) {
      throw new DiscError(
        "damaged",
        'the edit needs a sector that is bad or missing; "torchdisc convert --force" makes a raw copy to edit',
      );
    }
    changes.set(sector, data);
  }
  return changes;
}

/** A disc's tracks as a formatter would lay them down. Bad and missing sectors stay so. */
export function recordingOf(disc: Disc): Recording {
  const { tracks, sides, sectorsPerTrack, sectorSize: size, firstSector } =
    disc.geometry;
  const encoding = sectorsPerTrack * size <= FM_TRACK_BYTES ? "fm" : "mfm";
  const trackAt = (cylinder: number, head: number): Track => ({
    cylinder,
    head,
    encoding,
    sectors: range(sectorsPerTrack, firstSector).flatMap((id): Sector[] => {
      const address = { track: cylinder, side: head, sector: id };
      const flaw = disc.flawAt(address);
      if (flaw === "missing") return [];
      return [{
        cylinder,
        head,
        id,
        size,
        data: disc.read(address),
        ...flaw ? { bad: true } : {},
      }];
    }),
  });
  return {
    tracks: range(tracks).flatMap((cylinder) =>
      range(sides).map((head) => trackAt(cylinder, head))
    ),
  };
}
