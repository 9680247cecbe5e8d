import { dfsDiscWith } from "../test_util.ts";

/** Each is tried in turn. An error is printed, and the next one follows. */
const STEPS = [
  `H=OPENOUT"NEW":PRINT;H:PRINT#H,"AB",1,2.5:PROCP(H):CLOSE#H:PROCF(5,"NEW")`,
  `H=OPENIN"NEW":INPUT#H,A$,I%,R:PRINTA$;I%;R:PROCP(H)`,
  `A%=0:Y%=H:PRINT~USR&FFD7 AND&10000FF`,
  `PRINT BGET#H`,
  `BPUT#H,1`,
  `PTR#H=1:PRINT;BGET#H:PROCP(H)`,
  `PTR#H=99:PROCP(H)`,
  `PRINT;OPENIN"NEW"`,
  `PRINT;OPENUP"NEW"`,
  `*DELETE NEW`,
  `*SAVE NEW 0+1`,
  `*RENAME NEW OLD`,
  `*ACCESS NEW L`,
  `PROCF(2,"NEW")`,
  `PROCF(4,"NEW")`,
  `PROCF(255,"NEW")`,
  `FOR I=1 TO 4:PRINT;OPENIN"TEXT":NEXT`,
  `CLOSE#0:PRINT BGET#H`,
  `CLOSE#H`,
  `PRINT;OPENIN"NONE";OPENUP"NONE"`,
  `PRINT;OPENIN"TOOLONGNAME"`,
  `H=OPENUP"NEW":PTR#H=300:BPUT#H,7:PROCP(H):PTR#H=299:PRINT;BGET#H;BGET#H`,
  `PRINT;OPENIN"NEW"`,
  `CLOSE#H:PROCF(5,"NEW")`,
  `PROCF(5,"NONE")`,
  `PROCF(6,"NONE")`,
  `PROCF(1,"NONE")`,
  `PROCF(255,"NONE")`,
  `$D%="0123456789ABCDEF":PROCF(0,"MEM")`,
  `PROCF(7,"MEM")`,
  `FOR I=1 TO 4:PROCF(I,"TEXT"):PROCF(5,"TEXT"):NEXT`,
  `PROCF(6,"TEXT")`,
  `PRINT;OPENOUT"TEXT"`,
  `H=OPENUP"TEXT":PRINT;H:BPUT#H,1`,
  `CLOSE#0:PROCF(255,"TEXT"):PROCD(12)`,
  `H=OPENOUT"MEM":PROCP(H):BPUT#H,1:CLOSE#H:PROCF(5,"MEM"):PROCF(6,"MEM")`,
  `H=OPENOUT"BLOCK":$D%="abcdefgh":PROCG(2,H,8,0):PROCG(1,H,3,2)`,
  `PROCG(3,H,4,1):PROCD(4):PROCG(4,H,9,0):PROCD(3)`,
  `PROCG(4,H,1,0)`,
  `PROCG(4,H,0,0)`,
  `PROCA(2,H):PROCA(0,H):PROCA(255,H):PROCF(5,"BLOCK"):PROCA(0,0):CLOSE#H`,
  `PROCG(4,H,1,0)`,
  `PROCG(5,0,0,0):PROCD(15)`,
  `OSCLI"OPT 4,2":OSCLI"LIB :2.L":PROCG(5,0,0,0):PROCD(15)`,
  `PROCG(6,0,0,0):PROCD(4):PROCG(7,0,0,0):PROCD(4)`,
  `PROCG(8,0,2,0):PROCD(16):PROCG(8,0,9,B%!9):PROCD(16)`,
  `PROCG(9,0,0,0)`,
  `*FX 139,9`,
  `OSCLI"SPOOL LOG":OSCLI"SPOOL":PROCF(5,"LOG")`,
];

const PROGRAM = [
  `CLOSE#0:B%=&900:N%=&940:D%=&A00:S%=0:@%=9`,
  `ON ERROR PRINT"Error ";~ERR;:REPORT:PRINT`,
  `S%=S%+1:PRINT"Step ";S%:GOTO (S%+3)`,
  ...STEPS.map((step) => step.startsWith("*") ? `OSCLI"${step}"` : step)
    .map((step) => `${step}:GOTO 3`),
  `PRINT"Done":END`,
  `DEF PROCP(H):PRINT;PTR#H;" ";EXT#H;" ";EOF#H:ENDPROC`,
  `DEF PROCD(L):FOR J=0 TO L-1:PRINT;~D%?J;:NEXT:PRINT:ENDPROC`,
  `DEF PROCA(A%,Y%):X%=&70:!X%=0:PRINT;USR&FFDA AND255;" ";!X%:ENDPROC`,
  `DEF PROCF(A%,F$):$N%=F$:!B%=N%:B%!2=D%:B%!6=&FFFF8000:B%!10=D%:B%!14=D%+10`,
  `X%=0:Y%=9:PRINT;~USR&FFDD AND255;:FOR J=2 TO 14 STEP 4:PRINT" ";~B%!J;:NEXT`,
  `PRINT:ENDPROC`,
  `DEF PROCG(A%,H,C,P):?B%=H:B%!1=D%:B%!5=C:B%!9=P:X%=0:Y%=9`,
  `PRINT;~USR&FFD1 AND&10000FF;:FOR J=1 TO 9 STEP 4:PRINT" ";~B%!J;:NEXT`,
  `PRINT:ENDPROC`,
];

/** `*EXEC TEST` types and runs a BASIC program that makes every filing call. */
export async function fileCallsDisc() {
  const lines = PROGRAM.map((line, i) => `${i + 1} ${line}\r`);
  const image = await dfsDiscWith({
    "TEST": `${lines.join("")}RUN\r`,
    "TEXT": "Hello, world",
    "X.OTHER": "x",
  });
  image.volume.labelField("title").set("CALLS");
  return image;
}

/** The lines that the program printed, out of all that was shown. */
export function resultsIn(text) {
  return text.slice(text.indexOf("Step 1\n")).split("Done")[0].split("\n")
    .map((line) => line.trim()).filter(Boolean);
}
