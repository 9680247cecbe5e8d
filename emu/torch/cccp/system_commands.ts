import { addressOfBlock, allBlocks } from "../../../lib/fs/cpn/blocks.ts";
import { describeFlaws } from "../../../lib/image/flaws.ts";
import { oscli } from "../../bbc/oscli.ts";
import type { Task } from "../../task.ts";
import type { Cpn } from "../cpn.ts";
import { formatSelectedDisc } from "../user_functions.ts";
import {
  abandoned,
  type Arguments,
  checkUser,
  CommandError,
} from "./arguments.ts";
import { type Builtin, confirm, writeError } from "./builtin.ts";

/** How their names begin, in the order of their numbers. */
const COLOURS = ["BLA", "R", "G", "Y", "B", "M", "C", "W"];
/** Enough to finish any VDU sequence that was left short. */
const VDU_PADDING = new Uint8Array(9);

function colourCommand(
  names: readonly string[],
  logical: number,
  purpose: string,
): Builtin {
  return {
    names,
    help: ["colour", purpose],
    run({ console }, args): Task {
      const name = args.take(/^[A-Z]+/) ?? "";
      const named = COLOURS.findIndex((initials) => name.startsWith(initials));
      return console.raw([
        19,
        logical,
        named >= 0 ? named : args.number() & 0xff,
        0,
        0,
        0,
      ]);
    },
  };
}

function* vdu({ console }: Cpn, args: Arguments): Task {
  const bytes: number[] = [];
  do {
    const number = args.number();
    const separator = args.take(/^[,;]/);
    bytes.push(
      number & 0xff,
      ...separator === ";" || number > 0xff ? [number >> 8] : [],
    );
    if (!separator && !args.isEmpty) {
      throw abandoned("Illegal or missing number");
    }
  } while (!args.isEmpty);
  yield* console.raw([...bytes, ...VDU_PADDING]);
}

function time({ base, console }: Cpn): Task {
  const seconds = Math.floor(base.bbc.systemClock.centiseconds / 100);
  const fields = [seconds / 3600 % 24, seconds / 60 % 60, seconds % 60];
  return console.writeText(
    `The time is ${
      fields.map((n) => String(Math.floor(n)).padStart(2, "0")).join(":")
    }\n`,
  );
}

function* format(cpn: Cpn, args: Arguments): Task {
  cpn.base.selectedDrive = args.drive();
  if (!(yield* confirm(cpn, "\nAre you sure you want to Format this disc"))) {
    return;
  }
  if (formatSelectedDisc(cpn.base) !== 0) throw abandoned("Format error");
}

function* duplicate(cpn: Cpn): Task {
  const { drives } = cpn.base;
  const [to, from] = [drives.at(0)?.volume, drives.at(1)?.volume];
  if (!to || !from) {
    throw abandoned("Drives A and B must both hold disc images");
  }
  const addresses = allBlocks().map(addressOfBlock);
  const flaws = describeFlaws(from.disc, addresses);
  if (flaws) yield* cpn.console.writeText(`\nDrive B has ${flaws}`);
  for (const entry of from.list()) drives.warnOfDamage(1, entry);
  yield* cpn.console.writeText(
    "\nThis copies drive B over drive A, whose data will be destroyed\n",
  );
  if (
    !(yield* confirm(cpn, "\nAre you sure you want to duplicate this disc"))
  ) return;
  const failure = drives.change(0, () => {
    for (const address of addresses) {
      to.disc.write(address, from.disc.read(address));
    }
    to.noteRawWrite();
  });
  if (failure) throw abandoned(writeError(failure));
  if (flaws) {
    throw new CommandError(`Copied ${flaws}, which drive A now shows as sound`);
  }
  yield* cpn.console.writeText("\nFinished\n");
}

function noNetwork(): never {
  throw abandoned("There is no network");
}

export const SYSTEM_COMMANDS: readonly Builtin[] = [
  colourCommand(
    ["B", "BACKGROUND"],
    0,
    "set the background, by name or number",
  ),
  colourCommand(["F", "FOREGROUND"], 7, "set the text colour"),
  {
    names: ["DUP", "DUPLICATE"],
    help: ["", "copy the disc in B over the one in A"],
    run: duplicate,
  },
  { names: ["FORMAT"], help: ["drive", "erase a disc"], run: format },
  {
    names: ["KEY"],
    help: ["number text", "define a function key"],
    run: ({ base }, args) => oscli(base.bbc, `KEY${args.rest}`),
  },
  {
    names: ["MODE"],
    help: ["number", "change the screen mode"],
    run: ({ console }, args) => console.raw([22, args.number() & 0xff]),
  },
  { names: ["TIME"], help: ["", "show the time"], run: time },
  {
    names: ["U", "USER"],
    help: ["number", "change to a user from 0 to 31"],
    run: ({ base }, args) => void (base.filing.user = checkUser(args.number())),
  },
  { names: ["VDU"], help: ["numbers", "send codes to the screen"], run: vdu },
  {
    names: ["BASIC"],
    help: ["", "(needs the BASIC ROM)"],
    run(): never {
      throw abandoned("There is no BASIC ROM");
    },
  },
  {
    names: ["ATTACH", "DETACH"],
    help: ["", "(need a network)"],
    run: noNetwork,
  },
  {
    names: ["PERMIT", "FORBID"],
    help: ["", "(need a network)"],
    run: noNetwork,
  },
  {
    names: ["N", "NOTIFY", "NETOPT"],
    help: ["", "(need a network)"],
    run: noNetwork,
  },
  {
    names: ["[SYSTEM", "[DEBUG"],
    help: ["number", "(does nothing here)"],
    run: ({ base }, args) => base.setDebugStatus(args.number()),
  },
];
