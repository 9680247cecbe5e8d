import { type Locate, MODES } from "./addressing.ts";
import { type Operation, OPERATIONS } from "./operations.ts";

export interface Instruction {
  readonly length: number;
  /** Before any are added for a branch or for crossing a page. */
  readonly cycles: number;
  readonly locate: Locate;
  readonly operate: Operation;
}

/** Each mnemonic, then its forms as opcode:mode:cycles. BRK skips a byte. */
const OPCODES = `
  ORA 09:#:2 05:z:3 15:z,x:4 0d:a:4 1d:a,x+:4 19:a,y+:4 01:(z,x):6 11:(z),y+:5
  AND 29:#:2 25:z:3 35:z,x:4 2d:a:4 3d:a,x+:4 39:a,y+:4 21:(z,x):6 31:(z),y+:5
  EOR 49:#:2 45:z:3 55:z,x:4 4d:a:4 5d:a,x+:4 59:a,y+:4 41:(z,x):6 51:(z),y+:5
  ADC 69:#:2 65:z:3 75:z,x:4 6d:a:4 7d:a,x+:4 79:a,y+:4 61:(z,x):6 71:(z),y+:5
  STA 85:z:3 95:z,x:4 8d:a:4 9d:a,x:5 99:a,y:5 81:(z,x):6 91:(z),y:6
  LDA a9:#:2 a5:z:3 b5:z,x:4 ad:a:4 bd:a,x+:4 b9:a,y+:4 a1:(z,x):6 b1:(z),y+:5
  CMP c9:#:2 c5:z:3 d5:z,x:4 cd:a:4 dd:a,x+:4 d9:a,y+:4 c1:(z,x):6 d1:(z),y+:5
  SBC e9:#:2 e5:z:3 f5:z,x:4 ed:a:4 fd:a,x+:4 f9:a,y+:4 e1:(z,x):6 f1:(z),y+:5
  ASL 06:z:5 16:z,x:6 0e:a:6 1e:a,x:7
  ROL 26:z:5 36:z,x:6 2e:a:6 3e:a,x:7
  LSR 46:z:5 56:z,x:6 4e:a:6 5e:a,x:7
  ROR 66:z:5 76:z,x:6 6e:a:6 7e:a,x:7
  DEC c6:z:5 d6:z,x:6 ce:a:6 de:a,x:7
  INC e6:z:5 f6:z,x:6 ee:a:6 fe:a,x:7
  LDX a2:#:2 a6:z:3 b6:z,y:4 ae:a:4 be:a,y+:4
  LDY a0:#:2 a4:z:3 b4:z,x:4 ac:a:4 bc:a,x+:4
  STX 86:z:3 96:z,y:4 8e:a:4
  STY 84:z:3 94:z,x:4 8c:a:4
  CPX e0:#:2 e4:z:3 ec:a:4
  CPY c0:#:2 c4:z:3 cc:a:4
  BIT 24:z:3 2c:a:4
  JMP 4c:a:3 6c:(a):5
  JSR 20:a:6   RTS 60:-:6   BRK 00:#:7   RTI 40:-:6
  BPL 10:r:2   BMI 30:r:2   BVC 50:r:2   BVS 70:r:2
  BCC 90:r:2   BCS b0:r:2   BNE d0:r:2   BEQ f0:r:2
  PHP 08:-:3   PLP 28:-:4   PHA 48:-:3   PLA 68:-:4
  ASLA 0a:-:2  ROLA 2a:-:2  LSRA 4a:-:2  RORA 6a:-:2
  INX e8:-:2   DEX ca:-:2   INY c8:-:2   DEY 88:-:2
  TAX aa:-:2   TXA 8a:-:2   TAY a8:-:2   TYA 98:-:2
  TSX ba:-:2   TXS 9a:-:2   CLV b8:-:2   NOP ea:-:2
  CLC 18:-:2   SEC 38:-:2   CLI 58:-:2   SEI 78:-:2
  CLD d8:-:2   SED f8:-:2
`;

/** The instructions by opcode, with nothing for an undocumented one. */
export function instructionSet(): (Instruction | undefined)[] {
  const set = Array.from<Instruction | undefined>({ length: 256 });
  for (const [, mnemonic, forms] of OPCODES.matchAll(/([A-Z]+)([^A-Z]+)/g)) {
    for (const form of forms.trim().split(" ")) {
      const [opcode, mode, cycles] = form.split(":");
      set[parseInt(opcode, 16)] = {
        length: MODES[mode].length,
        cycles: Number(cycles),
        locate: MODES[mode].locate,
        operate: OPERATIONS[mnemonic],
      };
    }
  }
  return set;
}
