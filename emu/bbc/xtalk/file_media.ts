import { DiscError } from "../../../lib/errors.ts";
import type { DiscVolume } from "../../../lib/fs/disc_volume.ts";
import type { Parcel } from "../../../lib/xtalk/payload.ts";
import { MICRO_ERRORS, TransferError } from "../../../lib/xtalk/wire.ts";
import type { Drive } from "../../drive.ts";
import type { FilingSystem } from "../dfs/filing_system.ts";
import { contentOf, metadataOf, parcelOf } from "./local_files.ts";
import type { Destination, Medium } from "./medium.ts";

const PROMPT = "Local filename(s)";

export function discMedium(filing: FilingSystem): Medium {
  return {
    prompt: PROMPT,
    read(local, mode): Parcel {
      const path = filing.parse(local);
      const entry = filing.find(path);
      if (!entry) throw new TransferError(MICRO_ERRORS.cannotOpen);
      const { text } = filing.side(path.drive).volume.traits;
      return parcelOf(entry, filing.read(path), mode, text);
    },
    destination(local): Destination {
      const path = filing.parse(local);
      const { volume } = filing.side(path.drive);
      return {
        exists: filing.find(path) !== undefined,
        room: () =>
          filing.change(path.drive, () => volume.roomFor(filing.nameOf(path))),
        store: (parcel, mode) =>
          filing.save(
            path,
            contentOf(parcel, mode, volume.traits.text),
            metadataOf(parcel),
          ),
      };
    },
  };
}

export function tapeMedium(cassette: Drive | undefined): Medium {
  cassette?.refresh();
  const volume = cassette?.volume;
  if (!volume) {
    throw new TransferError("No cassette; emu --cassette FILE puts one in.");
  }
  const onTape = <T>(action: (volume: DiscVolume) => T): T => {
    try {
      return volume.disc.medium.transaction(() => action(volume));
    } catch (error) {
      if (!(error instanceof DiscError)) throw error;
      throw new TransferError(`Tape: ${error.message}`);
    }
  };
  return {
    prompt: PROMPT,
    beforeRecording: "RECORD then RETURN",
    read: (local, mode) =>
      onTape((tape) => {
        const entry = tape.holderOf(local);
        if (!entry) throw new TransferError(MICRO_ERRORS.cannotOpen);
        if (entry.attributes?.includes("run-only")) {
          throw new TransferError(`${local} is copy protected.`);
        }
        return parcelOf(entry, tape.read(entry), mode, tape.traits.text);
      }),
    destination(local): Destination {
      if (cassette.readOnly) {
        throw new TransferError("The cassette is write-protected.");
      }
      return {
        exists: onTape((tape) => tape.holderOf(local)) !== undefined,
        room: () => onTape((tape) => tape.roomFor(local)),
        store(parcel, mode): void {
          const { load, exec } = parcel.attributes ?? {};
          const data = contentOf(parcel, mode, volume.traits.text);
          onTape((tape) =>
            tape.write(local, data, { load, exec, replace: true })
          );
          cassette.sync();
        },
      };
    },
  };
}
