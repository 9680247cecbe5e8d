; CURSOR: hides the cursor until a key is pressed.

%include "apricot.inc"

        print ESC,"x5","No cursor until you press a key."
        dos 8
        print ESC,"y5",CRLF
        exit 0
