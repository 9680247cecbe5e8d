; TTY: a half-duplex terminal on the serial port. Control-Z leaves.

%include "apricot.inc"

SEND    equ 1
RECEIVE equ 2

        print ESC,"z",ESC,"2","Terminal; Control-Z leaves.",CRLF
listen: control SERIAL,RECEIVE
        cmp ax,0FFh     ; which DOS cannot print, nor -1, which is nothing
        jb show
        mov dl,0FFh
        dos 6
        jz listen
        cmp al,26
        je done
        mov dl,al
        xor dh,dh
        control SERIAL,SEND
        mov al,dl
show:   mov dl,al
        dos 6
        jmp listen
done:   print ESC,"3",CRLF
        exit 0
