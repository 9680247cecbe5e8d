; WINDOW: confines text to a square of 20, in the top left corner.

%include "apricot.inc"

        print ESC,"E",ESC,",",31+1,31+20,31+1,31+20,ESC,"H"
        mov cx,12
again:  print "Twenty columns wide. "
        loop again
        print ESC,".",ESC,"Y",31+15,31+1 ; the whole screen again
        exit 0
