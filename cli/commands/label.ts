import { type OpenDisc, openDisc } from "../../lib/disc_image.ts";
import { DiscError } from "../../lib/errors.ts";
import { defineCommand, toggle } from "../command.ts";
import { editImage } from "../edit_image.ts";
import { UsageError } from "../failure.ts";
import { inspectFlags } from "../flags.ts";
import { inspectImages } from "../read_image.ts";
import { columns, print } from "../terminal.ts";

/** All that a label's numbers could spoil, in a form that can be compared. */
function fingerprint({ volume }: OpenDisc): string {
  const usage = volume.survey().map((area) => area.usage());
  return JSON.stringify([volume.list(), volume.check(), usage]);
}

async function assertUnharmed(
  image: OpenDisc,
  name: string,
  before: string,
): Promise<void> {
  const { layout } = image.volume.disc.geometry;
  const after = await openDisc(image.toBytes(), { name, layout }).then(
    fingerprint,
    () => "",
  );
  if (after === before) return;
  throw new DiscError(
    "lossy",
    "that change would alter how the disc's files are found",
  );
}

export default defineCommand({
  brief: "Show or change what a disc records about itself",
  usage: "IMAGE [FIELD[=VALUE]...]",
  details:
    `That is the title and boot option on DFS, the information block on CPN, and the
label and configuration block on the Apricot. With no FIELD it shows them all.`,
  examples: [
    "label apricot.img",
    "label apricot.img transmit-baud=1200 parity=even",
    "label disc.dsd title=GAMES boot=exec :2.title=MORE",
  ],
  flags: {
    force: toggle(
      "Change a damaged disc, or the fields that locate its files",
      "f",
    ),
    ...inspectFlags,
  },
  run([path, ...words], flags): Promise<void> {
    const changes = words.filter((word) => word.includes("="));
    if (changes.length === 0) {
      return inspectImages([path], flags, ({ volume }) => {
        const fields = words.length > 0
          ? words.map((name) => volume.labelField(name))
          : volume.labelFields();
        const rows = fields.map((
          field,
        ) => [field.name, String(field.get()), field.description]);
        return {
          json: {
            filesystem: volume.filesystem,
            label: Object.fromEntries(
              fields.map((field) => [field.name, field.get()]),
            ),
          },
          show: () =>
            print(words.length > 0 ? rows.map((row) => row[1]) : columns(rows)),
        };
      });
    }
    if (flags.json) {
      throw new UsageError("--json shows fields, and cannot go with a change");
    }
    if (changes.length < words.length) {
      throw new UsageError(
        "either show fields, or change them with FIELD=VALUE",
      );
    }
    return editImage(path, flags, async (image) => {
      const { volume } = image;
      const before = fingerprint(image);
      const rows = changes.map((change) => {
        const [name, value] = change.split(/=(.*)/s);
        const field = volume.labelField(name);
        if (!flags.force) volume.assertEditable(field.name);
        field.set(value);
        return [field.name, String(field.get())];
      });
      if (!flags.force) await assertUnharmed(image, path, before);
      return columns(rows);
    }, { lossy: "--force makes it anyway" });
  },
});
