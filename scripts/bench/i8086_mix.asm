; A broad mix of 8086 instructions, for nasm. It runs at 1000:0100, and halts
; with a checksum in AX. No result depends on an undefined flag.

        cpu     8086
        org     100h

ROUNDS  equ     1200
COUNT   equ     128             ; words of data
SIEVE   equ     1024

seed    equ     2000h
sum     equ     2002h
rounds  equ     2004h
data    equ     2100h
copy    equ     2300h
digits  equ     2500h
marks   equ     3000h

        mov     ax, cs
        mov     ds, ax
        mov     ss, ax
        mov     sp, 0fffeh
        xor     bx, bx
        mov     es, bx
        mov     word [es:60h * 4], service
        mov     [es:60h * 4 + 2], ax
        mov     es, ax
        cld
        mov     word [seed], 1
        mov     word [sum], 0
        mov     word [rounds], ROUNDS
round:  mov     bx, jobs
.job:   push    bx
        call    [bx]
        pop     bx
        rol     word [sum], 1
        add     [sum], ax
        add     bx, 2
        cmp     bx, jobs.end
        jb      .job
        dec     word [rounds]
        jnz     round
        mov     ax, [sum]
        hlt

; Each job returns a value for the checksum in AX.
jobs:   dw      fill, crc, sort, search, sieve, decimal, recurse, text
.end:

; Pseudo-random words.
fill:   mov     di, data
        mov     cx, COUNT
        mov     ax, [seed]
        mov     bx, 25173
.next:  mul     bx
        add     ax, 13849
        stosw
        loop    .next
        mov     [seed], ax
        ret

; CRC-16, a bit at a time.
crc:    mov     si, data
        xor     dx, dx
.byte:  lodsb
        xor     dh, al
        mov     cx, 8
.bit:   shl     dx, 1
        jnc     .clear
        xor     dx, 1021h
.clear: loop    .bit
        cmp     si, data + 2 * COUNT
        jne     .byte
        xchg    ax, dx
        ret

; An insertion sort, signed.
sort:   mov     bx, data
        mov     si, 2
.item:  mov     ax, [bx + si]
        mov     di, si
.slide: mov     dx, [bx + di - 2]
        cmp     dx, ax
        jle     .place
        mov     [bx + di], dx
        sub     di, 2
        jnz     .slide
.place: mov     [bx + di], ax
        inc     si
        inc     si
        cmp     si, 2 * COUNT
        jb      .item
        mov     ax, [bx + COUNT]
        ret

; Block copy, compare and scan.
search: mov     si, data
        mov     di, copy
        mov     cx, COUNT
        rep movsw
        not     byte [copy + 200]
        mov     si, data
        mov     di, copy
        mov     cx, 2 * COUNT
        repe cmpsb
        mov     dx, cx
        mov     al, [seed]
        mov     di, copy
        mov     cx, 2 * COUNT
        repne scasb
        mov     ax, cx
        add     ax, dx
        ret

; Counts primes.
sieve:  mov     di, marks
        mov     cx, SIEVE / 2
        xor     ax, ax
        rep stosw
        mov     si, 2
.test:  test    byte [marks + si], 1
        jnz     .next
        inc     ax
        mov     bx, si
        jmp     .step
.mark:  or      byte [marks + bx], 1
.step:  add     bx, si
        cmp     bx, SIEVE
        jb      .mark
.next:  inc     si
        cmp     si, SIEVE
        jb      .test
        ret

; Turns each word into digits, and adds those up in packed decimal.
decimal:
        mov     si, data
        xor     bx, bx
        mov     bp, 10
.word:  lodsw
        lea     di, [digits]
.digit: xor     dx, dx
        div     bp
        mov     [di], dl
        inc     di
        xchg    ax, bx
        add     al, dl
        daa
        adc     ah, 0
        xchg    ax, bx
        or      ax, ax
        jnz     .digit
        cmp     si, data + 2 * COUNT
        jb      .word
        mov     ax, bx
        ret

; Fibonacci, with stack frames as a compiler would make them.
recurse:
        mov     ax, 13
        push    ax
        call    fib
        ret
fib:    push    bp
        mov     bp, sp
        mov     ax, [bp + 4]
        cmp     ax, 2
        jl      .done
        dec     ax
        push    ax
        call    fib
        push    ax
        mov     ax, [bp + 4]
        sub     ax, 2
        push    ax
        call    fib
        pop     dx
        add     ax, dx
.done:  pop     bp
        ret     2

; Looks bytes up in a table, and passes them to an interrupt and a far routine.
text:   mov     si, copy
        mov     bx, data
        xor     di, di
.next:  mov     al, [es:si]
        xlatb
        int     60h
        push    cs
        call    blend
        inc     si
        cmp     si, copy + 2 * COUNT
        jne     .next
        mov     ax, di
        ret
service:
        cbw
        imul    ah
        neg     ax
        iret
blend:  mov     cl, 3
        sar     ax, cl
        and     ah, 3fh
        stc
        rcr     di, 1
        sbb     di, ax
        retf
