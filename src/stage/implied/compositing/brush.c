#include "stage/implied/compositing/brush.h"

#include "geometry/curve/chord.h"
#include "geometry/region/unite.h"
#include "geometry/spline/cubics.h"
#include "stage/implied/compositing/gradients.h"
#include "stage/implied/opaque.h"

#include <stdlib.h>

/* The width, in points, that the thinnest line is taken to have. */
static const double HAIRLINE = 0.1;

/* In regions: for a piece and each of its segments, for a stop, and for a coat of a pixel. */
static const double PIECE_WORK = 0.2, SEGMENT_WORK = 0.01, STOP_WORK = 0.1, PIXEL_WORK = 0.002;

/* To unpack a sample, or to write a blank one, is this much of the work of mixing it. */
static const double COPYING_SHARE = 0.1;

static const double MAX_PILED_BYTES = 1 << 28, COLOR_STEPS = 1000, MOST_CROSSED_BANDS = 300;

FillRule outline_of_part(Path *outline, const Shape *part, double tolerance)
{
    if (style_fills(part->style)) {
        path_append(outline, part->path);
        return part->style->rule;
    }
    Pen pen = part->style->pen;
    if (affine_determinant(pen.matrix) == 0)
        pen = (Pen){.matrix = IDENTITY, .miter_limit = 1};
    if (pen.width == 0)
        pen.width = HAIRLINE / affine_max_stretch(pen.matrix);
    Union pieces = {.tolerance = tolerance / 2};
    Path ink = {0};
    union_add_stroke(&pieces, part->path, &pen, false);
    union_finish(&pieces, &ink);
    path_fail(outline, ink.fault);
    cubics_of_path(outline, &ink, tolerance / 2);
    outline->work += ink.work;
    path_free(&ink);
    return FILL_NONZERO;
}

static bool spend(Brush *brush, double work)
{
    return (*brush->work_left -= work) > 0;
}

static Status draw_in_style(const Brush *brush, const Path *path, const Style *style)
{
    const Origin origin = {.kind = style->fill.image ? SHAPE_IMAGE : SHAPE_PATH};
    return sink_draw_path(brush->sink, &(Shape){.style = style, .origin = origin}, path);
}

static Status draw_waiting(Brush *brush, const Shape *shape, Paint stroke)
{
    Style style = *shape->style;
    style.fill = brush->fill;
    style.stroke = stroke;
    brush->fill = NO_PAINT;
    return style_is_bare(&style) ? STATUS_OK : draw_in_style(brush, shape->path, &style);
}

Status brush_lift(Brush *brush, const Shape *shape)
{
    return draw_waiting(brush, shape, NO_PAINT);
}

Status brush_whole(Brush *brush, Paint paint)
{
    if (!style_fills(brush->part->style))
        return draw_waiting(brush, brush->part, paint);
    brush->fill = paint;
    return paint.image ? brush_lift(brush, brush->part) : STATUS_OK;
}

/* With no more digits than the tolerance needs, and a line for a curve that is as good as one. */
static void add_briefly(Path *brief, const Path *path, double tolerance)
{
    const double steps = pow(10, ceil(-log10(tolerance / 2)));
    for (PathCursor c = path_cursor(path); path_next(&c);) {
        const Segment *s = &c.segment;
        const Point end = point_on_grid(segment_end(s), steps);
        if (s->verb == VERB_MOVE)
            path_move(brief, end);
        else if (s->verb == VERB_CUBIC && chord_deviation(s->p, s->p[0], s->p[3]) > tolerance / 2)
            path_cubic(brief, point_on_grid(s->p[1], steps), point_on_grid(s->p[2], steps), end);
        else if (s->verb != VERB_CLOSE)
            path_line(brief, end);
    }
}

static Color briefly(Color color, const void *how)
{
    (void)how;
    for (size_t i = 0; i < 4; i++)
        color.channels[i] = round(color.channels[i] * COLOR_STEPS) / COLOR_STEPS;
    return color;
}

static Status draw_piece(Brush *brush, Fill piece, Paint paint)
{
    const Style style = {.fill = paint_recolored(paint, briefly, NULL), .rule = piece.rule};
    TRY(brush_lift(brush, brush->part));
    spend(brush, PIECE_WORK + SEGMENT_WORK * (double)piece.path->verbs.count);
    path_clear(&brush->path);
    add_briefly(&brush->path, piece.path, brush->tolerance);
    return draw_in_style(brush, &brush->path, &style);
}

static bool has_image(const Pile *pile)
{
    for (const Coat *coat = pile->items; coat < pile->items + pile->count; coat++)
        if (coat_image(coat))
            return true;
    return false;
}

static double picture_work(const Brush *brush, const Pile *pile, const PixelGrid *grid)
{
    const double all = (double)grid->width * (double)grid->height;
    if (unpacked_size(pile, NULL) > MAX_PILED_BYTES)
        return HUGE_VAL;
    return PIXEL_WORK * ((double)grid->pixels * (double)pile->count +
                         COPYING_SHARE * (all + unpacked_size(pile, &brush->samples)));
}

