; SCROLL: moves the whole screen five columns to the left.

%include "apricot.inc"

        print "12345 has gone from this line",CRLF
        print ESC,"Q"
        mov dl,31+5     ; a dollar sign, which would end a string
        dos 2
        exit 0
