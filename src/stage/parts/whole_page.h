/* The frame of a stage that needs all of a page before it can draw any. Clips must be gone. */
#ifndef STAGE_PARTS_WHOLE_PAGE_H
#define STAGE_PARTS_WHOLE_PAGE_H

#include "drawing/shape_copy.h"

/* A fill, or a stroke or a bare path, but not both. One whose path is emptied is dropped. */
typedef struct {
    ShapeCopy held;
    Box box;           /* of its control points, as it came */
    const char *layer; /* its own or that of its groups; NULL for none */
    size_t veil;       /* which translucent group it is directly in, from 1; 0 for none */
    size_t veil_start; /* the index of that group's first part */
} PagePart;

/* What comes between the parts. */
typedef struct {
    enum { MARK_PAGE, MARK_BEGIN, MARK_END } kind;
    size_t before; /* the index of the next part */
    Page page;
    Group group;
    char *id;
} PageMark;

/* What the open groups mean for a part. */
typedef struct {
    const char *layer;
    size_t veil, veil_start;
} PageScope;

typedef struct WholePage WholePage;

/* The first member of such a stage. */
struct WholePage {
    Sink sink;
    Status (*rework)(WholePage *stage); /* changes the parts in place */
    void (*conclude)(WholePage *stage); /* after the last page; may be NULL */
    ARRAY(PagePart) parts;
    double tolerance; /* the least of the page's inputs */
    double spent;     /* the most of its parts */

    ARRAY(PageMark) marks;
    ARRAY(PageScope) scopes;
    size_t number, veils;
};

void *whole_page_new(size_t size, Status (*rework)(WholePage *stage));

/* Takes a share of what is left of the tolerance. Returns it as a length, and raises `spent`. */
double whole_page_spend(WholePage *stage, double share);

#endif
