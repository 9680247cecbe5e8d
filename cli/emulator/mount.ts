import { type Drive, memoryDrive } from "../../emu/drive.ts";
import type { Model } from "../../emu/machine.ts";
import type { DiscVolume } from "../../lib/fs/disc_volume.ts";
import { alternatives } from "../../lib/text/format.ts";
import { locate, type Location } from "../archives.ts";
import { about, Failure, failureOf, UsageError } from "../failure.ts";
import type { ImageFlags } from "../flags.ts";
import { openBytes, openImageFile } from "../image_file.ts";
import { fromFileUrl } from "../path.ts";
import { isSameFile, lookAt, readFile, STDIO } from "../read_file.ts";
import { printWarnings } from "../read_image.ts";
import { ImageDrive } from "./image_drive.ts";
import {
  assertTakes,
  demoOf,
  kindFor,
  loadModel,
  type MachineFlags,
  type MachineKind,
  type MachineName,
  MACHINES,
} from "./machines.ts";

export interface MountOptions extends ImageFlags, MachineFlags {
  readonly machine?: MachineName;
  /** The names of the drives to write-protect, or `true` for all. */
  readonly protect: readonly string[] | true;
  readonly onFailure: (failure: Error) => void;
}

/** A machine, and what is in its drives. */
export interface Mounts {
  readonly model: Model;
  readonly drives: readonly (Drive | undefined)[];
  readonly cassette?: Drive;
  /** The demo disc, if it is in use. Its changes are forgotten at the end. */
  readonly demo?: DiscVolume;
}

/** An image or folder that was named on the command line. */
interface Source {
  readonly path: string;
  /** The drive that was asked for, if any. */
  readonly driveName?: string;
  readonly location: Location;
  readonly info: Deno.FileInfo;
}

function sourceAt(path: string, driveName?: string): Source {
  const location = locate(path);
  const info = about(path, () => Deno.statSync(location.path));
  return { path, driveName, location, info };
}

/** An argument is `PATH`, or `D=PATH` for drive D. */
export function splitArgument(
  argument: string,
): [path: string, driveName?: string] {
  const named = /^(\w:?)=(.+)$/s.exec(argument);
  return named && !lookAt(locate(argument).path)
    ? [named[2], named[1]]
    : [argument];
}

function parseSource(argument: string): Source {
  const [path, driveName] = splitArgument(argument);
  if (path !== STDIO) return sourceAt(path, driveName);
  throw new UsageError(
    "standard input is the keyboard, so it cannot be a drive",
  );
}

function isSameSource(a: Source, b: Source): boolean {
  const [x, y] = [a, b].map(({ location }) =>
    location.key?.replace(/^0+(?=\d+$)/, "")
  );
  return isSameFile(a.info, b.info) && x === y;
}

/** The machine reads a bad sector as if it were good, so the user must be told. */
function warnOfFlaws(path: string, volume: DiscVolume): void {
  if (!volume.hasSectors || !volume.disc.medium.marks.flaws?.size) {
    return;
  }
  const flaws = volume.check().filter(({ kind }) => kind === "bad-sector");
  printWarnings(path, flaws.map(({ message }) => message));
}

async function openImage(
  { path, location, info }: Source,
  options: ImageFlags & Pick<MountOptions, "onFailure">,
): Promise<Drive> {
  try {
    const bytes = readFile(location.path);
    const { file, image } = await openImageFile(location, bytes, options);
    warnOfFlaws(path, image.volume);
    if (!info.isFile || file.readOnly) return memoryDrive(image.volume, true);
    return new ImageDrive(
      file,
      file.extract(bytes),
      image,
      info,
      options.onFailure,
    );
  } catch (error) {
    throw failureOf(path, error);
  }
}

async function openFolder(
  { path }: Source,
  { title, filesystem }: MachineKind,
  { onFailure }: MountOptions,
): Promise<Drive> {
  const { FolderDrive } = await import("./folder_drive.ts");
  const { FOLDER_FORMATS } = await import("./folder_format.ts");
  const format = FOLDER_FORMATS.find((it) => it.filesystem === filesystem);
  if (format) {
    return about(path, () => new FolderDrive(path, format, onFailure));
  }
  throw new Failure(
    path,
    `the ${title} cannot use a folder as a drive; "torchdisc new" and "torchdisc put" make a disc of its files`,
  );
}

