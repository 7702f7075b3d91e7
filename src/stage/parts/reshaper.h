/* The frame of a stage that replaces each path by another. */
#ifndef STAGE_PARTS_RESHAPER_H
#define STAGE_PARTS_RESHAPER_H

#include "drawing/sink.h"

typedef struct Reshaper Reshaper;

/* Appends the new path to `out`, within `tolerance` of the old. */
typedef void Reshape(Reshaper *stage, Path *out, const Path *path, double tolerance);

/* The first member of such a stage. */
struct Reshaper {
    Sink sink;
    Reshape *reshape;
    bool keeps_lines; /* it would only copy a polyline */
    Page page;
    Path path;
};

/* A stage of `size` bytes that reshapes shapes, and leaves clips alone. */
void *reshaper_new(size_t size, Reshape *reshape);

/* Callbacks for a SinkType of its own. The stage takes those that it does not replace. */
Status reshaper_page(Sink *sink, const Page *page);
Status reshaper_draw(Sink *sink, const Shape *shape);
Status reshaper_begin_group(Sink *sink, const Group *group);
void reshaper_release(Sink *sink);

#endif
