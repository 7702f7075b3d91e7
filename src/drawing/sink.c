#include "drawing/sink.h"

#include "base/alloc.h"
#include "geometry/curve/measure.h"
#include "geometry/region/boolean.h"
#include "geometry/region/medial_ribs.h"
#include "geometry/region/stroke.h"

#include <stdlib.h>

const char *origin_kind_name(const Origin *origin)
{
    if (origin->kind != SHAPE_PATH)
        return origin->kind == SHAPE_TEXT ? "text" : "image";
    return origin->stroked ? "stroke" : "fill";
}

Box shape_bounds(const Shape *shape)
{
    const Style *style = shape->style;
    return box_padded(path_control_box(shape->path),
                      style_strokes(style) ? pen_reach(&style->pen) : 0);
}

bool image_is_whole(const Shape *shape)
{
    const Path *path = shape->path;
    Affine back;
    if (!path_is_flat(path) || !affine_invert(shape->style->fill.matrix, &back))
        return false;
    const double area = fabs(path_area(path) * affine_determinant(back));
    return fabs(area - 1) < 1e-6;
}

void *sink_new(size_t size, const SinkType *type)
{
    Sink *sink = allocate(1, size);
    sink->type = type;
    return sink;
}

Sink *sink_chain(Sink *const *chains, size_t count)
{
    Sink *first = NULL, **end = &first;
    for (size_t i = 0; i < count; i++)
        for (*end = chains[i]; *end;)
            end = &(*end)->next;
    return first;
}

void sink_free(Sink *sink)
{
    while (sink) {
        Sink *next = sink->next;
        if (sink->type->release)
            sink->type->release(sink);
        free(sink);
        sink = next;
    }
}

Status sink_page(Sink *sink, const Page *page)
{
    while (sink && !sink->type->page)
        sink = sink->next;
    return sink ? sink->type->page(sink, page) : STATUS_OK;
}

Status sink_draw(Sink *sink, const Shape *shape)
{
    while (sink && !sink->type->draw)
        sink = sink->next;
    return sink ? sink->type->draw(sink, shape) : STATUS_OK;
}

Status sink_begin_group(Sink *sink, const Group *group)
{
    while (sink && !sink->type->begin_group)
        sink = sink->next;
    return sink ? sink->type->begin_group(sink, group) : STATUS_OK;
}

Status sink_end_group(Sink *sink)
{
    while (sink && !sink->type->end_group)
        sink = sink->next;
    return sink ? sink->type->end_group(sink) : STATUS_OK;
}

Status sink_finish(Sink *sink)
{
    while (sink && !sink->type->finish)
        sink = sink->next;
    return sink ? sink->type->finish(sink) : STATUS_OK;
}

typedef struct {
    Sink sink;
    Sink *lent;
} Borrower;

static Status borrower_draw(Sink *sink, const Shape *shape)
{
    return sink_draw(((Borrower *)sink)->lent, shape);
}

static Status borrower_begin_group(Sink *sink, const Group *group)
{
    return sink_begin_group(((Borrower *)sink)->lent, group);
}

static Status borrower_end_group(Sink *sink)
{
    return sink_end_group(((Borrower *)sink)->lent);
}

Sink *sink_borrowed(Sink *lent)
{
    static const SinkType TYPE = {.draw = borrower_draw,
                                  .begin_group = borrower_begin_group,
                                  .end_group = borrower_end_group};
    Borrower *borrower = sink_new(sizeof *borrower, &TYPE);
    borrower->lent = lent;
    return &borrower->sink;
}

Status sink_draw_path(Sink *sink, const Shape *shape, const Path *path)
{
    TRY(fault_status(path->fault));
    Shape changed = *shape;
    changed.path = path;
    changed.columns = NULL;
    return path_is_empty(path) ? STATUS_OK : sink_draw(sink, &changed);
}

Status sink_begin_clip(Sink *sink, const Group *group, const Path *clip)
{
    TRY(fault_status(clip->fault));
    Group changed = *group;
    changed.clip = clip;
    return sink_begin_group(sink, &changed);
}

Status fault_status(Fault fault)
{
    switch (fault) {
    case FAULT_NONE:
        return STATUS_OK;
    case FAULT_TOO_LONG:
        return fail("one path would have more than %d points", MAX_PATH_POINTS);
    case FAULT_LONG_BOUNDARY:
        return fail("a clip or an area would have more than %d points", MAX_REGION_POINTS);
    case FAULT_MANY_DASHES:
        return fail("one path would have more than %d dashes and gaps", MAX_DASHES);
    case FAULT_TOO_FINE:
        return fail("the tolerance is too small for coordinates this large; raise --tolerance");
    case FAULT_TANGLED:
        return fail("shapes are too tangled: one overlay may have %d edges and %d crossings, and "
                    "compare %d pairs of edges",
                    MAX_EDGES, MAX_CROSSINGS, MAX_COMPARISONS);
    case FAULT_TOO_INTRICATE:
        return fail(
            "--centerline would need more than %d discs for one fill; leave it out with --except",
            MAX_RIBS);
    default:
        return fail("out of memory");
    }
}
