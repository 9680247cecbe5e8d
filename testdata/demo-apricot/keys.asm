; KEYS: puts strings on four keys, by editing the keyboard table in memory.

%include "apricot.inc"

POINTER equ 712h        ; the table's offset, segment and length
MODE    equ 2*104       ; bytes for each of plain, shifted and control

%macro key 3+           ; mode, key number, string
        dw %1*MODE+2*%2,%%end-%%text
%%text: db %3
%%end:
%endmacro

        xor ax,ax
        mov es,ax
        mov dx,[es:POINTER+4]
        les bp,[es:POINTER]
        add dx,bp       ; the end of the table
        lea bx,[bp+3*MODE]
        mov di,dx       ; go back to the last string
back:   cmp di,bx
        jbe found
        cmp byte [es:di-1],0
        jne found
        dec di
        jmp back
found:  inc di          ; in case it was an empty one
        lea ax,[di+last-keys]
        cmp ax,dx
        ja full
        mov si,keys
define: lodsw
        mov bx,ax
        add bx,bp
        mov [es:bx],di  ; with bit 15 clear, a key points to its string
        lodsw
        stosw
        mov cx,ax
        rep movsb
        cmp si,last
        jb define
        print "HELP, REPEAT, membrane key 1 and shifted membrane key 6 are set.",CRLF
        exit 0
full:   print "The keyboard table is full",CRLF
        exit 1

keys:   key 0,8,"MAZE",13
        key 1,13,"TUNE",13
        key 0,2,"DIR/W",13
        key 0,0,"TYPE README.TXT"
last:
