import { equalBytes } from "../../lib/bytes.ts";
import { assertUnprotected, moveToVacancy } from "../atomic_file.ts";
import { about, Failure } from "../failure.ts";
import { type Output, writeOutputs } from "../output_folder.ts";
import { dirname, join } from "../path.ts";
import { lookAt } from "../read_file.ts";
import { identityOf, type Settings } from "./job.ts";

/** A finished file, and where it goes. */
export interface Parcel {
  readonly path: string;
  readonly bytes: Uint8Array;
}

function writeAndReadBack(path: string, bytes: Uint8Array): void {
  Deno.writeFileSync(path, bytes, { createNew: true });
  if (equalBytes(Deno.readFileSync(path), bytes)) return;
  throw new Error("it did not read back as written; check the host's disc");
}

/** Lets `make` work out of sight, and clears up after it if it fails. */
function staged(
  path: string,
  { workshop }: Settings,
  make: (draft: string) => void,
): void {
  const draft = join(workshop, crypto.randomUUID());
  about(path, () => {
    try {
      Deno.mkdirSync(dirname(path), { recursive: true });
      make(draft);
    } catch (error) {
      if (lookAt(draft)) Deno.removeSync(draft, { recursive: true });
      throw error;
    }
  });
}

/** Throws unless `path` may be written. Returns whether something is there. */
function assertVacant(
  path: string,
  wantsFolder: boolean,
  { force, originals }: Settings,
): boolean {
  const found = about(path, () => lookAt(path, false));
  if (!found) return false;
  const problem = originals.has(identityOf(found))
    ? "it is one of the inputs; choose another folder with -o"
    : found.isDirectory !== wantsFolder
    ? "it is in the way; move it, or choose another folder with -o"
    : !force &&
      "it already exists; --skip-existing leaves it, and --force replaces it";
  if (problem) throw new Failure(path, problem);
  if (found.isFile) about(path, () => assertUnprotected(found));
  return true;
}

/** Makes each file appear whole, and none if any is in the way. */
export function deliverFiles(
  parcels: readonly Parcel[],
  settings: Settings,
): void {
  for (const { path } of parcels) assertVacant(path, false, settings);
  if (settings.dryRun) return;
  for (const { path, bytes } of parcels) {
    staged(path, settings, (draft) => {
      writeAndReadBack(draft, bytes);
      if (settings.force) Deno.renameSync(draft, path);
      else moveToVacancy(draft, path);
    });
  }
}

/** Makes a folder appear whole. One that exists keeps its other files. */
export function deliverFolder(
  path: string,
  outputs: readonly Output[],
  settings: Settings,
): void {
  const exists = assertVacant(path, true, settings);
  for (const output of exists ? outputs : []) {
    assertVacant(join(path, output.path), !output.content, settings);
  }
  if (settings.dryRun) return outputs.forEach(({ content }) => content?.());
  if (exists) return writeOutputs(path, outputs, { force: true });
  staged(path, settings, (draft) => {
    Deno.mkdirSync(draft);
    const made = new Set([""]);
    for (const { path, content, modified } of outputs) {
      const folder = content ? path.replace(/\/?[^/]*$/, "") : path;
      if (made.size < made.add(folder).size) {
        Deno.mkdirSync(`${draft}/${folder}`, { recursive: true });
      }
      if (!content) continue;
      writeAndReadBack(`${draft}/${path}`, content());
      if (modified) Deno.utimeSync(`${draft}/${path}`, modified, modified);
    }
    Deno.renameSync(draft, path);
  });
}
