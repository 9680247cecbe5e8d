import { padded } from "../bytes.ts";
import { DiscError } from "../errors.ts";
import type { Disc, SectorAddress } from "../image/disc.ts";
import { allSectors, describeFlaws } from "../image/flaws.ts";
import { alternatives, counted } from "../text/format.ts";
import type { Area } from "./area.ts";
import { type Finding, finding, preventsEdits } from "./finding.ts";
import type { LabelField } from "./label.ts";
import type { Naming } from "./naming.ts";
import { named } from "./select.ts";
import { assertKept, type Traits } from "./traits.ts";
import {
  type FileEntry,
  type FileRef,
  type Metadata,
  RECORD_SIZE,
  type Volume,
  type WriteOptions,
} from "./volume.ts";

/** CP/M's limit, and more than any of these discs can hold. */
const MAX_RECORDS = 65536;

export function isLocked(entry: FileEntry): boolean {
  return entry.locked ?? entry.attributes?.includes("read-only") ?? false;
}

export function discFull(
  name: string,
  needed: number,
  free: number,
): DiscError {
  return new DiscError(
    "disc-full",
    `the disc is full: ${name} needs ${counted(needed, "byte")}, ` +
      `with ${counted(free, "byte")} free`,
  );
}

/**
 * The rules that all file systems share: look-up, locks, name clashes, and edits
 * that are all or nothing and never touch a damaged disc. Subclasses keep no
 * state but the disc itself, so undoing its writes undoes everything.
 */
export abstract class DiscVolume implements Volume {
  /** Set when sectors have changed in ways that its files may not show. */
  wasWrittenRaw = false;
  readonly #doubts: Finding[] = [];
  readonly #soundAreas = new Set<string>();

  constructor(
    readonly disc: Disc,
    readonly traits: Traits,
    readonly naming: Naming,
  ) {}

  /** The kind of disc within the file system, such as `watford` or `720k`. */
  abstract readonly variant: string;
  abstract list(): FileEntry[];
  /** Surveys every area of the disc. */
  abstract survey(): Area[];
  abstract labelFields(): LabelField[];
  /** Finds a sector by the file system's own numbering. */
  abstract addressOf(sector: number, side: number): SectorAddress;

  protected abstract load(
    entry: FileEntry,
    onDamage: (problem: string) => void,
  ): Uint8Array;
  protected abstract store(
    name: string,
    data: Uint8Array,
    options: WriteOptions,
    replaced: FileEntry | undefined,
  ): FileEntry;
  protected abstract erase(entry: FileEntry): void;
  protected abstract move(entry: FileEntry, name: string): FileEntry;
  protected abstract update(entry: FileEntry, metadata: Metadata): FileEntry;

  get filesystem(): string {
    return this.traits.filesystem;
  }

  folders(): FileEntry[] {
    return [];
  }

  find(name: string): FileEntry | undefined {
    return named(this.#entries(), this.naming.spellings(name))[0];
  }

  read(file: FileRef, onDamage?: (problem: string) => void): Uint8Array {
    const entry = this.#file(file);
    const report = (problem: string): void => {
      if (!onDamage) throw new DiscError("damaged", `${entry.name} ${problem}`);
      onDamage(`${entry.name} ${problem}`);
    };
    const flawed = this.#flawsIn(entry);
    if (flawed) report(`lies on ${flawed}`);
    return this.load(entry, report);
  }

  readRecord(file: FileRef, record: number): Uint8Array | undefined {
    assertRecordNumber(record);
    return this.loadRecord(this.#file(file), record);
  }

  write(name: string, data: Uint8Array, options: WriteOptions = {}): FileEntry {
    assertKept(this.traits, options);
    const [target, existing] = this.#destination(name, options.verbatim);
    return this.#edit(target, () => {
      if (existing?.folder) throw isAFolder(existing);
      if (existing) assertUnlocked(existing);
      if (existing && !options.replace) throw alreadyExists(existing);
      return this.store(target, data, options, existing);
    });
  }

  writeRecord(file: FileRef, record: number, data: Uint8Array): FileEntry {
    assertRecordNumber(record);
    if (data.length !== RECORD_SIZE) {
      throw new DiscError("bad-value", `a record is ${RECORD_SIZE} bytes long`);
    }
    const entry = this.#file(file);
    assertUnlocked(entry);
    return this.#edit(entry.name, () => this.storeRecord(entry, record, data));
  }

  remove(file: FileRef): void {
    const entry = this.#entry(file);
    assertUnlocked(entry);
    this.#edit(entry.name, () => this.erase(entry));
  }

