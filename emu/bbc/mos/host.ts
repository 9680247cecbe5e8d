import type { Task } from "../../task.ts";
import type { FileCalls } from "../dfs/file_calls.ts";
import type { MosError } from "../mos_error.ts";

/** Reads one key, or throws if no more will come. */
export type KeyReader = () => Task<number>;

/** What a whole BBC Micro adds to the MOS, and the Torch's base processor lacks. */
export interface MosHost {
  readonly files: FileCalls;
  runStarCommand(line: string): Task;
  /** Runs a file, given its name and arguments. */
  runFile(line: string): Task;
  /** Hears of each error that is handed to a program. */
  noteError(error: MosError): void;
  /** Wraps a line's input to `buffer`, which may be a language's prompt. */
  readLine<Line>(
    buffer: number,
    read: KeyReader,
    edit: (read: KeyReader) => Task<Line>,
  ): Task<Line>;
}
