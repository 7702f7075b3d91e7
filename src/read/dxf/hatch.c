#include "read/dxf/hatch.h"

#include "base/alloc.h"
#include "base/budget.h"
#include "drawing/limits.h"
#include "geometry/region/hatch.h"
#include "read/dxf/cost.h"

#include <stdlib.h>

enum { EVERY_OTHER, OUTERMOST, THROUGH_ISLANDS };
enum { MAX_PATTERN_LINES = 1000000, PAIRS_FOR_A_VALUE = 16 };

/* Charges for this many values, if that leaves as much again for the rest of the drawing. */
static bool afford(double values)
{
    const bool affordable = 2 * COST_OF_VALUE * values <= budget_left();
    budget_charge(affordable ? COST_OF_VALUE * (uint64_t)values : 0);
    return affordable;
}

typedef ARRAY(Region) Loops;

/* Loops may touch, but do not cross. */
static bool lies_within(Drawer *drawer, const Region *inner, const Region *outer)
{
    const double margin = drawer->tolerance;
    if (inner == outer || !box_holds(box_padded(outer->box, margin), inner->box))
        return false;
    for (PathCursor c = path_cursor(&inner->path); path_next(&c) && afford(1);) {
        const Point p = c.segment.verb == VERB_MOVE ? c.segment.p[0] : segment_at(&c.segment, 0.5);
        const Placement place = region_locate(outer, p, margin);
        if (place != PLACED_ACROSS)
            return place == PLACED_INSIDE;
    }
    return false;
}

static Status split_loops(const Drawer *drawer, Loops *loops)
{
    Path subpath;
    for (PathCursor c = path_cursor(&drawer->path); path_view_subpath(&c, &subpath);) {
        Region loop;
        const Fault fault = region_init(&loop, (Fill){&subpath, FILL_EVENODD}, drawer->tolerance);
        APPEND(*loops, loop);
        TRY(fault_status(fault));
    }
    return STATUS_OK;
}

static void keep_outer_loops(Drawer *drawer, const Loops *loops, size_t levels)
{
    path_clear(&drawer->path);
    for (const Region *loop = loops->items; loop < loops->items + loops->count; loop++) {
        size_t depth = 0;
        for (size_t i = 0; i < loops->count && depth < levels; i++)
            depth += lies_within(drawer, loop, &loops->items[i]);
        if (depth < levels)
            path_append(&drawer->path, &loop->path);
    }
}

/* Keeps the loops that lie within fewer than `levels` others. Their flags should tell, but programs
 * set those as they please. */
static Status drop_islands(Drawer *drawer, size_t levels)
{
    Loops loops = {0};
    const Status status = split_loops(drawer, &loops);
    if (!afford(pow((double)loops.count, 2) / PAIRS_FOR_A_VALUE))
        warning("hatch with too many loops drawn with all its islands; raise --max-ops");
    else if (status == STATUS_OK && loops.count > levels)
        keep_outer_loops(drawer, &loops, levels);
    for (size_t i = 0; i < loops.count; i++)
        region_free(&loops.items[i]);
    free(loops.items);
    return status;
}

/* Parallel lines, in the drawing. Each starts its dashes `offset` from where the last did. */
typedef struct {
    Ruling ruling;
    Point offset;
    Tags dashes; /* of the code 49: negative for a gap, and 0 for a dot */
    double scale, period;
} Family;

/* The file gives it already scaled and turned. */
static Family family_of(Tags tags, Affine plane)
{
    const Point along = affine_vector(plane, direction_of_degrees(tag_number(tags, 53, 0)));
    Family family = {
        .ruling = {.origin = affine_point(
                       plane, (Point){tag_number(tags, 43, 0), tag_number(tags, 44, 0)}),
                   .direction = point_unit(along)},
        .offset = affine_vector(plane, (Point){tag_number(tags, 45, 0), tag_number(tags, 46, 0)}),
        .dashes = {.items = find_tag(tags, 49)},
        .scale = point_length(along)};
    family.ruling.spacing = fabs(point_cross(family.ruling.direction, family.offset));
    for (const Tag *dash = family.dashes.items;
         dash && dash < tags.items + tags.count && dash->code == 49; dash++) {
        family.period += fabs(dash->number) * family.scale;
        family.dashes.count++;
    }
    return family;
}

