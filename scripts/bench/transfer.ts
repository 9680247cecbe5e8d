import { join } from "../../cli/path.ts";
import { columns } from "../../cli/terminal.ts";
import type { Journey } from "../../cli/transfer/courier.ts";
import type { Benchmark, Setting } from "./benchmark.ts";
import { type CommandLine, execute, measure, wallTimes } from "./measure.ts";
import { BUNDLE } from "./project.ts";

const BAUD = 9600;
/** With its start and stop bits. */
const BITS_PER_BYTE = 10;
const SMALL = 4000;
const LARGE = 190 * 1024;
const TARGET = { busyPercent: 95, speedUp: 100, megabytes: 150 } as const;
/** A real-time run takes seconds, and varies little. */
const MAX_REALTIME_RUNS = 3;
const DIRECTIONS = ["send", "receive"] as const;

/** Commands that send a file of every byte value to a new disc, and fetch it back. */
function roundTrip(
  scratch: string,
  size: number,
  ...flags: string[]
): CommandLine[] {
  const name = `F${size}`;
  const file = join(scratch, name);
  const image = `${file}.ssd`;
  Deno.writeFileSync(file, Uint8Array.from({ length: size }, (_, i) => i));
  execute([...BUNDLE, "new", image, "--fs", "dfs"]);
  return [
    ["send", image, file],
    ["receive", image, name, "-o", join(scratch, "received")],
  ].map((words) => [...BUNDLE, "transfer", ...words, "--force", ...flags]);
}

function verdict(met: boolean, miss: string): string {
  return met ? "met" : `missed: ${miss}`;
}

function inRealTime({ runs, scratch }: Setting): string[] {
  const commands = roundTrip(scratch, SMALL, "--json");
  // Pacing does not change the emulated clock's readings. This also warms caches.
  const journeys = commands.map((command): Journey =>
    JSON.parse(execute(command).stdout)
  );
  const times = wallTimes(
    commands.map((command) => [...command, "--realtime"]),
    Math.min(runs, MAX_REALTIME_RUNS),
  );
  const rows = journeys.map(({ seconds, discSeconds, busySeconds }, i) => {
    const wall = times[i] / 1000;
    const [byWall, byClock] = [wall, seconds].map((total) =>
      100 * busySeconds / (total - discSeconds)
    );
    return [
      DIRECTIONS[i],
      wall.toFixed(2),
      discSeconds.toFixed(2),
      byWall.toFixed(1),
      byClock.toFixed(1),
      verdict(byWall >= TARGET.busyPercent, `under ${TARGET.busyPercent}%`),
    ];
  });
  const heading = ["wall s", "disc s", "% of wall", "% emulated", "target"];
  return [
    ...columns([[`${SMALL} bytes, --realtime`, ...heading], ...rows], [
      1,
      2,
      3,
      4,
    ]),
    "",
    "The shares are of time that the line is busy, disc pauses aside. Wall time is",
    `the whole process, start-up included, over at most ${MAX_REALTIME_RUNS} runs.`,
  ];
}

function flatOut({ runs, scratch }: Setting): string[] {
  const lineMilliseconds = 1000 * LARGE * BITS_PER_BYTE / BAUD;
  const results = measure(roundTrip(scratch, LARGE), runs);
  const rows = results.map(({ milliseconds, megabytes }, i) => {
    const speedUp = lineMilliseconds / milliseconds;
    return [
      DIRECTIONS[i],
      milliseconds.toFixed(0),
      speedUp.toFixed(0),
      megabytes?.toFixed(0) ?? "?",
      speedUp < TARGET.speedUp
        ? `missed: under ${TARGET.speedUp}`
        : megabytes === undefined
        ? "time met; memory needs GNU time"
        : verdict(megabytes < TARGET.megabytes, `over ${TARGET.megabytes} MB`),
    ];
  });
  return [
    ...columns([["190 KB", "ms", "times", "MB", "target"], ...rows], [1, 2, 3]),
    "",
    `Times is against the file's bare bytes at ${BAUD} baud. Start-up is included.`,
  ];
}

/** What X-Talk makes of the line, and what emulating the line costs. */
export const transfer: Benchmark = {
  about: `the bundle's X-Talk at ${BAUD} baud, in real time and flat out`,
  run: (setting: Setting): string[] => [
    ...inRealTime(setting),
    "",
    ...flatOut(setting),
  ],
};
