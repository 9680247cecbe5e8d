import { parseAddress } from "../lib/fs/dfs/addresses.ts";
import { FILE_SYSTEMS } from "../lib/fs/file_systems.ts";
import { LAYOUTS } from "../lib/image/disc.ts";
import { choice, option, toggle, type Values } from "./command.ts";

export const FILE_SYSTEM_NAMES: readonly string[] = FILE_SYSTEMS.map((
  { name },
) => name);

/** For every command that opens an image. */
export const imageFlags = {
  fs: choice(FILE_SYSTEM_NAMES, "read the image as this file system"),
  layout: choice(LAYOUTS, "the order of its sides"),
};

export type ImageFlags = Partial<Values<typeof imageFlags>>;

/** For every command that inspects images. */
export const inspectFlags = {
  json: toggle("Write one JSON object for each image"),
  ...imageFlags,
};

/** For the help of every command that inspects several images. */
export const MANY_IMAGES =
  "A folder, glob, zip or MMB file stands for all the images in it.";

/** For every command that writes files to the host. */
export const outputFolderFlag = option(
  "DIR",
  "where to write (default: here; - for standard output)",
  String,
  "o",
);

export const addressFlags = {
  load: option("HEX", "the DFS load address", parseAddress),
  exec: option("HEX", "the DFS execution address", parseAddress),
};

export const recursiveFlag = toggle(
  "Take in what folders hold, and let wildcards reach other users and drives",
  "r",
);
