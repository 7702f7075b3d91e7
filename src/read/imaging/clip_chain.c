#include "read/imaging/clip_chain.h"

#include "base/alloc.h"
#include "base/budget.h"
#include "stage/parts/clip_stack.h"

#include <stdlib.h>

/* A longer chain is folded into one outline. */
enum { LONGEST_CHAIN = 500 };

ClipChain *clip_chain_hold(ClipChain *clip)
{
    if (clip)
        clip->references++;
    return clip;
}

void clip_chain_release(ClipChain *clip)
{
    while (clip && --clip->references == 0) {
        ClipChain *parent = clip->parent;
        path_free(&clip->path);
        free(clip);
        clip = parent;
    }
}

void intersect_fills(Path *both, Fill a, Fill b, double tolerance)
{
    overlay_fills(both, a, b, OVERLAY_INTERSECTION, tolerance);
    charge_cut(both, a.path->points.count + b.path->points.count);
}

/* Makes `outline` its part within a chain of clips. It gives up with the budget, as the reader
 * will. */
static void intersect_chain(Path *outline, FillRule rule, const ClipChain *link, double tolerance)
{
    for (; link && outline->fault == FAULT_NONE && budget_spend(1) == STATUS_OK;
         link = link->parent, rule = FILL_NONZERO) {
        Path both = {0};
        Box a, b;
        if (!path_is_rectangle(outline, &a) || !path_is_rectangle(&link->path, &b))
            intersect_fills(&both, (Fill){.path = outline, .rule = rule},
                            (Fill){.path = &link->path, .rule = link->rule}, tolerance);
        else if (box_meets(a, b))
            path_rectangle(&both, box_intersection(a, b));
        path_free(outline);
        *outline = both;
    }
}

/* Takes the path over. */
static ClipChain *new_link(ClipChain *parent, Path path, FillRule rule)
{
    ClipChain *link = allocate(1, sizeof *link);
    *link = (ClipChain){.parent = clip_chain_hold(parent),
                        .path = path,
                        .rule = rule,
                        .box = path_box(&path),
                        .depth = 1,
                        .references = 1};
    if (parent) {
        link->box = box_intersection(link->box, parent->box);
        link->depth += parent->depth;
    }
    return link;
}

/* A rectangle within a rectangle takes its place, so that such chains do not grow. */
ClipChain *clip_chain_within(ClipChain *outer, Fill fill, double tolerance)
{
    Path path = {0};
    Box a, b;
    path_copy(&path, fill.path);
    path_drop_last_move(&path);
    if (outer && path_is_rectangle(&path, &a) && path_is_rectangle(&outer->path, &b)) {
        path_free(&path);
        if (box_holds(a, b))
            return clip_chain_hold(outer);
        if (box_meets(a, b))
            path_rectangle(&path, box_intersection(a, b));
        outer = outer->parent;
    } else if (outer && outer->depth == LONGEST_CHAIN) {
        intersect_chain(&path, fill.rule, outer, tolerance);
        outer = NULL;
    }
    return new_link(outer, path, fill.rule);
}

ClipChain *clip_chain_within_box(ClipChain *outer, Box box, Affine map, double tolerance)
{
    Path path = {0};
    if (!box_is_empty(box))
        path_rectangle(&path, box);
    path_transform(&path, map);
    ClipChain *clip =
        clip_chain_within(outer, (Fill){.path = &path, .rule = FILL_NONZERO}, tolerance);
    path_free(&path);
    return clip;
}

void clip_chain_outline(Path *outline, const ClipChain *clip, Box area, double tolerance)
{
    Path visible = {0};
    Box box;
    if (clip && (clip->rule == FILL_NONZERO || path_is_rectangle(&clip->path, &box)) &&
        box_holds(area, path_box(&clip->path))) {
        path_append_closed(&visible, &clip->path);
        clip = clip->parent;
    } else {
        path_rectangle(&visible, area);
    }
    intersect_chain(&visible, FILL_NONZERO, clip, tolerance);
    path_append(outline, &visible);
    path_free(&visible);
}
