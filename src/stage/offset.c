#include "stage/offset.h"

#include "drawing/limits.h"
#include "geometry/curve/measure.h"
#include "geometry/region/offset.h"
#include "stage/parts/fill_and_stroke.h"

static const double OFFSET_SHARE = 0.4;

typedef struct {
    Sink sink;
    Length length;
    Join join;
    double distance, tolerance; /* in the paths' coordinates */
    Path loops, others, moved, all;
    Memo memo;
    bool vanished, drew;
} OffsetStage;

/* Leaves the outline in `moved`. */
static void move_outline(OffsetStage *stage, Shape *shape, Fill fill)
{
    path_clear(&stage->moved);
    offset_fill_with(&stage->memo, &stage->moved, fill, stage->distance, stage->join,
                     spend_share(shape, stage->tolerance, OFFSET_SHARE));
    stage->vanished |= path_is_empty(&stage->moved);
}

static Status draw_moved(OffsetStage *stage, const Shape *shape, const Path *path)
{
    stage->drew |= !path_is_empty(path);
    TRY(check_path(path));
    return sink_draw_path(stage->sink.next, shape, path);
}

static Status offset_area(Sink *sink, const Shape *shape)
{
    OffsetStage *stage = (OffsetStage *)sink;
    Shape fill = *shape;
    move_outline(stage, &fill, (Fill){shape->path, shape->style->rule});
    return draw_moved(stage, &fill, &stage->moved);
}

/* A table closes a polyline by repeating its first point. A line there and back is no loop. */
static bool is_loop(const Path *subpath)
{
    return point_equal(subpath->points.items[0], path_end(subpath)) && subpath->points.count > 3;
}

static void sort_subpaths(OffsetStage *stage, const Path *path)
{
    Path subpath;
    path_clear(&stage->loops);
    path_clear(&stage->others);
    for (PathCursor c = path_cursor(path); path_view_subpath(&c, &subpath);)
        path_append(is_loop(&subpath) ? &stage->loops : &stage->others, &subpath);
}

/* A cutter's direction matters, so the loops keep theirs. */
static Status offset_line(Sink *sink, const Shape *shape)
{
    OffsetStage *stage = (OffsetStage *)sink;
    Shape line = *shape;
    sort_subpaths(stage, shape->path);
    if (path_is_empty(&stage->loops))
        return draw_moved(stage, shape, shape->path);
    move_outline(stage, &line, (Fill){&stage->loops, FILL_EVENODD});
    path_clear(&stage->all);
    if (path_area(&stage->loops) < 0)
        path_append_reversed(&stage->all, &stage->moved);
    else
        path_append(&stage->all, &stage->moved);
    path_append(&stage->all, &stage->others);
    return draw_moved(stage, &line, &stage->all);
}

/* A stroke that only edges its fill goes with it. */
static Status offset_draw(Sink *sink, const Shape *shape)
{
    OffsetStage *stage = (OffsetStage *)sink;
    if (style_fills(shape->style) && style_strokes(shape->style)) {
        sort_subpaths(stage, shape->path);
        if (path_is_empty(&stage->others))
            return offset_area(sink, shape);
    }
    return draw_in_parts(sink, shape, offset_area, offset_line);
}

static Status offset_page(Sink *sink, const Page *page)
{
    OffsetStage *stage = (OffsetStage *)sink;
    stage->distance = page_length(page, stage->length);
    stage->tolerance = page->tolerance;
    if (!(fabs(stage->distance) <= MAX_COORDINATE))
        return fail("--offset is too large: the limit is %g", MAX_COORDINATE);
    return sink_page(sink->next, page);
}

static Status offset_finish(Sink *sink)
{
    const OffsetStage *stage = (OffsetStage *)sink;
    const char *why = stage->distance < 0 ? "narrower than twice the --offset" : "without any area";
    if (stage->vanished && !stage->drew)
        warning("nothing is left: every shape is %s", why);
    else if (stage->vanished && stage->distance < 0)
        note("shapes %s have shrunk to nothing", why);
    return sink_finish(sink->next);
}

static void offset_release(Sink *sink)
{
    OffsetStage *stage = (OffsetStage *)sink;
    path_free(&stage->all);
    path_free(&stage->loops);
    path_free(&stage->others);
    path_free(&stage->moved);
    memo_free(&stage->memo);
}

Sink *offset_stage(Length distance, Join join)
{
    static const SinkType TYPE = {.page = offset_page,
                                  .draw = offset_draw,
                                  .finish = offset_finish,
                                  .release = offset_release};
    OffsetStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->length = distance;
    stage->join = join;
    return &stage->sink;
}
