/* What a font file says of itself, from the few bytes that matching needs. */
#ifndef FONT_INSTALLED_DESCRIPTION_H
#define FONT_INSTALLED_DESCRIPTION_H

#include "font/style.h"

enum { MAX_DESCRIBED_NAMES = 16 };

typedef struct {
    bool of_family; /* else it names the one face */
    char text[LONGEST_FONT_NAME + 1];
} FontName;

typedef struct {
    FontStyle style;
    bool is_type1;
    FontName names[MAX_DESCRIBED_NAMES]; /* in UTF-8, and in all its languages */
    size_t name_count;
} Description;

/* False if the file has no such font, or none with outlines. */
bool describe_font(Text bytes, size_t number, Description *description);

#endif
