/**
 * Reads and writes Torch CPN, BBC Micro DFS and ACT Apricot disc images. It does
 * no I/O, so it runs in a browser or a worker too.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { createImage, openImage } from "./mod.ts";
 *
 * const image = await createImage({ filesystem: "dfs" });
 * image.volume.write("HELLO", new Uint8Array([0x60]), { load: 0x1900 });
 *
 * const { volume } = await openImage(image.toBytes());
 * assertEquals(volume.list().map((file) => file.name), ["$.HELLO"]);
 * ```
 *
 * @module
 */

import { createDisc, type DiscImage, openDisc } from "./disc_image.ts";
import type { CreateOptions, OpenOptions } from "./options.ts";

export type { CreateOptions, DiscImage, OpenOptions };
export { listBasic } from "./basic/list.ts";
export { tokeniseBasic } from "./basic/tokenise.ts";
export { DiscError, type DiscErrorCode } from "./errors.ts";
export type { Finding } from "./fs/finding.ts";
export type {
  FileEntry,
  FileRef,
  Metadata,
  Volume,
  WriteOptions,
} from "./fs/volume.ts";
export type { Layout } from "./image/disc.ts";
export { type MicroLine, RemoteMicro } from "./xtalk/remote_micro.ts";

/** Opens an image, recognising it by its content. `bytes` is never changed. */
export function openImage(
  bytes: Uint8Array,
  options?: OpenOptions,
): Promise<DiscImage> {
  return openDisc(new Uint8Array(bytes), options);
}

/** Makes a freshly formatted disc. */
export function createImage(options: CreateOptions): Promise<DiscImage> {
  return createDisc(options);
}
