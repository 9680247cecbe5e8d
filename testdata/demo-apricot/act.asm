; ACT: writes ACT on the MicroScreen, calling the control device as BASIC does.

%include "apricot.inc"

        mov si,text
next:   lodsb
        test al,al
        jz done
        mov [datum],al
        mov ax,device   ; CALL passes the address of each variable
        push ax
        mov ax,command
        push ax
        mov ax,datum
        push ax
        mov ax,answer
        push ax
        call 60h:0
        jmp next
done:   exit 0

device: dw MICROSCREEN
command: dw 1           ; print
datum:  dw 0
answer: dw 0
text:   db ESC,"E","ACT",0
