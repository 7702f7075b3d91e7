/* The page is taken from front to back, and each opaque fill that shows joins the covers. */
#include "stage/visible.h"

#include "base/alloc.h"
#include "geometry/region/covers.h"
#include "stage/parts/fill_and_stroke.h"
#include "stage/parts/whole_page.h"

#include <stdlib.h>

static const double VISIBLE_SHARE = 0.125;

typedef struct {
    WholePage page;
    bool traced;
    bool saw_white, saw_fill, shows;
} VisibleStage;

typedef struct {
    VisibleStage *stage;
    Covers covers;
    ARRAY(size_t) veiled; /* the covers in translucent groups, innermost last */
    Path clean, shown;
} Hiding;

static Box part_box(const void *parts, size_t i)
{
    return ((const PagePart *)parts)[i].box;
}

static Status replace_path(const Hiding *h, ShapeCopy *held, const Path *path)
{
    path_copy(&held->path, path);
    held->spent = h->stage->page.spent;
    return fault_status(held->path.fault);
}

static Status hide_line(Hiding *h, ShapeCopy *held)
{
    const Shape line = shape_copy_view(held);
    Style style;
    const Shape solid = undashed(&line, &style, &h->clean);
    path_clear(&h->shown);
    if (!covers_cut_lines(&h->shown, solid.path, &h->covers))
        return fault_status(h->shown.fault);
    held->style.pen.dash_count = 0;
    return replace_path(h, held, &h->shown);
}

/* A fill that is wholly hidden hides nothing more. */
static Status hide_fill(Hiding *h, size_t index, bool drawn)
{
    PagePart *part = &h->stage->page.parts.items[index];
    ShapeCopy *held = &part->held;
    path_clear(&h->clean);
    path_clear(&h->shown);
    clean_fill(&h->clean, (Fill){&held->path, held->style.rule}, h->covers.tolerance);
    const bool cut = drawn && covers_cut_fill(&h->shown, &h->clean, &h->covers);
    const Path *shown = cut ? &h->shown : &h->clean;
    TRY(fault_status(h->shown.fault));
    held->style.rule = FILL_NONZERO;
    TRY(replace_path(h, held, shown));
    if (path_is_empty(shown) || !paint_is_opaque(&held->style.fill))
        return STATUS_OK;
    TRY(fault_status(covers_put(&h->covers, index, &h->clean)));
    if (part->veil != 0)
        APPEND(h->veiled, index);
    else
        covers_absorb(&h->covers, index);
    return STATUS_OK;
}

/* What is in a translucent group hides only the rest of that group. */
static void leave_groups(Hiding *h, size_t index)
{
    const PagePart *parts = h->stage->page.parts.items;
    while (h->veiled.count > 0 && parts[h->veiled.items[h->veiled.count - 1]].veil_start > index)
        covers_remove(&h->covers, h->veiled.items[--h->veiled.count]);
}

/* An unwanted shape goes on only for the sake of the stage that drops it. */
static Status hide_part(Hiding *h, size_t index)
{
    VisibleStage *stage = h->stage;
    ShapeCopy *held = &stage->page.parts.items[index].held;
    const bool white = paint_is_white(style_paint(&held->style));
    const bool dropped = white || (stage->traced && held->origin.doubled);
    const bool drawn = !dropped && !held->origin.unwanted;
    leave_groups(h, index);
    if (style_fills(&held->style))
        TRY(hide_fill(h, index, drawn));
    else if (drawn)
        TRY(hide_line(h, held));
    if (dropped || path_is_empty(&held->path))
        path_free(&held->path);
    stage->saw_white |= white;
    stage->saw_fill |= style_fills(&held->style);
    stage->shows |= !path_is_empty(&held->path);
    return STATUS_OK;
}

static Status hide_page(WholePage *page)
{
    Hiding h = {.stage = (VisibleStage *)page};
    Status status =
        fault_status(covers_init(&h.covers, page->parts.count, part_box, page->parts.items,
                                 whole_page_spend(page, VISIBLE_SHARE)));
    for (size_t i = page->parts.count; i-- > 0 && status == STATUS_OK;)
        status = hide_part(&h, i);
    covers_free(&h.covers);
    free(h.veiled.items);
    path_free(&h.clean);
    path_free(&h.shown);
    return status;
}

static void explain_if_empty(WholePage *page)
{
    const VisibleStage *stage = (VisibleStage *)page;
    if (!stage->shows && stage->saw_white)
        warning("nothing is left: what shows is all white, which --visible takes for the paper");
    else if (!stage->shows && stage->saw_fill)
        warning("nothing is left: no fill is as wide as the tolerance; lower --tolerance");
}

Sink *visible_stage(bool traced)
{
    VisibleStage *stage = whole_page_new(sizeof *stage, hide_page);
    stage->page.conclude = explain_if_empty;
    stage->traced = traced;
    return &stage->page.sink;
}
