import { escapeHostName } from "../../lib/fs/host_names.ts";
import { locate } from "../archives.ts";
import { Failure, reportFailure, UsageError } from "../failure.ts";
import { expandInputs, type Input } from "../inputs.ts";
import { basename, join, resolve } from "../path.ts";
import { glanceAt, readFile, STDIO } from "../read_file.ts";
import { printJson } from "../terminal.ts";
import {
  extensionFor,
  identityOf,
  isScreenFile,
  type Job,
  type Outcome,
  type Settings,
} from "./job.ts";
import { assignStems, stemRules, withoutExtension } from "./stems.ts";

type Wishes = Pick<Settings, "to" | "gzip" | "output" | "build"> & {
  readonly json?: boolean;
};

function isInside(path: string, folder: string): boolean {
  return resolve(path, "_").startsWith(resolve(folder, "_").slice(0, -1));
}

function reportEmpty(input: string, json = false): void {
  const error =
    "nothing in it is named like a disc image; --from files builds a disc of a folder";
  const outcome: Outcome = {
    input,
    status: "failed",
    outputs: [],
    losses: [],
    warnings: [],
    error,
  };
  if (json) printJson(outcome);
  reportFailure(new Failure(input, error));
}

/** Each input once, without the results that an earlier run left among them. */
function findInputs(
  words: readonly string[],
  { output, json }: Wishes,
): Input[] {
  const found = new Map<string, Input>();
  for (const word of words) {
    const avoidsOutput = !isInside(word, output);
    let count = 0;
    for (const input of expandInputs([word])) {
      if (!input.named && avoidsOutput && isInside(input.path, output)) {
        continue;
      }
      count++;
      const key = resolve(input.path);
      if (!found.has(key)) found.set(key, input);
    }
    if (count === 0) reportEmpty(word, json);
  }
  return [...found.values()];
}

/** What the result is to be named after. */
function nameOf({ path, relative, named }: Input): string {
  if (path === STDIO) return "stdin";
  const { key, path: archive } = named ? locate(path) : { path, key: "" };
  if (!key) return relative || "disc";
  const member = escapeHostName(basename(key));
  return /^\d+$/.test(key)
    ? `${withoutExtension(basename(archive))}-${member}`
    : member;
}

/** Settles, before any work, where each input's result is to go. */
export function planJobs(
  words: readonly string[],
  wishes: Wishes,
  joinsSides: boolean,
): Job[] {
  const { output, to, build } = wishes;
  // A folder's name has no extension to lose, so it is lent one.
  const inputs = build
    ? words.map((path) => ({
      path,
      relative: `${basename(resolve(path))}.dir`,
      named: false,
    }))
    : findInputs(words, wishes);
  if (joinsSides && inputs.length % 2 === 1) {
    throw new UsageError("--join takes its inputs in pairs, front then back");
  }
  const fronts = inputs.filter((_, i) => !joinsSides || i % 2 === 0);
  // Nor has a screen's, which may be `$.MENU`.
  const names = fronts.map((input) =>
    nameOf(input) + (isScreenFile(input.path, to) ? ".dump" : "")
  ).map((name) =>
    joinsSides ? name.replace(/-side0(?=\.\w+(\.gz)?$)/, "") : name
  );

  // An input that is its own result is never written, so it is no one's rival.
  const extension = extensionFor(wishes);
  const isInPlace = names.map((name, i) =>
    resolve(join(output, withoutExtension(name) + extension)) ===
      resolve(fronts[i].path)
  );
  const stems = assignStems(
    names.filter((_, i) => !isInPlace[i]),
    stemRules(to),
  ).reverse();
  return fronts.map(({ path }, i) => ({
    path,
    stem: isInPlace[i] ? withoutExtension(names[i]) : stems.pop() ?? "",
    back: joinsSides ? inputs[2 * i + 1].path : undefined,
    bytes: path === STDIO && !joinsSides ? readFile(STDIO) : undefined,
  }));
}

/** The identities of the host files that the jobs read. */
export function originalsOf(jobs: readonly Job[]): Set<string> {
  const paths = jobs.flatMap(({ path, back }) => back ? [path, back] : path);
  return new Set(paths.flatMap((path) => {
    const info = glanceAt(locate(path).path);
    return info ? identityOf(info) : [];
  }));
}
