; SCROLL: moves the whole screen five columns to the left.

%include "apricot.inc"

        print "12345 has gone from this line",CRLF
        print ESC,"Q",31+5
        exit 0
