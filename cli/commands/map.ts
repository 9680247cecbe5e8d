import type { Area, Owner } from "../../lib/fs/area.ts";
import { counted, runsOf } from "../../lib/text/format.ts";
import { defineCommand } from "../command.ts";
import { inspectFlags, MANY_IMAGES } from "../flags.ts";
import { inspectImages, printWarnings, warningsOf } from "../read_image.ts";
import { columns, usesColour, writeOutput } from "../terminal.ts";

const FREE = { kind: "free", name: "free" } as const;
type Holder = Owner | typeof FREE;

const FILE_KEYS =
  "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
/** SGR codes: green, yellow, blue, magenta and cyan. Red is kept for faults. */
const FILE_COLOURS = ["32", "33", "34", "35", "36"];
const FIXED_KEYS: Readonly<Record<string, [key: string, colour: string]>> = {
  free: [".", "2"],
  system: ["#", "1"],
  bad: ["*", "31"],
  lost: ["?", "1;31"],
  shared: ["!", "1;7;31"],
};

/** Each holder's units, in the order that the holders first appear. */
function holdings(area: Area): [Holder, number[]][] {
  return [
    ...Map.groupBy(area.units.numbers, (n): Holder => area.ownerOf(n) ?? FREE),
  ];
}

function draw(area: Area): string {
  const { numbers, perRow, noun, size, format = String } = area.units;
  const held = holdings(area);
  const colour = usesColour();
  const keys = new Map<Holder, string>();
  let files = 0;
  for (const [holder] of held) {
    const [key, sgr] = FIXED_KEYS[holder.kind] ??
      [
        FILE_KEYS[files % FILE_KEYS.length],
        FILE_COLOURS[files++ % FILE_COLOURS.length],
      ];
    keys.set(holder, colour ? `\x1b[${sgr}m${key}\x1b[m` : key);
  }

  const lines = [
    `${area.name}: ${counted(numbers.length, noun)} of ${
      counted(size, "byte")
    }`,
  ];
  const margin = format(numbers.at(-1) ?? 0).length;
  for (let i = 0; i < numbers.length; i += perRow) {
    const cells = numbers.slice(i, i + perRow).map((n) =>
      keys.get(area.ownerOf(n) ?? FREE)
    );
    lines.push(`${format(numbers[i]).padStart(margin)}  ${cells.join("")}`);
  }
  const legend = columns(
    held.map(([{ name }, units]) => [name, area.describe(units)]),
  );
  lines.push(
    "",
    ...held.map(([holder], i) => `${keys.get(holder)}  ${legend[i]}`),
  );
  return `${lines.join("\n")}\n`;
}

export default defineCommand({
  brief: "Draw which file owns each part of a disc",
  usage: "IMAGE...",
  details: MANY_IMAGES,
  examples: ["map torch.dsd"],
  flags: inspectFlags,
  run: (paths, flags) =>
    inspectImages(paths, flags, ({ volume }, path) => {
      volume.assertHasSectors();
      const [areas, warnings] = [volume.survey(), warningsOf(volume)];
      return {
        json: {
          filesystem: volume.filesystem,
          areas: areas.map((area) => ({
            name: area.name,
            unit: area.units.noun,
            unitSize: area.units.size,
            owners: holdings(area).map(([holder, units]) => ({
              ...holder,
              count: units.length,
              runs: runsOf(units),
            })),
          })),
          warnings,
        },
        show(): void {
          writeOutput(areas.map(draw).join("\n"));
          printWarnings(path, warnings);
        },
      };
    }),
});
