// Programs that talk to the base processor, and ones that CPN stops.

import { FCB, step } from "../test_util.ts";
import { running } from "./test_util.ts";

const { call, fcb, osbyte, oscli, poke, rx, tx } = step;

const insertKey = (
  code,
) => [tx(15, 15, 138, 0, code), "call 0ffc6h\ncall 0ffc6h"];

const vdu = (...codes) => tx(...codes.flatMap((code) => [21, code]));

export const BASE_CALLS = {
  "base commands": running(
    [
      tx(2, 0, "T       TXT"),
      rx(13),
      tx(23, 126, 0),
      rx(1),
      tx(7, 126, 0, 0),
      rx(129),
      tx(7, 126, 1, 0),
      rx(1),
    ],
    [
      tx(4, 0, "????????TXT"),
      rx(13),
      tx(5),
      rx(13),
      tx(5),
      rx(1),
      tx(12, 1, "R600    DAT"),
      rx(3),
    ],
    [
      tx(9, 0, "N       DAT"),
      rx(2),
      tx(8, 125, 2, 0),
      rx(1),
      tx("x".repeat(128)),
      tx(3, 0, "N       DAT"),
      rx(1),
    ],
    [
      tx(12, 0, "N       DAT"),
      rx(3),
      tx(10, 0, "N       DAT", 0, "M       DAT"),
      rx(1),
      tx(6, 0, "M       DAT"),
      rx(1),
    ],
    [
      tx(14, 0xf0, 0x7f, 0x5a),
      tx(13, 0xf0, 0x7f),
      rx(1),
      tx(16, 3),
      tx(16, 255),
      rx(1),
      tx(16, 0),
    ],
    [
      tx(17),
      rx(1),
      tx(22),
      rx(1),
      tx(28, 1),
      rx(3),
      tx(28, 2),
      rx(1),
      tx(21, "!", 21, 13, 21, 10),
    ],
  ),
  "user functions": running(
    [
      tx(15, 3, 1, 15, 0, 0x18, 0),
      rx(4),
      "ld b,252\nskip: call 0ffc6h\ndjnz skip",
    ],
    [
      tx(15, 5),
      rx(1),
      tx(15, 7),
      rx(1),
      tx(15, 18),
      rx(2),
      tx(15, 20, 1),
      rx(32),
    ],
    [tx(15, 14, 63, 0x42, 15, 13, 63), rx(1)],
    [tx(14, 0x01, 0x7f, 0x77, 15, 6, 0x00, 0x7f, 13, 0x29, 0x7f), rx(1)],
  ),
  "MOS calls": running(
    [
      osbyte(0, 1),
      osbyte(132),
      osbyte(133, 7),
      osbyte(128, 253),
      osbyte(129, 1),
    ],
    [
      insertKey(65),
      insertKey(66),
      osbyte(128, 255),
      osbyte(145),
      osbyte(129, 9),
      osbyte(128, 255),
    ],
    [
      insertKey(67),
      osbyte(21, 0),
      osbyte(128, 255),
      osbyte(225, 0, 255),
      osbyte(220, 0, 255),
    ],
    [
      oscli('KEY 3 "a|M|!b||"'),
      insertKey(0x83),
      ...Array(4).fill([tx(17), rx(2)]),
    ],
    [osbyte(225, 0x40), insertKey(0x83), tx(17), rx(2), osbyte(225, 1)],
    [osbyte(4, 1), insertKey(0x8c), tx(17), rx(2), osbyte(4, 0)],
    [
      vdu(22, 1, 28, 5, 20, 30, 3, 31, 2, 4, "Z", 8),
      osbyte(134),
      osbyte(135),
    ],
    [
      vdu(19, 2, 6, 0, 0, 0),
      tx(15, 14, 0, 2, 15, 12, 11, 15, 13, 1),
      rx(1),
      vdu(22, 0),
    ],
  ),
  "an invalid base command": running(tx(99)),
  "an invalid user function": running(tx(15, 99)),
  "reading a file that is not open": running([fcb("T.TXT"), call(20)]),
  "writing a file that is not open": running([fcb("T.TXT"), call(21)]),
  "a handle that cannot be": running([
    fcb("T.TXT"),
    poke(FCB + 13, [200]),
    call(20),
  ]),
  "a sector that does not exist": running(tx(15, 0, 0x0a, 0)),
};
