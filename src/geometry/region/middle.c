#include "geometry/region/middle.h"

#include "geometry/curve/measure.h"
#include "geometry/flatten/flatten.h"
#include "geometry/region/boolean.h"
#include "geometry/region/clusters.h"
#include "geometry/region/middle_knots.h"
#include "geometry/region/middle_prune.h"
#include "geometry/region/middle_rest.h"
#include "geometry/region/middle_strokes.h"
#include "geometry/region/tangles.h"

#include <stdlib.h>

/* The polygons' tolerance, as a share of the mean radius of the fill or of the widest line. */
static const double FLATNESS = 1.0 / 48;

/* In that tolerance: the least detail that ribs look into, and that lines follow. */
static const double RIB_DETAIL = 4, LINE_DETAIL = 2;

/* A hole of less than this area, in squares of that radius, is a flaw in a line. */
static const double PINHOLE = 0.15;

/* Cleaning and cutting out the rest share the caller's tolerance. */
static const double CLEANING_SHARE = 1.0 / 8;

typedef struct {
    Middle *middle;
    FillRule rule;
    double width, tolerance;
} Job;

/* A line's area is its radius times the length of its two edges. */
static double flatness_for(const Path *outline, double width)
{
    double length = 0;
    for (PathCursor c = path_cursor(outline); path_next(&c);) {
        const Point middle = segment_at(&c.segment, 0.5);
        length += point_distance(c.segment.p[0], middle) +
                  point_distance(middle, segment_end(&c.segment));
    }
    return greater(FLATNESS * lesser(path_area(outline) / length, width / 2),
                   0x1p-36 * box_magnitude(path_control_box(outline)));
}

static void make_polygons(Path *polygons, const Path *outline, double flatness)
{
    const double radius = flatness / FLATNESS;
    Path flat = {0}, mended = {0}, loop;
    flatten_path(&flat, outline, &(Flattening){.tolerance = flatness, .simplify = true});
    const Path *clean = flat.fault == FAULT_NONE && untangle_polygons(&mended, &flat, flatness / 16)
                            ? &mended
                            : &flat;
    path_fail(polygons, clean->fault);
    for (PathCursor c = path_cursor(clean); path_view_subpath(&c, &loop);) {
        const double area = path_area(&loop);
        if (area < -PINHOLE * radius * radius || area > flatness * flatness)
            path_append(polygons, &loop);
    }
    path_free(&flat);
    path_free(&mended);
}

static Fault find_limbs(Axis *axis, const Path *outline, Sizes sizes)
{
    const double widest = sizes.width + 2 * sizes.flatness;
    Path polygons = {0};
    make_polygons(&polygons, outline, sizes.flatness);
    Fault fault = polygons.fault;
    if (fault == FAULT_NONE)
        fault = axis_init(axis, &polygons, RIB_DETAIL * sizes.flatness, MOST_SWELLING * widest / 2);
    path_free(&polygons);
    if (fault == FAULT_NONE && !prune_axis(axis, widest))
        fault = FAULT_MEMORY;
    if (fault == FAULT_NONE)
        gather_knots(axis, sizes.flatness);
    return fault;
}

static void part_outline(Path *parts, const Path *outline, const Job *job)
{
    const Sizes sizes = {.width = job->width,
                         .flatness = flatness_for(outline, job->width),
                         .tolerance = (1 - CLEANING_SHARE) * job->tolerance};
    Axis axis = {0};
    path_fail(parts, find_limbs(&axis, outline, sizes));
    if (parts->fault == FAULT_NONE)
        draw_strokes(parts, &axis, LINE_DETAIL * sizes.flatness);
    if (path_is_empty(parts))
        path_append(parts, outline);
    else
        cut_out_rest(parts, outline, &axis, sizes);
    axis_free(&axis);
}

/* The strokes and then the rest, in one path that starts empty. */
static void part_cluster(Path *parts, const Path *cluster, const void *context)
{
    const Job *job = context;
    Path outline = {0};
    clean_fill(&outline, (Fill){cluster, job->rule}, CLEANING_SHARE * job->tolerance);
    path_fail(parts, outline.fault);
    if (outline.fault == FAULT_NONE && !path_is_empty(&outline))
        part_outline(parts, &outline, job);
    path_free(&outline);
}

static void sort_parts(Middle *middle, const Path *parts)
{
    PathCursor first = path_cursor(parts);
    for (PathCursor c = first; path_next(&c);) {
        if (!path_at_subpath_end(&c))
            continue;
        const double width = stroke_width_of(&c.segment);
        Path *path = width > 0 ? &middle->lines : &middle->rest;
        if (width > 0 && !ARRAY_PUSH(middle->widths, width))
            path_fail(path, FAULT_MEMORY);
        while (first.verb < c.verb && path_next(&first))
            path_add(path, &first.segment);
    }
}

static Fault add_cluster(void *context, const Path *cluster)
{
    const Job *job = context;
    Middle *middle = job->middle;
    const Recipe recipe = {.make = part_cluster,
                           .context = job,
                           .tolerance = job->tolerance,
                           .settings = {job->rule, job->width}};
    Path parts = {0};
    memo_make(&middle->memo, &parts, cluster, &recipe);
    path_fail(&middle->lines, parts.fault);
    sort_parts(middle, &parts);
    path_free(&parts);
    return middle->lines.fault != FAULT_NONE ? middle->lines.fault : middle->rest.fault;
}

Fault find_middle(Middle *middle, Fill fill, double width, double tolerance)
{
    Job job = {.middle = middle, .rule = fill.rule, .width = width, .tolerance = tolerance};
    path_clear(&middle->lines);
    path_clear(&middle->rest);
    middle->widths.count = 0;
    return for_each_cluster(fill.path, tolerance, add_cluster, &job);
}

void middle_free(Middle *middle)
{
    path_free(&middle->lines);
    path_free(&middle->rest);
    free(middle->widths.items);
    memo_free(&middle->memo);
}
