// BBC BASIC II, from the ROM that jsbeeb ships, on our MOS and on Acorn's.

import { assert, assertEquals, assertMatch } from "@std/assert";
import { dfsDiscWith } from "../../emu/bbc/test_util.ts";
import { emulate } from "../../emu/mod.ts";
import { Beeb } from "./jsbeeb_test_util.ts";

const beeb = await Beeb.boot();
const rom = beeb.peek(0x8000, 0x4000);

async function basic(commands, options = {}) {
  return emulate([await dfsDiscWith()], { rom, commands, ...options });
}

Deno.test("BASIC gives the same answers as on Acorn's MOS", async () => {
  const lines = [
    "PRINT PI,SQR(2),~HIMEM",
    "A%=135:PRINT ~USR(&FFF4) AND &FFFFFF",
    "PRINT ~!&208,~!&20C,?&FFB6",
    '$&900="""A.!.B"" C":?&902=124:?&904=124',
    "?&F2=0:?&F3=9:Y%=0:C%=0",
    "A%=USR(&FFC2):Y%=2:PRINT ~A% AND &FF00FF,~USR(&FFC5) AND &1FF00FF",
    "?&F6=9:?&F7=&80:Y%=?&F4:PRINT USR(&FFB9) AND 255",
    "!&900=&1234:?&904=77:A%=6:X%=0:Y%=9:CALL &FFF1:PRINT ?&1234",
    "10 ON ERROR PRINT ERR;:REPORT:PRINT:END",
    "20 *FX 0",
    "RUN",
    "20 *CODE",
    "RUN",
    "20 ?&FF=128:PRINT 1",
    "RUN",
    "20 P%=&900:[OPT 2:INC &70:RTS:]:?&70=0:?&220=0:?&221=9",
    "30 *FX 19",
    '40 OSCLI"FX14,4":T=TIME:REPEAT UNTIL TIME>T+20:OSCLI"FX13,4":PRINT ?&70 DIV 2',
    "RUN",
  ];
  const expected = [];
  for (const line of lines) expected.push(...await beeb.enter(line));
  const { text, failure } = await basic(lines);
  const squeeze = (rows) => rows.join("").replaceAll(" ", "");
  assertEquals(failure, undefined);
  assertEquals(
    squeeze(text.split("\n").filter((row) => !row.startsWith(">"))),
    squeeze(expected),
  );
});

Deno.test("SAVE, LOAD, data files and a !BOOT that CHAINs", async () => {
  const image = await dfsDiscWith({ "!BOOT": '*BASIC\rCHAIN "P"\r' });
  const commands = [
    '10 F=OPENIN "D":INPUT#F,A$:PRINT A$;EOF#F:CLOSE#F',
    'SAVE "P"',
    'F=OPENOUT "D":PRINT#F,"kept"',
    "*OPT 4,3",
  ];
  assertEquals(emulate([image], { rom, commands }).failure, undefined);
  const { text, failure } = emulate([image], {
    rom,
    keys: 'NEW\nLOAD "P"\nLIST',
  });
  assertMatch(text, /CHAIN "P"\nkept-1\n.*>LIST\n +10 F=OPENIN/s);
  assertEquals(failure, undefined);
});

Deno.test("only an untrapped error fails a script", async () => {
  const { text, failure } = await basic(["10 X=1/0", "RUN", "PRINT 42"]);
  assertEquals(failure, "RUN failed: Division by zero");
  assert(!text.includes("42"));
  const trapped = await basic(["10 ON ERROR END", "20 X=1/0", "RUN"]);
  assertEquals(trapped.failure, undefined);
});

Deno.test("INPUT, INKEY and Escape take piped keys", async () => {
  const { text, failure } = await basic([
    "FOR I=1 TO 5000:A=INKEY(0):NEXT",
    'INPUT A$:PRINT A$;"!"',
    "REPEAT X=RND:K=INKEY(0):UNTIL K>0:PRINT K",
    "10 GOTO 10",
    "RUN",
  ], { keys: "abc\nZ\x1b" });
  assertMatch(text, /abc!\n.*\n +90\n.*Escape at line 10/s);
  assertEquals(failure, "RUN failed: Escape");
});

Deno.test("errors in nested code do not pile up, and *QUIT leaves", async () => {
  const { text, failure } = await basic([
    "?&900=0:?&901=7:?&902=0",
    "*SAVE E 900+3",
    "10 N=0:ON ERROR N=N+1:IF N=100 PRINT N:END",
    "20 *E",
    "RUN",
    "*QUIT",
    "PRINT 42",
  ]);
  assertMatch(text, / 100\n>\*QUIT\n$/);
  assertEquals(failure, undefined);
});
