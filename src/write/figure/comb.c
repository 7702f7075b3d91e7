/* The curvature comb: teeth on the outside of each bend, as long as the bend is tight. */
#include "base/alloc.h"
#include "write/figure/canvas.h"

enum { FEWEST_TEETH = 4, MOST_TEETH = 1000, CHORDS_A_TOOTH = 4 };

/* In points: the distance between teeth, the least at which they can be told apart, and their
 * length at the mean curvature and at most. */
static const double SPACING = 4, FINEST_SPACING = 1, MEAN_TOOTH = 16, LONGEST_TOOTH = 70;

typedef struct {
    double turning, length; /* of all the curved pieces */
    double scale;           /* 0 while those are being summed */
    double passed; /* along pieces too short for teeth of their own, since the last tooth */
    Path envelope;
} Comb;

/* The tooth stands for a step along the curve. */
static void add_tooth(Canvas *canvas, Comb *comb, Jet jet, double step)
{
    const double curvature = jet_curvature(jet);
    const Point tip = point_step(jet.at, point_perp(point_unit(jet.velocity)),
                                 -clamp(comb->scale * curvature, -LONGEST_TOOTH, LONGEST_TOOTH));
    comb->turning += lesser(fabs(curvature) * step, 1);
    if (comb->scale == 0)
        return;
    canvas_line(canvas, jet.at, tip);
    if (path_is_empty(&comb->envelope))
        path_move(&comb->envelope, tip);
    else
        path_line(&comb->envelope, tip);
}

static void paint_teeth(Canvas *canvas, Comb *comb)
{
    canvas_paint(canvas, NO_COLOR, rgb(0.45, 0.72, 0.62), 0.3);
    path_copy(&canvas->path, &comb->envelope);
    canvas_paint(canvas, NO_COLOR, rgb(0.1, 0.5, 0.38), 0.5);
    path_clear(&comb->envelope);
}

/* Sets reached[i] to the length of the first i of so many chords, which is exact enough for the
 * eye. */
static double measure_chords(const Segment *s, size_t chords, double *reached)
{
    Point last = s->p[0];
    reached[0] = 0;
    for (size_t i = 1; i <= chords; i++) {
        const Point next = segment_at(s, (double)i / (double)chords);
        reached[i] = reached[i - 1] + point_distance(last, next);
        last = next;
    }
    return reached[chords];
}

static void comb_long_piece(Canvas *canvas, Comb *comb, const Segment *s, double length)
{
    const size_t teeth = (size_t)clamp(ceil(length / SPACING), FEWEST_TEETH, MOST_TEETH),
                 chords = CHORDS_A_TOOTH * teeth;
    double reached[CHORDS_A_TOOTH * MOST_TEETH + 1];
    const double step = measure_chords(s, chords, reached) / (double)teeth;
    paint_teeth(canvas, comb);
    for (size_t i = 0, k = 0; i <= teeth; i++) {
        while (k + 1 < chords && reached[k + 1] < (double)i * step)
            k++;
        const double within =
            clamp(((double)i * step - reached[k]) / (reached[k + 1] - reached[k]), 0, 1);
        add_tooth(canvas, comb, segment_jet(s, ((double)k + within) / (double)chords), step);
    }
    paint_teeth(canvas, comb);
}

static void comb_piece(Canvas *canvas, Comb *comb, const Segment *s)
{
    double reached[CHORDS_A_TOOTH * CHORDS_A_TOOTH + 1];
    const double length =
        measure_chords(s, s->verb == VERB_CUBIC ? CHORDS_A_TOOTH : COUNT_OF(reached) - 1, reached);
    comb->length += length;
    if (length >= FEWEST_TEETH * FINEST_SPACING) {
        comb_long_piece(canvas, comb, s, length);
    } else if ((comb->passed += length) >= FINEST_SPACING) {
        add_tooth(canvas, comb, segment_jet(s, 0.5), comb->passed);
        comb->passed = 0;
    }
}

static void comb_shape(Canvas *canvas, const Shape *shape, void *comb)
{
    for (PathCursor c = path_cursor(shape->path); path_next(&c);) {
        if (c.segment.degree > 1 && !segment_is_point(&c.segment))
            comb_piece(canvas, comb, &c.segment);
        if (c.segment.degree <= 1 || path_at_subpath_end(&c))
            paint_teeth(canvas, comb);
    }
}

void draw_comb(Canvas *canvas)
{
    Comb comb = {0};
    canvas_play(canvas, comb_shape, &comb, false);
    comb.scale = comb.turning > 1e-9 ? MEAN_TOOTH * comb.length / comb.turning : 0;
    canvas_play(canvas, comb_shape, &comb, false);
    path_free(&comb.envelope);
}
