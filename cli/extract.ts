import { fromCodes, isUniform } from "../lib/bytes.ts";
import type { DiscVolume } from "../lib/fs/disc_volume.ts";
import { HostPaths } from "../lib/fs/host_names.ts";
import { type FileEntry, RECORD_SIZE } from "../lib/fs/volume.ts";
import {
  decodeDiscText,
  looksBinary,
  textBody,
  type TextStyle,
} from "../lib/text/disc_text.ts";
import { printable } from "../lib/text/printable.ts";
import { Failure, reportFailure } from "./failure.ts";
import type { Output } from "./output_folder.ts";
import { warn, writeOutput } from "./terminal.ts";

/** Converts a text file for the host, warning of anything that is not text. */
export function toHostText(
  image: string,
  name: string,
  data: Uint8Array,
  style: TextStyle,
): Uint8Array {
  if (looksBinary(data, style)) {
    warn(image, `${name} is not text, so it is copied exactly`);
    return data;
  }
  // The rest of the last record is only ever padding.
  const beyond = data.subarray(textBody(data, style).length + RECORD_SIZE);
  if (!isUniform(beyond)) {
    warn(
      image,
      `${name} goes on after its Ctrl-Z; without --text you get it all`,
    );
  }
  return new TextEncoder().encode(decodeDiscText(data, style));
}

/** Takes files off one disc. */
export class Extraction {
  constructor(
    readonly image: string,
    readonly volume: DiscVolume,
    readonly asText: boolean,
  ) {}

  /** A file's content. A damaged file is reported, and gives what it can. */
  content(file: FileEntry): Uint8Array {
    const data = this.volume.read(file, (problem) =>
      reportFailure(
        new Failure(
          this.image,
          `${problem}, so its copy is incomplete; "torchdisc check" lists the damage`,
        ),
      ));
    return this.asText
      ? toHostText(this.image, file.name, data, this.volume.traits.text)
      : data;
  }

  /** Writes a file to standard output; a terminal gets no control codes. */
  show(file: FileEntry): void {
    const data = this.content(file);
    if (!Deno.stdout.isTerminal()) return writeOutput(data);
    const text = this.asText ? new TextDecoder().decode(data) : fromCodes(data);
    writeOutput(printable(text.replace(/\r\n?/g, "\n")));
  }

  /** The host files and folders that stand for some entries. */
  outputs(entries: readonly FileEntry[], withSidecars: boolean): Output[] {
    const { naming, traits: { sidecar } } = this.volume;
    const paths = new HostPaths(sidecar?.suffix);
    return entries.flatMap((entry): Output[] => {
      const parts = naming.toHost(entry.name);
      if (entry.folder) return [{ path: paths.folder(parts) }];
      const file = {
        path: paths.file(parts),
        content: () => this.content(entry),
        modified: entry.modified ? new Date(entry.modified) : undefined,
      };
      if (!sidecar || !withSidecars) return [file];
      return [file, {
        path: file.path + sidecar.suffix,
        content: () => sidecar.format(entry),
      }];
    });
  }
}
