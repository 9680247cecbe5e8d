import { inf } from "../../lib/fs/dfs/inf.ts";
import { escapeHostName } from "../../lib/fs/host_names.ts";
import { checkName, isPlainName } from "../../lib/xtalk/host.ts";
import type { Attributes, Parcel } from "../../lib/xtalk/payload.ts";
import type { Store } from "../../lib/xtalk/store.ts";
import { HOST_ERRORS, TransferError } from "../../lib/xtalk/wire.ts";
import { createFile } from "../atomic_file.ts";
import { join } from "../path.ts";
import { lookAt, readFile } from "../read_file.ts";

/** Runs `action`; whatever goes wrong on the host, the micro is told only `message`. */
function orRefuse<T>(message: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof TransferError ? error : new TransferError(message);
  }
}

/** The ordinary files of one folder. Links are not followed, and nothing is overwritten. */
export class FolderStore implements Store {
  constructor(readonly root: string) {}

  list(): { name: string; size: number }[] {
    return orRefuse(HOST_ERRORS.unreadable("list"), () => {
      const names = this.#names();
      return names.filter((name) =>
        !(name.endsWith(inf.suffix) &&
          names.includes(name.slice(0, -inf.suffix.length)))
      )
        .map((name) => ({
          name,
          size: Deno.lstatSync(join(this.root, name)).size,
        }));
    });
  }

  /** A BBC Micro starts with Caps Lock on, so letter case need not match. */
  read(wanted: string): Parcel {
    return orRefuse(HOST_ERRORS.unreadable(wanted), () => {
      const name = lookAt(this.#pathOf(wanted), false)
        ? wanted
        : this.#names().find((name) =>
          name.toUpperCase() === wanted.toUpperCase()
        );
      if (!name) throw new TransferError(HOST_ERRORS.missing(wanted));
      const path = this.#pathOf(name);
      if (!Deno.lstatSync(path).isFile) {
        throw new TransferError(HOST_ERRORS.notCharacters(wanted));
      }
      return { data: readFile(path), attributes: attributesOf(path) };
    });
  }

  assertWritable(name: string): void {
    orRefuse(HOST_ERRORS.illegalName, () => {
      // What would need escaping is a device, or no name at all, on some host.
      if (
        escapeHostName(name.replaceAll("%", "")) !== name.replaceAll("%", "")
      ) {
        throw new TransferError(HOST_ERRORS.illegalName);
      }
      const path = this.#pathOf(name);
      if (lookAt(path, false) || lookAt(path + inf.suffix, false)) {
        throw new TransferError(HOST_ERRORS.exists);
      }
    });
  }

  write(name: string, { data, attributes }: Parcel): void {
    this.assertWritable(name);
    const path = this.#pathOf(name);
    orRefuse(HOST_ERRORS.cannotStore, () => {
      createFile(path, data, true);
      if (!attributes) return;
      try {
        createFile(
          path + inf.suffix,
          inf.format({ name, size: data.length, id: 0, ...attributes }),
          true,
        );
      } catch (error) {
        Deno.removeSync(path);
        throw error;
      }
    });
  }

  #pathOf(name: string): string {
    return join(this.root, checkName(name));
  }

  #names(): string[] {
    return [...Deno.readDirSync(this.root)].filter(({ name, isFile }) =>
      isFile && isPlainName(name)
    )
      .map(({ name }) => name).sort();
  }
}

function attributesOf(path: string): Attributes | undefined {
  const sidecar = [inf.suffix, inf.suffix.toUpperCase()].map((suffix) =>
    path + suffix
  )
    .find((candidate) => lookAt(candidate, false)?.isFile);
  if (!sidecar) return undefined;
  const { load = 0, exec = 0, locked = false } =
    inf.parse(readFile(sidecar)).metadata;
  return { load, exec, locked };
}
