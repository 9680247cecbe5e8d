import { createDisc } from "../../lib/disc_image.ts";
import { assembleZ80 } from "../../scripts/assemble_z80.ts";
import { bytesOf } from "../../testdata/test_util.ts";
import { SECOND } from "../clock.ts";
import { memoryDrive } from "../drive.ts";
import { runUnattended } from "../unattended.ts";
import { torch } from "./torch.ts";

export const FCB = 0x3000;
export const DATA = 0x3100;
const REPORT = 0x4000;

/** Steps for `program`. Those that report add to a list that is printed at the end. */
export const step = {
  poke: (address, bytes) =>
    [...typeof bytes === "string" ? bytesOf(bytes) : bytes]
      .map((byte, i) => `ld a,${byte}\nld (${address + i}),a`).join("\n"),
  /** Sets up the FCB: `B:NAME.TYP`, and the new name for a rename. */
  fcb(name, newName = "") {
    const field = (text) => {
      const [, drive, stem, type = ""] = /^(?:(.):)?([^.]*)\.?(.*)/.exec(text);
      const code = drive === "?"
        ? "?"
        : String.fromCharCode(drive ? drive.charCodeAt(0) - 64 : 0);
      return (code + stem.padEnd(8) + type.padEnd(3)).padEnd(16, "\0");
    };
    return step.poke(
      FCB,
      (field(name) + (newName && field(newName))).padEnd(36, "\0"),
    );
  },
  call: (number, de = FCB) => `ld c,${number}\nld de,${de}\ncall 5`,
  /** Calls, and reports A. */
  ask: (number, de) => `${step.call(number, de)}\ncall note`,
  /** Calls with known registers, and reports A, the flags S, Z and C, HL and BC. */
  registers: (number, de, restart) =>
    `ld hl,1234h\nld bc,${0x5600 + number}\nld de,${de}\n${
      restart ? `rst 30h\ndb ${number}` : "call 5"
    }\n` +
    `push af\ncall note\npop de\nld a,e\nand 0c1h\ncall note\n` +
    [..."hlbc"].map((register) => `ld a,${register}\ncall note`).join("\n"),
  seek: (record) =>
    step.poke(FCB + 33, [record & 255, record >> 8 & 255, record >> 16]),
  peek: (address, count = 1) => `ld hl,${address}\nld b,${count}\ncall notes`,
  /** Sends bytes, and the characters of strings, to the base processor. */
  tx: (...parts) =>
    parts.flatMap((part) =>
      typeof part === "string" ? [...bytesOf(part)] : part
    )
      .map((byte) => `call 0ffc3h\ndb ${byte}`).join("\n"),
  rx: (count) => Array(count).fill("call 0ffc6h\ncall note").join("\n"),
  osbyte: (a, x = 0, y = 0) => `${step.tx(15, 15, a, x, y)}\n${step.rx(2)}`,
  oscli: (line) =>
    [...`${line}\r`].map((c, i) => step.tx(15, 14, i, c)).join("\n") +
    `\n${step.tx(15, 12, 0)}`,
  print: (text) =>
    [...bytesOf(text)].map((byte) => step.call(2, byte)).join("\n"),
};

export const assemble = (source) =>
  assembleZ80(` org 100h\n${source.replace(/^(?!\w+:)/gm, " ")}`);

/** A program that takes the steps, then prints a line of hex for each array of them. */
export function program(...lines) {
  return assemble(`ld sp,5000h
ld iy,${REPORT + 1}
ld ix,${REPORT}
${
    lines.map((steps) => `${[steps].flat(9).join("\n")}\ncall endline`).join(
      "\n",
    )
  }
ld (ix+0),255
ld hl,${REPORT}
line: ld b,(hl)
inc hl
inc b
jp z,0
dec b
jr z,line
byte: ld a,(hl)
inc hl
push af
rrca
rrca
rrca
rrca
call digit
pop af
call digit
djnz byte
ld e,13
rst 30h
db 2
ld e,10
rst 30h
db 2
jr line
digit: and 15
add a,90h
daa
adc a,40h
daa
ld e,a
rst 30h
db 2
ret
notes: ld a,(hl)
inc hl
call note
djnz notes
ret
note: ld (iy+0),a
inc iy
ret
endline: push iy
pop hl
push ix
pop de
scf
sbc hl,de
ld (ix+0),l
push iy
pop ix
inc iy
ret`);
}

/** A CPN disc with the files. A string is stored one byte a character. */
export async function discWith(files = {}) {
  const image = await createDisc({ filesystem: "cpn" });
  for (const [name, data] of Object.entries(files)) {
    image.volume.write(name, typeof data === "string" ? bytesOf(data) : data);
  }
  return image;
}

/** Runs a Torch with the images in its drives. `lines` leaves out the prompts. */
export function runTorch(images, { keys, readOnly, ...surroundings }) {
  const drives = images.map(({ volume }) => memoryDrive(volume, readOnly));
  const result = runUnattended(
    torch,
    { drives, ...surroundings },
    keys,
    600 * SECOND,
  );
  return {
    ...result,
    lines: result.text.split("\n").filter((line) =>
      line && !line.startsWith("NoNet:")
    ),
  };
}

/** Runs one program from a disc that also has `files`. */
export async function runProgram(code, options = {}, files = {}) {
  const disc = await discWith({ "P.COM": code, ...files });
  return { disc, ...runTorch([disc], { commands: ["P"], ...options }) };
}
