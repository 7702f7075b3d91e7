/* What --arcs must respect in each output. */
#ifndef STAGE_PARTS_ARC_LIMITS_H
#define STAGE_PARTS_ARC_LIMITS_H

#include "drawing/page.h"
#include "geometry/flatten/arc_fit.h"

/* On the page, in points. Zero sets no limit. */
typedef struct {
    double least_chord, largest_radius;
    bool whole_centers; /* and within HPGL_1_RANGE */
} ArcLimits;

enum { HPGL_1_RANGE = 32767 };

/* In plotter units: how far the chords that a plotter makes of an arc may leave it. */
#define HPGL_CHORD_HEIGHT 0.16

extern const ArcLimits ANY_ARCS, GCODE_ARCS, HPGL_ARCS;

ArcRules arc_rules(const ArcLimits *limits, const Page *page);

#endif
