// Our own micro side of X-Talk, for a BBC Model B with BASIC II and Acorn DFS.
//
// BASIC ends an assembler comment at a colon, and takes capitals at the start of
// a name for a keyword. All memory that the program leaves free is its buffer.

import { hex } from "../text/format.ts";
import { ATTESTED, EXTENSION, INVENTED, MICRO_ERRORS } from "./wire.ts";

const { flags, headerLength } = EXTENSION;

/** A BASIC string expression, for text that has control codes. */
function expression(text: string): string {
  return (text.match(/[ -~]+|[^ -~]/g) ?? [])
    .map((part) => part < " " ? `CHR$${part.charCodeAt(0)}` : `"${part}"`)
    .join("+");
}

// deno-fmt-ignore
const main = (rate: number): string => `
REM X-Talk for torchdisc. The wire format is a reconstruction.
MODE 7:PROCassemble:PROCstart
ON ERROR OSCLI"FX229,1":PROCfailed
REPEAT PROCterminal:UNTIL key%=134
OSCLI"FX2,0":OSCLI"FX229,0":OSCLI"FX225,1":OSCLI"FX227,144"
ON ERROR OFF
PRINT:END

DEF PROCstart
OSCLI"FX7,${rate}":OSCLI"FX8,${rate}":OSCLI"FX2,2":OSCLI"FX225,128":OSCLI"FX227,128"
DIM block% 17,name% 80,error% 90,free% -1
REM The header lies just below the buffer. Above is room for what follows XOFF.
buffer%=(free%+${headerLength}+255) AND &FF00:header%=buffer%-${headerLength}
size%=(HIMEM-buffer%-&1000) AND &FF00:DIM free% buffer%+size%+&300-free%
file%=0:temp$="":abort$="":said$="":asking%=FALSE:prompt%=TRUE
PRINT "X-Talk"'"f0 Get files   f2 Star command"'"f1 Put files   f6 Quit"
PRINT "Other keys go to the host: try HELP."
ENDPROC

DEF PROCterminal
OSCLI"FX229,1":OSCLI"FX2,2"
IF prompt% prompt%=FALSE:PROCsend(CHR$17+CHR$24+CHR$13)
REPEAT CALL show:key%=INKEY(0):UNTIL key%>=0
IF key%<128 A%=key%:CALL tx:ENDPROC
IF key%>130 ENDPROC
prompt%=TRUE:OSCLI"FX229,0":PRINT
IF key%=130 INPUT LINE "*" line$:OSCLI line$:ENDPROC
get%=key%=128:asking%=TRUE
IF get% PRINT "Host >>> Disc" ELSE PRINT "Disc >>> Host"
INPUT LINE "From: " sources$:INPUT LINE "To: " targets$
text%=FNeither("Text or binary","TB"):asking%=FALSE
REPEAT from$=FNfirst(sources$):to$=FNfirst(targets$)
IF get% PROCget ELSE PROCput
sources$=FNrest(sources$):targets$=FNrest(targets$)
UNTIL sources$=""
ENDPROC

DEF FNfirst(line$)
line$=LEFT$(line$,INSTR(line$+",",",")-1)
IF ASC line$=32 REPEAT line$=MID$(line$,2):UNTIL ASC line$<>32
IF line$="" PROCerror("${MICRO_ERRORS.nullName}")
IF LEN line$>80 PROCerror("Bad filename")
=line$
DEF FNrest(line$)=MID$(line$,INSTR(line$+",",",")+1)

DEF FNeither(ask$,keys$)
PRINT ask$;" (";LEFT$(keys$,1);"/";RIGHT$(keys$,1);")? ";
REPEAT c%=INSTR(keys$,CHR$(GET AND &DF)):UNTIL c%
PRINT MID$(keys$,c%,1)
=c%=1
`;

