import { getWord, setWord } from "../../bytes.ts";
import { hex } from "../../text/format.ts";
import { coded, type FieldType, hexByte, numeric, textual } from "../label.ts";

/** Offset in sector 0, name, type and meaning. */
type Row = readonly [number, string, FieldType, string];

const byte = numeric(1);
const word = numeric(2);
const long = numeric(4);
const flag = coded({ 0: "off", 1: "on" });
/** For a byte that is set to turn something off. */
const negated = coded({ 0: "on", 1: "off" });
const volume = numeric(1, { max: 15 });
const delay = numeric(1, { step: 20, unit: "ms" });
const bits = coded({ 5: "5", 6: "6", 7: "7", 8: "8" }, "bits");
const millimetres = numeric(2, { unit: "mm" });
const text = (size: number): FieldType => textual(size, 0x20);

/** Codes run from 1. */
const baud = coded(
  Object.fromEntries(
    "50 75 110 134.5 150 300 600 1200 1800 2400 3600 4800 7200 9600 19200"
      .split(" ").map((rate, i) => [i + 1, rate]),
  ),
  "baud",
);

const farAddress: FieldType = {
  size: 4,
  accepts: "a segment and an offset in hex, such as 0D80:0000",
  decode: (bytes) =>
    `${hex(getWord(bytes, 2), 4)}:${hex(getWord(bytes, 0), 4)}`,
  encode(typed) {
    const match = /^([\da-f]{1,4}):([\da-f]{1,4})$/i.exec(typed);
    if (!match) return undefined;
    const bytes = new Uint8Array(4);
    setWord(bytes, 0, parseInt(match[2], 16));
    setWord(bytes, 2, parseInt(match[1], 16));
    return bytes;
  },
};

/** Bytes as hex digits, without the zeros at the end. */
function hexBytes(size: number): FieldType {
  return {
    size,
    accepts: `up to ${size} bytes, as pairs of hex digits`,
    decode: (bytes) =>
      [...bytes].map((n) => hex(n)).join("").replace(/(00)+$/, ""),
    encode(typed) {
      if (!/^([\da-f]{2})*$/i.test(typed) || typed.length > size * 2) {
        return undefined;
      }
      return new Uint8Array(size).map((_, i) =>
        parseInt(typed.slice(i * 2, i * 2 + 2), 16)
      );
    },
  };
}

const system = coded({
  ...[
    "invalid",
    "MS-DOS",
    "p-System",
    "CP/M-86",
    "Concurrent CP/M",
    "BOS",
    "UNIX",
  ],
});
const bootType = coded({
  ...["data disc", "RAM BIOS", "ROM BIOS", "PC/Xi ROM BIOS", "Portable", "F1"],
});
const discType = coded({
  ...[
    "70x1",
    "80x1",
    "80x2",
    "5 MB Winchester",
    "10 MB Winchester",
    "20 MB Winchester",
  ],
});
const parity = coded({ ...["none", "odd", "even", "mark", "space"] });

