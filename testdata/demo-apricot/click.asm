; CLICK: turns the key click up, and shows its level before and after.

%include "apricot.inc"

VOLUME  equ 1

        print "Key click was "
        call report
        mov dx,1        ; 0 is loudest, 15 quietest
        control SOUND,VOLUME
        print ", and is now "
        call report
        print CRLF
        exit 0

report: mov dx,-1       ; out of range, so it only reports
        control SOUND,VOLUME
        aam
        add ax,"00"
        mov bx,ax
        mov dl,bh
        dos 2
        mov dl,bl
        dos 2
        ret
