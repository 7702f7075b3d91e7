/* How the formats for machines are told from tables, whose rows may have labels such as PU or G1.
 */
#ifndef READ_DETECT_H
#define READ_DETECT_H

#include "base/text.h"

typedef enum {
    LOOKS_UNLIKE,
    LOOKS_OPEN,   /* nothing speaks for it yet, and little against */
    LOOKS_LIKELY, /* unless it is rows of numbers */
    LOOKS_CERTAIN
} Likeness;

/* Each takes what a Recogniser does. */
Likeness likeness_to_hpgl(Text start);
Likeness likeness_to_gcode(Text start);

#endif
