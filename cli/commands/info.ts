import { fileSystemNamed } from "../../lib/fs/file_systems.ts";
import {
  type BootVerdict,
  bootVerdict,
} from "../../lib/fs/apricot/boot_verdict.ts";
import { ApricotVolume } from "../../lib/fs/apricot/volume.ts";
import { counted } from "../../lib/text/format.ts";
import { defineCommand } from "../command.ts";
import { inspectFlags, MANY_IMAGES } from "../flags.ts";
import { inspectImages, printWarnings, warningsOf } from "../read_image.ts";
import { columns, print } from "../terminal.ts";

interface Usage {
  readonly capacity: number;
  readonly free: number;
}

function fullness({ capacity, free }: Usage): string {
  if (capacity === 0) return "none";
  const percent = Math.round(100 * (capacity - free) / capacity);
  return `${percent}% full, ${counted(free, "byte")} free of ${
    counted(capacity, "byte")
  }`;
}

function describeBoot({ accepted, error, reason }: BootVerdict): string {
  return accepted
    ? ["accepts it", reason].filter(Boolean).join(", ")
    : `refuses it with error ${String(error).padStart(2, "0")}: ${reason}`;
}

export default defineCommand({
  brief: "Say what discs are and how full",
  usage: "IMAGE...",
  details: MANY_IMAGES,
  examples: ["info disc.dsd"],
  flags: inspectFlags,
  run: (paths, flags) =>
    inspectImages(
      paths,
      flags,
      ({ container, compression, volume, recording }, path) => {
        const comment = recording?.comment || undefined;
        const { filesystem, variant, disc } = volume;
        const { tracks, sides, sectorsPerTrack, sectorSize, layout } =
          disc.geometry;
        const areas = (volume.hasSectors ? volume.survey() : []).map((
          area,
        ) => ({
          name: area.name,
          ...area.usage(),
        }));
        const total = (key: keyof Usage): number =>
          areas.reduce((sum, area) => sum + area[key], 0);
        const label = volume.labelFields()
          .filter(({ name }) => /(^|\.)(title|boot|boot-type)$/.test(name))
          .map((field) => [field.name, String(field.get())]);
        const [files, warnings] = [volume.list().length, warningsOf(volume)];
        const { length } = disc.medium;
        const bootRom = volume instanceof ApricotVolume
          ? bootVerdict(volume.sectors)
          : undefined;
        return {
          json: {
            container,
            compression,
            comment,
            filesystem,
            variant,
            geometry: volume.hasSectors
              ? { tracks, sides, sectorsPerTrack, sectorSize, layout }
              : undefined,
            size: length,
            label: Object.fromEntries(label),
            bootRom,
            files,
            capacity: total("capacity"),
            used: total("capacity") - total("free"),
            free: total("free"),
            areas,
            warnings,
          },
          show(): void {
            const short = length < disc.size
              ? `, cut short of ${counted(disc.size, "byte")}`
              : "";
            print(columns([
              [
                "file system",
                `${fileSystemNamed(filesystem).title} (${variant})`,
              ],
              [
                "container",
                [container, compression].filter(Boolean).join(", "),
              ],
              ...(comment?.split("\n") ?? []).map((
                line,
                i,
              ) => [i ? "" : "comment", line]),
              ["size", counted(length, "byte") + short],
              ...volume.hasSectors
                ? [[
                  "geometry",
                  `${tracks} tracks, ${
                    sides === 1 ? "1 side" : `${sides} sides (${layout})`
                  }, ` +
                  `${sectorsPerTrack} sectors of ${sectorSize} bytes`,
                ]]
                : [],
              ...label.filter(([, value]) => value),
              ...bootRom ? [["boot ROM", describeBoot(bootRom)]] : [],
              ["files", String(files)],
              ...areas.map((area) => [area.name, fullness(area)]),
            ]));
            printWarnings(path, warnings);
          },
        };
      },
    ),
});
