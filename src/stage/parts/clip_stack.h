/* The clips in force, as regions: for the sinks that apply clips themselves. */
#ifndef STAGE_PARTS_CLIP_STACK_H
#define STAGE_PARTS_CLIP_STACK_H

#include "drawing/sink.h"
#include "geometry/region/region.h"

typedef struct {
    Region region;
    size_t depth; /* of the group that brought it */
} Clip;

/* Starts as {0}, and then needs its tolerance. */
typedef struct {
    double tolerance; /* the page's, of which cuts take a small share */
    Clip *items;
    size_t count, capacity, depth;
    Path scratch[2], dashes;
} Clips;

Status clips_begin_group(Clips *clips, const Group *group);
void clips_end_group(Clips *clips);
void clips_free(Clips *clips);

Placement clips_place(const Clips *clips, Box box);

/* The visible runs of a path, and the outline of the visible part of a fill, which turns the way
 * that the fill does. The result may be the path itself, and lasts until the next call. */
const Path *clips_cut_lines(Clips *clips, const Path *path);
const Path *clips_cut_fill(Clips *clips, Fill fill);

/* Draws the visible part of a shape's fill and of its middle line. */
Status clips_draw(Clips *clips, const Shape *shape, Sink *sink);

/* Charges the budget of work for a path that was cut from so many points. */
void charge_cut(const Path *result, size_t points);

#endif