// deno-fmt-ignore
const DOWNLOAD = `
REM Host to disc. The data takes its name only when all of it is good.
DEF PROCget
IF INSTR(to$,"*") OR INSTR(to$,"#") OR INSTR(to$," ") PROCerror("Bad filename")
old%=FNosfile(5,to$)
IF old% IF block%?14 AND 8 PROCerror("Locked")
IF old% IF NOT FNeither("Overwrite "+to$,"YN") ENDPROC
drive$="":IF ASC to$=ASC":" drive$=LEFT$(to$,3)
n%=0:REPEAT n%=n%+1:spare$=drive$+"XT-"+STR$n%:UNTIL FNosfile(5,spare$)=0
held%=FALSE:done%=0
PROCopen("${INVENTED.downloadCommand}",from$,${expression(ATTESTED.abortDownload)})
REPEAT ?heard=0:end%=USR decode AND 255:used%=!ptr-buffer%
IF ?heard since%=TIME
IF done%+used%>=mark% VDU 62:mark%=mark%+256
IF used%>=size% IF NOT held% A%=19:CALL tx:held%=TRUE:since%=TIME
IF held% IF TIME-since%>50 OR used%>=size%+&200 PROCwrite:PROCresume
UNTIL end% OR TIME-since%>${INVENTED.silenceSeconds * 100}
IF held% A%=17:CALL tx
IF end%=ASC"${INVENTED.abortMark}" PROCskip:said$=FNline(100)
IF end%<>ASC"${INVENTED.endOfData}" PROCerror("${MICRO_ERRORS.abortedByHost}")
PROCskip:line$=FNline(reply%):good%=LEN line$=4
FOR n%=1 TO 4:good%=good% AND INSTR("0123456789ABCDEF",MID$(line$,n%,1))>0:NEXT
IF NOT good% PROCerror("${MICRO_ERRORS.noChecksum}")
IF line$<>FNchecksum OR ?faulty OR ?digits OR used%<0 OR ?header%<&${hex(flags.always)} PROCerror("${MICRO_ERRORS.checksumFaulty}")
line$=FNline(100):abort$="":PROCkeep:PRINT " ";to$
ENDPROC

DEF PROCwrite
OSCLI"FX229,1"
IF file%=0 temp$=spare$:file%=OPENOUT temp$
PROCosgbpb(2,used%):done%=done%+used%:used%=0:!ptr=buffer%
ENDPROC

DEF PROCresume
OSCLI"FX229,0":IF INKEY(0)=27 PROCerror("${MICRO_ERRORS.abortedByUser}")
OSCLI"FX2,2":held%=FALSE:since%=TIME:A%=17:CALL tx
ENDPROC

REM Saving is quicker than OPENOUT, and does not need 16K free.
DEF PROCkeep
OSCLI"FX229,1":temp$=spare$
IF file% PROCwrite:PROCclose ELSE block%!10=buffer%:block%!14=buffer%+used%:n%=FNosfile(0,temp$)
IF old% n%=FNosfile(6,to$)
temp$="":OSCLI"RENAME "+spare$+" "+to$
IF (?header% AND &${hex(flags.known)})=0 ?header%=0:header%!1=0:header%!5=0
block%!2=header%!1:block%!6=header%!5:block%!14=?header% AND ${flags.locked}
n%=FNosfile(1,to$):OSCLI"FX229,0"
ENDPROC
`;

// deno-fmt-ignore
const UPLOAD = `
REM Disc to host
DEF PROCput
IF FNosfile(5,from$)<>1 PROCerror("${MICRO_ERRORS.cannotOpen}")
?header%=&${hex(flags.always | flags.known)} OR block%?14 AND ${flags.locked}
header%!1=block%!2:header%!5=block%!6:left%=block%!10:used%=0:done%=0
IF left%>size% OSCLI"FX229,1":file%=OPENIN from$:OSCLI"FX229,0"
IF left%<=size% block%!2=buffer%:block%!6=0:n%=FNosfile(255,from$):used%=left%:left%=0
PROCopen("${INVENTED.uploadCommand}",to$,${expression(ATTESTED.abortUpload)})
REPEAT !last=buffer%+used%
REPEAT c%=USR encode AND 255
IF c%=19 REPEAT c%=FNbyte(reply%):UNTIL c%=17 OR c%=ASC"*"
IF c%=ASC"*" said$="*"+FNline(100):PROCerror("${MICRO_ERRORS.abortedByHost}")
IF done%+!ptr-buffer%>=mark% VDU 62:mark%=mark%+256
UNTIL !ptr=!last
done%=done%+used%:used%=left%:IF used%>size% used%=size%
IF used% PROCosgbpb(4,used%):left%=left%-used%:!ptr=buffer%
UNTIL used%=0
PROCsend(CHR$13+"${INVENTED.endOfData}"+CHR$13+FNchecksum+CHR$13):abort$=""
PROCskip:line$=FNline(reply%):PROCclose
IF LEFT$(line$,3)="** " PROCquiet(20):PROCerror(MID$(line$,4))
IF line$<>"${ATTESTED.commandPrompt}" PROCerror("${MICRO_ERRORS.abortedByHost}")
PRINT " ";to$
ENDPROC
`;

