/* The stages of bzconvert: reversing, splitting, fitting, and making cubics. */
#include "geometry/cubics.h"
#include "geometry/fit.h"
#include "path/reshape.h"
#include "path/stages.h"

/* Printing twelve digits moves a point by up to this share of its magnitude. */
static const double PRINTING_ERROR = 7.1e-12;

typedef struct {
    Reshaper reshaper;
    double split;
} SplitStage;

static double less_printing(const Path *path, double tolerance)
{
    return tolerance - PRINTING_ERROR * box_magnitude(path_control_box(path));
}

static void reverse(Reshaper *stage, Path *out, const Path *path, double tolerance)
{
    (void)stage, (void)tolerance;
    path_append_reversed(out, path);
}

static void split(Reshaper *stage, Path *out, const Path *path, double tolerance)
{
    (void)tolerance;
    const double u = ((const SplitStage *)stage)->split;
    for (PathCursor c = path_cursor(path); path_next(&c);) {
        const Segment *s = &c.segment;
        const bool whole = s->verb == VERB_MOVE || segment_is_idle_close(s);
        if (!whole)
            path_add_part(out, s, 0, u);
        if (whole || s->verb == VERB_CLOSE)
            path_add(out, s);
        else
            path_add_part(out, s, u, 1);
    }
}

static void fit(Reshaper *stage, Path *out, const Path *path, double tolerance)
{
    (void)stage;
    fair_path(out, path, less_printing(path, tolerance));
}

static Sink *editor(Reshape *reshape, double split_at, Sink *next)
{
    static const SinkType TYPE = {
        .page = reshaper_page, .draw = reshaper_draw, .release = reshaper_release};
    SplitStage *stage = sink_new(sizeof *stage, &TYPE, next);
    stage->reshaper.reshape = reshape;
    stage->split = split_at;
    return &stage->reshaper.sink;
}

Sink *edit_stage(Editing editing, Sink *next)
{
    if (editing.reverse)
        next = editor(reverse, 0, next);
    if (editing.split > 0)
        next = editor(split, editing.split, next);
    return editing.fit ? editor(fit, 0, next) : next;
}

static void make_cubics(Reshaper *stage, Path *out, const Path *path, double tolerance)
{
    (void)stage;
    cubics_of_path(out, path, path->numbers.count > 0 ? less_printing(path, tolerance) : tolerance);
}

Sink *cubic_stage(Sink *next)
{
    static const SinkType TYPE = {.page = reshaper_page,
                                  .draw = reshaper_draw,
                                  .begin_group = reshaper_begin_group,
                                  .release = reshaper_release};
    Reshaper *stage = sink_new(sizeof *stage, &TYPE, next);
    stage->reshape = make_cubics;
    return &stage->sink;
}
