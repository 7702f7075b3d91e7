/* What the structure comments of a document say of its pages. */
#ifndef READ_PS_GRAPHICS_STRUCTURE_H
#define READ_PS_GRAPHICS_STRUCTURE_H

#include "geometry/curve/point.h"

#include <stdint.h>

typedef enum { CLAIMS_NOTHING, CLAIMS_DOCUMENT, CLAIMS_EPS } Claim;

/* Starts as {.box = EMPTY_BOX}. */
typedef struct {
    Claim claim;
    Box box;
    bool box_deferred, has_fine_box;
    bool landscape, page_landscape; /* the document's, and the current page's */
    bool header_ended, in_pages;
    size_t embedding;
    bool started, pasted; /* a "%!" has come; and another, after code */
    uint64_t started_at;  /* the operations that had run by the latest */
} Structure;

/* Where a program has got to when it meets a comment. */
typedef struct {
    uint64_t operations;
    bool displaced; /* it has changed the matrix, as it does to place a figure */
} Moment;

void structure_read_comment(Structure *structure, const char *line, Moment moment);

#endif
