/* Both fills are flattened into one mesh. The edges with the result on one side only are traced
 * into loops, and a curve whose chords all come through in a row is put back. */
#include "geometry/region/overlay.h"

#include "geometry/curve/polygon.h"
#include "geometry/flatten/flatten.h"
#include "geometry/region/faces.h"

#include <stdlib.h>

/* Its chords have the tags from `first` to `last`. */
typedef struct {
    Segment segment;
    uint32_t first, last;
} Curve;

typedef struct {
    FillRule rules[2];
    OverlayMode mode;
    Mesh mesh;
    ARRAY(Curve) curves;
    ARRAY(uint32_t) curve_of_tag; /* from tag 1 */
    Spoke *spokes;
    ARRAY(uint32_t) loop;
    Corners polygon;
    Path flat;
} Overlay;

static bool add_chords(Overlay *o, const Segment *segment, double tolerance)
{
    if (segment->degree <= 1)
        return ARRAY_PUSH(o->polygon, (Corner){segment_end(segment), 0});
    path_clear(&o->flat);
    path_move(&o->flat, segment->p[0]);
    flatten_segment(&o->flat, segment, &(Flattening){.tolerance = tolerance});
    const uint32_t first = (uint32_t)o->curve_of_tag.count + 1;
    for (size_t i = 1; i < o->flat.points.count; i++)
        if (!ARRAY_PUSH(o->curve_of_tag, (uint32_t)o->curves.count) ||
            !ARRAY_PUSH(o->polygon,
                        (Corner){o->flat.points.items[i], (uint32_t)o->curve_of_tag.count}))
            return false;
    return o->flat.fault == FAULT_NONE &&
           ARRAY_PUSH(o->curves, (Curve){*segment, first, (uint32_t)o->curve_of_tag.count});
}

static bool add_polygon(Overlay *o, size_t set, Box within)
{
    Corners *polygon = &o->polygon;
    if (!polygon_clip(polygon, (Point){1, 0}, within.max.x) ||
        !polygon_clip(polygon, (Point){-1, 0}, -within.min.x) ||
        !polygon_clip(polygon, (Point){0, 1}, within.max.y) ||
        !polygon_clip(polygon, (Point){0, -1}, -within.min.y))
        return false;
    for (size_t i = 0; i < polygon->count; i++)
        mesh_add_edge(&o->mesh, polygon->items[i > 0 ? i - 1 : polygon->count - 1].at,
                      polygon->items[i].at, set, polygon->items[i].tag);
    polygon->count = 0;
    return true;
}

static Fault add_fill(Overlay *o, const Path *path, size_t set, Box within, double tolerance)
{
    for (PathCursor c = path_cursor(path); path_next(&c);)
        if (!add_chords(o, &c.segment, tolerance) ||
            (path_at_subpath_end(&c) && !add_polygon(o, set, within)))
            return o->flat.fault != FAULT_NONE ? o->flat.fault : FAULT_MEMORY;
    return path->fault;
}

static bool is_inside(const Overlay *o, Winding winding)
{
    bool in[2];
    for (size_t set = 0; set < 2; set++)
        in[set] = o->rules[set] == FILL_EVENODD ? winding.of[set] % 2 != 0 : winding.of[set] != 0;
    if (o->mode == OVERLAY_UNION)
        return in[0] || in[1];
    return in[0] && in[1] == (o->mode == OVERLAY_INTERSECTION);
}

static bool is_boundary(const Overlay *o, uint32_t spoke)
{
    return is_inside(o, o->spokes[spoke].left) &&
           !is_inside(o, o->spokes[o->spokes[spoke].twin].left);
}

/* At each node it takes the sharpest left turn, so loops that touch stay apart. */
static bool trace_loop(Overlay *o, uint32_t spoke)
{
    o->loop.count = 0;
    while (!o->spokes[spoke].done && is_boundary(o, spoke)) {
        o->spokes[spoke].done = true;
        if (!ARRAY_PUSH(o->loop, spoke))
            return false;
        const uint32_t back = o->spokes[spoke].twin;
        for (spoke = o->spokes[back].last; spoke != back && !is_boundary(o, spoke);)
            spoke = o->spokes[spoke].last;
    }
    return true;
}

