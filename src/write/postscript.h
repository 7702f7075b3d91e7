/* The parts of a PostScript file, for writers that put them together in their own way. */
#ifndef WRITE_POSTSCRIPT_H
#define WRITE_POSTSCRIPT_H

#include "write/postscript_image.h"

/* Writes shapes and clips and nothing else, from the default graphics state. It defines images in
 * the prolog, if it is given one. */
Sink *postscript_painter(Output *output, ImageShelf *prolog);

/* %%BoundingBox, rounded outward, and %%HiResBoundingBox. */
void write_box_comments(Output *output, Box box, NumberFormat format);

typedef struct {
    bool encapsulated;
    Box box;          /* may be empty */
    bool box_follows; /* in the trailer */
    Point paper;      /* zero for none */
    bool landscape;
    bool images;       /* which take LanguageLevel 3 */
    size_t pages;      /* 0 if the number follows in the trailer */
    const char *extra; /* further header comments, or NULL */
    const char *prolog;
    const Output *shelf; /* a spool with more of the prolog, or NULL */
} Document;

Status write_document_start(Output *output, const Document *document);
void write_page_start(Output *output, size_t number);
/* Says where the page differs from the document or from the page before, so that it can stand
 * alone. */
void write_page_setup(Output *output, const Document *document, const Page *page,
                      Point paper_before);
void write_document_end(Output *output, const Document *document, size_t pages);

#endif
