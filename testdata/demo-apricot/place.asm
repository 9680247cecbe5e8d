; PLACE: puts the cursor on line 7, column 41.

%include "apricot.inc"

        print ESC,"E",ESC,"Y",31+7,31+41,"* is at 7,41",CRLF
        exit 0
