; NOBREAK: makes Control-C type a plain C.

%include "apricot.inc"

CONTROL equ "3"
C_KEY   equ 72

        print ESC,"4",CONTROL,C_KEY,"C"
        print "Control-C now types a C, until RESET.",CRLF
        exit 0
