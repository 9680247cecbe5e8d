import { counted } from "../../lib/text/format.ts";
import { Failure, reportFailure } from "../failure.ts";
import { ProgressBar } from "../progress_bar.ts";
import { printWarnings } from "../read_image.ts";
import { print, printJson, writeError } from "../terminal.ts";
import type { Outcome, Status } from "./job.ts";

/** Tells the user of each outcome as it comes, and of the totals at the end. */
export class Tally implements Disposable {
  readonly #bar: ProgressBar;
  readonly #counts: Record<Status, number> = {
    converted: 0,
    planned: 0,
    skipped: 0,
    failed: 0,
  };
  #jobsDone = 0;

  constructor(jobs: number, readonly json: boolean) {
    this.#bar = new ProgressBar("converting", jobs, jobs > 1);
  }

  /** Takes the outcomes of one job. */
  add(outcomes: readonly Outcome[]): void {
    for (const outcome of outcomes) {
      const { input, status, outputs, warnings, error } = outcome;
      this.#counts[status]++;
      const planned = status === "planned";
      if (this.json || planned || error || warnings.length) this.#bar.clear();
      if (this.json) printJson(outcome);
      else if (planned) print(outputs.map((path) => `${input} -> ${path}`));
      if (error !== undefined) reportFailure(new Failure(input, error));
      else if (!this.json) printWarnings(input, warnings);
    }
    this.#bar.update(++this.#jobsDone);
  }

  /** A script that converts one image gets silence, or the one line of its error. */
  summarise(interrupted: boolean): void {
    this.#bar.clear();
    const counts = Object.entries(this.#counts).filter(([, count]) =>
      count > 0
    );
    const total = counts.reduce((sum, [, count]) => sum + count, 0);
    const quiet = total === 0 ||
      total === 1 && (this.#counts.failed > 0 || !Deno.stderr.isTerminal());
    if (quiet && !interrupted) return;
    const parts = [
      ...counts.map(([status, count]) => `${count} ${status}`),
      ...interrupted ? ["then interrupted; --skip-existing carries on"] : [],
    ];
    writeError(`${counted(total, "image")}: ${parts.join(", ")}\n`);
  }

  [Symbol.dispose](): void {
    this.#bar.clear();
  }
}
