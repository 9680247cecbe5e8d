import { padded, range } from "../../bytes.ts";
import { DiscError } from "../../errors.ts";
import type { Disc, SectorAddress } from "../../image/disc.ts";
import { TORCH_CHARSET } from "../../text/charsets.ts";
import { CTRL_Z } from "../../text/disc_text.ts";
import type { Area } from "../area.ts";
import { discFull, DiscVolume } from "../disc_volume.ts";
import type { Traits } from "../traits.ts";
import {
  type FieldType,
  hexByte,
  type LabelField,
  labelField,
  textual,
} from "../label.ts";
import {
  type FileEntry,
  type Metadata,
  RECORD_SIZE,
  type WriteOptions,
} from "../volume.ts";
import { AllocationMap } from "./allocation_map.ts";
import { addressOfBlock, BLOCK_SIZE, INFORMATION_BLOCK } from "./blocks.ts";
import { ATTRIBUTES, Directory, type DirectoryEntry } from "./directory.ts";
import { FileIndex } from "./file_index.ts";
import { naming, userOf } from "./names.ts";
import { surveyDisc } from "./survey.ts";

const TRAITS: Traits = {
  filesystem: "cpn",
  text: { charset: TORCH_CHARSET, newline: "\r\n", endMark: "required" },
  keeps: ["attributes"],
  attributes: ATTRIBUTES,
  hasHoles: true,
  repairable: ["unallocated", "bad-size"],
};

const INFORMATION: readonly [number, string, FieldType, string][] = [
  [0x00, "text", textual(0xfe, 0), "Not used by the firmware"],
  [0xfe, "format-version", hexByte(), "Version of the formatting ROM"],
  [0xff, "spare", hexByte(), "Not used by the firmware"],
];

/** A Torch CPN floppy disc. */
export class CpnVolume extends DiscVolume {
  readonly variant = "floppy";
  readonly #directory: Directory;

  constructor(disc: Disc) {
    super(disc, TRAITS, naming);
    this.#directory = new Directory(disc);
  }

  list(): FileEntry[] {
    return this.#directory.entries().map((entry) => this.#describe(entry));
  }

  survey(): Area[] {
    return [surveyDisc(this.disc)];
  }

  labelFields(): LabelField[] {
    const block = addressOfBlock(INFORMATION_BLOCK);
    return INFORMATION.map(([offset, name, type, description]) =>
      labelField(name, description, type, {
        read: () => this.disc.read(block).subarray(offset, offset + type.size),
        write: (bytes) => this.disc.write(block, bytes, offset),
      })
    );
  }

  addressOf(block: number): SectorAddress {
    return addressOfBlock(block);
  }

  protected load(
    file: FileEntry,
    onDamage: (problem: string) => void,
  ): Uint8Array {
    const index = this.#indexOf(this.#stored(file));
    const { blocks, invalid } = index.reach();
    if (invalid.length > 0) {
      onDamage("points outside the data area");
    } else if (blocks.some((n) => !this.disc.holds(addressOfBlock(n)))) {
      onDamage("runs past the end of the image");
    }
    return index.readRecords(file.size / RECORD_SIZE);
  }

  protected override sectorsOf(file: FileEntry): SectorAddress[] {
    return this.#indexOf(this.#stored(file)).reach().blocks.map(addressOfBlock);
  }

  protected override loadRecord(
    file: FileEntry,
    record: number,
  ): Uint8Array | undefined {
    if (record * RECORD_SIZE >= file.size) return undefined;
    return this.#indexOf(this.#stored(file)).readRecord(record);
  }

  protected store(
    name: string,
    data: Uint8Array,
    options: WriteOptions,
    replaced: FileEntry | undefined,
  ): FileEntry {
    const slot = replaced?.id ?? this.#directory.vacancy();
    if (replaced) this.erase(replaced);

    const count = Math.ceil(data.length / RECORD_SIZE);
    const whole = padded(data, count * RECORD_SIZE, CTRL_Z);
    const recordAt = (n: number): Uint8Array =>
      whole.subarray(n * RECORD_SIZE, (n + 1) * RECORD_SIZE);
    // The last record is always written, since it fixes the length.
    const records = range(count).filter((n) =>
      !options.sparse || n === count - 1 || recordAt(n).some((byte) => byte)
    );

    const map = new AllocationMap(this.disc);
    const [needed, free] = [FileIndex.blocksFor(records), map.countFree()];
    if (needed > free) {
      throw discFull(name, needed * BLOCK_SIZE, free * BLOCK_SIZE);
    }
    const index = FileIndex.create(map);
    for (const n of records) index.writeRecord(n, recordAt(n), map);
    map.save();
    return this.#save({
      slot,
      name,
      pointer: index.pointer,
      highestRecord: Math.max(count - 1, 0),
      attributes: options.attributes ?? replaced?.attributes ?? [],
    });
  }

  protected override storeRecord(
    file: FileEntry,
    record: number,
    data: Uint8Array,
  ): FileEntry {
    const entry = this.#stored(file);
    const index = this.#indexOf(entry);
    const map = new AllocationMap(this.disc);
    index.writeRecord(record, data, map);
    map.save();
    const highestRecord = Math.max(entry.highestRecord, record);
    return this.#save({ ...entry, pointer: index.pointer, highestRecord });
  }

  protected erase(file: FileEntry): void {
    const entry = this.#stored(file);
    const map = new AllocationMap(this.disc);
    for (const block of this.#indexOf(entry).reach().blocks) map.release(block);
    map.save();
    this.#directory.delete(entry);
  }

  protected move(file: FileEntry, name: string): FileEntry {
    return this.#save({ ...this.#stored(file), name });
  }

  protected update(file: FileEntry, metadata: Metadata): FileEntry {
    const entry = this.#stored(file);
    const { attributes = entry.attributes } = metadata;
    return this.#save({ ...entry, attributes });
  }

  // Programs read a record at a time, so this must not list the whole disc.
  protected override refresh(file: FileEntry): FileEntry | undefined {
    const entry = this.#directory.at(file.id);
    return entry?.name === file.name
      ? this.#describe(entry)
      : super.refresh(file);
  }

  #stored(file: FileEntry): DirectoryEntry {
    const entry = this.#directory.at(file.id);
    if (entry) return entry;
    throw new DiscError("not-found", `there is no ${file.name}`);
  }

  #indexOf(entry: DirectoryEntry): FileIndex {
    return new FileIndex(this.disc, entry.pointer);
  }

  #save(entry: DirectoryEntry): FileEntry {
    this.#directory.save(entry);
    const attributes = ATTRIBUTES.filter((a) => entry.attributes.includes(a));
    return this.#describe({ ...entry, attributes });
  }

  #describe(entry: DirectoryEntry): FileEntry {
    const { slot, name, highestRecord, attributes } = entry;
    // Only the index tells an empty file from one of a single record.
    const empty = highestRecord === 0 && !this.#indexOf(entry).readRecord(0);
    const size = empty ? 0 : (highestRecord + 1) * RECORD_SIZE;
    return { name, size, user: userOf(name), attributes, id: slot };
  }
}
