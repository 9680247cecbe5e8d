; POKES: scatters characters by writing straight to screen memory.

%include "apricot.inc"

        print ESC,"z",ESC,"x5"
        mov ax,SCREEN
        mov es,ax
        mov ax,50       ; both the font cell and the stride
cell:   mov di,2
poke:   mov [es:di],al
        add di,ax
        add di,ax
        cmp di,2*80*25
        jb poke
        inc al
        jnz cell
        print ESC,"y5"
        exit 0
