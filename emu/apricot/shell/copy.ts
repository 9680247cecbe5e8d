import { concat } from "../../../lib/bytes.ts";
import { CTRL_Z } from "../../../lib/text/disc_text.ts";
import { LF } from "../../control_codes.ts";
import type { Task } from "../../task.ts";
import { DeviceChannel } from "../dos/files/device.ts";
import { fillIn, fromField, toField, upperCase } from "../dos/files/names.ts";
import { attempt, CommandError } from "./builtin.ts";
import { hasWildcards, joinPath, splitPath, words } from "./command_line.ts";
import type { Session } from "./session.ts";
import { beforeEndMark } from "./text.ts";

const DEVICE_READ = 256;
/** Some devices never end. */
const MAX_FROM_DEVICE = 4 << 20;

interface Operand {
  readonly path: string;
  /** Set by /A and cleared by /B. */
  isText?: boolean;
}

/** One file to write, and all that goes into it. */
interface Job {
  readonly sources: readonly Operand[];
  readonly target: Operand;
  readonly joins: boolean;
}

/** A switch applies to the name before it, and to those after until the next. */
function parse(tail: string): Job {
  const groups: Operand[][] = [];
  let isText: boolean | undefined;
  let afterPlus = false;
  const spaced = upperCase(tail).replaceAll("/", " /").replaceAll("+", " + ");
  for (const word of words(spaced)) {
    const group = groups.at(-1);
    if (word === "/A" || word === "/B") {
      isText = word === "/A";
      if (group) group[group.length - 1].isText = isText;
    } else if (word === "+") {
      afterPlus = true;
    } else if (!word.startsWith("/")) {
      const operand = { path: word.replace(/(?<=\w\w):$/, ""), isText };
      if (afterPlus && group) group.push(operand);
      else groups.push([operand]);
      afterPlus = false;
    } else if (word !== "/V") throw new CommandError("Invalid parameter");
  }
  const [sources, [target, extra] = [{ path: "", isText }]] = groups;
  if (!sources || extra || groups.length > 2) {
    throw new CommandError("Invalid number of parameters");
  }
  return { sources, target, joins: afterPlus || sources.length > 1 };
}

/** A directory stands for all its files. */
function withName(session: Session, operand: Operand): Operand {
  session.driveOf(operand.path);
  return session.files.isDirectory(operand.path)
    ? { ...operand, path: joinPath(operand.path, "*.*") }
    : operand;
}

function expand(session: Session, operand: Operand): Operand[] {
  const entries = session.filesMatching(operand.path);
  if (entries.length === 0) {
    throw new CommandError(`${operand.path} File not found`);
  }
  const [folder] = splitPath(operand.path);
  return entries.map(({ name }) => ({ ...operand, path: folder + name }));
}

/** Fills an operand's wildcards from another's name. */
function namedAfter(operand: Operand, model: Operand): Operand {
  const [folder, name] = splitPath(operand.path);
  const [pattern, field] = [name, splitPath(model.path)[1]].map(toField);
  if (!pattern || !field) throw new CommandError("Invalid path or file name");
  return { ...operand, path: folder + fromField(fillIn(pattern, field)) };
}

function plan(session: Session, request: Job): Job[] {
  const target = withName(session, request.target);
  const [first, ...others] = request.sources.map((s) => withName(session, s));
  if (hasWildcards(target.path)) {
    return expand(session, first).map((source) => ({
      sources: [
        source,
        ...others.flatMap((other) =>
          expand(session, namedAfter(other, source))
        ),
      ],
      target: namedAfter(target, source),
      joins: request.joins,
    }));
  }
  const sources = [first, ...others].flatMap((s) => expand(session, s));
  // One match is no joining, which would cut a program short at its first Ctrl-Z.
  return [{ sources, target, joins: request.joins || sources.length > 1 }];
}

/** A whole file or all that a device sends; text ends at Ctrl-Z. */
export function* readSource(
  { files }: Session,
  path: string,
  isText?: boolean,
): Task<Uint8Array> {
  const device = files.deviceNamed(path);
  if (!device) {
    const bytes = attempt(`Cannot read ${path}`, () => files.contents(path));
    return isText ? beforeEndMark(bytes) : bytes;
  }
  if (isText === false) {
    throw new CommandError("Cannot do binary reads from a device");
  }
  const channel = new DeviceChannel(device);
  const parts: Uint8Array[] = [];
  for (let size = 0; size < MAX_FROM_DEVICE; yield) {
    const part = yield* channel.read(DEVICE_READ);
    parts.push(part);
    size += part.length;
    // A typed line that lacks its ending had a Ctrl-Z in it.
    const hasEnded = device.readLine ? part.at(-1) !== LF : part.length === 0;
    if (hasEnded) return concat(parts);
  }
  throw new CommandError(`${path} sends too much to copy`);
}

/** Checked beforehand, so that a file is not emptied for a copy that cannot fit. */
function assertRoom(session: Session, path: string, size: number): void {
  const drive = session.files.drive(session.driveOf(path));
  const oldSize = session.filesMatching(path)[0]?.size ?? 0;
  if (drive.spaceFor(size) > drive.freeBytes() + drive.spaceFor(oldSize)) {
    throw new CommandError("Insufficient disk space");
  }
}

function* perform(session: Session, { sources, target, joins }: Job): Task {
  const { files } = session;
  // Joining files onto the first of them appends to it.
  const inputs = sources.slice(joins ? 1 : 0);
  if (inputs.some(({ path }) => session.isSameFile(path, target.path))) {
    throw new CommandError("File cannot be copied onto itself");
  }
  const toDevice = attempt(
    "File creation error",
    () => files.deviceNamed(target.path) !== undefined,
  );
  const parts: Uint8Array[] = [];
  for (const { path, isText } of sources) {
    parts.push(
      yield* readSource(session, path, isText ?? (joins || undefined)),
    );
  }
  if (!toDevice && (target.isText ?? joins)) parts.push(Uint8Array.of(CTRL_Z));
  const bytes = concat(parts);
  if (!toDevice) assertRoom(session, target.path, bytes.length);
  const [original] = session.filesMatching(sources[0].path);
  const handle = attempt(
    "File creation error",
    () => files.create(target.path),
  );
  const { target: opened } = files.handles.at(handle);
  if (opened instanceof DeviceChannel) opened.raw = target.isText === false;
  yield* session.write(bytes, handle);
  if (!joins && original?.source) files.setStamp(handle, original.stamp);
  files.close(handle);
}

export function* copy(session: Session, tail: string): Task {
  const request = parse(tail);
  const namesSources = request.joins ||
    hasWildcards(withName(session, request.sources[0]).path);
  const jobs = plan(session, request);
  for (const job of jobs) {
    for (const { path } of namesSources ? job.sources : []) {
      yield* session.print(`${path}\n`);
    }
    yield* perform(session, job);
  }
  yield* session.print(`${`${jobs.length}`.padStart(9)} File(s) copied\n`);
}