// deno-fmt-ignore
const COMMON = `
REM The command, the prompt, the name and the trigger
DEF PROCopen(verb$,host$,undo$)
!ptr=header%:!crc=0:!digits=0:mark%=256:reply%=${INVENTED.replySeconds * 100}
IF text% mode$="${INVENTED.modeLetters.text}":?textpage=buffer% DIV 256 ELSE mode$="${INVENTED.modeLetters.binary}":?textpage=255
PRINT from$;" ";:PROCquiet(0):PROCsend(CHR$17+CHR$24):PROCquiet(20)
abort$=undo$:PROCsend(verb$+" "+mode$+" ${EXTENSION.word}"+CHR$13):PROCskip
FOR n%=1 TO ${INVENTED.filePrompt.length}
IF FNbyte(reply%)<>ASC MID$("${INVENTED.filePrompt}",n%) PROCerror("${MICRO_ERRORS.incorrectPrompt}")
NEXT
PROCsend(host$+CHR$13):PROCskip:c%=FNbyte(reply%):since%=TIME
IF c%=ASC"${INVENTED.trigger}" ENDPROC
IF c%=ASC"*" said$="*"+FNline(100)
PROCerror("${MICRO_ERRORS.noTrigger}")

DEF PROCsend(out$)
FOR I%=1 TO LEN out$:A%=ASC MID$(out$,I%,1):CALL tx:NEXT
ENDPROC

DEF FNbyte(wait%)
T%=TIME:REPEAT UNTIL ADVAL(-2) OR TIME-T%>wait%
IF ADVAL(-2) THEN =USR rx AND 255 ELSE =-1

DEF PROCskip
T%=TIME:REPEAT UNTIL (USR skip AND 255)=10 OR TIME-T%>reply%
ENDPROC

DEF FNline(limit%)
in$="":REPEAT c%=FNbyte(limit%):IF c%>31 AND c%<127 in$=in$+CHR$c%
UNTIL c%<0 OR c%=10 OR LEN in$>79 OR in$="${ATTESTED.commandPrompt}"
=in$

REM FX2 raises RTS again, if a full buffer has dropped it.
DEF PROCquiet(wait%)
T%=TIME:REPEAT IF ADVAL(-2) OSCLI"FX21,1":OSCLI"FX2,2":T%=TIME
UNTIL TIME-T%>wait% OR INKEY(0)=27
ENDPROC

DEF FNchecksum=RIGHT$("000"+STR$~(!crc AND &FFFF),4)

DEF FNosfile(A%,file$)
$name%=file$:?block%=name%:block%?1=name% DIV 256:X%=block%:Y%=X% DIV 256
=USR &FFDD AND 255

DEF PROCosgbpb(A%,count%)
?block%=file%:block%!1=buffer%:block%!5=count%:X%=block%:Y%=X% DIV 256:CALL &FFD1
ENDPROC

DEF PROCclose
IF file% n%=file%:file%=0:CLOSE#n%
ENDPROC

DEF PROCerror(message$)
!error%=0:error%?1=1:$(error%+2)=message$+CHR$0:CALL error%

REM Each step is struck off first, since it too may fail and come back here.
DEF PROCfailed
line$="":n%=(!&FD AND &FFFF)+1:REPEAT line$=line$+CHR$?n%:n%=n%+1:UNTIL ?n%=0
IF ERR=17 IF key%<130 line$="${MICRO_ERRORS.abortedByUser}":IF asking% line$="${MICRO_ERRORS.nullName}"
IF POS PRINT
PRINT "** ";line$:asking%=FALSE:IF said$<>"" PRINT said$:said$=""
IF ERR=191 PRINT "To make room, quit and *COMPACT."
IF abort$<>"" line$=abort$:abort$="":OSCLI"FX21,1":OSCLI"FX2,2":PROCsend(line$):PROCquiet(${INVENTED.quietSeconds * 100})
PROCclose
IF temp$<>"" line$=temp$:temp$="":IF FNosfile(5,line$) n%=FNosfile(6,line$)
ENDPROC
`;