static void add_dashes(Path *path, const Family *family, const Segment *line)
{
    const Point along = family->ruling.direction, origin = family->ruling.origin;
    const double row =
        point_cross(along, point_sub(line->p[0], origin)) / point_cross(along, family->offset);
    const Point start = point_step(origin, family->offset, round(row));
    const double ends[] = {point_dot(along, point_sub(line->p[0], start)),
                           point_dot(along, point_sub(line->p[1], start))};
    const double from = lesser(ends[0], ends[1]), to = greater(ends[0], ends[1]);
    const Tag *dashes = family->dashes.items, *end = dashes + family->dashes.count;
    const size_t repeats = (size_t)clamp((to - from) / family->period + 2, 0, MAX_PATTERN_LINES);
    double at = family->period * floor(from / family->period);
    for (size_t i = 0; i < repeats; i++)
        for (const Tag *dash = dashes; dash < end && at < to; dash++) {
            const double length = dash->number * family->scale;
            if (length >= 0 && at + length > from) {
                path_move(path, point_step(start, along, greater(at, from)));
                path_line(path, point_step(start, along, lesser(at + length, to)));
            }
            at += fabs(length);
        }
}

/* About how many dashes and gaps the lines have. */
static double count_dashes(const Family *family, const Path *lines)
{
    double repeats = 0;
    for (PathCursor c = path_cursor(lines); path_next(&c);)
        if (c.segment.verb == VERB_LINE)
            repeats += point_distance(c.segment.p[0], c.segment.p[1]) / family->period + 1;
    return repeats * (double)family->dashes.count;
}

static bool has_room(const Path *path, double lines)
{
    return (double)path->verbs.count / 2 + lines <= MAX_PATTERN_LINES && afford(lines);
}

/* False if its lines are too many. */
static bool add_family(Drawer *drawer, Path *path, const Family *family, const Region *region)
{
    const Ruling ruling = family->ruling;
    if (!afford((double)region->edges.count) ||
        !has_room(path, ruling_parts(ruling, region) + ruling_count(ruling, region->box)))
        return false;
    Path lines = {0};
    hatch_region(family->period > 0 ? &lines : path, region, ruling, drawer->tolerance);
    const bool fits = has_room(path, count_dashes(family, &lines));
    for (PathCursor c = path_cursor(&lines); fits && path_next(&c);)
        if (c.segment.verb == VERB_LINE)
            add_dashes(path, family, &c.segment);
    path_fail(path, lines.fault);
    path_free(&lines);
    return fits;
}

/* Replaces the boundary by the pattern's lines, unless they are too many. */
static void rule_region(Drawer *drawer, const Region *region, Tags pattern, Affine plane)
{
    Path ruled = {0};
    bool fits = true;
    for (Tags tags; fits && tags_split(&pattern, 53, &tags);) {
        const Family family = family_of(tags, plane);
        fits = !(family.ruling.spacing > 0) || add_family(drawer, &ruled, &family, region);
    }
    if (fits)
        path_copy(&drawer->path, &ruled);
    else
        warning("hatch whose pattern is too dense drawn as its boundary");
    path_free(&ruled);
}

/* A pattern has its own dashes, and none of a line type. */
static Status stroke_pattern(Drawer *drawer, const Entity *entity, Tags pattern)
{
    const Frame own = object_frame(&entity->frame, entity->head);
    Style style = line_style(drawer, entity);
    style.pen.dash_count = 0;
    const Shape shape = {.style = &style, .spent = path_is_flat(&drawer->path) ? 0 : READER_SHARE};
    Region region;
    const Fault fault =
        region_init(&region, (Fill){&drawer->path, FILL_EVENODD}, drawer->tolerance);
    if (fault == FAULT_NONE && !box_is_empty(region.box))
        rule_region(drawer, &region, pattern, frame_plane(&own, tag_number(entity->head, 30, 0)));
    region_free(&region);
    TRY(fault_status(fault));
    return draw_path(drawer, entity, shape);
}

Status paint_hatch(Drawer *drawer, const Entity *entity)
{
    const int style = tag_integer(entity->head, 75, EVERY_OTHER);
    Tags rest = entity->head, pattern;
    if (path_is_empty(&drawer->path))
        return fault_status(drawer->path.fault);
    TRY(check_path(&drawer->path));
    if (drawer->path.start > 0 && (style == OUTERMOST || style == THROUGH_ISLANDS))
        TRY(drop_islands(drawer, style == OUTERMOST ? 2 : 1));
    if (tag_integer(entity->head, 70, 0) & 1)
        return fill_path(drawer, entity);
    if (tags_split(&rest, 78, &pattern) && find_tag(pattern, 53))
        return stroke_pattern(drawer, entity, pattern);
    note("a hatch whose pattern is only named is drawn as its boundary");
    return stroke_path(drawer, entity);
}
