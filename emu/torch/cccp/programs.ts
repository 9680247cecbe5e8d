import { concat, toCodes } from "../../../lib/bytes.ts";
import type { FileEntry } from "../../../lib/fs/volume.ts";
import type { Task } from "../../task.ts";
import type { Cpn } from "../cpn.ts";
import { WarmBoot } from "../exits.ts";
import { isAmbiguous } from "../file_name.ts";
import { loadProgram, recordsOf } from "../loader.ts";
import {
  DEFAULT_DMA,
  FIRST_FCB,
  PROGRAM_START,
  SECOND_FCB,
} from "../memory_map.ts";
import { type FileSpec, notFound, parseFileSpec } from "./arguments.ts";

/** The length and a final zero share the 128 bytes with it. */
const MAX_TAIL = 126;

/** Starts a command file, whose lines the prompt will then read. */
export function startSubFile(
  cpn: Cpn,
  spec: FileSpec,
  entry: FileEntry,
  tail: string,
): void {
  const content = concat([...recordsOf(cpn, spec.drive, entry)]);
  cpn.subFiles.start(content, [
    spec.text,
    ...tail.split(/\s+/).filter(Boolean),
  ]);
}

/** Puts the command's tail, and its first two names as FCBs, in page zero. */
function passArguments({ memory, drive }: Cpn, tail: string): void {
  memory.fill(0, FIRST_FCB, PROGRAM_START);
  // Only a space leads on to a second name.
  const words = /^\s*([^\s,=[]*)(?:\s+(\S*))?/.exec(tail)?.slice(1) ?? [];
  [FIRST_FCB, SECOND_FCB].forEach((address, i) => {
    const { driveCode, characters } = parseFileSpec(words[i] ?? "", drive);
    memory.set([driveCode, ...characters], address);
  });
  const text = toCodes(tail.slice(0, MAX_TAIL));
  memory.set([text.length, ...text], DEFAULT_DMA);
}

/** Runs NAME.COM, or failing that NAME.SUB. Any type that is spelled out is code. */
export function* runFile(cpn: Cpn, spec: FileSpec, tail: string): Task {
  const lookUp = (type: string): FileEntry | undefined =>
    cpn.base.filing.visible(parseFileSpec(spec.text + type, spec.drive))[0];
  if (isAmbiguous(spec.characters)) throw notFound(spec);
  const program = lookUp(spec.hasType ? "" : ".COM");
  if (!program) {
    const commands = spec.hasType ? undefined : lookUp(".SUB");
    if (!commands) throw notFound(spec);
    return startSubFile(cpn, spec, commands, tail);
  }
  passArguments(cpn, tail);
  loadProgram(cpn, spec.drive, program);
  try {
    yield* cpn.processor.execute();
  } catch (error) {
    if (!(error instanceof WarmBoot)) throw error;
  }
}
