import { padded, range } from "../../lib/bytes.ts";
import { type FileEntry, RECORD_SIZE } from "../../lib/fs/volume.ts";
import { type MaybeTask, settle } from "../task.ts";
import { FAILED, status } from "./base_commands.ts";
import type { Cpn } from "./cpn.ts";
import { ProgramFault } from "./exits.ts";
import type { Fcb } from "./fcb.ts";
import { charactersOf, WILD } from "./file_name.ts";
import {
  type OpenFile,
  recordCount,
  RECORDS_PER_EXTENT,
  recordsInExtent,
} from "./filing.ts";

/** A BDOS function that takes an FCB. */
export type FileFunction = (cpn: Cpn, fcb: Fcb) => MaybeTask<number>;

const NO_DATA = 1;
const DIRECTORY_ENTRY_SIZE = 32;

/** Even an empty file has its first extent. */
function extentsOf(entry: FileEntry): number[] {
  return range(Math.max(Math.ceil(recordCount(entry) / RECORDS_PER_EXTENT), 1));
}

function updateRecordCount(fcb: Fcb, { entry }: OpenFile): void {
  fcb.set("recordCount", recordsInExtent(entry, fcb.get("extent")));
}

export const open: FileFunction = ({ base: { filing } }, fcb) => {
  const { name } = fcb;
  const entry = filing.visible(name).find((entry) =>
    extentsOf(entry).includes(fcb.get("extent"))
  );
  const file = entry && filing.open(name.drive, entry);
  if (!file) return FAILED;
  fcb.setCharacters(charactersOf(file.entry));
  fcb.set("handle", file.handle);
  fcb.set("reserved", 0);
  updateRecordCount(fcb, file);
  return 0;
};

export const make: FileFunction = ({ base }, fcb) => {
  const file = base.filing.make(fcb.name);
  if (!file) return FAILED;
  fcb.set("handle", file.handle);
  fcb.set("recordCount", 0);
  return 0;
};

export const close: FileFunction = ({ base }, fcb) =>
  status(base.filing.close(fcb.name));

export const remove: FileFunction = ({ base }, fcb) =>
  status(fcb.get("drive") !== WILD && base.filing.remove(fcb.name));

export const rename: FileFunction = ({ base }, fcb) =>
  status(base.filing.rename(fcb.name, fcb.newCharacters));

export const setAttributes: FileFunction = ({ base }, fcb) =>
  status(base.filing.setAttributes(fcb.name));

/** What a CP/M directory would hold for one extent, as far as CPN pretends. */
function directoryEntry(entry: FileEntry, extent: number): Uint8Array {
  const records = recordsInExtent(entry, extent);
  const fields = [
    entry.user ?? 0,
    ...charactersOf(entry),
    extent,
    0,
    0,
    records,
    records,
  ];
  return padded(Uint8Array.from(fields), DIRECTORY_ENTRY_SIZE);
}

export const searchFirst: FileFunction = (cpn, fcb) => {
  const { filing } = cpn.base;
  const everything = fcb.get("drive") === WILD;
  const wanted = everything ? WILD : fcb.get("extent");
  const entries = everything
    ? filing.filesOf("all", fcb.name)
    : filing.visible(fcb.name);
  cpn.searchResults = entries.flatMap((entry) =>
    extentsOf(entry).filter((extent) => wanted === WILD || extent === wanted)
      .map((extent) => directoryEntry(entry, extent))
  );
  return searchNext(cpn);
};

export function searchNext(cpn: Cpn): number {
  const result = cpn.searchResults.shift();
  cpn.processor.write(cpn.dma, result ?? new Uint8Array(DIRECTORY_ENTRY_SIZE));
  return status(result);
}

/** Reads or writes a record, and returns 0 or why not. */
type Transfer = (cpn: Cpn, file: OpenFile, record: number) => MaybeTask<number>;

const read: Transfer = ({ base, processor, dma }, file, record) => {
  const data = base.filing.read(file, record);
  if (data) processor.write(dma, data);
  return data ? 0 : NO_DATA;
};

const write: Transfer = function* ({ base, processor, dma }, file, record) {
  const data = processor.read(dma, RECORD_SIZE);
  return status(!(yield* base.writeRecord(file, record, data)));
};

/** After random access, even a failed one, sequential access goes on from that record. */
function access(
  transfer: Transfer,
  mode: "sequential" | "random",
): FileFunction {
  const fault = transfer === read
    ? ProgramFault.readUnopened
    : ProgramFault.writeUnopened;
  return function* (cpn, fcb) {
    const file = cpn.base.filing.byHandle(fcb.get("handle"), fault);
    const record = mode === "random"
      ? fcb.position = fcb.randomRecord
      : fcb.position;
    const result = yield* settle(transfer(cpn, file, record));
    if (result !== 0) return result;
    fcb.position = record;
    // This may make it 128: the next extent is entered only when it is used.
    if (mode === "sequential") {
      fcb.set("currentRecord", fcb.get("currentRecord") + 1);
    }
    updateRecordCount(fcb, file);
    return 0;
  };
}

export const readSequential = access(read, "sequential");
export const writeSequential = access(write, "sequential");
export const readRandom = access(read, "random");
export const writeRandom = access(write, "random");

export const computeSize: FileFunction = ({ base }, fcb) => {
  const [entry] = base.filing.visible(fcb.name);
  if (entry) fcb.randomRecord = recordCount(entry);
  else fcb.set("randomOverflow", FAILED);
  return status(entry);
};

export const setRandomRecord: FileFunction = (_, fcb) => {
  fcb.randomRecord = fcb.position;
  return 0;
};
