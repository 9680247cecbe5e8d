import { createDisc } from "../lib/disc_image.ts";
import { encodeDiscText } from "../lib/text/disc_text.ts";
import { assembleZ80 } from "./assemble_z80.ts";

const SOURCES = new URL("../testdata/demo-torch/", import.meta.url);

/** The Torch's demo disc: every source file, and a program for each `.z80`. */
export async function buildTorchDemo(): Promise<Uint8Array> {
  const image = await createDisc({ filesystem: "cpn" });
  const { volume } = image;
  for (
    const name of [...Deno.readDirSync(SOURCES)].map(({ name }) => name).sort()
  ) {
    const text = Deno.readTextFileSync(new URL(name, SOURCES));
    // The CCCP would take the LF of CR LF for an empty command.
    const newline = name.endsWith(".sub") ? "\r" : volume.traits.text.newline;
    volume.write(
      name,
      encodeDiscText(text, { ...volume.traits.text, newline }),
    );
    if (name.endsWith(".z80")) {
      volume.write(name.replace(/z80$/, "com"), assembleZ80(text));
    }
  }
  return image.toBytes();
}
