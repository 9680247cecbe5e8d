import { fromFileUrl, join } from "../cli/path.ts";
import { createDisc } from "../lib/disc_image.ts";
import { encodeDiscText } from "../lib/text/disc_text.ts";

const SOURCES = fromFileUrl(
  new URL("../testdata/demo-apricot/", import.meta.url),
);
const modified = "1984-06-01T12:30:00";

function assemble(source: string): Uint8Array {
  const output = Deno.makeTempFileSync({ prefix: "torchdisc-" });
  try {
    const { success } = new Deno.Command("nasm", {
      args: ["-f", "bin", "-o", output, source],
      cwd: SOURCES,
      stderr: "inherit",
    }).outputSync();
    if (!success) throw new Error(`nasm could not assemble ${source}`);
    return Deno.readFileSync(output);
  } finally {
    Deno.removeSync(output);
  }
}

/** The Apricot's demo disc: a program for each `.asm`, and its source. Needs nasm. */
export async function buildApricotDemo(): Promise<Uint8Array> {
  const image = await createDisc({ filesystem: "apricot", variant: "315k" });
  const { volume } = image;
  volume.labelField("title").set("DEMO");
  const names = [...Deno.readDirSync(SOURCES)].map(({ name }) => name).sort();
  for (const name of names) {
    const text = Deno.readTextFileSync(join(SOURCES, name));
    volume.write(
      /\.(asm|inc)$/.test(name) ? `SOURCE/${name}` : name,
      encodeDiscText(text, volume.traits.text),
      { modified },
    );
    if (name.endsWith(".asm")) {
      volume.write(name.replace(/asm$/, "com"), assemble(name), { modified });
    }
  }
  return image.toBytes();
}
