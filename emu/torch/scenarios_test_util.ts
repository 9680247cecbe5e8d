// Sessions whose output on the real firmware is in testdata/firmware-answers.json.
// Drive A has the files below, and the program as P.COM; B is the disc cpn/mixed.

import { BASE_CALLS } from "./scenarios/base_test_util.ts";
import { COMMANDS } from "./scenarios/commands_test_util.ts";
import { CPN_CALLS } from "./scenarios/cpn_test_util.ts";
import { discWith } from "./test_util.ts";

export const SCENARIOS = { ...CPN_CALLS, ...BASE_CALLS, ...COMMANDS };

const FILES = {
  "T.TXT": "one\ttab\r\nsecond \x01 `\r\n",
  "U.TXT": "x\r\n",
  "S.SUB": ";c $1 $2 $$ $0 $3\rnone\rtype $1\r",
  "NEST.SUB": "S T.TXT\r\nP\rfed from a file\rDIR U.*\r",
};

export function discFor({ code }) {
  return discWith({ ...FILES, ...code && { "P.COM": code } });
}

/** A session's text without blank lines, empty prompts, or what booting prints. */
export function plainLines(text) {
  return text.slice(text.indexOf("AUTOBOOT.SUB not found")).split("\n").map((
    line,
  ) => line.trimEnd())
    .filter((line) =>
      !/^(NoNet:\w+>(BEGIN)?|ATTACHing.*|AUTOBOOT.SUB not.*|Torch MCP.*|Please read error.*|)$/
        .test(line)
    );
}
