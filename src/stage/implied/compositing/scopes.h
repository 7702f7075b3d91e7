/* What the open groups mean for a shape. */
#ifndef STAGE_IMPLIED_COMPOSITING_SCOPES_H
#define STAGE_IMPLIED_COMPOSITING_SCOPES_H

#include "drawing/sink.h"
#include "stage/implied/compositing/pile.h"

typedef struct Scope Scope;
struct Scope {
    Scope *outer;
    double opacity; /* of all the open groups together */
    bool blends;    /* one of them has a blend mode */
    bool masked;    /* or a graded mask */
    bool in_mask;   /* it is in the drawing of one, which is not painted */
    Box box;        /* nothing shows beyond it */

    const Scope *composited; /* the innermost that is, or NULL; the next three count only there */
    Veil veil;
    size_t floor, depth; /* the number of plies before it, and of such scopes round it and itself */

    const Scope *clipping; /* likewise, for the next two */
    Path clip;
    FillRule rule;

    bool kept; /* a ply is in it, so it outlasts its group */
};

/* Starts as {0}, and is then given its box. */
typedef struct {
    Scope page;
    Scope *open; /* NULL for the page's */
    ARRAY(Scope *) kept;
} Scopes;

static inline Scope *current_scope(Scopes *scopes)
{
    return scopes->open ? scopes->open : &scopes->page;
}

void scopes_begin(Scopes *scopes, const Group *group, size_t plies);
/* For the drawing of the mask of the group that has just begun. */
void scopes_begin_mask(Scopes *scopes, size_t plies);
void scopes_end(Scopes *scopes);

/* Keeps the open ones, and returns the bytes that this adds. */
size_t scopes_keep(Scopes *scopes);

void scopes_free(Scopes *scopes);

#endif
