import { DATA, program, step } from "../test_util.ts";

const { call, poke, print } = step;

export const running = (...lines) => ({ code: program(...lines), keys: "P\r" });

export const typing = (...lines) => ({
  keys: lines.map((line) => `${line}\r`).join(""),
});

/** Calls function 10, and reports the line. */
export const readLine = (limit) => [
  poke(DATA, [limit]),
  call(10, DATA),
  print("\n"),
  `ld hl,${DATA + 1}\nld b,(hl)\ninc b\ncall notes`,
];
