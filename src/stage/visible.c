/* The page is taken from front to back, and each opaque fill that shows joins the covers. */
#include "stage/visible.h"

#include "base/alloc.h"
#include "base/progress.h"
#include "geometry/region/boolean.h"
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
    if (!covers_cut_lines(&h->covers, &h->shown, solid.path))
        return fault_status(h->shown.fault);
    held->style.pen.dash_count = 0;
    return replace_path(h, held, &h->shown);
}

static Covering covering_of(const PagePart *part)
{
    if (!paint_is_opaque(&part->held.style.fill))
        return COVERS_NOTHING;
    return part->veil != 0 ? COVERS_UNTIL_REMOVED : COVERS_FOR_GOOD;
}

static Status hide_fill(Hiding *h, size_t index, bool drawn)
{
    PagePart *part = &h->stage->page.parts.items[index];
    ShapeCopy *held = &part->held;
    const Covering covering = covering_of(part);
    if (!held->origin.clean) {
        path_clear(&h->clean);
        clean_fill(&h->clean, (Fill){&held->path, held->style.rule}, h->covers.tolerance);
        TRY(replace_path(h, held, &h->clean));
    }
    held->style.rule = FILL_NONZERO;
    path_clear(&h->shown);
    if (covering == COVERS_UNTIL_REMOVED)
        APPEND(h->veiled, index);
    if (!covers_add_fill(&h->covers, &h->shown, &held->path, index, covering, drawn))
        return fault_status(h->shown.fault);
    return replace_path(h, held, &h->shown);
}

/* What is in a translucent group hides only the rest of that group. */
static void leave_groups(Hiding *h, size_t index)
{
    const PagePart *parts = h->stage->page.parts.items;
    while (h->veiled.count > 0 && parts[h->veiled.items[h->veiled.count - 1]].veil_start > index)
        covers_remove(&h->covers, h->veiled.items[--h->veiled.count]);
}

static bool is_dropped(const VisibleStage *stage, const ShapeCopy *held)
{
    return paint_is_white(style_paint(&held->style)) || (stage->traced && held->origin.doubled);
}

/* What is behind the last part that is drawn hides nothing that matters. */
static Status hide_parts(Hiding *h)
{
    PagePart *parts = h->stage->page.parts.items;
    const size_t count = h->stage->page.parts.count;
    size_t first = 0;
    while (first < count && is_dropped(h->stage, &parts[first].held))
        first++;
    for (size_t i = count; i-- > first;) {
        ShapeCopy *held = &parts[i].held;
        const bool drawn = !is_dropped(h->stage, held) && !held->origin.unwanted;
        progress("--visible: shape", count - i, count);
        leave_groups(h, i);
        if (covers_hide(&h->covers, parts[i].box))
            path_clear(&held->path);
        else if (style_fills(&held->style))
            TRY(hide_fill(h, i, drawn));
        else if (drawn)
            TRY(hide_line(h, held));
    }
    return STATUS_OK;
}

/* An unwanted shape goes on only for the sake of the stage that drops it. */
static void drop_if_unseen(VisibleStage *stage, ShapeCopy *held)
{
    if (is_dropped(stage, held) || path_is_empty(&held->path))
        path_free(&held->path);
    stage->saw_white |= paint_is_white(style_paint(&held->style));
    stage->saw_fill |= style_fills(&held->style);
    stage->shows |= !path_is_empty(&held->path);
}

static Status hide_page(WholePage *page)
{
    Hiding h = {.stage = (VisibleStage *)page};
    Status status =
        fault_status(covers_init(&h.covers, page->parts.count, part_box, page->parts.items,
                                 whole_page_spend(page, VISIBLE_SHARE)));
    if (status == STATUS_OK)
        status = hide_parts(&h);
    for (size_t i = 0; i < page->parts.count; i++)
        drop_if_unseen(h.stage, &page->parts.items[i].held);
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
