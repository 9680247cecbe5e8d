// The first message is the settings. Each after it is a job, answered in turn.
import type { Job, Outcome, Settings } from "./job.ts";
import { runJob } from "./run_job.ts";

interface Scope {
  onmessage(event: MessageEvent): void;
  postMessage(outcomes: Outcome[]): void;
}

const scope = self as unknown as Scope;

scope.onmessage = ({ data: settings }: MessageEvent<Settings>): void => {
  let queue = Promise.resolve();
  scope.onmessage = ({ data: job }: MessageEvent<Job>): void => {
    queue = queue.then(async () =>
      scope.postMessage(await runJob(job, settings))
    );
  };
};
