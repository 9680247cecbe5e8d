import type { Task } from "../../task.ts";
import { READ, READ_WRITE, WRITE } from "../dos/files/handles.ts";
import type { OpenFile } from "../dos/files/open_file.ts";
import { Handle } from "../dos/standard_io.ts";
import { attempt, CommandError, ProgramFailed } from "./builtin.ts";
import { parsePipeline, type Stage } from "./command_line.ts";
import { createPipe } from "./pipe.ts";
import type { Session } from "./session.ts";
import { beforeEndMark } from "./text.ts";

/** How far from a file's end the Ctrl-Z that ends its text may be. */
const RECORD = 128;

function openOutput(
  session: Session,
  { path, append }: NonNullable<Stage["output"]>,
): number {
  const { files } = session;
  if (!append || !session.filesMatching(path)[0]?.source) {
    return files.create(path);
  }
  const handle = files.open(path, READ_WRITE);
  const bytes = files.contents(path);
  // What came after a Ctrl-Z would never be seen, so it replaces the mark.
  const last = bytes.subarray(-RECORD);
  const padding = last.subarray(beforeEndMark(last).length);
  const isPadding = padding.every((byte) => byte === padding[0] || byte === 0);
  files.seek(handle, bytes.length - (isPadding ? padding.length : 0));
  return handle;
}

function* runStage(
  session: Session,
  { text, input, output }: Stage,
  pipeIn?: OpenFile,
  pipeOut?: OpenFile,
): Task {
  const { files } = session;
  const { handles } = files;
  const connect = (standard: number, handle: number): void => {
    files.duplicate(handle, standard);
    files.close(handle);
  };
  const openPipe = (target: OpenFile, access: number): number =>
    handles.add(() => ({ target, access, position: 0 }));
  if (input && output && session.isSameFile(input, output.path)) {
    throw new CommandError("Input and output cannot be the same file");
  }
  // The command gets handles of its own, which are closed however it ends.
  const { depth } = handles;
  files.beginProcess();
  try {
    if (pipeIn) connect(Handle.input, openPipe(pipeIn, READ));
    if (pipeOut) connect(Handle.output, openPipe(pipeOut, WRITE));
    if (input) {
      connect(
        Handle.input,
        attempt("File not found", () => files.open(input)),
      );
    }
    if (output) {
      connect(
        Handle.output,
        attempt("File creation error", () => openOutput(session, output)),
      );
    }
    yield* session.dispatch(text);
  } finally {
    while (handles.depth > depth) files.endProcess();
  }
}

/** Runs a line's commands in turn. Only the last one's return code counts. */
export function* runLine(session: Session, line: string): Task {
  // Unlike DOS, a remark with an arrow in it empties no file.
  if (/^[ \t]*REM([ \t]|$)/i.test(line)) return;
  const stages = parsePipeline(line);
  let pipeIn: OpenFile | undefined;
  for (const stage of stages) {
    const pipeOut = stage === stages.at(-1) ? undefined : createPipe();
    try {
      yield* runStage(session, stage, pipeIn, pipeOut);
    } catch (error) {
      if (!pipeOut || !(error instanceof ProgramFailed)) throw error;
    }
    pipeIn = pipeOut;
  }
}
