; LOGO: shows the logo that a system disc's font ends with, or else hatching.

%include "apricot.inc"

CELLS   equ 340h        ; the logo's 64 font cells start here

%macro run 4            ; line, column, first cell, count
        mov di,2*(80*%1+%2)
        mov ax,BRIGHT+CELLS+%3
        mov cx,%4
        call place
%endmacro

        print ESC,"E",ESC,"Y",31+6,31+1
        xor ax,ax
        mov es,ax
        mov di,32*CELLS
        mov cx,16*64
        repe scasw
        jne show
        mov di,32*CELLS
        mov cx,16*64
        mov dx,6318h    ; a stripe every five pixels
hatch:  mov ax,dx
        and ax,3FFh
        stosw
        mov ax,dx
        shr dx,1
        test al,1
        jz .on
        or dh,40h
.on:    loop hatch
        print "The logo comes with a system disc's font. Hatching shows where it goes.",CRLF
show:   mov ax,SCREEN
        mov es,ax
        run 1,41,13,1
        run 1,46,18,1
        run 2,35,28,13
        run 3,35,49,13
        exit 0

place:  stosw
        inc ax
        loop place
        ret