/* Over an image that is not at hand, what is next to clear would be white, and so hide it. */
static Status draw_picture(Brush *brush, Fill piece, Pile *pile)
{
    Region region;
    PixelGrid grid = {0};
    Paint paint = NO_PAINT;
    Status status = fault_status(region_init(&region, piece, brush->tolerance));
    if (status == STATUS_OK)
        grid = grid_for(pile, &region);
    region_free(&region);
    if (grid.pixels > 0 && spend(brush, picture_work(brush, pile, &grid)))
        status =
            pile_picture(pile, &brush->samples, grid, brush->blind ? FAINTEST_PAINT : 1e-9, &paint);
    free(grid.needed);
    return paint.color.space == COLOR_NONE ? status : draw_piece(brush, piece, paint);
}

static Status draw_varied(Brush *brush, Fill piece, Pile *pile);

static Status draw_band(Brush *brush, Fill piece, Pile *pile, const Bands *bands, size_t index)
{
    Path band = {0}, both = {0};
    band_outline(&band, bands, index, brush->tolerance);
    overlay_fills(&both, piece, (Fill){&band, FILL_NONZERO}, OVERLAY_INTERSECTION,
                  brush->tolerance);
    spend(brush,
          both.fault == FAULT_NONE ? SEGMENT_WORK * (double)piece.path->verbs.count : HUGE_VAL);
    const Status status = path_is_empty(&both) || *brush->work_left <= 0
                              ? STATUS_OK
                              : draw_varied(brush, (Fill){&both, FILL_NONZERO}, pile);
    path_free(&band);
    path_free(&both);
    return status;
}

/* The gradient of the pile that takes the fewest bands. */
static Coat *coat_to_band(const Pile *pile, Box box, Bands *fewest)
{
    Coat *best = NULL;
    for (Coat *coat = pile->items; coat < pile->items + pile->count; coat++) {
        Bands bands = coat->varied ? bands_of(coat->varied, box) : (Bands){0};
        if (coat->varied && (!best || bands.bands.count - 1 < fewest->bands.count - 1)) {
            free(fewest->bands.items);
            *fewest = bands;
            best = coat;
        } else {
            free(bands.bands.items);
        }
    }
    return best;
}

/* Gradients that lie differently come to no one gradient, so one of them gives way to bands. */
static Status draw_in_bands(Brush *brush, Fill piece, Pile *pile)
{
    Bands bands = {0};
    Coat *coat = coat_to_band(pile, path_control_box(piece.path), &bands);
    const Paint *paint = coat->varied;
    coat->varied = NULL;
    coat->color = bands.bands.count > 0 ? bands.bands.items[0].color : paint->color;
    if (bands.bands.count == 0)
        warning("gradient blended with another in its mean colour; PDF keeps it");
    Status status = draw_varied(brush, piece, pile);
    for (size_t i = 1; i < bands.bands.count && status == STATUS_OK && *brush->work_left > 0; i++) {
        coat->color = bands.bands.items[i].color;
        status = draw_band(brush, piece, pile, &bands, i);
    }
    coat->varied = paint;
    free(bands.bands.items);
    return status;
}

static bool mix_paint(Brush *brush, Pile *pile, Paint *paint)
{
    if (has_image(pile) || !pile_paint(pile, paint))
        return false;
    if (paint->gradient)
        spend(brush, STOP_WORK * (double)(paint->gradient->stop_count * pile->count));
    return true;
}

/* Each gradient but the one with the most divides all the bands of the others. */
static bool bands_multiply(const Pile *pile, Box box)
{
    double product = 1, most = 1;
    size_t gradients = 0;
    for (const Coat *coat = pile->items; coat < pile->items + pile->count; coat++) {
        const Bands bands = coat->varied ? bands_of(coat->varied, box) : (Bands){0};
        gradients += bands.bands.count > 1;
        product *= greater((double)bands.bands.count, 1);
        most = greater(most, (double)bands.bands.count);
        free(bands.bands.items);
    }
    return gradients > 2 && product / most > MOST_CROSSED_BANDS;
}

static Status draw_varied(Brush *brush, Fill piece, Pile *pile)
{
    Paint paint;
    if (mix_paint(brush, pile, &paint))
        return draw_piece(brush, piece, paint);
    if (has_image(pile))
        return draw_picture(brush, piece, pile);
    if (!bands_multiply(pile, path_control_box(piece.path)))
        return draw_in_bands(brush, piece, pile);
    note("three or more gradients that lie differently are blended as an image; PDF keeps them");
    return draw_picture(brush, piece, pile);
}

Status brush_piece(Brush *brush, const Path *piece, Pile *pile)
{
    Paint paint;
    if (piece)
        return draw_varied(brush, (Fill){piece, FILL_NONZERO}, pile);
    if (mix_paint(brush, pile, &paint))
        return brush_whole(brush, paint);
    Path outline = {0};
    const Fill whole = {&outline, outline_of_part(&outline, brush->part, brush->tolerance)};
    const Status status = spend(brush, outline.fault == FAULT_NONE ? 0 : HUGE_VAL)
                              ? draw_varied(brush, whole, pile)
                              : STATUS_OK;
    path_free(&outline);
    return status;
}

void brush_free(Brush *brush)
{
    samples_free(&brush->samples);
    path_free(&brush->path);
}