  rename(
    file: FileRef,
    newName: string,
    options: Pick<WriteOptions, "verbatim"> = {},
  ): FileEntry {
    const entry = this.#entry(file);
    assertUnlocked(entry);
    const target = this.naming.accept(newName, options.verbatim);
    const rival = this.holderOf(target, entry);
    if (rival) throw alreadyExists(rival);
    this.assertEditable(target);
    return this.#edit(entry.name, () => this.move(entry, target));
  }

  setMetadata(file: FileRef, metadata: Metadata): FileEntry {
    assertKept(this.traits, metadata);
    const entry = this.#entry(file);
    return this.#edit(entry.name, () => this.update(entry, metadata));
  }

  makeFolder(name: string, metadata: Metadata = {}): FileEntry {
    if (!this.storeFolder) {
      throw new DiscError(
        "unsupported",
        "this file system has no folders; give each file its full name instead",
      );
    }
    assertKept(this.traits, metadata);
    const [target, existing] = this.#destination(name);
    if (existing) throw alreadyExists(existing);
    const storeFolder = this.storeFolder.bind(this);
    return this.#edit(target, () => storeFolder(target, metadata));
  }

  get hasFolders(): boolean {
    return this.storeFolder !== undefined;
  }

  check(): Finding[] {
    const findings = [
      ...this.#doubts,
      ...this.#imagingFaults(),
      ...this.survey().flatMap((area) => area.findings),
    ];
    const keys = new Set<string>();
    for (const { name } of this.#entries()) {
      if (keys.size === keys.add(this.naming.key(name)).size) {
        findings.push(finding("duplicate-name", `${name} is listed again`));
      }
    }
    return findings;
  }

  labelField(name: string): LabelField {
    const fields = this.labelFields();
    const wanted = name.toLowerCase();
    const field = fields.find((field) => field.name.toLowerCase() === wanted);
    if (field) return field;
    const names = fields.map((field) => field.name);
    const near = names.length > 8
      ? names.filter((n) => n.includes(wanted))
      : names;
    const hint = near.length > 0
      ? `use ${alternatives(near)}`
      : `"torchdisc label" lists them`;
    throw new DiscError("bad-value", `this disc has no field ${name}; ${hint}`);
  }

  /** False for a tape, which has no geometry and no fixed capacity. */
  get hasSectors(): boolean {
    return this.disc.size > 0;
  }

  assertHasSectors(): void {
    if (this.hasSectors) return;
    throw new DiscError(
      "unsupported",
      `it is a tape, which has no sectors; "torchdisc get" copies its files off`,
    );
  }

  /** Whether the machine may need the file to start. */
  isSystemFile(_file: FileEntry): boolean {
    return false;
  }

  /** Records that the disc may not be of this file system, which bars edits. */
  distrust(reason: string): void {
    this.#doubts.push(finding("unreadable", reason));
  }

