/* Each loop of a clean outline is replaced by its parallel. That adds to the winding number all
 * that the loop's outward normals sweep over, or takes away what the inward ones do, so the offset
 * is where the winding is positive. */
#include "geometry/region/offset.h"

#include "geometry/region/clusters.h"
#include "geometry/region/stroke_side.h"
#include "geometry/region/unite.h"

/* Cleaning, fitting the parallels, removing their overlaps and uniting share the tolerance. */
enum { APPROXIMATIONS = 4 };

/* Pairs of edges: the parallels may take this many, and so many more for each point. */
enum { LEAST_WORK = 50000, WORK_PER_POINT = 30 };

static const double MITER_LIMIT = 10;

typedef struct {
    FillRule rule;
    double distance;
    Join join;
    double share; /* of the tolerance */
    Memo *memo;
    Union moved;
} Offsetter;

/* The loops run with the side to which they move on their right. */
static void move_by_parallels(Path *outline, const Path *loops, const Offsetter *o)
{
    Path parallels = {0}, loop;
    const StrokeSide side = {
        .parallel = {.out = &parallels, .distance = fabs(o->distance), .tolerance = o->share},
        .join = o->join,
        .beyond_limit = JOIN_ROUND,
        .miter_limit = MITER_LIMIT};
    path_fail(&parallels, parallel_check(&side.parallel, loops, o->share));
    for (PathCursor c = path_cursor(loops);
         parallels.fault == FAULT_NONE && path_view_subpath(&c, &loop);)
        stroke_side_add_loop(&side, &loop);
    if (o->distance < 0)
        path_reverse(&parallels);
    clean_positive(outline, &parallels, o->share,
                   LEAST_WORK + WORK_PER_POINT * parallels.points.count);
    path_free(&parallels);
}

/* Where the distance is far more than the size of the details, the parallels cross each other too
 * often. A ribbon of ink along them is united piece by piece, which soon removes what lies deep
 * inside it. */
static void move_by_ribbon(Path *outline, const Path *loops, const Offsetter *o)
{
    Union pieces = {.tolerance = o->share};
    Path ink = {0};
    const Pen pen = {.matrix = IDENTITY,
                     .width = 2 * fabs(o->distance),
                     .join = o->join,
                     .miter_limit = MITER_LIMIT};
    union_add_stroke(&pieces, loops, &pen, true);
    union_finish(&pieces, &ink);
    overlay_fills(outline, (Fill){loops, FILL_NONZERO}, (Fill){&ink, FILL_NONZERO},
                  o->distance < 0 ? OVERLAY_DIFFERENCE : OVERLAY_UNION, o->share);
    path_free(&ink);
}

static void move_cluster(Path *outline, const Path *cluster, const void *context)
{
    const Offsetter *o = context;
    Path loops = {0}, moved = {0};
    clean_fill(&loops, (Fill){cluster, o->rule}, o->share);
    if (o->distance < 0)
        path_reverse(&loops);
    if (o->distance != 0)
        move_by_parallels(&moved, &loops, o);
    if (moved.fault == FAULT_TANGLED && loops.fault == FAULT_NONE)
        move_by_ribbon(outline, &loops, o);
    else
        path_append(outline, o->distance != 0 ? &moved : &loops);
    path_free(&loops);
    path_free(&moved);
}

static Fault add_cluster(void *context, const Path *cluster)
{
    Offsetter *o = context;
    Path moved = {0};
    const Recipe recipe = {.make = move_cluster,
                           .context = o,
                           .tolerance = o->share,
                           .settings = {o->rule, o->distance, o->join}};
    memo_make(o->memo, &moved, cluster, &recipe);
    union_take_outline(&o->moved, moved);
    return o->moved.fault;
}

void offset_fill_with(Memo *memo, Path *outline, Fill fill, double distance, Join join,
                      double tolerance)
{
    const double share = tolerance / APPROXIMATIONS;
    Offsetter o = {.rule = fill.rule,
                   .distance = distance,
                   .join = join,
                   .share = share,
                   .memo = memo,
                   .moved = {.tolerance = share}};
    path_fail(outline, for_each_cluster(fill.path, share, add_cluster, &o));
    union_finish(&o.moved, outline);
}

void offset_fill(Path *outline, Fill fill, double distance, Join join, double tolerance)
{
    offset_fill_with(NULL, outline, fill, distance, join, tolerance);
}