async function openDemo(kind: MachineKind): Promise<DiscVolume> {
  const path = fromFileUrl(demoOf(kind));
  return (await openBytes(path, readFile(path), {})).volume;
}

/** The same drive, with its write-protect tab on. */
function protectedView(drive: Drive): Drive {
  return {
    get files(): Drive["files"] {
      return drive.files;
    },
    get volume(): Drive["volume"] {
      return drive.volume;
    },
    readOnly: true,
    freeBytes: () => drive.freeBytes(),
    sync: () => drive.sync(),
    refresh: () => drive.refresh(),
  };
}

/** A UEF file, which is saved as a disc image is. */
async function openCassette(
  path: string,
  { protect, onFailure }: MountOptions,
): Promise<Drive> {
  const drive = await openImage(sourceAt(path), { onFailure });
  if (drive.files.filesystem !== "tape") {
    throw new Failure(path, "it is not a tape; --cassette takes a UEF file");
  }
  return protect === true ? protectedView(drive) : drive;
}

function numberOf({ driveNames }: Model, name: string): number {
  const number = driveNames.indexOf(name.toUpperCase().replace(/:$/, ""));
  if (number >= 0) return number;
  throw new UsageError(
    `there is no drive ${name}; use ${alternatives(driveNames)}`,
  );
}

function withProtection(
  drives: readonly (Drive | undefined)[],
  model: Model,
  protect: MountOptions["protect"],
): (Drive | undefined)[] {
  const guarded = protect === true
    ? [...drives.keys()]
    : protect.map((name) => numberOf(model, name));
  const empty = guarded.find((n) => !drives[n]);
  if (protect !== true && empty !== undefined) {
    throw new UsageError(
      `there is no disc to protect in drive ${model.driveNames[empty]}`,
    );
  }
  return Array.from(
    drives,
    (drive, n) => drive && guarded.includes(n) ? protectedView(drive) : drive,
  );
}

/** `--machine` decides, or else the first image, or else a flag that needs the BBC Micro. */
function chooseMachine(
  images: ReadonlyMap<Source, Drive>,
  { machine, rom, cassette }: MountOptions,
): MachineKind {
  let chosen = machine && MACHINES[machine];
  for (const [{ path }, { files: { filesystem } }] of images) {
    const kind = kindFor(path, filesystem);
    if (kind === (chosen ??= kind)) continue;
    throw new Failure(
      path,
      `the ${chosen.title} cannot read ${filesystem} discs; "torchdisc cp" copies its files to one that it can`,
    );
  }
  return chosen ?? MACHINES[(rom ?? cassette) === undefined ? "torch" : "bbc"];
}

/** Chooses the machine, and puts each image or folder in its drive. */
export async function mountAll(
  args: readonly string[],
  options: MountOptions,
): Promise<Mounts> {
  const sources = args.map(parseSource);
  // One file in two drives must be one disc, or each would undo the other.
  const originals = sources.map((source) =>
    sources.find((other) => isSameSource(source, other)) ?? source
  );
  const opened = new Map<Source, Drive>();
  for (const source of new Set(originals)) {
    if (source.info.isDirectory) continue;
    opened.set(source, await openImage(source, options));
  }
  const kind = chooseMachine(opened, options);
  assertTakes(kind, options);
  const model = await loadModel(kind);

  const drives: (Drive | undefined)[] = [];
  let number = -1;
  for (const [i, { path, driveName }] of sources.entries()) {
    number = driveName ? numberOf(model, driveName) : number + 1;
    if (number >= model.driveNames.length || drives[number]) {
      throw new UsageError(`there is no free drive for ${path}`);
    }
    const source = originals[i];
    const drive = opened.get(source) ?? await openFolder(source, kind, options);
    opened.set(source, drives[number] = drive);
  }
  const { rom, cassette, protect } = options;
  const wantsDemo = args.length === 0 && (rom ?? cassette) === undefined;
  const demo = wantsDemo ? await openDemo(kind) : undefined;
  if (demo) drives.push(memoryDrive(demo));
  return {
    model,
    drives: withProtection(drives, model, protect),
    cassette: cassette === undefined
      ? undefined
      : await openCassette(cassette, options),
    demo,
  };
}
