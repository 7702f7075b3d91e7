/* What tells the faces of a family apart. */
#ifndef FONT_STYLE_H
#define FONT_STYLE_H

#include "base/text.h"

/* As in CSS. */
typedef struct {
    double weight; /* 1 to 1000 */
    double width;  /* per cent of the normal */
    bool italic;   /* or oblique */
} FontStyle;

#define REGULAR_STYLE ((FontStyle){.weight = 400, .width = 100})

enum { BOLD_WEIGHT = 700, LEAST_BOLD = 600, LONGEST_FONT_NAME = 127 };

/* The nine widths that CSS names and OpenType numbers, from ultra-condensed up. */
enum { NAMED_WIDTHS = 9 };
extern const double FONT_WIDTHS[NAMED_WIDTHS];

/* What the words in a name such as Univers-BoldOblique suggest. */
FontStyle style_of_name(Text name);

/* Whether the name contains one of these words, which are parted by spaces. */
bool name_has_any(Text name, const char *words);

/* How ill a face suits, by the rules of CSS: the width counts first, then the slant, then the
 * weight. The face has all weights up to `heaviest`. Distances that differ do so by at least 1. */
double style_distance(FontStyle wanted, FontStyle face, double heaviest);

#endif
