; MAZE: digs a new maze in screen memory, then walks the way through it.

%include "apricot.inc"

WALL    equ REVERSE+FONT+" "
OPEN    equ FONT+" "
ACROSS  equ 4           ; a block is two characters wide
DOWN    equ 2*80
BLOCKS  equ 39
LINES   equ 21
CORNER  equ DOWN+2
START   equ CORNER+DOWN+ACROSS
GOAL    equ CORNER+(LINES-2)*DOWN+(BLOCKS-2)*ACROSS

        print ESC,"E",ESC,"x5",ESC,"(","                                    M A Z E",ESC,")"
        dos 2Ch         ; the time is the seed
        add dx,cx
        mov [seed],dx
        mov ax,SCREEN
        mov es,ax
        mov ax,WALL
        mov di,CORNER
        mov dx,LINES
fill:   mov cx,2*BLOCKS
        rep stosw
        add di,DOWN-BLOCKS*ACROSS
        dec dx
        jnz fill

        mov di,START-ACROSS
        call clear
        mov word [route],di
        mov di,START
        call dig

        mov si,[found]
        mov word [si],GOAL+ACROSS
        mov di,[si]
        call clear
        mov si,route
walk:   lodsw
        mov di,ax
        mov word [es:di],BRIGHT+FONT+"("
        mov word [es:di+2],BRIGHT+FONT+")"
        call rest
        cmp si,[found]
        jbe walk
        print ESC,"Y",31+LINES+2,31+1,ESC,"y5"
        exit 0

; Opens the room at DI, and digs on to each neighbour that is still solid.
dig:    call visit
        cmp di,GOAL
        jne .turn
        mov ax,[depth]
        mov [found],ax
.turn:  mov ax,25173
        mul word [seed]
        add ax,13849
        mov [seed],ax
        mov bl,ah       ; the top bits choose the first direction
        mov cl,5
        shr bl,cl
        mov cx,4
.try:   and bx,6
        mov dx,[steps+bx]
        mov si,di
        add si,dx
        add si,dx
        cmp si,START
        jl .next
        cmp si,GOAL
        jg .next
        mov ax,si       ; a step off either side lands in the last block
        sub ax,CORNER
        mov bh,DOWN
        div bh
        cmp ah,BLOCKS*ACROSS
        jae .next
        cmp word [es:si],WALL
        jne .next
        push di
        add di,dx
        call visit
        mov di,si
        call dig
        pop di
        sub word [depth],4
        jmp .turn
.next:  add bx,2
        loop .try
        ret

; Notes the block at DI as part of the route, until the goal is found, and opens it.
visit:  mov bx,[depth]
        add word [depth],2
        cmp word [found],0
        jne clear
        mov [bx],di
clear:  mov word [es:di],OPEN
        mov word [es:di+2],OPEN
rest:   mov cx,1500
.wait:  loop .wait
        ret

steps:  dw ACROSS,DOWN,-ACROSS,-DOWN
seed:   dw 0
depth:  dw route+2      ; where the route's next block goes
found:  dw 0            ; the end of the route, once there is one

        section .bss
route:  resw BLOCKS*LINES
