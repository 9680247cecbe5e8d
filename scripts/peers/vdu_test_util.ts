import { Beeb } from "./jsbeeb_test_util.ts";

const PROGRAM = 0x900;
const STREAM = 0x1a00;
const POINTER = 0x70;
const END = 0x72;
const BUSY = 0x74;

/** Acorn's VDU driver, fed by a loop that sends memory to OSWRCH when told to. */
export async function realDriver() {
  const beeb = await Beeb.boot();
  // deno-fmt-ignore
  beeb.poke(PROGRAM, [
    0xa5, BUSY, 0xf0, 0xfc, //           wait: LDA busy: BEQ wait
    0xa0, 0, 0xb1, POINTER, //           next: LDY #0: LDA (pointer),Y
    0x20, 0xee, 0xff, //                 JSR OSWRCH
    0xe6, POINTER, 0xd0, 2, //           INC pointer: BNE same
    0xe6, POINTER + 1, //                INC pointer+1
    0xa5, POINTER, 0xc5, END, //         same: LDA pointer: CMP end
    0xd0, 0xed, //                       BNE next
    0xa5, POINTER + 1, 0xc5, END + 1, // LDA pointer+1: CMP end+1
    0xd0, 0xe7, //                       BNE next
    0x84, BUSY, 0xf0, 0xdf, //           STY busy: BEQ wait
  ]);
  beeb.poke(BUSY, [0]);
  await beeb.type(`CALL ${PROGRAM}`);
  beeb.run(0.2);
  return {
    peek: (address, length) => beeb.peek(address, length),
    send(bytes) {
      const end = STREAM + bytes.length;
      beeb.poke(STREAM, bytes);
      beeb.poke(POINTER, [STREAM & 255, STREAM >> 8, end & 255, end >> 8, 1]);
      while (beeb.peek(BUSY, 1)[0]) beeb.run(0.005);
    },
  };
}
