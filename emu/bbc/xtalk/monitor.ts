// Monitor mode shows what the host sends, and obeys none of it.

import { DELETE } from "../../control_codes.ts";
import type { Task } from "../../task.ts";
import type { Bbc } from "../bbc.ts";
import { TELETEXT_MODE } from "../modes.ts";
import { osword } from "../osword.ts";

const DEFINE = 23;
const READ_SHAPE = 10;
/** The character that is borrowed for each shape in turn. */
const SCRATCH = 0xff;

/** Appendix IV's two letters for each control code. */
const NAMES =
  "NLSHSXEXETEQAKBLBSHTLFVTFFCRSOSIDED1D2D3D4NKSNEBCNEMSBECFSGSRSUS";

/** Letters three pixels wide, with an octal digit for each of five rows. */
// deno-fmt-ignore
const SMALL_LETTERS: Readonly<Record<string, string>> = {
  A: "25755", B: "65656", C: "34443", D: "65556", E: "74647", F: "74644",
  G: "34553", H: "55755", I: "72227", K: "55655", L: "44447", M: "57755",
  N: "75555", O: "25552", Q: "25573", R: "65655", S: "34216", T: "72222",
  U: "55557", V: "55552", X: "55255", 1: "26227", 2: "61247", 3: "61216",
  4: "55711",
};
const RHOMBUS = [0x10, 0x28, 0x44, 0x82, 0x44, 0x28, 0x10, 0x00];

function nameOf(control: number): string {
  return NAMES.slice(control * 2, control * 2 + 2);
}

/** The first letter is high on the left, and the second low on the right. */
function controlShape(control: number): number[] {
  const [first, second] = [...nameOf(control)].map((c) => SMALL_LETTERS[c]);
  return Array.from(
    { length: 8 },
    (_, row) =>
      Number(first[row] ?? 0) << 5 | Number(second[row - 2] ?? 0) << 1,
  );
}

/** For where there are no shapes: `<CR>`, or with the top bit set, `<+CR>`. */
function labelOf(byte: number): string {
  const low = byte & 0x7f;
  const name = low < 0x20
    ? nameOf(low)
    : low === DELETE
    ? "DEL"
    : String.fromCharCode(low);
  return `<${byte === low ? "" : "+"}${name}>`;
}

function* readShape(bbc: Bbc, code: number): Task<number[]> {
  const block = new Uint8Array(9);
  block[0] = code;
  yield* osword(bbc, READ_SHAPE, block);
  return [...block.subarray(1)];
}

function defineScratch({ vdu }: Bbc, shape: readonly number[]): void {
  for (const byte of [DEFINE, SCRATCH, ...shape]) vdu.write(byte);
}

export function* monitor(bbc: Bbc, byte: number): Task {
  const { screen } = bbc.vdu;
  if (byte >= 0x20 && byte < DELETE) return yield* bbc.write(byte);
  if (screen.modeNumber === TELETEXT_MODE) {
    return yield* bbc.writeText(labelOf(byte));
  }
  const low = byte & 0x7f;
  const shape = low < 0x20
    ? controlShape(low)
    : low === DELETE
    ? RHOMBUS
    : yield* readShape(bbc, low);
  const borrowed = yield* readShape(bbc, SCRATCH);
  defineScratch(bbc, byte === low ? shape : shape.map((row) => row ^ 0xff));
  screen.put(SCRATCH);
  screen.right();
  screen.version++;
  defineScratch(bbc, borrowed);
  for (const character of labelOf(byte)) {
    bbc.surroundings.transcript?.print(character);
  }
}
