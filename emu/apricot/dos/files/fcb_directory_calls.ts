import { toCodes } from "../../../../lib/bytes.ts";
import { Entry } from "../../../../lib/fs/apricot/entry.ts";
import { splitPath } from "../../../../lib/fs/apricot/names.ts";
import type { FileEntry } from "../../../../lib/fs/volume.ts";
import {
  type DosCall,
  DosError,
  ErrorCode,
  far,
  readString,
  writeBytes,
} from "../call.ts";
import type { Dos } from "../dos.ts";
import type { DosDrive } from "./dos_drive.ts";
import {
  type DirectoryEntry,
  EVERYTHING,
  HIDDEN,
  READ_ONLY,
  SYSTEM,
  VOLUME_NAME,
} from "./entry.ts";
import { EXTENDED, type Fcb, parseIntoFcb } from "./fcb.ts";
import { FAILED, fcbCall } from "./fcb_call.ts";
import { fillIn, isWild } from "./names.ts";
import { Place, type StoredEntry } from "./place.ts";

/** The name that an FCB holds, in its drive's current directory. */
export function placeOf({ files }: Dos, fcb: Fcb, field = fcb.field): Place {
  const drive = files.driveCoded(fcb.get("drive"));
  const folder = fcb.attributes === VOLUME_NAME ? "" : drive.folder;
  return new Place(drive, folder, field);
}

/** The files, but not directories, that an FCB names. */
export function filesAt(place: Place, fcb: Fcb): StoredEntry[] {
  const entries = place.stored(fcb.attributes & (HIDDEN | SYSTEM));
  if (entries.length === 0) throw new DosError(ErrorCode.fileNotFound);
  return entries;
}

export function setLabel(drive: DosDrive, field: string): void {
  // deno-lint-ignore no-control-regex
  if (isWild(field) || /^[ \xe5]|[\x00-\x1f]/.test(field)) {
    throw new DosError(ErrorCode.accessDenied);
  }
  drive.setLabel(field);
}

/** The entry that holds the first cluster: for `.` and `..`, their folder's own. */
function sourceOf(
  { drive, folder }: Place,
  { name, source }: DirectoryEntry,
): FileEntry | undefined {
  if (source || name[0] !== ".") return source;
  const path = name === "." ? folder : splitPath(folder)[0];
  return path ? drive.drive.files.find(path) : undefined;
}

/** The 32 bytes of the entry, as they are on the disc if there is one. */
function entryBytes(place: Place, found: DirectoryEntry): Uint8Array {
  const { sectors } = place.drive;
  const source = sectors && sourceOf(place, found);
  const entry = new Entry(0);
  if (sectors && source) {
    const { id } = source;
    const { sectorSize } = sectors.parameters;
    const sector = sectors.view(Math.floor(id / sectorSize));
    entry.bytes.set(sector.subarray(id % sectorSize).subarray(0, 32));
  }
  entry.nameBytes = toCodes(found.field);
  entry.flags = found.attributes;
  entry.stamp = found.stamp;
  entry.size = found.size;
  return entry.bytes;
}

/** It stays in the directory where it began, whatever is current by now. */
function searchNext(dos: Dos, fcb: Fcb): number | void {
  const bookmark = dos.files.bookmarks.at(fcb.get("bookmark"));
  if (!bookmark) return FAILED;
  const { drive, field } = placeOf(dos, fcb);
  const place = new Place(drive, bookmark.folder, field);
  return search(dos, fcb, place, bookmark.after);
}

function search(dos: Dos, fcb: Fcb, place: Place, after = -1): number | void {
  const found = dos.files.search(place, fcb.attributes)
    .find(({ order }) => order > after);
  if (!found) return FAILED;
  const bookmark = { folder: place.folder, after: found.order };
  fcb.set("bookmark", dos.files.bookmarks.numberOf(bookmark));
  writeBytes(dos.cpu.memory, dos.dta, [
    ...fcb.isExtended ? [EXTENDED, 0, 0, 0, 0, 0, fcb.attributes] : [],
    place.drive.number + 1,
    ...entryBytes(place, found),
  ]);
}

function remove(dos: Dos, fcb: Fcb): number | void {
  const place = placeOf(dos, fcb);
  if (fcb.attributes === VOLUME_NAME) {
    if (place.search(VOLUME_NAME).length === 0) return FAILED;
    return place.drive.setLabel();
  }
  const doomed = filesAt(place, fcb)
    .filter(({ attributes }) => !(attributes & READ_ONLY));
  if (doomed.length === 0) return FAILED;
  for (const { source } of doomed) place.drive.remove(source);
}

function rename(dos: Dos, fcb: Fcb): number | void {
  const place = placeOf(dos, fcb);
  if (fcb.attributes === VOLUME_NAME) {
    const [label] = place.search(VOLUME_NAME);
    if (!label) return FAILED;
    return setLabel(place.drive, fillIn(fcb.newField, label.field));
  }
  const entries = place.stored(fcb.attributes & EVERYTHING);
  if (entries.length === 0) return FAILED;
  for (const entry of entries) {
    const field = fillIn(fcb.newField, entry.field);
    if (dos.files.deviceCalled(field)) return FAILED;
    placeOf(dos, fcb, field).receive(entry);
  }
}

function measure(dos: Dos, fcb: Fcb): void {
  const place = placeOf(dos, fcb);
  place.drive.commit();
  const [{ size }] = filesAt(place, fcb);
  fcb.randomRecord = Math.ceil(size / fcb.recordSize);
}

function parse({ cpu, files }: Dos): void {
  const { length, status } = parseIntoFcb(
    cpu.memory,
    far(cpu.es, cpu.di),
    readString(cpu.memory, far(cpu.ds, cpu.si)),
    cpu.al,
    files.driveCount,
  );
  cpu.si = cpu.si + length & 0xffff;
  cpu.al = status;
}

/** The FCB calls that work on names. */
export const FCB_DIRECTORY_CALLS: Readonly<Record<number, DosCall>> = {
  0x11: fcbCall(
    "search first",
    (dos, fcb) => search(dos, fcb, placeOf(dos, fcb)),
  ),
  0x12: fcbCall("search next", searchNext),
  0x13: fcbCall("delete by FCB", remove),
  0x17: fcbCall("rename by FCB", rename),
  0x23: fcbCall("file size", measure),
  0x29: ["parse file name", parse],
};
