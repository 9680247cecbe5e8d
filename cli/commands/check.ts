import { repairWouldHelp } from "../../lib/fs/rescue_repair.ts";
import { counted } from "../../lib/text/format.ts";
import { defineCommand } from "../command.ts";
import { EXIT_FAILURE } from "../failure.ts";
import { inspectFlags, MANY_IMAGES } from "../flags.ts";
import { inspectImages } from "../read_image.ts";
import { print } from "../terminal.ts";

export default defineCommand({
  brief: "Look for damage on discs",
  usage: "IMAGE...",
  details:
    `It exits with 1 for damage, and with 0 for a disc that is sound or merely odd.
${MANY_IMAGES}`,
  examples: ["check *.ssd", "check archive --json"],
  flags: inspectFlags,
  run: (paths, flags) =>
    inspectImages(paths, flags, ({ volume }, path) => {
      const findings = volume.check();
      const faults = findings.filter(({ severity }) =>
        severity === "damage"
      ).length;
      if (faults > 0) Deno.exitCode = EXIT_FAILURE;
      const verdict = (): string => {
        const state = faults > 0
          ? `damaged (${counted(faults, "fault")})`
          : `sound, ${counted(volume.list().length, "file")}`;
        if (findings.length > 0 && repairWouldHelp(volume)) {
          return `${state}; "torchdisc repair --dry-run" shows what can be mended`;
        }
        return faults > 0
          ? `${state}; "torchdisc get" copies off what can be read`
          : state;
      };
      return {
        json: { filesystem: volume.filesystem, damaged: faults > 0, findings },
        show: () =>
          print([
            ...findings.map(({ severity, kind, message }) =>
              `${severity} (${kind}): ${message}`
            ),
            verdict(),
          ].map((line) => `${path}: ${line}`)),
      };
    }, { headings: false }),
});
