; MICRO: writes to the MicroScreen by opening it as a file.

%include "apricot.inc"

        mov dx,device
        mov al,1        ; for writing
        dos 3Dh
        jc failed
        mov bx,ax
        mov dx,text
        mov cx,length
        dos 40h
        jc failed
        dos 3Eh
        exit 0
failed: print "Cannot write to MSCREEN",CRLF
        exit 1

device: db "MSCREEN",0
text:   db ESC,"E","Hello from a file called MSCREEN"
length  equ $-text
