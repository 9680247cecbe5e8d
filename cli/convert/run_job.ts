import { convertDisc } from "../../lib/convert/convert.ts";
import { TARGETS } from "../../lib/convert/targets.ts";
import type { OpenDisc } from "../../lib/disc_image.ts";
import { Failure, failureOf } from "../failure.ts";
import { join } from "../path.ts";
import { lookAt, readFile, STDIO } from "../read_file.ts";
import { warningsOf } from "../read_image.ts";
import { writeOutput } from "../terminal.ts";
import { deliverFiles, deliverFolder } from "./deliver.ts";
import {
  extensionFor,
  FILES,
  isScreenFile,
  type Job,
  makesFolders,
  type Outcome,
  PNG,
  type Settings,
} from "./job.ts";
import { type Source, sourcesOf } from "./sources.ts";
import { unpack } from "./unpack.ts";

/** An outcome while it is still being found out. */
type Draft = { -readonly [Key in keyof Outcome]: Outcome[Key] };

function draftFor(input: string, { dryRun }: Settings): Draft {
  const status = dryRun ? "planned" : "converted";
  return { input, status, outputs: [], losses: [], warnings: [] };
}

function warnerOf(draft: Draft): (message: string) => void {
  return (message) => draft.warnings = [...draft.warnings, message];
}

function failed(draft: Draft, cause: unknown): Outcome {
  const failure = failureOf(draft.input, cause);
  const isOwn = failure instanceof Failure && failure.subject === draft.input;
  const error = isOwn ? failure.problem : failure.message;
  return { ...draft, status: "failed", error };
}

async function toFolder(
  { volume }: OpenDisc,
  path: string,
  draft: Draft,
  settings: Settings,
): Promise<void> {
  const damage: Failure[] = [];
  const outputs = await unpack(draft.input, volume, settings, {
    warn: (_, message) => warnerOf(draft)(message),
    fail: (failure) => damage.push(failure),
  });
  deliverFolder(path, outputs, settings);
  draft.outputs = [path];
  // As with `get`, what can be read of a damaged file is worth having.
  draft.losses = damage.map(({ problem }) =>
    problem.replace(/, so its .*/, "")
  );
  if (damage.length === 0) return;
  throw new Error(
    `${
      draft.losses.join("; ")
    }; the rest is unpacked, and "torchdisc check" lists the damage`,
  );
}

async function toImages(
  image: OpenDisc,
  base: string,
  draft: Draft,
  settings: Settings,
): Promise<void> {
  const { products, losses, warnings } = await convertDisc(
    image,
    TARGETS[settings.to],
    settings,
  );
  draft.losses = losses;
  if (losses.length > 0 && !settings.force) {
    throw new Error(
      `--to ${settings.to} would lose ${
        losses.join("; ")
      }; --force converts it anyway`,
    );
  }
  draft.warnings = [
    ...draft.warnings,
    ...warnings,
    ...losses.map((loss) => `the result lacks ${loss}`),
  ];
  if (settings.output === STDIO) {
    if (products.length === 1) return writeOutput(products[0].bytes);
    throw new Error("its two sides make two files; name a folder with -o");
  }
  const parcels = products.map(({ ending, bytes }) => ({
    path: base + ending,
    bytes,
  }));
  const wanted = parcels.filter(({ path }) =>
    !settings.skipExisting || !lookAt(path, false)
  );
  deliverFiles(wanted, settings);
  draft.outputs = parcels.map(({ path }) => path);
  if (wanted.length === 0) draft.status = "skipped";
}

async function toPictures(
  { volume }: OpenDisc,
  path: string,
  draft: Draft,
  settings: Settings,
): Promise<void> {
  if (settings.output === STDIO) {
    throw new Error("a disc's pictures make a folder; name one with -o");
  }
  const { picturesOfDisc } = await import("./pictures.ts");
  const warn = warnerOf(draft);
  const outputs = picturesOfDisc(volume, settings.mode, warn);
  if (outputs.length === 0) {
    draft.status = "skipped";
    return warn(
      settings.mode === undefined
        ? "no file has a screen's size and load address; --mode goes by size alone"
        : `no file has the size of a mode ${settings.mode} screen; "torchdisc get" one, and convert that`,
    );
  }
  deliverFolder(path, outputs, settings);
  draft.outputs = outputs.map((output) => join(path, output.path));
}

async function convertScreen(job: Job, settings: Settings): Promise<Outcome> {
  const draft = draftFor(job.path, settings);
  const path = `${join(settings.output, job.stem)}.png`;
  if (settings.skipExisting && lookAt(path, false)) {
    return { ...draft, status: "skipped", outputs: [path] };
  }
  const { pictureOfFile } = await import("./pictures.ts");
  const dump = job.bytes ?? readFile(job.path);
  const bytes = pictureOfFile(dump, settings.mode, warnerOf(draft));
  if (settings.output === STDIO) writeOutput(bytes);
  else deliverFiles([{ path, bytes }], settings);
  return { ...draft, outputs: [path] };
}

/** The outcome for an input whose usual result is there, and may be left. */
function skipped(
  input: string,
  stem: string,
  settings: Settings,
): Outcome | undefined {
  const path = join(settings.output, stem) + extensionFor(settings);
  const found = settings.skipExisting && lookAt(path, false);
  if (!found || found.isDirectory !== makesFolders(settings.to)) {
    return undefined;
  }
  return { ...draftFor(input, settings), status: "skipped", outputs: [path] };
}

async function convert(
  { input, stem, open }: Source,
  settings: Settings,
): Promise<Outcome> {
  const draft = draftFor(input, settings);
  try {
    const done = skipped(input, stem, settings);
    if (done) return done;
    const image = await open();
    draft.warnings = warningsOf(image.volume);
    const make = { [FILES]: toFolder, [PNG]: toPictures }[settings.to] ??
      toImages;
    await make(image, join(settings.output, stem), draft, settings);
    return draft;
  } catch (error) {
    return failed(draft, error);
  }
}

/**
 * Converts each image of one input, for as long as `goesOn` says so after each.
 * What goes wrong is in the outcomes.
 */
export async function runJob(
  job: Job,
  settings: Settings,
  goesOn?: () => Promise<boolean>,
): Promise<Outcome[]> {
  try {
    if (isScreenFile(job.path, settings.to) && !settings.fs) {
      return [await convertScreen(job, settings)];
    }
    const outcomes: Outcome[] = [];
    for (const source of await sourcesOf(job, settings)) {
      outcomes.push(await convert(source, settings));
      if (await goesOn?.() === false) break;
    }
    return outcomes;
  } catch (error) {
    return [failed(draftFor(job.path, settings), error)];
  }
}
