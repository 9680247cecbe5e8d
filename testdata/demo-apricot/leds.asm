; LEDS [pattern]: lights the six LEDs, from the left. The default is 100001.

%include "apricot.inc"

        mov si,81h      ; the command's tail
        xor bl,bl       ; the LEDs so far
        mov bh,1        ; the next one
next:   lodsb
        cmp al," "
        je next
        jb send
        cmp al,"1"
        jne dark
        or bl,bh
dark:   shl bh,1
        jmp next
send:   cmp bh,1
        jne given
        mov bl,100001b
given:  print ESC,"/"
        mov dl,bl
        or dl,0C0h      ; the spare bits keep it from being a control code
        dos 2
        exit 0
