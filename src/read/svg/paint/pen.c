#include "read/svg/paint/pen.h"

#include "base/alloc.h"
#include "geometry/curve/measure.h"

Pen solid_pen(const Scene *scene, const Frame *frame)
{
    const Inherited *style = &frame->style.inherited;
    return (Pen){.matrix =
                     affine_linear(frame->style.non_scaling ? scene->from_pixels : frame->map),
                 .width = resolve_size(frame, style->width, AXIS_BOTH),
                 .cap = (Cap)style->cap,
                 .join = (Join)style->join,
                 .miter_limit = style->miter_limit};
}

/* pathLength says how long the author takes the path to be. */
static void set_dashes(Scene *scene, const Frame *frame, const Path *path, Pen *pen)
{
    const Sizes list = frame->style.inherited.dashes;
    const double claimed = list.count > 0 ? length_attribute(frame, "pathLength", AXIS_BOTH, 0) : 0;
    const double scale = claimed > 0 ? path_length(path) / claimed : 1;
    double total = 0;
    scene->scratch->dashes.count = 0;
    budget_charge(list.count);
    for (size_t i = 0; i < list.count; i++) {
        APPEND(scene->scratch->dashes, scale * resolve_size(frame, list.items[i], AXIS_BOTH));
        total += scene->scratch->dashes.items[i];
    }
    pen->dashes = scene->scratch->dashes.items;
    pen->dash_count = total > 0 ? list.count : 0;
    pen->dash_offset =
        total > 0 ? scale * resolve_size(frame, frame->style.inherited.dash_offset, AXIS_BOTH) : 0;
    if (pen->dash_offset < 0)
        pen->dash_offset = 2 * total + fmod(pen->dash_offset, 2 * total);
}

/* SVG draws a square cap on a subpath of no length, and PostScript does not. A tiny length along x
 * gives both the same square. */
static void lengthen_dots(Path *path, double length)
{
    Point *points = path->points.items;
    bool still = true;
    for (PathCursor c = path_cursor(path); path_next(&c);) {
        still = c.segment.verb == VERB_MOVE || (still && segment_is_point(&c.segment));
        if (!still || c.segment.verb == VERB_MOVE || !path_at_subpath_end(&c))
            continue;
        if (c.segment.verb == VERB_CLOSE)
            path->verbs.items[c.verb - 1] = VERB_LINE;
        points[c.point - 1].x += length;
    }
}

Pen pen_for(Scene *scene, const Frame *frame, Path *path)
{
    Pen pen = solid_pen(scene, frame);
    set_dashes(scene, frame, path, &pen);
    if (pen.cap == CAP_SQUARE)
        lengthen_dots(
            path, lesser(2 * scene->tolerance / affine_max_stretch(frame->map), pen.width / 1000));
    return pen;
}
