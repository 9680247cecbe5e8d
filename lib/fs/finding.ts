/** Something that `check` found. */
export interface Finding {
  /** Damage means that data is lost or at risk; an oddity is harmless. */
  readonly severity: "damage" | "oddity";
  /** The class of fault, such as `cross-linked`. Later releases may add more. */
  readonly kind: string;
  /** A sentence for people. */
  readonly message: string;
}

const SEVERITIES = {
  "bad-block": "damage",
  "bad-sector": "damage",
  "bad-size": "damage",
  "cross-linked": "damage",
  "fats-differ": "damage",
  "loop": "damage",
  "lost": "damage",
  "out-of-range": "damage",
  "overlap": "damage",
  "truncated": "damage",
  "unallocated": "damage",
  "unreadable": "damage",
  "ambiguous-layout": "oddity",
  "duplicate-name": "oddity",
  "foreign": "oddity",
  "irregular": "oddity",
  "unclosed": "oddity",
} as const;

export type FindingKind = keyof typeof SEVERITIES;

export function finding(kind: FindingKind, message: string): Finding {
  return { severity: SEVERITIES[kind], kind, message };
}

/** Lost space is never handed out again, so edits cannot harm what it holds. */
export function preventsEdits({ severity, kind }: Finding): boolean {
  return severity === "damage" && kind !== "lost";
}
