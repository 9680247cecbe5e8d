/** A keyword of 6502 BBC BASIC. */
export interface Keyword {
  readonly name: string;
  readonly token: number;
  /**
   * How it steers the tokeniser:
   * - `w`: is no keyword when a name character follows;
   * - `m`: leads into the middle of a statement, `s` to the start of one;
   * - `l`: line numbers follow, `n` a name, and `r` raw text;
   * - `p`: has another token at the start of a statement.
   */
  readonly traits: string;
}

/** Begins a line number that GOTO or its like refers to. */
export const LINE_REFERENCE = 0x8d;

/** What a pseudo-variable's token gains when it is assigned to. */
export const ASSIGNED = 0x40;

// In BASIC's own order of search, which decides what an abbreviation means.
const TABLE = `
AND 80       ABS 94       ACS 95       ADVAL 96     ASC 97       ASN 98
ATN 99       AUTO C6l     BGET 9Aw     BPUT D5mw    COLOUR FBm   CALL D6m
CHAIN D7m    CHR$ BD      CLEAR D8w    CLOSE D9mw   CLG DAw      CLS DBw
COS 9B       COUNT 9Cw    DATA DCr     DEG 9D       DEF DD       DELETE C7l
DIV 81       DIM DEm      DRAW DFm     ENDPROC E1w  END E0w      ENVELOPE E2m
ELSE 8Bls    EVAL A0      ERL 9Ew      ERROR 85s    EOF C5w      EOR 82
ERR 9Fw      EXP A1       EXT A2w      FOR E3m      FALSE A3w    FN A4n
GOTO E5lm    GET$ BE      GET A5       GOSUB E4lm   GCOL E6m     HIMEM 93pmw
INPUT E8m    IF E7m       INKEY$ BF    INKEY A6     INT A8       INSTR( A7
LIST C9l     LINE 86      LOAD C8m     LOMEM 92pmw  LOCAL EAm    LEFT$( C0
LEN A9       LET E9s      LOG AB       LN AA        MID$( C1     MODE EBm
MOD 83       MOVE ECm     NEXT EDm     NEW CAw      NOT AC       OLD CBw
ON EEm       OFF 87       OR 84        OPENIN 8E    OPENOUT AE   OPENUP AD
OSCLI FFm    PRINT F1m    PAGE 90pmw   PTR 8Fpmw    PI AFw       PLOT F0m
POINT( B0    PROC F2nm    POS B1w      RETURN F8w   REPEAT F5    REPORT F6w
READ F3m     REM F4r      RUN F9w      RAD B2       RESTORE F7lm RIGHT$( C2
RND B3w      RENUMBER CCl STEP 88      SAVE CDm     SGN B4       SIN B5
SQR B6       SPC 89       STR$ C3      STRING$( C4  SOUND D4m    STOP FAw
TAN B7       THEN 8Cls    TO B8        TAB( 8A      TRACE FClm   TIME 91pmw
TRUE B9w     UNTIL FDm    USR BA       VDU EFm      VAL BB       VPOS BCw
WIDTH FEm`;

export const KEYWORDS: readonly Keyword[] = Array.from(
  TABLE.matchAll(/(\S+) (\w\w)(\w*)/g),
  ([, name, token, traits]) => ({ name, token: parseInt(token, 16), traits }),
);

/** Every token by its name in an escape, where `TIME=` is the assigned form. */
export const BY_NAME: ReadonlyMap<string, Keyword> = new Map(
  KEYWORDS.flatMap((keyword): [string, Keyword][] => {
    const { name, token, traits } = keyword;
    if (!traits.includes("p")) return [[name, keyword]];
    const assigned = { ...keyword, token: token + ASSIGNED };
    return [[name, keyword], [`${name}=`, assigned]];
  }),
);
