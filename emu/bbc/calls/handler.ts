import type { MaybeTask } from "../../task.ts";
import type { Bbc } from "../bbc.ts";

/** The registers that a call changes. */
export interface Changes {
  readonly x?: number;
  readonly y?: number;
  readonly carry?: boolean;
}

export type Handler = (
  bbc: Bbc,
  x: number,
  y: number,
) => MaybeTask<Changes | void>;

/** OSBYTE calls, by number. */
export type Calls = Readonly<Record<number, readonly [name: string, Handler]>>;

export function word(value: number): Changes {
  return { x: value & 0xff, y: value >> 8 & 0xff };
}

/** A call that stores X in a variable and returns what was there. */
export function store(variable: number): Handler {
  return ({ variables }, x) => {
    const old = variables[variable];
    variables[variable] = x;
    return { x: old };
  };
}