static const Spoke *in_loop(const Overlay *o, size_t i)
{
    return &o->spokes[o->loop.items[i % o->loop.count]];
}

static uint32_t tag_in_loop(const Overlay *o, size_t i)
{
    return o->mesh.edges.items[in_loop(o, i)->edge].tag;
}

/* The curve whose chords all follow from place i of the loop, in either direction; else NULL. */
static const Curve *whole_curve_at(const Overlay *o, size_t i)
{
    const uint32_t tag = tag_in_loop(o, i);
    if (tag == 0)
        return NULL;
    const Curve *curve = &o->curves.items[o->curve_of_tag.items[tag - 1]];
    const bool backward = in_loop(o, i)->backward;
    for (uint32_t k = 0; k <= curve->last - curve->first; k++)
        if (tag_in_loop(o, i + k) != (backward ? curve->last - k : curve->first + k))
            return NULL;
    return curve;
}

static void draw_loop(const Overlay *o, Path *outline)
{
    size_t start = 0;
    while (start < o->loop.count && tag_in_loop(o, start) != 0 && !whole_curve_at(o, start))
        start++;
    path_move(outline, in_loop(o, start)->from.at);
    for (size_t i = start, end = start + o->loop.count; i < end; i++) {
        const Spoke *spoke = in_loop(o, i);
        const Curve *curve = whole_curve_at(o, i);
        if (curve) {
            path_add_part(outline, &curve->segment, spoke->backward, !spoke->backward);
            i += curve->last - curve->first;
        } else if (i + 1 < end && (tag_in_loop(o, i + 1) != 0 ||
                                   mesh_side(spoke->from, spoke->to, in_loop(o, i + 1)->to) != 0)) {
            path_line(outline, spoke->to.at);
        }
    }
    path_close(outline);
}

static Fault draw_boundary(Overlay *o, Path *outline)
{
    mesh_resolve(&o->mesh);
    if (o->mesh.fault != FAULT_NONE)
        return o->mesh.fault;
    o->spokes = mesh_spokes(&o->mesh);
    if (!o->spokes)
        return FAULT_MEMORY;
    for (uint32_t i = 0; i < 2 * o->mesh.edges.count; i++) {
        if (!trace_loop(o, i))
            return FAULT_MEMORY;
        if (o->loop.count > 2)
            draw_loop(o, outline);
    }
    return FAULT_NONE;
}

/* The grid is laid over the place of the result alone, and what lies far off is clipped away. */
void overlay_fills(Path *outline, Fill a, Fill b, OverlayMode mode, double tolerance)
{
    const Box box_a = path_control_box(a.path), box_b = path_control_box(b.path);
    const Box boxes[] = {[OVERLAY_INTERSECTION] = box_intersection(box_a, box_b),
                         [OVERLAY_UNION] = box_union(box_a, box_b),
                         [OVERLAY_DIFFERENCE] = box_a};
    const Box box = boxes[mode];
    const double margin = point_magnitude(box_size(box)) / 16;
    if (box_is_empty(box) || margin == 0)
        return;
    Overlay o = {.rules = {a.rule, b.rule}, .mode = mode, .mesh.box = box_padded(box, 2 * margin)};
    path_fail(outline, add_fill(&o, a.path, 0, box_padded(box, margin), tolerance));
    path_fail(outline, add_fill(&o, b.path, 1, o.mesh.box, tolerance));
    if (outline->fault == FAULT_NONE)
        path_fail(outline, draw_boundary(&o, outline));
    mesh_free(&o.mesh);
    free(o.curves.items);
    free(o.curve_of_tag.items);
    free(o.spokes);
    free(o.loop.items);
    free(o.polygon.items);
    path_free(&o.flat);
}
