/* What an output keeps besides shapes. Readers spend nothing on the rest, and warn of it. */
#ifndef DRAWING_KEEPS_H
#define DRAWING_KEEPS_H

#include "base/diag.h"

typedef struct {
    bool images;      /* as samples or JPEG */
    bool pdf_codings; /* as JPX and JBIG2 too */
    bool blends, masks;
    bool annotations;     /* the appearances of those of a PDF that print */
    bool images_unwanted; /* the user drops them all, so none is missed */
} Keeps;

/* For an image of which only the area is sent. */
static inline void warn_of_image(const Keeps *keeps)
{
    if (!keeps->images_unwanted)
        warning("image left out");
}

#endif
