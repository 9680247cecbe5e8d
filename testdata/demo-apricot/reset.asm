; RESET: does what the reset button does.

%include "apricot.inc"

        call 0FFFFh:0
