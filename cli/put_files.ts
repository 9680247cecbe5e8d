import { assertApplies } from "../lib/fs/traits.ts";
import { hostFileOf } from "./archives.ts";
import type { Carrier } from "./cargo.ts";
import { option, toggle, type Values } from "./command.ts";
import { editImage } from "./edit_image.ts";
import { UsageError } from "./failure.ts";
import { addressFlags, imageFlags } from "./flags.ts";
import { walkHostPaths } from "./host_tree.ts";
import { Insertion } from "./insert.ts";
import { loadBasic } from "./load_basic.ts";
import { isSameFile, STDIO } from "./read_file.ts";
import { warn } from "./terminal.ts";

export const putFlags = {
  "basic": toggle("Tokenise BBC BASIC source text"),
  "as": option("NAME", "the name on the disc, for one file", String),
  "into": option("PLACE", "a folder (DOCS), user (5:) or drive (:2)", String),
  "text": toggle("Convert line ends and characters to the machine's"),
  "encoding": option(
    "NAME",
    "the encoding of host text, if it is not Unicode",
    String,
  ),
  "force": toggle(
    "Replace files that exist, and approximate characters",
    "f",
  ),
  ...addressFlags,
  "no-inf": toggle("Ignore .inf sidecars"),
  "compact": toggle("DFS: move other files down if no gap is big enough"),
  "sparse": toggle("CPN: leave records of zeros as holes"),
  ...imageFlags,
};

/** Copies host files to an image, all or nothing. `carry` is told the room for each. */
export function putFiles(
  path: string,
  files: readonly string[],
  flags: Values<typeof putFlags>,
  carry?: Carrier<[room: number]>,
): Promise<void> {
  if ([path, ...files].filter((name) => name === STDIO).length > 1) {
    throw new UsageError("standard input can be read only once");
  }
  if (files.includes(STDIO) && flags.as === undefined) {
    throw new UsageError("standard input needs a name: add --as NAME");
  }
  if (flags.encoding && !flags.text && !flags.basic) {
    throw new UsageError("--encoding needs --text or --basic");
  }
  const image = hostFileOf(path);
  const items = walkHostPaths(files).filter((item) => {
    if (!isSameFile(item.info, image)) return true;
    warn(item.path, "skipped, as it is the image itself");
  });

  return editImage(path, flags, async ({ volume }) => {
    assertApplies(volume.traits, flags);
    const asPlace = flags.as !== undefined && volume.naming.isPlace(flags.as);
    const name = asPlace ? undefined : flags.as;
    if (
      name !== undefined && (items.length > 1 || items[0]?.info?.isDirectory)
    ) {
      throw new UsageError("--as names one file; --into takes several");
    }
    const { load, exec, compact, sparse } = flags;
    return new Insertion(path, volume, {
      ...flags,
      name,
      place: asPlace ? flags.as : flags.into,
      carry,
      basic: await loadBasic(flags.basic),
      sidecars: !flags["no-inf"],
      write: { load, exec, compact, sparse },
    }).addAll(items);
  });
}
