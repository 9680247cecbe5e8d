import { dirname, join } from "./path.ts";
import { isSameFile, isWriteProtected, lookAt, readAll } from "./read_file.ts";
import { writeAll } from "./terminal.ts";

interface Staging {
  /** The file whose owner and mode the new one takes. */
  readonly like?: Deno.FileInfo;
  /** Whether to wait until the bytes are on the disc. */
  readonly durable?: boolean;
}

function quietly(action: () => void): void {
  try {
    action();
  } catch {
    // Callers use this only for steps that not every file system offers.
  }
}

/** Writes a temporary file beside `path`, and has `publish` put it in place. */
function stage(
  path: string,
  bytes: Uint8Array,
  { like, durable }: Staging,
  publish: (temporary: string) => void,
): void {
  // Named for the file that it replaces, so that the next edit clears away what
  // a killed one left.
  const tag = like?.ino ?? crypto.randomUUID();
  const temporary = join(dirname(path), `.torchdisc-${tag}.tmp`);
  quietly(() => Deno.removeSync(temporary));
  try {
    {
      const mode = like ? 0o600 : 0o666;
      using file = Deno.openSync(temporary, {
        write: true,
        createNew: true,
        mode,
      });
      writeAll(file, bytes);
      if (like) {
        quietly(() => Deno.chownSync(temporary, like.uid, like.gid));
        quietly(() => Deno.chmodSync(temporary, (like.mode ?? 0) & 0o7777));
      }
      if (durable) file.syncSync();
    }
    publish(temporary);
  } finally {
    quietly(() => Deno.removeSync(temporary));
  }
  if (!durable) return;
  quietly(() => {
    using folder = Deno.openSync(dirname(path));
    folder.syncSync();
  });
}

/** Renames a file, or throws `AlreadyExists`. */
export function moveToVacancy(from: string, to: string): void {
  try {
    // Unlike a rename, a link never replaces anything.
    Deno.linkSync(from, to);
  } catch (error) {
    if (lookAt(to, false)) throw error;
    return Deno.renameSync(from, to);
  }
  quietly(() => Deno.removeSync(from));
}

/** Makes a file appear whole, or throws `AlreadyExists`. */
export function createFile(
  path: string,
  bytes: Uint8Array,
  durable = false,
): void {
  stage(
    path,
    bytes,
    { durable },
    (temporary) => moveToVacancy(temporary, path),
  );
}

/** Makes a file appear whole, in place of any file or link that is there. */
export function overwriteFile(path: string, bytes: Uint8Array): void {
  stage(path, bytes, {}, (temporary) => Deno.renameSync(temporary, path));
}

/** A file that no other torchdisc can change until this is disposed of. */
export class LockedFile implements Disposable {
  readonly #path: string;
  readonly #file: Deno.FsFile;

  /** Follows links, and waits for the lock. */
  constructor(path: string) {
    for (;;) {
      this.#path = Deno.realPathSync(path);
      assertEditable(Deno.statSync(this.#path));
      this.#file = Deno.openSync(this.#path, { read: true, write: true });
      this.#file.lockSync(true);
      // The holder before us may have renamed a new file over the one we locked.
      if (isSameFile(this.#file.statSync(), lookAt(this.#path))) return;
      this.#file.close();
    }
  }

  read(): Uint8Array {
    return readAll(this.#file);
  }

  /** All or nothing, even across a crash. The lock does not cover the new file. */
  replace(bytes: Uint8Array): void {
    const staging = { like: this.#file.statSync(), durable: true };
    stage(
      this.#path,
      bytes,
      staging,
      (temporary) => Deno.renameSync(temporary, this.#path),
    );
  }

  [Symbol.dispose](): void {
    this.#file.close();
  }
}

function assertEditable(info: Deno.FileInfo): void {
  const { isFile, isDirectory } = info;
  if (isDirectory) {
    throw new Error("it is a folder; name an image file instead");
  }
  if (!isFile) throw new Error("it is not an ordinary file; edit a copy of it");
  assertUnprotected(info);
}

/** A rename would replace a write-protected file as readily as any other. */
export function assertUnprotected(info: Deno.FileInfo): void {
  if (!isWriteProtected(info)) return;
  throw new Error(`it is write-protected; "chmod u+w" allows changes`);
}
