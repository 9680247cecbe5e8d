; The Z80 benchmark: small routines of the kinds that CP/M programs are made
; of. It halts with a checksum in HL, and uses only documented flags.

ROUNDS  equ 1500
DATA    equ 4000h               ; 256 random bytes
COPY    equ 4100h
TEXT    equ 4200h
PRIMES  equ 5000h
LIMIT   equ 1024

        org 100h
        ld sp,0f000h
        ld bc,ROUNDS
round:  push bc
        ld hl,tasks
next:   ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ld a,d
        or e
        jr z,done
        push hl
        ex de,hl
        call viahl
        call mix
        pop hl
        jr next
done:   pop bc
        dec bc
        ld a,b
        or c
        jp nz,round
        ld hl,(sum)
        halt

viahl:  jp (hl)
tasks:  dw random,crc,sieve,sort,maths,decimal,words,fib12,bits,0
sum:    dw 0
seed:   dw 1

; Folds a task's result, HL, into the checksum.
mix:    ld de,(sum)
        add hl,de
        ex de,hl
        add hl,hl
        adc hl,de
        ld (sum),hl
        ret

; Fills DATA from x = 5x + 12345.
random: ld hl,(seed)
        ld de,DATA
rand1:  ld b,h
        ld c,l
        add hl,hl
        add hl,hl
        add hl,bc
        ld bc,12345
        add hl,bc
        ld a,h
        rrca
        xor l
        ld (de),a
        inc e
        jr nz,rand1
        inc hl
        ld (seed),hl
        ret

; CRC-16 of half of DATA, a bit at a time.
crc:    ld hl,0ffffh
        ld de,DATA
crc1:   ld a,(de)
        xor h
        ld h,a
        ld b,8
crc2:   add hl,hl
        jr nc,crc3
        ld a,h
        xor 10h
        ld h,a
        ld a,l
        xor 21h
        ld l,a
crc3:   djnz crc2
        inc e
        jp p,crc1
        ret

; Counts the primes below LIMIT.
sieve:  ld hl,PRIMES
        ld de,PRIMES+1
        ld bc,LIMIT-1
        ld (hl),1
        ldir
        ld iy,0
        ld de,2
sieve1: ld hl,PRIMES
        add hl,de
        bit 0,(hl)
        jr z,sieve3
        inc iy
sieve2: add hl,de
        ld a,h
        cp PRIMES/256+LIMIT/256
        jr nc,sieve3
        res 0,(hl)
        jp sieve2
sieve3: inc de
        ld a,d
        cp LIMIT/256
        jr c,sieve1
        push iy
        pop hl
        ret

; Bubble-sorts a copy of 40 bytes.
sort:   ld hl,DATA+39
        ld de,COPY+39
        ld bc,40
        lddr
sort1:  ld ix,COPY
        ld bc,39*256
sort2:  ld a,(ix+1)
        ld e,(ix+0)
        cp e
        jr nc,sort3
        ld (ix+0),a
        ld (ix+1),e
        set 0,c
sort3:  inc ix
        djnz sort2
        dec c
        jr z,sort1
        ld hl,(COPY+19)
        ret

; Sums x * y / z over 16 triples of words.
maths:  ld iy,DATA
        exx
        ld hl,0
        ld b,16
maths1: exx
        ld e,(iy+0)
        ld d,(iy+1)
        ld c,(iy+2)
        ld a,(iy+3)
        call times
        ld e,(iy+4)
        ld d,0
        inc de
        call divide
        push bc
        ld de,6
        add iy,de
        exx
        pop de
        add hl,de
        djnz maths1
        ret

; HL = DE * AC
times:  ld hl,0
        ld b,16
times1: srl a
        rr c
        jr nc,times2
        add hl,de
times2: sla e
        rl d
        djnz times1
        ret

; BC = HL / DE
divide: ld a,h
        ld c,l
        ld hl,0
        ld b,16
div1:   rl c
        rla
        adc hl,hl
        sbc hl,de
        jr nc,div2
        add hl,de
div2:   ccf
        djnz div1
        rl c
        rla
        ld b,a
        ret

; Doubles a 16-digit decimal number 60 times, and shifts it by a digit.
decimal: ld hl,COPY
        ld b,8
        xor a
dec1:   ld (hl),a
        inc hl
        djnz dec1
        ld c,60
dec2:   ld hl,COPY
        ld b,8
        scf
dec3:   ld a,(hl)
        adc a,(hl)
        daa
        ld (hl),a
        inc hl
        djnz dec3
        dec c
        jr nz,dec2
        dec hl
        rld
        ld h,(hl)
        ld l,a
        ret

; Makes DATA into upper-case text, and counts the spaces in it.
words:  ld hl,DATA
        ld de,TEXT
words1: ld a,(hl)
        and 7fh
        cp 20h
        call c,space
        call upper
        ld (de),a
        inc de
        inc l
        jp nz,words1
        ld hl,TEXT
        ld bc,256
        ld de,0
        ld a,20h
words2: cpir
        inc de
        jp pe,words2
        ex de,hl
        ret
space:  ld a,20h
        ret
upper:  cp 'a'
        ret c
        cp 'z'+1
        ret nc
        sub 20h
        ret

; HL = Fibonacci(A), by recursion.
fib12:  ld a,12
fib:    ld hl,1
        cp 2
        ret c
        dec a
        push af
        call fib
        pop af
        push hl
        dec a
        call fib
        ex (sp),hl
        pop de
        add hl,de
        ret

; Stirs part of DATA with bit operations.
bits:   ld ix,DATA
        ld hl,COPY
        ld b,100
        ld a,b
        ex af,af'
bits1:  rlc (ix+0)
        ld c,(ix+0)             ; simh 3.8 gets BIT n,(IX+d) wrong
        bit 3,c
        jr z,bits2
        set 6,(ix+1)
        inc (hl)
bits2:  ex af,af'
        add a,(ix+1)
        neg
        sbc a,b
        sra a
        cpl
        xor (hl)
        rlca
        ld (TEXT),a
        ex af,af'
        inc ix
        djnz bits1
        ld a,(TEXT)
        ld h,(hl)
        ld l,a
        ret
