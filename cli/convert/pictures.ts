import {
  likeliestMode,
  modesFitting,
  renderDump,
  screenSize,
} from "../../emu/bbc/video/screen_dump.ts";
import type { DiscVolume } from "../../lib/fs/disc_volume.ts";
import { HostPaths } from "../../lib/fs/host_names.ts";
import type { FileEntry } from "../../lib/fs/volume.ts";
import { counted } from "../../lib/text/format.ts";
import type { Output } from "../output_folder.ts";
import { encodePng } from "../png.ts";

type Warn = (message: string) => void;

function toPng(
  dump: Uint8Array,
  modes: readonly number[],
  warn: Warn,
): Uint8Array {
  if (modes.length === 1) return encodePng(renderDump(dump, modes[0]));
  const mode = likeliestMode(dump, modes);
  warn(`it looks most like mode ${mode}; --mode names another`);
  return encodePng(renderDump(dump, mode));
}

/** A host file as a PNG. With a `mode`, it need not be a whole screen. */
export function pictureOfFile(
  dump: Uint8Array,
  mode: number | undefined,
  warn: Warn,
): Uint8Array {
  const modes = mode === undefined ? modesFitting(dump.length) : [mode];
  if (modes.length === 0) {
    throw new Error(
      `no screen has ${counted(dump.length, "byte")}; --mode shows it anyway`,
    );
  }
  const extra = dump.length - screenSize(modes[0]);
  if (extra > 0) {
    warn(`mode ${mode} has no room for its last ${counted(extra, "byte")}`);
  }
  return toPng(dump, modes, warn);
}

/** Size alone is too little to go on, unless the user has named the mode. */
function modesOf({ size, load }: FileEntry, mode?: number): number[] {
  if (mode !== undefined) return modesFitting(size).filter((n) => n === mode);
  return load === undefined ? [] : modesFitting(size, load);
}

/** A PNG of each screen on a disc, as the content of a folder. */
export function picturesOfDisc(
  volume: DiscVolume,
  mode: number | undefined,
  warn: Warn,
): Output[] {
  const paths = new HostPaths();
  return volume.list().flatMap((entry) => {
    const modes = modesOf(entry, mode);
    if (modes.length === 0) return [];
    const warnOfFile: Warn = (message) => warn(`${entry.name}: ${message}`);
    const png = toPng(volume.read(entry, warnOfFile), modes, warnOfFile);
    const path = `${paths.file(volume.naming.toHost(entry.name))}.png`;
    return { path, content: () => png };
  });
}
