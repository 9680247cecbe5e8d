; TUNE: plays four chords on the sound chip.

%include "apricot.inc"

CHIP    equ 50h

%macro voice 3          ; channel, period, attenuation
        db 80h+20h*%1+(%2&15),%2>>4,90h+20h*%1+%3
%endmacro

%macro chord 3
        voice 0,%1,5
        voice 1,%2,6
        voice 2,%3,7
%endmacro

        mov si,tune
next:   mov cx,9
send:   lodsb
        out CHIP,al
        loop send
hold:   loop hold       ; 65,536 turns: a fifth of a second at 5 MHz
        cmp si,last
        jb next
        mov al,9Fh      ; silence each channel in turn
hush:   out CHIP,al
        add al,20h
        jnc hush
        exit 0

tune:   chord 240,120,80
        chord 200,100,67
        chord 160,80,53
        chord 120,60,40
last:
