import { join } from "../path.ts";

const NAME = /^\.torchdisc-convert-[\da-f-]{36}$/;
const LOCK = "lock";

/** A new name for the hidden folder in which one run makes its results. */
export function workshopIn(output: string): string {
  return join(output, `.torchdisc-convert-${crypto.randomUUID()}`);
}

/** Removes the workshops of runs that were killed. A live run holds its lock. */
function sweep(output: string): void {
  for (const { name, isDirectory } of Deno.readDirSync(output)) {
    if (!isDirectory || !NAME.test(name)) continue;
    try {
      {
        using lock = Deno.openSync(join(output, name, LOCK), { write: true });
        if (!lock.tryLockSync(true)) continue;
      }
      Deno.removeSync(join(output, name), { recursive: true });
    } catch {
      // It is just starting, just ending, or someone else's.
    }
  }
}

/** Makes a workshop, which goes with all that it holds when disposed of. */
export function openWorkshop(output: string, path: string): Disposable {
  Deno.mkdirSync(path, { recursive: true });
  // Locked before it has its name, so that no sweep finds it free.
  const early = join(path, `${LOCK}.new`);
  const lock = Deno.createSync(early);
  lock.lockSync(true);
  Deno.renameSync(early, join(path, LOCK));
  sweep(output);
  return {
    [Symbol.dispose](): void {
      try {
        Deno.removeSync(path, { recursive: true });
      } catch {
        // A worker was still writing there; the next run sweeps it away.
      }
      lock.close();
    },
  };
}
