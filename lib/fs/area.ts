import { counted, formatRuns } from "../text/format.ts";
import { type Finding, finding, type FindingKind } from "./finding.ts";

/** What occupies a unit of space. */
export interface Owner {
  readonly kind: "file" | "folder" | "system" | "bad" | "lost" | "shared";
  readonly name: string;
}

export const LOST: Owner = { kind: "lost", name: "in use, but by no file" };
const SHARED: Owner = { kind: "shared", name: "claimed more than once" };

/** How a file system divides its space. */
export interface Units {
  /** `block`, `sector` or `cluster`. */
  readonly noun: string;
  readonly size: number;
  /** Every unit's number, in ascending order. */
  readonly numbers: readonly number[];
  /** How many belong on one row of a picture. */
  readonly perRow: number;
  readonly format?: (number: number) => string;
}

/**
 * The survey of one pool of space, such as a CPN disc or one side of a DFS
 * disc: who owns each unit, and what is wrong. It feeds `check`, `map` and
 * `info`, and decides whether an edit is safe.
 */
export class Area {
  readonly findings: Finding[] = [];
  /** Why this area cannot be edited even though it may be sound. */
  readOnly?: string;
  readonly #owners: (Owner | undefined)[] = [];
  readonly #shared = new Set<number>();

  constructor(readonly name: string, readonly units: Units) {}

  /** Undefined for a free unit. */
  ownerOf(number: number): Owner | undefined {
    const isShared = this.#shared.size > 0 && this.#shared.has(number);
    return isShared ? SHARED : this.#owners[number];
  }

  /** Gives units to an owner, and reports any that already had one. */
  claim(
    owner: Owner,
    numbers: Iterable<number>,
    clash: FindingKind = "cross-linked",
  ): void {
    let rivals: Map<Owner, Set<number>> | undefined;
    for (const number of numbers) {
      const rival = this.#owners[number];
      if (rival) {
        this.#shared.add(number);
        rivals ??= new Map();
        rivals.set(rival, (rivals.get(rival) ?? new Set()).add(number));
      } else {
        this.#owners[number] = owner;
      }
    }
    for (const [rival, shared] of rivals ?? []) {
      const units = this.describe([...shared]);
      if (rival === owner) {
        this.report("loop", `${owner.name} repeats ${units}`);
      } else {this.report(
          clash,
          `${owner.name} shares ${units} with ${rival.name}`,
        );}
    }
  }

  /** Claims and reports units that are marked as used but that nothing owns. */
  reportLost(numbers: readonly number[]): void {
    if (numbers.length === 0) return;
    this.claim(LOST, numbers);
    this.report(
      "lost",
      `no file owns ${this.describe(numbers)}, marked as in use`,
    );
  }

  report(kind: FindingKind, message: string): void {
    this.findings.push(finding(kind, message));
  }

  /** `sector 7`, or `3 sectors (7-9)`. */
  describe(numbers: readonly number[]): string {
    const { noun, format } = this.units;
    const runs = formatRuns(numbers.toSorted((a, b) => a - b), format);
    return numbers.length === 1
      ? `${noun} ${runs}`
      : `${counted(numbers.length, noun)} (${runs})`;
  }

  /** The bytes that files could occupy in all, and those still free. */
  usage(): { capacity: number; free: number } {
    const { numbers, size } = this.units;
    const usage = { capacity: 0, free: 0 };
    for (let i = 0; i < numbers.length; i++) {
      const owner = this.#owners[numbers[i]];
      if (owner?.kind !== "system") usage.capacity += size;
      if (!owner) usage.free += size;
    }
    return usage;
  }
}
