import { coded, type LabelField, labelField, textual } from "../label.ts";
import { type Catalogue, TITLE_LENGTH } from "./catalogue.ts";
import type { Drive } from "./drive.ts";

/** What Shift-Break does with `$.!BOOT`, by the number of `*OPT 4`. */
export const BOOT_OPTIONS: readonly string[] = ["off", "load", "run", "exec"];

const bootWords = coded({ ...BOOT_OPTIONS });

/** The fields are `title` and `boot`, after `prefix`. */
export function driveLabel(drive: Drive, prefix: string): LabelField[] {
  const edit = (change: (catalogue: Catalogue, i: number) => void): void =>
    drive.editCatalogues((catalogues) => catalogues.forEach(change));
  return [
    labelField(`${prefix}title`, "Disc title", textual(TITLE_LENGTH, 0), {
      read: () => drive.catalogue().title,
      write: (title) =>
        edit((catalogue, i) => {
          if (i === 0) catalogue.title = title;
        }),
    }),
    labelField(`${prefix}boot`, "What Shift-Break does with !BOOT", {
      ...bootWords,
      encode: (text) =>
        /^code/.test(text)
          ? undefined
          : bootWords.encode(BOOT_OPTIONS[Number(text || NaN)] ?? text),
    }, {
      read: () => Uint8Array.of(drive.catalogue().bootOption),
      write: ([option]) => edit((catalogue) => catalogue.bootOption = option),
    }),
  ];
}
