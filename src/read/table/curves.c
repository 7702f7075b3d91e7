#include "read/table/curves.h"

#include "base/alloc.h"

#include <stdlib.h>

Curves curves_new(const TableOptions *options, Sink *sink)
{
    return (Curves){.options = options,
                    .sink = sink,
                    .turn = direction_of_degrees(options->viewed ? options->azimuth : 0),
                    .tilt = direction_of_degrees(options->viewed ? options->elevation : 90)};
}

static size_t line_of(void *curves)
{
    return ((const Curves *)curves)->line;
}

Place curves_place(Curves *curves, const char *file)
{
    return (Place){.file = file, .line = line_of, .context = curves};
}

static bool varies(const double *values, size_t count)
{
    for (size_t i = 1; i < count; i++)
        if (values[i] != values[0])
            return true;
    return false;
}

static void give_notes(const Curves *curves)
{
    const TableOptions *options = curves->options;
    if (curves->weights.count > 0 && !options->controls)
        note("the weights play no part without --curve bezier or --curve bspline");
    if (curves->tangents.count > 0 && !options->tangents)
        note("the columns dx and dy play no part without --curve hermite");
    if (options->lengths && varies(curves->depths.items, curves->depths.count))
        note("lengths are those of the curve as it is viewed, and not in space: the depth, or z, "
             "plays no part");
    if (curves->parted && curves->path.points.count == 1)
        note("an empty row leaves a curve of one point; --no-breaks skips empty rows");
}

Status curves_end(Curves *curves)
{
    Path *path = &curves->path;
    if (path_is_empty(path))
        return fault_status(path->fault);
    if (!curves->options->controls && path->points.count > 2 &&
        point_equal(path_end(path), path->points.items[0]))
        path_close_over_line(path);
    const Columns columns = {.weights = curves->weights.count ? curves->weights.items : NULL,
                             .tangents = curves->tangents.count ? curves->tangents.items : NULL,
                             .depths = curves->depths.count ? curves->depths.items : NULL,
                             .lines = curves->lines.items,
                             .parted = curves->parted};
    give_notes(curves);
    const Status status =
        sink_draw(curves->sink, &(Shape){.path = path, .style = &BARE_STYLE, .columns = &columns});
    path_clear(path);
    curves->weights.count = curves->tangents.count = curves->depths.count = curves->lines.count = 0;
    curves->parted = false;
    return status;
}

/* The view turns about the z axis by the azimuth, and looks down by the elevation. */
static Point project(const Curves *curves, Point p, double z, double *depth)
{
    const double across = point_dot(curves->turn, p), away = point_cross(curves->turn, p);
    *depth = away * curves->tilt.x - z * curves->tilt.y;
    return (Point){across, away * curves->tilt.y + z * curves->tilt.x};
}

static void append(Curves *curves, const Datum *datum)
{
    const double *v = datum->values;
    double depth;
    if (datum_has(datum, ROLE_W))
        APPEND(curves->weights, v[ROLE_W]);
    if (datum_has(datum, ROLE_DX))
        APPEND(curves->tangents, project(curves, (Point){v[ROLE_DX], v[ROLE_DY]}, 0, &depth));
    const Point p = project(curves, (Point){v[ROLE_X], v[ROLE_Y]}, v[ROLE_Z], &depth);
    if (datum_has(datum, ROLE_Z) || curves->options->viewed)
        APPEND(curves->depths, depth);
    if (curves->options->controls)
        APPEND(curves->lines, datum->line);
    (path_is_empty(&curves->path) ? path_move : path_line)(&curves->path, p);
}

Status curves_add(Curves *curves, const Datum *datum)
{
    Datum *last = &curves->last;
    if (datum->name && datum->name != last->name) {
        curves->line = last->line;
        last->name = datum->name;
        TRY(curves_end(curves));
    }
    curves->line = last->line = datum->line;
    if (!path_is_empty(&curves->path) && datum->given != last->given)
        return fail("this point has other coordinates than the one before it");
    if (datum_has(datum, ROLE_W) && !(datum->values[ROLE_W] > 0))
        return fail("a weight must be above 0, not %g", datum->values[ROLE_W]);
    last->given = datum->given;
    append(curves, datum);
    return fault_status(curves->path.fault);
}

void curves_free(Curves *curves)
{
    path_free(&curves->path);
    free(curves->weights.items);
    free(curves->depths.items);
    free(curves->tangents.items);
    free(curves->lines.items);
}
