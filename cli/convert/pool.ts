import type { Job, Outcome, Settings } from "./job.ts";
import { runJob } from "./run_job.ts";

/** A worker takes about as long to start as this many images take to convert. */
const JOBS_PER_WORKER = 16;
/** Each worker has its next job in hand while the last one's outcome travels. */
const JOBS_IN_HAND = 2;
const MILLISECONDS_BETWEEN_BREATHS = 50;

type Runner = (job: Job) => Promise<Outcome[]>;

export interface PoolOptions {
  readonly threads: number;
  readonly workerUrl: URL;
  /** Once it is aborted, jobs that have begun finish and no more begin. */
  readonly signal: AbortSignal;
}

function onThisThread(settings: Settings, signal: AbortSignal): Runner {
  let breathed = performance.now();
  const goesOn = async (): Promise<boolean> => {
    // Signals are heard only from the event loop.
    if (performance.now() - breathed > MILLISECONDS_BETWEEN_BREATHS) {
      await new Promise((resolve) => setTimeout(resolve));
      breathed = performance.now();
    }
    return !signal.aborted;
  };
  return (job) => runJob(job, settings, goesOn);
}

function onWorker(worker: Worker, settings: Settings): Runner {
  const waiting: PromiseWithResolvers<Outcome[]>[] = [];
  worker.onmessage = ({ data }) => waiting.shift()?.resolve(data);
  worker.onerror = (event) => {
    event.preventDefault();
    const error = new Error(`a worker failed (${event.message}); try --jobs 1`);
    for (const { reject } of waiting.splice(0)) reject(error);
  };
  worker.postMessage(settings);
  return (job) => {
    const reply = Promise.withResolvers<Outcome[]>();
    waiting.push(reply);
    worker.postMessage(job);
    return reply.promise;
  };
}

/** Runs the jobs, and reports their outcomes in the order of the jobs. */
export async function runJobs(
  jobs: readonly Job[],
  settings: Settings,
  { threads, workerUrl, signal }: PoolOptions,
  report: (outcomes: Outcome[]) => void,
): Promise<void> {
  const count = Math.min(threads, Math.floor(jobs.length / JOBS_PER_WORKER));
  const workers = Array.from(
    { length: count > 1 ? count : 0 },
    () => new Worker(workerUrl, { type: "module" }),
  );
  const lanes = workers.flatMap((worker): Runner[] =>
    Array(JOBS_IN_HAND).fill(onWorker(worker, settings))
  );
  if (lanes.length === 0) lanes.push(onThisThread(settings, signal));

  const finished = new Map<number, Outcome[]>();
  let [begun, reported] = [0, 0];
  try {
    await Promise.all(lanes.map(async (run) => {
      while (begun < jobs.length && !signal.aborted) {
        const index = begun++;
        finished.set(index, await run(jobs[index]));
        for (let next; (next = finished.get(reported));) {
          finished.delete(reported++);
          report(next);
        }
      }
    }));
  } finally {
    for (const worker of workers) worker.terminate();
  }
}