  /** The entry, other than `except`, that the machine would find by this name. */
  holderOf(name: string, except?: FileEntry): FileEntry | undefined {
    const key = this.naming.key(name);
    return this.#entries().find((entry) =>
      this.naming.key(entry.name) === key &&
      (entry.id !== except?.id || entry.name !== except.name)
    );
  }

  /** Throws unless the area that holds `name` can be changed without risk. */
  assertEditable(name: string): void {
    const areaName = this.areaOf(name);
    // Our own edits keep a sound area sound, so one survey is enough.
    if (this.#soundAreas.has(areaName)) return;
    const area = this.survey().find(({ name }) => name === areaName);
    const readOnly = this.disc.medium.marks.readOnly ?? area?.readOnly;
    if (readOnly) {
      const advice = this.disc.medium.marks.readOnly
        ? `; "torchdisc convert" makes a copy that can be`
        : "";
      throw new DiscError(
        "unsupported",
        `it cannot be changed: ${readOnly}${advice}`,
      );
    }
    const damage = this.#doubts[0] ??
      this.#imagingFaults().find(preventsEdits) ??
      area?.findings.find(preventsEdits);
    if (damage) {
      const hint = this.traits.repairable?.includes(damage.kind)
        ? `; "torchdisc repair" may mend it`
        : "";
      throw new DiscError(
        "damaged",
        `the disc is too damaged to edit safely: ${damage.message}${hint}`,
      );
    }
    this.#soundAreas.add(areaName);
  }

  /** Call after writing sectors directly, so that the next edit looks afresh. */
  noteRawWrite(): void {
    this.#soundAreas.clear();
    this.wasWrittenRaw = true;
  }

  /**
   * The most bytes that a file of this name could hope for, in place of any that has
   * the name now. Throws whatever writing it would, size apart.
   */
  roomFor(name: string, options: WriteOptions = {}): number {
    return this.disc.medium.rehearse(() => {
      const entry = this.write(name, new Uint8Array(), {
        replace: true,
        ...options,
      });
      const area = this.survey().find((area) =>
        area.name === this.areaOf(entry.name)
      );
      return area?.usage().free ?? 0;
    });
  }

  freeBytes(): number {
    return this.survey().reduce((sum, area) => sum + area.usage().free, 0);
  }

  /** The name of the area that holds a file. */
  protected areaOf(_name: string): string {
    return "disc";
  }

  /** The sectors that hold a file, on a file system whose discs can have flaws. */
  protected sectorsOf?(entry: FileEntry): SectorAddress[];

  /** How many of the image's sides belong to the volume. */
  protected get sidesUsed(): number {
    return this.disc.geometry.sides;
  }

  /** Present on file systems that have folders. */
  protected storeFolder?(name: string, metadata: Metadata): FileEntry;

  /** An entry as it stands now; undefined if its file has gone. */
  protected refresh(entry: FileEntry): FileEntry | undefined {
    const twins = this.#entries().filter(({ name }) => name === entry.name);
    return twins.find(({ id }) => id === entry.id) ?? twins[0];
  }

  protected loadRecord(
    entry: FileEntry,
    record: number,
  ): Uint8Array | undefined {
    const start = record * RECORD_SIZE;
    if (start >= entry.size) return undefined;
    const data = this.read(entry).subarray(start, start + RECORD_SIZE);
    return padded(data, RECORD_SIZE);
  }

  protected storeRecord(
    entry: FileEntry,
    record: number,
    data: Uint8Array,
  ): FileEntry {
    const start = record * RECORD_SIZE;
    const size = Math.max(entry.size, start + RECORD_SIZE);
    const whole = padded(this.read(entry), size);
    whole.set(data, start);
    return this.store(entry.name, whole, {}, entry);
  }

  #flawsIn(entry: FileEntry): string | undefined {
    if (!this.disc.medium.marks.flaws?.size) return undefined;
    return describeFlaws(this.disc, this.sectorsOf?.(entry) ?? []);
  }

  #imagingFaults(): Finding[] {
    const { flaws, warnings = [] } = this.disc.medium.marks;
    const findings = warnings.map((warning) => finding("irregular", warning));
    const all = flaws?.size &&
      describeFlaws(this.disc, allSectors(this.disc, this.sidesUsed));
    if (!all) return findings;
    const onFiles = this.list().flatMap((entry) => {
      const flawed = this.#flawsIn(entry);
      return flawed ? [`${entry.name} lies on ${flawed}`] : [];
    });
    return [
      ...findings,
      ...[`the image has ${all}`, ...onFiles].map((message) =>
        finding("bad-sector", message)
      ),
    ];
  }

  #edit<T>(name: string, edit: () => T): T {
    this.assertEditable(name);
    return this.disc.medium.transaction(edit);
  }

  #entries(): FileEntry[] {
    return [...this.list(), ...this.folders()];
  }

  #entry(file: FileRef): FileEntry {
    const byName = typeof file === "string";
    const entry = byName ? this.find(file) : this.refresh(file);
    if (entry) return entry;
    throw new DiscError(
      "not-found",
      `there is no ${byName ? file : file.name}`,
    );
  }

  #file(file: FileRef): FileEntry {
    const entry = this.#entry(file);
    if (entry.folder) throw isAFolder(entry);
    return entry;
  }

  /** New names are held to the rules; a name already on the disc is not. */
  #destination(
    typed: string,
    verbatim?: boolean,
  ): [name: string, existing: FileEntry | undefined] {
    const [spelled] = this.naming.spellings(typed);
    const existing = this.holderOf(spelled) ??
      this.holderOf(this.naming.accept(typed, verbatim));
    return [existing?.name ?? this.naming.accept(typed, verbatim), existing];
  }
}

function assertRecordNumber(record: number): void {
  if (Number.isInteger(record) && record >= 0 && record < MAX_RECORDS) return;
  throw new DiscError("bad-value", `there can be no record ${record}`);
}

function assertUnlocked(entry: FileEntry): void {
  if (!isLocked(entry)) return;
  const state = entry.locked ? "locked" : "read-only";
  throw new DiscError("locked", `${entry.name} is ${state}`);
}

function alreadyExists({ name }: FileEntry): DiscError {
  return new DiscError("exists", `${name} already exists`);
}

function isAFolder({ name }: FileEntry): DiscError {
  return new DiscError("bad-value", `${name} is a folder; name a file in it`);
}
