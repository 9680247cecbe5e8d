import type { Screen } from "../../emu/machine.ts";
import { toCodes } from "../../lib/bytes.ts";
import { overwriteFile } from "../atomic_file.ts";
import { about } from "../failure.ts";
import { encodePng, PNG_SIGNATURE } from "../png.ts";
import { assertReplaceable, type OutputKind } from "./own_output.ts";

const PICTURE: OutputKind = {
  flag: "--screenshot",
  description: "a PNG file",
  startOf: () => toCodes(PNG_SIGNATURE),
};

/** A file that is checked before a run, and takes the picture after it. */
export class Screenshot {
  constructor(readonly path: string) {
    assertReplaceable(path, PICTURE);
  }

  take(screen: Screen): void {
    // The run may have written there, through a folder in a drive.
    assertReplaceable(this.path, PICTURE);
    const png = encodePng(screen.picture());
    about(this.path, () => overwriteFile(this.path, png));
  }
}
