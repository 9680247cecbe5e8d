import type { Task } from "../../task.ts";
import type { Bbc } from "../bbc.ts";
import type { FilingSystem, Path } from "../dfs/filing_system.ts";
import { badCommand, MosError } from "../mos_error.ts";

/** The execution address of a file of text, which is typed and not run. */
const TEXT_FILE = 0xffffffff;

/** Looks in the current directory, and then in the library. */
function locate(filing: FilingSystem, name: string): Path | undefined {
  for (const place of [filing.current, filing.library]) {
    const path = filing.parse(name, place);
    if (filing.find(path)) return path;
  }
}

/** Loads and calls a file, given its name and arguments. */
export function* runFile(bbc: Bbc, filing: FilingSystem, line: string): Task {
  const [, quoted, bare, tail] =
    /^\s*(?:"([^"]*)"|(\S*))\s*(.*)$/s.exec(line) ??
      [];
  const path = locate(filing, quoted ?? bare);
  if (!path) throw badCommand();
  const { load = 0, exec = 0 } = filing.require(path);
  if (exec === TEXT_FILE) return bbc.exec(filing.read(path));
  bbc.load(load & 0xffff, filing.read(path));
  const { processor } = bbc;
  filing.commandTail = processor.showText(tail);
  yield* processor.call(exec, { a: 1, carry: true });
}

/** A command that is not built in. If it cannot be a file's name, it is just bad. */
export function* runCommand(
  bbc: Bbc,
  filing: FilingSystem,
  line: string,
): Task {
  if (line.startsWith("/")) return yield* runFile(bbc, filing, line.slice(1));
  if (/^CH(AIN|\.)\s*"/.test(line) && !bbc.surroundings.rom) {
    bbc.surroundings.notice("CHAIN needs BASIC; --rom FILE gives it");
  }
  try {
    filing.parse(line.split(/\s/)[0]);
  } catch (error) {
    throw error instanceof MosError ? badCommand() : error;
  }
  yield* runFile(bbc, filing, line);
}
