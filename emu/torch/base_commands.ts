import { toLittleEndian } from "../../lib/bytes.ts";
import { type FileEntry, RECORD_SIZE } from "../../lib/fs/volume.ts";
import { osbyte } from "../bbc/osbyte.ts";
import type { Task } from "../task.ts";
import type { BaseProcessor, BaseRoutine } from "./base_processor.ts";
import { ColdBoot, programError, ProgramFault } from "./exits.ts";
import { charactersOf, type FileName, NAME_LENGTH } from "./file_name.ts";
import { recordCount, recordsInExtent } from "./filing.ts";
import { userFunction } from "./user_functions.ts";

export const FAILED = 0xff;
/** The last track and sector of a local floppy disc. */
const FLOPPY_CONFIGURATION = 0x09f9;

export function status(succeeded: unknown): number {
  return succeeded ? 0 : FAILED;
}

/** A "cutdown FCB": the drive, then the name. */
function* receiveName({ link }: BaseProcessor): Task<FileName> {
  return {
    drive: yield* link.receive(),
    characters: yield* link.receiveBytes(NAME_LENGTH),
  };
}

function searchResult(entry: FileEntry | undefined): number[] {
  return entry ? [0, entry.user ?? 0, ...charactersOf(entry)] : [FAILED];
}

/** Section 4.3 of the Programmers' Guide. */
export const BASE_COMMANDS: Readonly<Record<number, BaseRoutine>> = {
  0: ["reset", () => {
    throw new ColdBoot();
  }],
  1: ["print byte", function* ({ bbc, link }) {
    bbc.print(yield* link.receive());
  }],
  2: ["open file", function* (base) {
    const name = yield* receiveName(base);
    const [entry] = base.filing.visible(name);
    const file = entry && base.filing.open(name.drive, entry);
    return file ? [0, file.handle, ...charactersOf(entry)] : [FAILED];
  }],
  3: ["close file", function* (base) {
    return [status(base.filing.close(yield* receiveName(base)))];
  }],
  4: ["search for first", function* (base) {
    base.searchResults = base.filing.visible(yield* receiveName(base));
    return searchResult(base.searchResults.shift());
  }],
  5: ["search for next", (base) => searchResult(base.searchResults.shift())],
  6: ["delete files", function* (base) {
    return [status(base.filing.remove(yield* receiveName(base)))];
  }],
  7: ["read record", function* ({ filing, link }) {
    const file = filing.byHandle(
      yield* link.receive(),
      ProgramFault.readUnopened,
    );
    const record = filing.read(file, yield* link.receiveWord());
    return record ? [0, ...record] : [1];
  }],
  8: ["write record", function* (base) {
    const { filing, link } = base;
    const file = filing.byHandle(
      yield* link.receive(),
      ProgramFault.writeUnopened,
    );
    const record = yield* link.receiveWord();
    // The verdict is due before the data, so the record is first written as it is.
    const present = filing.read(file, record) ?? new Uint8Array(RECORD_SIZE);
    if (yield* base.writeRecord(file, record, present)) return [FAILED];
    link.reply(0);
    filing.write(file, record, yield* link.receiveBytes(RECORD_SIZE));
  }],
  9: ["create file", function* (base) {
    const file = base.filing.make(yield* receiveName(base));
    return file ? [0, file.handle] : [FAILED];
  }],
  10: ["rename file", function* (base) {
    const [from, to] = [yield* receiveName(base), yield* receiveName(base)];
    return [status(base.filing.rename(from, to.characters))];
  }],
  11: ["set file attributes", function* (base) {
    return [status(base.filing.setAttributes(yield* receiveName(base)))];
  }],
  12: ["get file size", function* (base) {
    const [entry] = base.filing.visible(yield* receiveName(base));
    return entry ? [0, ...toLittleEndian(recordCount(entry), 2)] : [FAILED];
  }],
  13: ["peek", function* (base) {
    return [base.bbc.peek(yield* base.link.receiveWord())];
  }],
  14: ["poke", function* (base) {
    base.bbc.poke(yield* base.link.receiveWord(), yield* base.link.receive());
  }],
  15: ["", userFunction],
  16: ["set or get user", function* ({ filing, link }) {
    const user = yield* link.receive();
    if (user === 0xff) return [filing.user];
    filing.user = user;
  }],
  17: ["get key", function* (base) {
    return (yield* base.keyIsReady()) ? [0xff, yield* base.bbc.read()] : [0];
  }],
  18: ["select input", function* ({ bbc, link }) {
    yield* osbyte(bbc, 2, yield* link.receive(), 0);
  }],
  19: ["select output", function* ({ bbc, link }) {
    yield* osbyte(bbc, 3, yield* link.receive(), 0);
  }],
  20: ["communications", function* ({ link, surroundings }) {
    yield* link.receive();
    surroundings.notice("the Torch's communications card is not emulated");
  }],
  21: ["console output", function* (base) {
    yield* base.display(yield* base.link.receive());
  }],
  22: ["keyboard status", function* (base) {
    return [(yield* base.keyIsReady()) ? 0xff : 0];
  }],
  23: ["get extent size", function* ({ filing, link }) {
    const { entry } = filing.byHandle(
      yield* link.receive(),
      ProgramFault.invalidHandle,
    );
    return [recordsInExtent(entry, yield* link.receive())];
  }],
  27: [
    "get login vector",
    ({ drives }) => [...toLittleEndian(drives.presentSet, 2)],
  ],
  28: ["get disc configuration", function* ({ drives, link }) {
    const present = drives.at(yield* link.receive());
    return present ? [0, ...toLittleEndian(FLOPPY_CONFIGURATION, 2)] : [FAILED];
  }],
  30: ["network operation", () => {
    throw programError(ProgramFault.noNetwork);
  }],
};
