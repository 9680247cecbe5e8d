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
import type { Cargo, Carrier } from "./cargo.ts";
import { Failure, reportFailure } from "./failure.ts";
import type { Basic } from "./load_basic.ts";
import type { Output } from "./output_folder.ts";
import { warn, writeOutput } from "./terminal.ts";

/** Who is told what an extraction comes across. */
export interface Listener {
  warn(image: string, message: string): void;
  fail(failure: Failure): void;
}

/** Whether to convert a file as text, with a warning of anything in it that is not. */
function isText(
  image: string,
  name: string,
  data: Uint8Array,
  style: TextStyle,
  { warn }: Listener,
): boolean {
  if (looksBinary(data, style)) {
    warn(image, `${name} is not text, so it is copied exactly`);
    return false;
  }
  // The rest of the last record is only ever padding.
  const beyond = data.subarray(textBody(data, style).length + RECORD_SIZE);
  if (!isUniform(beyond)) {
    warn(
      image,
      `${name} goes on after its Ctrl-Z; without --text you get it all`,
    );
  }
  return true;
}

/** Takes files off one disc. */
export class Extraction {
  constructor(
    readonly image: string,
    readonly volume: DiscVolume,
    readonly asText: boolean,
    readonly carry?: Carrier,
    /** Given this, programs are listed. */
    readonly basic?: Basic,
    readonly listener: Listener = { warn, fail: reportFailure },
  ) {}

  /** A file as the host is to have it. A damaged file is reported, and gives what it can. */
  take(file: FileEntry): Cargo {
    const data = this.volume.read(file, (problem) =>
      this.listener.fail(
        new Failure(
          this.image,
          `${problem}, so its copy is incomplete; "torchdisc check" lists the damage`,
        ),
      ));
    const { text: style } = this.volume.traits;
    const listing = this.basic?.toListing(data);
    const cargo = {
      name: file.name,
      data,
      metadata: file,
      isText: !listing && this.asText &&
        isText(this.image, file.name, data, style, this.listener),
    };
    const arrived = this.carry?.(this.volume, cargo) ?? cargo;
    if (listing) {
      // What a carrier delivers is listed, and not what it was given.
      const delivered = arrived === cargo
        ? listing
        : this.basic?.toListing(arrived.data);
      return { ...arrived, data: delivered ?? arrived.data, isText: true };
    }
    return cargo.isText
      ? {
        ...arrived,
        data: new TextEncoder().encode(decodeDiscText(arrived.data, style)),
      }
      : arrived;
  }

  /** Writes a file to standard output; a terminal gets no control codes. */
  show(file: FileEntry): void {
    const { data, isText } = this.take(file);
    if (!Deno.stdout.isTerminal()) return writeOutput(data);
    const text = isText ? new TextDecoder().decode(data) : fromCodes(data);
    writeOutput(printable(text.replace(/\r\n?/g, "\n")));
  }

  /** The host files and folders that stand for some entries. */
  outputs(entries: readonly FileEntry[], withSidecars: boolean): Output[] {
    const { naming, traits: { sidecar } } = this.volume;
    const paths = new HostPaths(sidecar?.suffix);
    return entries.flatMap((entry): Output[] => {
      const parts = naming.toHost(entry.name);
      if (entry.folder) return [{ path: paths.folder(parts) }];
      let taken: Cargo | undefined;
      const take = (): Cargo => taken ??= this.take(entry);
      const file = {
        path: paths.file(parts),
        content: () => take().data,
        modified: entry.modified ? new Date(entry.modified) : undefined,
      };
      if (!sidecar || !withSidecars) return [file];
      return [file, {
        path: file.path + sidecar.suffix,
        content: () => sidecar.format({ ...entry, ...take().metadata }),
      }];
    });
  }
}
