#include "stage/implied/cull.h"

/* A path of up to this many points is kept whole or not at all. */
enum { SHORT_PATH = 64 };

enum { LEFT = 1, RIGHT = 2, BELOW = 4, ABOVE = 8 };

typedef struct {
    Sink sink;
    Box box;
    size_t hidden; /* how many groups are open within one that cannot show, with that one */
    Path dashes, subpath, kept;
} CullStage;

/* The sides of `box` beyond which all of `other` lies. */
static unsigned sides_beyond(Box box, Box other)
{
    return (other.max.x < box.min.x ? LEFT : 0U) | (other.min.x > box.max.x ? RIGHT : 0U) |
           (other.max.y < box.min.y ? BELOW : 0U) | (other.min.y > box.max.y ? ABOVE : 0U);
}

/* A run of segments beyond one side becomes one line, which winds round the box as they did. */
static void add_shortened(Path *kept, const Path *subpath, Box box)
{
    unsigned run = 0;
    for (PathCursor c = path_cursor(subpath); path_next(&c);) {
        const Segment *s = &c.segment;
        const unsigned sides = s->verb == VERB_MOVE || s->verb == VERB_CLOSE
                                   ? 0
                                   : sides_beyond(box, segment_control_box(s));
        if (run && !(run & sides))
            path_line(kept, s->p[0]);
        run = run & sides ? run & sides : sides;
        if (!run)
            path_add(kept, s);
    }
    if (run)
        path_line(kept, path_end(subpath));
}

static const Path *shortened(CullStage *stage, const Path *path, Box box)
{
    if (path->points.count <= SHORT_PATH || box_holds(box, path_control_box(path)))
        return path;
    path_clear(&stage->kept);
    path_fail(&stage->kept, path->fault);
    for (PathCursor c = path_cursor(path); path_next_subpath(&c, &stage->subpath);)
        if (box_meets(box, path_control_box(&stage->subpath)))
            add_shortened(&stage->kept, &stage->subpath, box);
    path_fail(&stage->kept, stage->subpath.fault);
    return &stage->kept;
}

/* A shorter path would shift the pattern, so the dashes are cut first. */
static Status draw_dashed(CullStage *stage, Shape shape, Box box)
{
    Style fill = *shape.style, stroke = fill;
    fill.stroke = stroke.fill = NO_PAINT;
    stroke.pen.dash_count = 0;
    path_clear(&stage->dashes);
    dash_path(&stage->dashes, shape.path, &shape.style->pen);
    shape.style = &fill;
    if (style_fills(&fill))
        TRY(sink_draw_path(stage->sink.next, &shape, shortened(stage, shape.path, box)));
    shape.style = &stroke;
    return sink_draw_path(stage->sink.next, &shape, shortened(stage, &stage->dashes, box));
}

static Status cull_draw(Sink *sink, const Shape *shape)
{
    CullStage *stage = (CullStage *)sink;
    const Style *style = shape->style;
    const Box box = box_padded(stage->box, style_strokes(style) ? pen_reach(&style->pen) : 0);
    const Box own = path_control_box(shape->path);
    if (stage->hidden > 0 || !box_meets(box, own))
        return STATUS_OK;
    if (style_is_dashed(style) && shape->path->points.count > SHORT_PATH && !box_holds(box, own))
        return draw_dashed(stage, *shape, box);
    return sink_draw_path(sink->next, shape, shortened(stage, shape->path, box));
}

static Status cull_begin_group(Sink *sink, const Group *group)
{
    CullStage *stage = (CullStage *)sink;
    stage->hidden +=
        stage->hidden > 0 || (group->clip && !box_meets(stage->box, path_control_box(group->clip)));
    if (stage->hidden > 0)
        return STATUS_OK;
    return group->clip
               ? sink_begin_clip(sink->next, group, shortened(stage, group->clip, stage->box))
               : sink_begin_group(sink->next, group);
}

static Status cull_end_group(Sink *sink)
{
    CullStage *stage = (CullStage *)sink;
    if (stage->hidden == 0)
        return sink_end_group(sink->next);
    stage->hidden--;
    return STATUS_OK;
}

static void cull_release(Sink *sink)
{
    CullStage *stage = (CullStage *)sink;
    path_free(&stage->dashes);
    path_free(&stage->subpath);
    path_free(&stage->kept);
}

Sink *cull_stage(Box box)
{
    static const SinkType TYPE = {.draw = cull_draw,
                                  .begin_group = cull_begin_group,
                                  .end_group = cull_end_group,
                                  .release = cull_release};
    CullStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->box = box;
    return &stage->sink;
}
