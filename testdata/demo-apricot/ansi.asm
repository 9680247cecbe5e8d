; ANSI: places text, and narrows the scrolling region, with ANSI sequences.

%include "apricot.inc"

%define CSI ESC,"["

        print CSI,"2J"
        print CSI,"10;15H","Line 10, column 15",CRLF
        print CSI,"6A","Line 5, column 1",CRLF
        print CSI,"10;14r","Only lines 10 to 14 scroll. Press a key."
        dos 8
        print CSI,"10;1H"
        mov bl,"1"
count:  print CRLF,"Scrolling "
        mov dl,bl
        dos 2
        inc bl
        cmp bl,"9"
        jbe count
        print CSI,"1;24r",CSI,"16;1H"
        exit 0
