// Builds the sample and demo discs in testdata/. The result is the same on every run.

import { createDisc } from "../lib/disc_image.ts";
import type { Metadata } from "../lib/mod.ts";
import { encodeDiscText } from "../lib/text/disc_text.ts";
import { buildApricotDemo } from "./apricot_demo.ts";
import { buildTorchDemo } from "./torch_demo.ts";

interface Sample {
  readonly filesystem: string;
  readonly variant?: string;
  readonly label: Readonly<Record<string, string>>;
  readonly files: readonly [name: string, text: string, metadata?: Metadata][];
}

const PRICES = "Blank disc     £2.50\nPrinter cable  £14.95\n";
const modified = "1984-06-01T12:30:00";

const SAMPLES: Readonly<Record<string, Sample>> = {
  "sample-torch.dsd": {
    filesystem: "cpn",
    label: {},
    files: [
      ["README.TXT", "This is a Torch CPN disc.\n", {
        attributes: ["read-only"],
      }],
      ["PRICES.TXT", PRICES],
      ["5:NOTES.TXT", "This file belongs to user 5.\n"],
    ],
  },
  "sample-bbc.ssd": {
    filesystem: "dfs",
    label: { title: "SAMPLE", boot: "exec" },
    files: [
      ["$.!BOOT", "*TYPE README\n", { exec: 0xffffffff }],
      ["$.README", "This is a BBC Micro DFS disc.\n", { locked: true }],
      ["T.PRICES", PRICES, { load: 0xffff1900 }],
    ],
  },
  "sample-apricot.img": {
    filesystem: "apricot",
    variant: "315k",
    label: { title: "SAMPLE" },
    files: [
      ["README.TXT", "This is an ACT Apricot disc.\n", { modified }],
      ["DOCS/PRICES.TXT", PRICES, { modified }],
    ],
  },
};

for (const [name, sample] of Object.entries(SAMPLES)) {
  const image = await createDisc({ ...sample, name });
  const { volume } = image;
  for (const [field, value] of Object.entries(sample.label)) {
    volume.labelField(field).set(value);
  }
  for (const [file, text, metadata] of sample.files) {
    volume.write(file, encodeDiscText(text, volume.traits.text), metadata);
  }
  Deno.writeFileSync(
    new URL(`../testdata/${name}`, import.meta.url),
    image.toBytes(),
  );
}

Deno.writeFileSync(
  new URL("../testdata/demo-torch.dsd", import.meta.url),
  await buildTorchDemo(),
);
Deno.writeFileSync(
  new URL("../testdata/demo-apricot.img", import.meta.url),
  await buildApricotDemo(),
);
