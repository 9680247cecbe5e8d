import { type Drive, memoryDrive } from "../../emu/drive.ts";
import type { Model } from "../../emu/machine.ts";
import { modelFor } from "../../emu/models.ts";
import type { DiscVolume } from "../../lib/fs/disc_volume.ts";
import { alternatives } from "../../lib/text/format.ts";
import { locate, type Location } from "../archives.ts";
import { about, Failure, failureOf, UsageError } from "../failure.ts";
import type { ImageFlags } from "../flags.ts";
import { openBytes, openImageFile } from "../image_file.ts";
import { fromFileUrl } from "../path.ts";
import {
  isSameFile,
  isWriteProtected,
  lookAt,
  readFile,
  STDIO,
} from "../read_file.ts";
import { printWarnings } from "../read_image.ts";
import { FolderDrive } from "./folder_drive.ts";
import { ImageDrive } from "./image_drive.ts";

export interface MountOptions extends ImageFlags {
  /** The names of the drives to write-protect, or `true` for all. */
  readonly protect: readonly string[] | true;
  readonly onFailure: (failure: Error) => void;
}

/** A machine, and what is in its drives. */
export interface Mounts {
  readonly model: Model;
  readonly drives: (Drive | undefined)[];
}

/** A disc whose changes are forgotten at the end. */
export async function mountDemo(url: URL): Promise<Mounts> {
  const path = fromFileUrl(url);
  const { volume } = await openBytes(path, readFile(path), {});
  return { model: modelFor(volume.filesystem), drives: [memoryDrive(volume)] };
}

/** The machine reads a bad sector as if it were good, so the user must be told. */
function warnOfFlaws(path: string, volume: DiscVolume): void {
  if (volume.filesystem === "tape" || !volume.disc.medium.marks.flaws?.size) {
    return;
  }
  const flaws = volume.check().filter(({ kind }) => kind === "bad-sector");
  printWarnings(path, flaws.map(({ message }) => message));
}

async function openDrive(
  path: string,
  location: Location,
  info: Deno.FileInfo,
  options: MountOptions,
): Promise<Drive> {
  try {
    if (info.isDirectory) return new FolderDrive(path, options.onFailure);
    const bytes = readFile(location.path);
    const { file, image } = await openImageFile(location, bytes, options);
    warnOfFlaws(path, image.volume);
    if (!info.isFile || file.readOnly) return memoryDrive(image.volume, true);
    return new ImageDrive(
      file,
      file.extract(bytes),
      image,
      isWriteProtected(info),
      options.onFailure,
    );
  } catch (error) {
    throw failureOf(path, error);
  }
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
export async function mountCassette(
  path: string,
  model: Model,
  { protect, onFailure }: MountOptions,
): Promise<Drive> {
  if (model.filesystem !== "dfs") {
    throw new UsageError(
      `the ${model.name} takes no cassette; start from a DFS disc, or from none`,
    );
  }
  const location = locate(path);
  const info = about(path, () => Deno.statSync(location.path));
  const drive = await openDrive(path, location, info, { protect, onFailure });
  if (drive.files.filesystem !== "tape") {
    throw new Failure(path, "it is not a tape; --cassette takes a UEF file");
  }
  return protect === true ? protectedView(drive) : drive;
}

/** For a cassette alone. */
export function withoutDiscs(): Mounts {
  return { model: modelFor("dfs"), drives: [] };
}

function numberOf({ driveNames }: Model, name: string): number {
  const number = driveNames.indexOf(name.toUpperCase().replace(/:$/, ""));
  if (number >= 0) return number;
  throw new UsageError(
    `there is no drive ${name}; use ${alternatives(driveNames)}`,
  );
}

/** Each argument is an image or folder for the next drive, or `D=PATH` for drive D. */
export async function mountAll(
  args: readonly string[],
  options: MountOptions,
): Promise<Mounts> {
  const opened: { info: Deno.FileInfo; member: string; drive: Drive }[] = [];
  const drives: (Drive | undefined)[] = [];
  let model: Model | undefined;
  let number = -1;
  for (const argument of args) {
    const named = /^(\w:?)=(.+)$/s.exec(argument);
    const [, name, path] = named && !lookAt(locate(argument).path)
      ? named
      : [, , argument];
    if (path === STDIO) {
      throw new UsageError(
        "standard input is the keyboard, so it cannot be a drive",
      );
    }
    const location = locate(path);
    const info = about(path, () => Deno.statSync(location.path));
    const member = location.key?.replace(/^0+(?=\d+$)/, "") ?? "";
    // One file in two drives must be one disc, or each would undo the other.
    const drive = opened.find((other) =>
      isSameFile(other.info, info) && other.member === member
    )?.drive ??
      await openDrive(path, location, info, options);
    opened.push({ info, member, drive });

    const { filesystem } = drive.files;
    if (!model || filesystem === "tape") {
      model = about(path, () =>
        modelFor(filesystem));
    }
    if (filesystem !== model.filesystem) {
      throw new Failure(
        path,
        `the ${model.name} cannot read ${filesystem} discs; copy its files with get and put`,
      );
    }
    number = name ? numberOf(model, name) : number + 1;
    if (number >= model.driveNames.length || drives[number]) {
      throw new UsageError(`there is no free drive for ${path}`);
    }
    drives[number] = drive;
  }
  if (!model) throw new UsageError("there is no disc to start from");
  const chosen = model;
  const guarded = options.protect === true
    ? [...drives.keys()]
    : options.protect.map((name) => numberOf(chosen, name));
  const empty = guarded.find((n) => !drives[n]);
  if (options.protect !== true && empty !== undefined) {
    throw new UsageError(
      `there is no disc to protect in drive ${model.driveNames[empty]}`,
    );
  }
  return {
    model,
    drives: Array.from(
      drives,
      (drive, n) => drive && guarded.includes(n) ? protectedView(drive) : drive,
    ),
  };
}
