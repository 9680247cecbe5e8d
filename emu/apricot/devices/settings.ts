/** What the BIOS takes from the disc that it starts from. */

import {
  fromLittleEndian,
  getWord,
  padded,
  range,
} from "../../../lib/bytes.ts";
import { DiscError } from "../../../lib/errors.ts";
import { LABEL_DEFAULTS, LABEL_ROWS } from "../../../lib/fs/apricot/label.ts";
import type { Sectors } from "../../../lib/fs/apricot/sectors.ts";
import { ApricotVolume } from "../../../lib/fs/apricot/volume.ts";
import type { DiscVolume } from "../../../lib/fs/disc_volume.ts";
import { isKeyTable, KEY_TABLE_SIZE } from "./key_table.ts";

/** The fields that the devices heed, with the least and greatest code of each. */
const LIMITS = {
  "list-device": [0, 1],
  "bell-volume": [0, 15],
  "click-volume": [0, 15],
  "auto-repeat": [0, 1],
  "repeat-delay": [1, 255],
  "repeat-interval": [1, 255],
  "microscreen": [0, 1],
  "transmit-baud": [1, 15],
  "receive-baud": [1, 15],
  "transmit-bits": [5, 8],
  "receive-bits": [5, 8],
  "stop-bits": [1, 3],
  "parity": [0, 4],
  "transmit-xon-xoff": [0, 1],
  "receive-xon-xoff": [0, 1],
  "xon-character": [0, 255],
  "xoff-character": [0, 255],
  "xoff-limit": [1, 255],
  "cts-rts": [0, 1],
  "nulls-after-cr": [0, 255],
  "nulls-after-ff": [0, 255],
  "serial-auto-lf": [0, 1],
  "parallel-auto-lf": [0, 1],
  "parallel-select": [0, 1],
  "parallel-paper-out": [0, 1],
  "parallel-fault": [0, 1],
} as const;

export type OptionName = keyof typeof LIMITS;
/** Named as the label's fields are, and coded as the control device codes them. */
export type Options = Record<OptionName, number>;

export interface Settings {
  readonly options: Options;
  /** Font cells for 0000:0800, if the disc has a font. */
  readonly font?: Uint8Array;
  readonly keyTable?: Uint8Array;
  /** What was on the disc but could not be used, for the user to be told. */
  readonly notices: readonly string[];
}

const BOOT_TYPE = 0x0b;
const DATA_DISC = 0;
const CELL_SIZE = 32;
const CELL_PIXELS = 0x3ff;
const SMALLEST_FONT = 128 * CELL_SIZE;
const LARGEST_FONT = 0x2800;

export function isAllowed(name: OptionName, code: number): boolean {
  return code >= LIMITS[name][0] && code <= LIMITS[name][1];
}

/** With no volume, or one of another kind, these are ACT's own settings. */
export function settingsFrom(volume?: DiscVolume): Settings {
  if (!(volume instanceof ApricotVolume)) {
    return { options: optionsIn(), notices: [] };
  }
  const { sectors } = volume;
  const label = sectors.read([0]);
  const notices: string[] = [];
  const load = (
    what: string,
    [countAt, startAt]: readonly number[],
    size: number,
    makesSense: (bytes: Uint8Array) => boolean,
  ): Uint8Array | undefined => {
    const start = getWord(label, startAt);
    if (!label[countAt] || !start) return undefined;
    const bytes = readArea(sectors, range(label[countAt], start), size);
    if (bytes && makesSense(bytes)) return bytes;
    // Nothing boots from a data disc, so its fields may well be left over.
    if (label[BOOT_TYPE] === DATA_DISC) return undefined;
    notices.push(
      `the disc's ${what} makes no sense, so the built-in one is used`,
    );
  };
  const font = load("font", [0x88, 0x8c], LARGEST_FONT, isFont);
  const keys = load("keyboard table", [0x89, 0x8e], KEY_TABLE_SIZE, isKeyTable);
  const keyTable = keys && padded(keys, KEY_TABLE_SIZE);
  return { options: optionsIn(label), font, keyTable, notices };
}

/** A field that is out of range takes its default, and so does all of a blank label. */
function optionsIn(label?: Uint8Array): Options {
  const isSet = label?.subarray(0x90, 0x100).some((byte) => byte !== 0);
  const options: Partial<Options> = {};
  for (const [offset, field, type] of LABEL_ROWS) {
    if (!(field in LIMITS)) continue;
    const name = field as OptionName;
    const code = label && isSet
      ? fromLittleEndian(label.subarray(offset, offset + type.size))
      : -1;
    const usual = name in LABEL_DEFAULTS &&
      type.encode(String(LABEL_DEFAULTS[name]));
    if (isAllowed(name, code)) options[name] = code;
    else options[name] = usual ? fromLittleEndian(usual) : 0;
  }
  return options as Options;
}

function readArea(
  sectors: Sectors,
  area: readonly number[],
  limit: number,
): Uint8Array | undefined {
  if (area.some((n) => n >= sectors.parameters.totalSectors)) return undefined;
  try {
    return sectors.read(area, limit);
  } catch (error) {
    if (error instanceof DiscError) return undefined;
    throw error;
  }
}

/** Whether its space is blank and its capitals can be told apart. */
function isFont(font: Uint8Array): boolean {
  if (font.length < SMALLEST_FONT) return false;
  const shape = (code: number): number[] =>
    range(CELL_SIZE / 2).map((row) =>
      getWord(font, code * CELL_SIZE + 2 * row) & CELL_PIXELS
    );
  const capitals = range(26, 0x41).map((code) => shape(code).join());
  return shape(0x20).every((row) => row === 0) &&
    new Set(capitals).size === capitals.length;
}
