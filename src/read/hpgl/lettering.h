/* How labels are to be set. Zero is what DF puts back. */
#ifndef READ_HPGL_LETTERING_H
#define READ_HPGL_LETTERING_H

#include "geometry/curve/point.h"

/* From SD or AD. A size of 0 is the usual one. */
typedef struct {
    double pitch;  /* characters to the inch */
    double height; /* in points */
    bool proportional, italic, bold;
    bool latin; /* its upper half is not that of Roman-8 */
} Typeface;

typedef struct {
    Typeface faces[2];
    bool alternate;
    Point size;                             /* of a capital; zero for that of the face */
    Point direction;                        /* zero for the x axis */
    bool relative_size, relative_direction; /* in hundredths of the corners' distance */
    double slant;
    Point extra; /* spaces between characters, and lines between lines */
    int origin;  /* LO's number, less 1 */
    int path;    /* the quarter turns, clockwise, from the direction to the next character */
    bool lines_reversed;
    char symbol; /* that SM puts at each point */
} Lettering;

#endif