// deno-fmt-ignore
const MACHINE_CODE = String.raw`
DEF PROCassemble
ptr=&70:last=&74:crc=&78:column=&7A:pair=&7B:digits=&7C:faulty=&7D
value=&80:heard=&81:textpage=&82:tries=&83:escape=&FF:osbyte=&FFF4:key%=0
DIM code% 447
FOR pass%=0 TO 2 STEP 2:P%=code%
[OPT pass%
\ A byte from the line, or carry set
.rx LDA #145:LDX #1:JSR osbyte:TYA:RTS
\ Straight to the ACIA, so that nothing is queued when XOFF comes
.emit INC column
.tx PHA:LDA #0:STA tries:STA tries+1
.busy LDA #150:LDX #8:JSR osbyte:TYA:AND #2:BNE ready
INC tries:BNE busy:INC tries+1:BNE busy
BRK:EQUB 1:EQUS "Cannot send. Check CTS.":BRK
.ready PLA:TAY:LDA #151:LDX #9:JMP osbyte
\ Show the host's text, without codes that would upset the screen
.show JSR rx:BCS shown:CMP #127:BCS show:CMP #32:BCS print
CMP #7:BCC show:CMP #11:BCC print:CMP #13:BNE show
.print JSR &FFEE:INC tries:BNE show
.shown RTS
\ Discard as far as a line feed
.skip JSR rx:BCS none:CMP #10:BNE skip:RTS
.none LDA #0:RTS
\ Add A to the CRC
.sum EOR crc+1:LDX #8
.shift ASL crc:ROL A:BCC even:EOR #&10:TAY:LDA crc:EOR #&21:STA crc:TYA
.even DEX:BNE shift:STA crc+1:RTS
\ Store what has come, up to a page end. A is the end or abort mark, or 0
.decode BIT escape:BMI idle:JSR rx:BCS idle
LDX #1:STX heard:CMP #32:BCC decode:CMP #ASC"${INVENTED.endOfData}":BEQ exit
LDX digits:BNE digit:CMP #ASC"${INVENTED.quote}":BNE store:LDA #2:STA digits:BNE decode
.digit CPX #2:BNE unhex:CMP #ASC"${INVENTED.abortMark}":BEQ exit
.unhex SEC:SBC #48:CMP #10:BCC nibble:SBC #7:CMP #10:BCC bad:CMP #16:BCC nibble
.bad STX faulty
.nibble ASL value:ASL value:ASL value:ASL value:ORA value:STA value
DEC digits:BNE decode
.store PHA:JSR sum:PLA:LDX ptr+1:CPX textpage:BCC keep:CMP #10:BNE keep:LDA #13
.keep LDY #0:STA (ptr),Y:INC ptr:BNE decode
.paged INC ptr+1
.idle LDA #0
.exit RTS
\ Send up to a page end. A is a byte from the host, or 0
.encode BIT escape:BMI idle:LDA ptr:CMP last:LDA ptr+1:SBC last+1:BCS idle
JSR rx:BCC exit:LDY #0:LDA (ptr),Y:LDX ptr+1:CPX textpage:BCC plain
\ CR LF and LF CR are each one line end
LDX pair:STY pair:CMP #13:BEQ eol:CMP #10:BNE plain
.eol STX value:CMP value:BEQ sent:EOR #7:STA pair:LDA #10
.plain STA value:JSR sum
LDA column:CMP #${INVENTED.recordLength - 2}:BCC room:LDA #0:STA column:LDA #13:JSR tx
.room LDA value:AND #127:CMP #32:BCC quote:CMP #127:BEQ quote
CMP #ASC"${INVENTED.quote}":BEQ quote:CMP #ASC"${INVENTED.endOfData}":BEQ quote:LDA value:JSR emit
.sent INC ptr:BNE encode:BEQ paged
.quote LDA #ASC"${INVENTED.quote}":JSR emit:LDA value:LSR A:LSR A:LSR A:LSR A:JSR tohex
LDA value:AND #15:JSR tohex:JMP sent
.tohex CMP #10:BCC figure:ADC #6
.figure ADC #48:JMP emit
]
NEXT
ENDPROC
`;

/** The program's numbered lines. `rate` is the line's speed as `*FX 7` takes it. */
export function microProgram(rate: number): string[] {
  return [main(rate), DOWNLOAD, UPLOAD, COMMON, MACHINE_CODE].join("")
    .split("\n").filter((line) => line)
    .map((line, index) => `${(index + 1) * 10}${line}`);
}
