export interface Setting {
  /** How many times to measure each thing. */
  readonly runs: number;
  /** An empty folder, which is deleted afterwards. */
  readonly scratch: string;
}

/** A group of measurements that are taken and reported together. */
export interface Benchmark {
  /** What is measured, and the target. */
  readonly about: string;
  /** Returns the lines of its report. */
  run(setting: Setting): string[] | Promise<string[]>;
}
