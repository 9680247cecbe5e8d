import type { DiscVolume } from "../lib/fs/disc_volume.ts";
import { HostPaths } from "../lib/fs/host_names.ts";
import type { FileEntry } from "../lib/fs/volume.ts";
import { decodeDiscText } from "../lib/text/disc_text.ts";
import { printable } from "../lib/text/printable.ts";
import { fromCodes } from "../lib/bytes.ts";
import { Failure, reportFailure } from "./failure.ts";
import type { Output } from "./output_folder.ts";
import { writeOutput } from "./terminal.ts";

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
    if (!this.asText) return data;
    return new TextEncoder().encode(
      decodeDiscText(data, this.volume.traits.text),
    );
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
