; SETSIO: shows the serial port's rates and word lengths, and asks for new ones.

%include "apricot.inc"

UPDATE  equ 3
FIRST   equ 4           ; the commands that set them are 4 to 7

        print "Rates are codes: 6 is 300 baud, 8 is 1200, 14 is 9600. Return keeps a value.",CRLF
        mov bp,FIRST
        mov di,names
ask:    mov dx,[di]
        dos 9
        mov dx,-1       ; out of range, so it only reports
        control SERIAL,bp
        aam
        add ax,"00"
        xchg al,ah
        mov [now],ax
        mov dx,prompt
        dos 9
        call number
        control SERIAL,bp
        print CRLF
        add di,2
        inc bp
        cmp bp,FIRST+4
        jb ask
        control SERIAL,UPDATE
        print "Done",CRLF
        exit 0

; Reads up to two digits into DX. Anything else gives a value out of range.
number: mov dx,buffer
        dos 0Ah
        mov si,buffer+2
        xor dx,dx
.digit: lodsb
        cmp al,13
        je .done
        sub al,"0"
        cmp al,9
        ja .bad
        mov ah,dl
        aad
        mov dx,ax
        jmp .digit
.bad:   mov dx,-1
.done:  ret

names:  dw .1,.2,.3,.4
.1:     db "Transmit rate$"
.2:     db "Receive rate$"
.3:     db "Transmit bits$"
.4:     db "Receive bits$"
prompt: db " ["
now:    db "00]: $"
buffer: db 3,0,0,0,0
