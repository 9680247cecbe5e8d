; What every program here starts with. The assembler is nasm.

        cpu 8086
        org 100h

ESC     equ 27
%define CRLF 13,10

SCREEN  equ 0F000h      ; segment: a word for each character
FONT    equ 40h         ; the font cell of character 0, which is at 800h
BRIGHT  equ 4000h
REVERSE equ 8000h

MICROSCREEN equ 51      ; the control device's numbers
SERIAL  equ 52
SOUND   equ 56

%macro dos 1
        mov ah,%1
        int 21h
%endmacro

; Prints its arguments. Changes AX and DX.
%macro print 1+
        section .data
%%text: db %1,"$"
        section .text
        mov dx,%%text
        dos 9
%endmacro

; control DEVICE, COMMAND: the data is in DX, and the answer in AX.
%macro control 2
        mov bx,%1
        mov cx,%2
        int 0FCh
%endmacro

%macro exit 1
        mov ax,4C00h+%1
        int 21h
%endmacro
