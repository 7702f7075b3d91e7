/* Images in PostScript. Each becomes a procedure that takes its matrix, and is called for each use.
 */
#ifndef WRITE_POSTSCRIPT_IMAGE_H
#define WRITE_POSTSCRIPT_IMAGE_H

#include "write/known.h"
#include "write/writer.h"

/* The images of one page, or of a prolog, which all pages may use. It starts as {.output = ...}. */
typedef struct {
    Output *output; /* where they are defined */
    Known numbers;
} ImageShelf;

/* A printer holds a prolog's images throughout, so later ones go with their pages. */
enum { MAX_PROLOG_IMAGE_BYTES = 16 << 20 };

/* Paints the image on the page's output, with no clip, and a stencil in the current colour. Its
 * alpha has one bit. `prolog` may be NULL. */
Status write_postscript_image(ImageShelf *page, ImageShelf *prolog, const Paint *paint);

#endif
