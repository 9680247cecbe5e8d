import { discSidecars } from "../../lib/convert/disc_sidecars.ts";
import type { DiscVolume } from "../../lib/fs/disc_volume.ts";
import { Extraction, type Listener } from "../extract.ts";
import { loadBasic } from "../load_basic.ts";
import type { Output } from "../output_folder.ts";
import type { Settings } from "./job.ts";

/** Everything on a disc, as the content of a folder. */
export async function unpack(
  input: string,
  volume: DiscVolume,
  { text, basic, sidecars }: Settings,
  listener: Listener,
): Promise<Output[]> {
  const lister = await loadBasic(basic);
  const outputs = new Extraction(
    input,
    volume,
    text,
    undefined,
    lister,
    listener,
  )
    .outputs([...volume.folders(), ...volume.list()], sidecars);
  for (const { folders, bytes } of sidecars ? discSidecars(volume) : []) {
    // A file on the disc may itself be called `$`.
    let stem = [...folders, "$"].join("/");
    while (outputs.some(({ path }) => path === stem)) stem += "$";
    outputs.push({ path: `${stem}.inf`, content: () => bytes });
  }
  return outputs;
}