/** Every known field of the label sector and its configuration block. */
// deno-fmt-ignore
export const LABEL_ROWS: readonly Row[] = [
  [0x00, "formatter", text(8), "Version of the formatting program"],
  [0x08, "system", system, "Operating system"],
  [0x09, "write-protect", flag, "Software write protection"],
  [0x0a, "copy-protect", flag, "Copy protection"],
  [0x0b, "boot-type", bootType, "What boots from the disc"],
  [0x0c, "regions", byte, "Volumes on the disc; 0 if undivided"],
  [0x0d, "winchester", flag, "A hard disc"],
  [0x0e, "sector-size", word, "Bytes in a physical sector"],
  [0x10, "sectors-per-track", word, "Sectors on a track"],
  [0x12, "cylinders", word, "Tracks on a side"],
  [0x14, "precompensation", word, "Winchester write-precompensation cylinder"],
  [0x16, "sides", byte, "Sides"],
  [0x17, "interleave", byte, "Sector interleave"],
  [0x18, "skew", word, "Skew between tracks"],
  [0x1a, "boot-sector", long, "First sector of the boot image"],
  [0x1e, "boot-sectors", word, "Sectors in the boot image"],
  [0x20, "boot-load", farAddress, "Where the boot image loads"],
  [0x24, "boot-entry", farAddress, "Where the boot image starts"],
  [0x28, "data-sector", long, "First data sector"],
  [0x2c, "generation", word, "Generation of this copy"],
  [0x2e, "copies-made", word, "Copies made"],
  [0x30, "copies-allowed", word, "Copies allowed"],
  [0x32, "serial-number", text(8), "Serial number"],
  [0x3a, "part-number", text(8), "Part number"],
  [0x42, "copyright", text(14), "Copyright notice"],
  [0x50, "logical-sector-size", word, "Bytes in a logical sector"],
  [0x52, "sectors-per-cluster", byte, "Sectors in a cluster"],
  [0x53, "reserved-sectors", word, "Sectors before the first FAT"],
  [0x55, "fat-copies", byte, "Copies of the FAT"],
  [0x56, "root-entries", word, "Entries in the root directory"],
  [0x58, "total-sectors", word, "Sectors in the volume"],
  [0x5a, "media-byte", hexByte(), "Media descriptor"],
  [0x5b, "sectors-per-fat", word, "Sectors in a FAT"],
  [0x5d, "disc-type", discType, "Tracks and sides, or Winchester"],
  [0x5e, "volume-sector", word, "First sector of the volume"],
  [0x60, "font-name", text(16), "Name of the font"],
  [0x70, "keyboard-name", text(16), "Name of the keyboard table"],
  [0x80, "version-low", byte, "BIOS version; in 1983, the type of drive 0"],
  [0x81, "version-high", byte, "BIOS version; in 1983, the type of drive 1"],
  [0x82, "diagnostics", flag, "Diagnostics"],
  [0x83, "list-device", coded({ 0: "parallel", 1: "serial" }), "Printer port"],
  [0x84, "bell-volume", volume, "0 is loudest, 15 quietest"],
  [0x85, "disc-cache", byte, "Disc cache; 0 is off"],
  [0x86, "graphics", flag, "Graphics"],
  [0x87, "dos-sectors", byte, "Sectors in DOS"],
  [0x88, "font-sectors", byte, "Sectors in the font"],
  [0x89, "keyboard-sectors", byte, "Sectors in the keyboard table"],
  [0x8a, "dos-sector", word, "First sector of DOS"],
  [0x8c, "font-sector", word, "First sector of the font"],
  [0x8e, "keyboard-sector", word, "First sector of the keyboard table"],
  [0x90, "click-volume", volume, "Key click: 0 is loudest, 15 quietest"],
  [0x91, "auto-repeat", flag, "Keys repeat"],
  [0x92, "repeat-delay", delay, "Time before a key repeats"],
  [0x93, "repeat-interval", delay, "Time between repeats"],
  [0x94, "microscreen", coded({ 0: "clock", 1: "echo" }), "What the MicroScreen shows"],
  [0xa0, "screen-lines", coded({ 0: "256", 1: "200" }, "lines"), "Line mode; 200 also means a non-ACT monitor"],
  [0xa1, "screen-width", coded({ 0: "80", 1: "40" }, "columns"), "Screen width"],
  [0xa2, "screen-image", negated, "Keep an image of the screen"],
  [0xa3, "colour-graphics", flag, "Colour graphics"],
  [0xa4, "mono-background", byte, "Monochrome background"],
  [0xa5, "mono-foreground", byte, "Monochrome foreground"],
  [0xa6, "escape-checks", flag, "Range-check escape sequences"],
  [0xa7, "colour-text", flag, "Colour text"],
  [0xa8, "monitor-width", millimetres, "Monitor width"],
  [0xaa, "monitor-height", millimetres, "Monitor height"],
  [0xaf, "default-screen", coded({ 0: "primary", 1: "secondary" }), "Default screen"],
  [0xb0, "transmit-baud", baud, "Serial transmit rate"],
  [0xb1, "receive-baud", baud, "Serial receive rate"],
  [0xb2, "transmit-bits", bits, "Bits in a character sent"],
  [0xb3, "receive-bits", bits, "Bits in a character received"],
  [0xb4, "stop-bits", coded({ 1: "1", 2: "1.5", 3: "2" }), "Stop bits"],
  [0xb5, "parity-check", flag, "Check parity"],
  [0xb6, "parity", parity, "Parity"],
  [0xb7, "transmit-xon-xoff", flag, "XON/XOFF when sending"],
  [0xb8, "receive-xon-xoff", flag, "XON/XOFF when receiving"],
  [0xb9, "xon-character", hexByte(), "XON character"],
  [0xba, "xoff-character", hexByte(), "XOFF character"],
  [0xbb, "xoff-limit", word, "Receive buffer limit for XOFF"],
  [0xbd, "dtr-dsr", flag, "DTR/DSR handshake"],
  [0xbe, "cts-rts", flag, "CTS/RTS handshake"],
  [0xbf, "nulls-after-cr", byte, "Nulls sent after a carriage return"],
  [0xc0, "nulls-after-ff", numeric(1, { step: 10 }), "Nulls sent after a form feed"],
  [0xc1, "serial-auto-lf", flag, "Serial: add LF after CR"],
  [0xc2, "serial-errors", flag, "Serial: report errors"],
  [0xd0, "parallel-auto-lf", flag, "Parallel: add LF after CR"],
  [0xd1, "parallel-select", flag, "Parallel: heed the select line"],
  [0xd2, "parallel-paper-out", flag, "Parallel: heed the paper-out line"],
  [0xd3, "parallel-fault", flag, "Parallel: heed the fault line"],
  [0xd4, "parallel-errors", flag, "Parallel: report errors"],
  [0xe6, "disc-change-polling", negated, "Poll for a change of disc"],
  [0xe7, "floppy-bpb-errors", flag, "Report a floppy's bad parameters"],
  [0xe8, "winchester-bpb-errors", flag, "Report a Winchester's bad parameters"],
  [0xee, "head-parking", coded({ 0: "on", 255: "off" }), "Park the Winchester's heads"],
  [0xef, "winchester-format", coded({ 0: "allowed", 255: "forbidden" }), "Formatting the Winchester"],
  [0xf0, "driver-sector-size", word, "Sector size to reserve for loadable drivers"],
  [0xf2, "sign-on", negated, "Sign-on message"],
  [0x100, "bad-blocks", hexBytes(64), "Winchester bad-block list"],
  [0x140, "volume-table", hexBytes(128), "Winchester volume table"],
  [0x1ff, "cpm-double-sided", flag, "CP/M: the disc has two sides"],
];

/** What a new data disc's label says besides its geometry: ACT's own settings. */
export const LABEL_DEFAULTS: Readonly<Record<string, string | number>> = {
  "system": "MS-DOS",
  "sector-size": 512,
  "sectors-per-track": 9,
  "interleave": 1,
  "skew": 5,
  "copies-allowed": 0xffff,
  "version-low": 1,
  "version-high": 1,
  "bell-volume": 4,
  "click-volume": 8,
  "auto-repeat": "on",
  "repeat-delay": 500,
  "repeat-interval": 100,
  "transmit-baud": 9600,
  "receive-baud": 9600,
  "transmit-bits": 8,
  "receive-bits": 8,
  "stop-bits": 1.5,
  "xon-character": 0x11,
  "xoff-character": 0x13,
  "xoff-limit": 30,
  "parallel-select": "on",
  "parallel-paper-out": "on",
  "parallel-fault": "on",
};
