import type { Model } from "../../emu/machine.ts";
import { alternatives } from "../../lib/text/format.ts";
import { entryPoint } from "../entry_point.ts";
import { Failure, UsageError } from "../failure.ts";

export type MachineName = "torch" | "bbc" | "apricot";

/** The flags that only some machines have a use for. */
export interface MachineFlags {
  readonly rom?: string;
  readonly cassette?: string;
  readonly analogue?: readonly unknown[];
  readonly iobyte: boolean;
  readonly reader?: string;
  readonly punch?: string;
}

/** What is known of a machine before its code is loaded. */
export interface MachineKind {
  /** Its module in `models/`. */
  readonly name: MachineName;
  readonly title: string;
  readonly filesystem: string;
  /** Its disc in `testdata/`. */
  readonly demo: string;
  readonly flags: readonly (keyof MachineFlags)[];
}

export const MACHINES: Readonly<Record<MachineName, MachineKind>> = {
  torch: {
    name: "torch",
    title: "Torch",
    filesystem: "cpn",
    demo: "demo-torch.dsd",
    flags: ["analogue", "iobyte", "reader", "punch"],
  },
  bbc: {
    name: "bbc",
    title: "BBC Micro",
    filesystem: "dfs",
    demo: "sample-bbc.ssd",
    flags: ["analogue", "rom", "cassette"],
  },
  apricot: {
    name: "apricot",
    title: "Apricot",
    filesystem: "apricot",
    demo: "demo-apricot.img",
    flags: [],
  },
};

const KINDS = Object.values(MACHINES);

/** The machine that starts from the image at `path`. */
export function kindFor(path: string, filesystem: string): MachineKind {
  const kind = KINDS.find((kind) => kind.filesystem === filesystem);
  if (kind) return kind;
  throw new Failure(
    path,
    `a ${filesystem} cannot go in a drive; use --cassette, or "torchdisc cp" to copy its files to a disc`,
  );
}

/** Throws if a flag is given that only other machines take. */
export function assertTakes(kind: MachineKind, given: MachineFlags): void {
  const flag = KINDS.flatMap(({ flags }) => flags).find((flag) =>
    !kind.flags.includes(flag) && (given[flag] ?? false) !== false
  );
  if (!flag) return;
  const takers = KINDS.filter(({ flags }) => flags.includes(flag));
  throw new UsageError(
    `the ${kind.title} takes no --${flag}, which is for ${
      alternatives(takers.map(({ title }) => `the ${title}`))
    }; leave it out`,
  );
}

/** The path holds from here and from commands/, where the bundle puts this. */
export function demoOf({ demo }: MachineKind): URL {
  return new URL(`../../testdata/${demo}`, import.meta.url);
}

export async function loadModel({ name }: MachineKind): Promise<Model> {
  return (await import(entryPoint(`emulator/models/${name}`))).default;
}
