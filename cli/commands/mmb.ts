import { isMmb, SLOT_SIZE, SLOTS } from "../../lib/archive/mmb_index.ts";
import { blankMmb, Mmb, parseSlot } from "../../lib/archive/mmb.ts";
import type { OpenDisc } from "../../lib/disc_image.ts";
import { counted, parseNumber } from "../../lib/text/format.ts";
import { LockedFile } from "../atomic_file.ts";
import {
  type Command,
  defineCommand,
  defineGroup,
  option,
  toggle,
} from "../command.ts";
import { saveNewImage, writeImageToOutput } from "../edit_image.ts";
import { about, Failure, UsageError } from "../failure.ts";
import { imageFlags, outputFolderFlag } from "../flags.ts";
import { writeOutputs } from "../output_folder.ts";
import { join } from "../path.ts";
import { lookAt, readFile, STDIO } from "../read_file.ts";
import { readImage, reportImageFailure } from "../read_image.ts";
import { announce, columns, print, printJson } from "../terminal.ts";

function openMmb(path: string, bytes: Uint8Array): Mmb {
  if (isMmb(bytes, ".mmb")) return new Mmb(bytes);
  throw new Failure(path, `it is no MMB file; "torchdisc mmb new" makes one`);
}

function readMmb(path: string): Mmb {
  return about(path, () => openMmb(path, readFile(path)));
}

/** Changes an MMB file, all or nothing. `edit` returns a line for each change. */
function editMmb(path: string, edit: (mmb: Mmb) => string[]): void {
  about(path, () => {
    using file = path === STDIO ? undefined : new LockedFile(path);
    const mmb = openMmb(path, file?.read() ?? readFile(STDIO));
    const done = edit(mmb);
    if (!file) return writeImageToOutput(mmb.bytes);
    file.replace(mmb.bytes);
    announce(done);
  });
}

/** A disc's sectors, if a slot can hold them with nothing lost. */
function slotContent({ volume, leftOut }: OpenDisc): Uint8Array {
  const { medium, geometry } = volume.disc;
  if (volume.filesystem !== "dfs" || geometry.sectorsPerTrack !== 10) {
    throw new Error(
      `a slot holds only a single-density DFS disc; "torchdisc cp" copies files to one`,
    );
  }
  if (geometry.sides > 1 || medium.length > SLOT_SIZE) {
    throw new Error(
      `a slot holds one side of 80 tracks; "torchdisc convert" splits a disc's sides`,
    );
  }
  if (leftOut.length > 0) {
    throw new Error(
      `a slot would lose ${leftOut.join(", ")}; convert it to .ssd first`,
    );
  }
  return medium.read(0, medium.length);
}

const create = defineCommand({
  brief: "Make an MMB file with every slot empty",
  usage: "MMB",
  examples: ["mmb new BEEB.MMB"],
  flags: {
    slots: option(`1-${SLOTS}`, `how many (default: ${SLOTS})`, (text) => {
      const count = parseNumber(text);
      return count && count <= SLOTS ? count : undefined;
    }),
    force: toggle("Replace the MMB file if it exists", "f"),
  },
  run: ([path], { slots, force }) => saveNewImage(path, blankMmb(slots), force),
});

const ls = defineCommand({
  brief: "List the slots that hold discs",
  usage: "MMB",
  examples: ["mmb ls BEEB.MMB"],
  flags: { json: toggle("Write one JSON object") },
  run([path], { json }): void {
    let mmb: Mmb;
    try {
      mmb = readMmb(path);
    } catch (error) {
      return reportImageFailure(path, error, json);
    }
    const [slots, free] = [mmb.slots(), mmb.freeSlots().length];
    if (json) return printJson({ image: path, slots, free });
    const rows = slots.map(({ slot, title, locked }) => [
      String(slot),
      title,
      locked ? "locked" : "",
    ]);
    print(columns(rows, [0]));
    announce([`${counted(slots.length, "disc")}; ${free} free`]);
  },
});

const put = defineCommand({
  brief: "Copy discs into slots",
  usage: "MMB IMAGE...",
  details: "Each takes the first empty slot, or they follow on from --slot.",
  examples: ["mmb put BEEB.MMB *.ssd", "mmb put BEEB.MMB elite.ssd --slot 12"],
  flags: {
    slot: option("N", "the slot for the first disc", parseNumber),
    force: toggle("Replace discs that are there", "f"),
    ...imageFlags,
  },
  async run([path, ...images], flags): Promise<void> {
    const discs: Uint8Array[] = [];
    for (const image of images) {
      discs.push(await readImage(image, flags, slotContent));
    }
    editMmb(path, (mmb) =>
      discs.map((disc, i) => {
        const slot = flags.slot === undefined
          ? mmb.freeSlots().at(0)
          : parseSlot(String(flags.slot + i));
        if (slot === undefined) {
          throw new Error(
            `no slot is free for ${images[i]}; "torchdisc mmb rm" empties one`,
          );
        }
        if (mmb.holdsDisc(slot) && !flags.force) {
          throw new Error(`slot ${slot} holds a disc; --force replaces it`);
        }
        mmb.put(slot, disc);
        return `${images[i]} -> ${path}:${slot}`;
      }));
  },
});

const get = defineCommand({
  brief: "Copy discs out, as .ssd files",
  usage: "MMB [SLOT...]",
  details: "With no slot named, every disc is copied.",
  examples: ["mmb get BEEB.MMB -o discs", "mmb get BEEB.MMB 12 -o - >a.ssd"],
  flags: {
    output: outputFolderFlag,
    force: toggle("Replace files that exist", "f"),
  },
  run([path, ...slots], { output, force }): void {
    const root = output || ".";
    if (root === STDIO && slots.length !== 1) {
      throw new UsageError("standard output takes one disc; name one slot");
    }
    const mmb = readMmb(path);
    about(path, () => {
      const members = slots.length > 0
        ? [...new Set(slots.map(parseSlot))].map((n) => mmb.member(String(n)))
        : mmb.members();
      if (root === STDIO) return writeImageToOutput(members[0].read());
      const outputs = members.map(({ name, read }) => ({
        path: name,
        content: read,
      }));
      writeOutputs(root, outputs, { force, source: lookAt(path) });
      announce(outputs.map((output) => join(root, output.path)));
    });
  },
});

function slotCommand(
  name: string,
  brief: string,
  done: string,
  change: (mmb: Mmb, slot: string) => void,
): Command {
  return defineCommand({
    brief,
    usage: "MMB SLOT...",
    examples: [`mmb ${name} BEEB.MMB 12`],
    flags: {},
    run: ([path, ...slots]) =>
      editMmb(path, (mmb) =>
        [...new Set(slots)].map((slot) => {
          change(mmb, slot);
          return `${done} slot ${slot}`;
        })),
  });
}

export default defineGroup({
  brief: "Manage the discs in an MMB file",
  details: "Every other command takes a slot as an image, such as BEEB.MMB:12.",
  examples: ["mmb ls BEEB.MMB", "mmb put BEEB.MMB elite.ssd"],
  commands: {
    new: create,
    ls,
    put,
    get,
    rm: slotCommand(
      "rm",
      "Mark slots as empty",
      "emptied",
      (mmb, slot) => mmb.remove(slot),
    ),
    lock: slotCommand(
      "lock",
      "Protect slots from change",
      "locked",
      (mmb, slot) => mmb.setLocked(slot, true),
    ),
    unlock: slotCommand(
      "unlock",
      "Allow changes to slots",
      "unlocked",
      (mmb, slot) => mmb.setLocked(slot, false),
    ),
  },
});
