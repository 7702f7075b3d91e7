#include "stage/implied/cubics.h"

#include "geometry/spline/cubics.h"
#include "stage/parts/reshaper.h"

/* Printing twelve digits moves a point by up to this share of its magnitude. */
static const double PRINTING_ERROR = 7.1e-12;

double less_printing(const Path *path, double tolerance)
{
    return tolerance - PRINTING_ERROR * box_magnitude(path_control_box(path));
}

static void make_cubics(Reshaper *stage, Path *out, const Path *path, double tolerance)
{
    (void)stage;
    cubics_of_path(out, path, path->numbers.count > 0 ? less_printing(path, tolerance) : tolerance);
}

Sink *cubic_stage(void)
{
    static const SinkType TYPE = {.page = reshaper_page,
                                  .draw = reshaper_draw,
                                  .begin_group = reshaper_begin_group,
                                  .release = reshaper_release};
    Reshaper *stage = sink_new(sizeof *stage, &TYPE);
    stage->reshape = make_cubics;
    stage->keeps_lines = true;
    return &stage->sink;
}
