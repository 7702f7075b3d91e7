/* The curvature comb: teeth on the outside of each bend, as long as the bend is tight. */
#include "geometry/curve/measure.h"
#include "write/figure/canvas.h"

enum { FEWEST_TEETH = 4, MOST_TEETH = 1000 };

/* In points: the distance between teeth, and their length at the mean curvature and at most. */
static const double SPACING = 4, MEAN_TOOTH = 16, LONGEST_TOOTH = 70;

typedef struct {
    double turning, length; /* of all the curved pieces */
    double scale;           /* 0 while those are being summed */
} Comb;

static void comb_segment(Canvas *canvas, const Segment *s, Comb *comb)
{
    const double length = segment_length(s, 0, 1);
    const size_t teeth = (size_t)clamp(ceil(length / SPACING), FEWEST_TEETH, MOST_TEETH);
    Point tips[MOST_TEETH + 1];
    double u = 0;
    for (size_t i = 0; i <= teeth; i++) {
        const Jet jet = segment_jet(s, i < teeth ? u : 1);
        const double curvature = jet_curvature(jet), step = length / (double)teeth;
        comb->turning += lesser(fabs(curvature) * step, 1);
        tips[i] = point_step(jet.at, point_perp(point_unit(jet.velocity)),
                             -clamp(comb->scale * curvature, -LONGEST_TOOTH, LONGEST_TOOTH));
        if (comb->scale > 0)
            canvas_line(canvas, jet.at, tips[i]);
        u = segment_advance(s, u, step);
    }
    comb->length += length;
    if (comb->scale > 0) {
        canvas_paint(canvas, NO_COLOR, rgb(0.45, 0.72, 0.62), 0.3);
        path_move(&canvas->path, tips[0]);
        path_lines(&canvas->path, tips + 1, teeth);
        canvas_paint(canvas, NO_COLOR, rgb(0.1, 0.5, 0.38), 0.5);
    }
}

static void comb_shape(Canvas *canvas, const Shape *shape, void *comb)
{
    for (PathCursor c = path_cursor(shape->path); path_next(&c);)
        if (c.segment.degree > 1 && !segment_is_point(&c.segment))
            comb_segment(canvas, &c.segment, comb);
}

void draw_comb(Canvas *canvas)
{
    Comb comb = {0};
    canvas_play(canvas, comb_shape, &comb, false);
    comb.scale = comb.turning > 1e-9 ? MEAN_TOOTH * comb.length / comb.turning : 0;
    canvas_play(canvas, comb_shape, &comb, false);
}
