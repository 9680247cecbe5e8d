import {
  fromCodes,
  fromLittleEndian,
  padded,
  toCodes,
  toLittleEndian,
} from "../../../../lib/bytes.ts";
import {
  type DosCall,
  DosError,
  ErrorCode,
  far,
  readBytes,
  readString,
  writeBytes,
} from "../call.ts";
import type { Dos } from "../dos.ts";
import { Place } from "./place.ts";

/** A search keeps its place in the first 21 bytes at the transfer address. */
const Search = {
  attributes: 0,
  drive: 1,
  pattern: 2,
  bookmark: 13,
  end: 21,
} as const;
const NAME_LENGTH = 13;

export function pathAtDx({ cpu }: Dos): string {
  return readString(cpu.memory, far(cpu.ds, cpu.dx));
}

function find(dos: Dos, place: Place, attributes: number, after: number): void {
  const { cpu, files } = dos;
  const found = files.search(place, attributes)
    .find(({ order }) => order > after);
  const bookmark = found
    ? files.bookmarks.numberOf({ folder: place.folder, after: found.order })
    : 0;
  writeBytes(cpu.memory, dos.dta, [
    attributes,
    place.drive.number,
    ...toCodes(place.field),
    ...toLittleEndian(bookmark, Search.end - Search.bookmark),
    ...found
      ? [
        found.attributes,
        ...toLittleEndian(found.stamp, 4),
        ...toLittleEndian(found.size, 4),
        ...padded(toCodes(found.name), NAME_LENGTH),
      ]
      : [],
  ]);
  if (!found) throw new DosError(ErrorCode.noMoreFiles);
  cpu.ax = 0;
}

function findNext(dos: Dos): void {
  const { cpu, files } = dos;
  const state = readBytes(cpu.memory, dos.dta, Search.end);
  const drive = files.drive(state[Search.drive], ErrorCode.noMoreFiles);
  const pattern = fromCodes(state.subarray(Search.pattern, Search.bookmark));
  const bookmark = files.bookmarks.at(
    fromLittleEndian(state.subarray(Search.bookmark)),
  );
  if (!bookmark) throw new DosError(ErrorCode.noMoreFiles);
  const { folder, after } = bookmark;
  find(dos, new Place(drive, folder, pattern), state[Search.attributes], after);
}

function attributes(dos: Dos): void {
  const { cpu, files } = dos;
  if (cpu.al > 1) throw new DosError(ErrorCode.invalidFunction);
  if (cpu.al === 1) files.setAttributes(pathAtDx(dos), cpu.cx);
  else cpu.cx = files.attributesOf(pathAtDx(dos));
}

export const PATH_CALLS: Readonly<Record<number, DosCall>> = {
  0x39: ["make directory", (dos) => dos.files.makeDirectory(pathAtDx(dos))],
  0x3a: ["remove directory", (dos) => dos.files.removeDirectory(pathAtDx(dos))],
  0x3b: ["change directory", (dos) => dos.files.changeDirectory(pathAtDx(dos))],
  0x41: ["delete", (dos) => dos.files.delete(pathAtDx(dos))],
  0x43: ["attributes", attributes],
  0x47: ["current directory", ({ cpu, files }) => {
    const path = files.currentDirectory(files.driveCoded(cpu.dl).number);
    writeBytes(cpu.memory, far(cpu.ds, cpu.si), toCodes(`${path}\0`));
  }],
  0x4e: ["find first", (dos) => {
    find(dos, dos.files.place(pathAtDx(dos)), dos.cpu.cl, -1);
  }],
  0x4f: ["find next", findNext],
  0x56: ["rename", (dos) => {
    const { cpu, files } = dos;
    files.rename(pathAtDx(dos), readString(cpu.memory, far(cpu.es, cpu.di)));
  }],
};
