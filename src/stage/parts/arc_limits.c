#include "stage/parts/arc_limits.h"

#include "stage/implied/rounding.h"

/* Of the page's rounding. The rest is for a centre or a radius, which is printed with more places,
 * or for HP-GL's chords. */
static const double ALLOWANCE = 0.75;

/* In steps of the grid, and in tolerances. */
static const double LEAST_CHORD = 4, LARGEST_RADIUS = 1e8;

const ArcLimits ANY_ARCS = {0};

/* Controllers work in single precision, and draw a full circle where the ends seem to be one. */
const ArcLimits GCODE_ARCS = {.least_chord = 0.02 * MILLIMETRE,
                              .largest_radius = 5000 * MILLIMETRE};

/* On a larger circle a plotter's finest chords, of half a degree, would pass HPGL_CHORD_HEIGHT. */
const ArcLimits HPGL_ARCS = {.largest_radius = 400 * MILLIMETRE, .whole_centers = true};

ArcRules arc_rules(const ArcLimits *limits, const Page *page)
{
    const double point = page_length(page, (Length){.value = 1, .on_page = true});
    const double steps = printed_steps(page);
    return (ArcRules){
        .steps = steps,
        .allowance = ALLOWANCE * page->rounding,
        .least_chord = greater(limits->least_chord * point, steps > 0 ? LEAST_CHORD / steps : 0),
        .largest_radius =
            lesser(limits->largest_radius > 0 ? limits->largest_radius * point : HUGE_VAL,
                   LARGEST_RADIUS * page->tolerance),
        .centers_on_grid = limits->whole_centers,
        .farthest_center = limits->whole_centers ? HPGL_1_RANGE : HUGE_VAL};
}
