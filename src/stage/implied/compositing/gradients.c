#include "stage/implied/compositing/gradients.h"

#include "base/alloc.h"
#include "geometry/spline/cubics.h"
#include "stage/parts/mask.h"

#include <stdlib.h>

/* How far a ramp may stray from the true colours, and how far apart those of two bands may be. */
static const double RAMP_ERROR = 1.0 / 255, BAND_STEP = 3.0 / 255;

enum { MOST_HALVINGS = 8, MAX_BANDS = 4000 };

/* The first of the two stops round an offset. On a stop, `after` chooses the later pair. */
static const ColorStop *ramp_at(const Gradient *g, double offset, bool after)
{
    size_t low = 0, high = g->stop_count - 1;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        const double at = g->stops[middle].offset;
        *(at < offset || (after && at == offset) ? &low : &high) = middle;
    }
    return &g->stops[low];
}

static Color color_of_offset(const Gradient *g, double offset, bool after)
{
    const ColorStop *a = ramp_at(g, offset, after), *b = a + 1;
    return color_mix(a->color, b->color,
                     b->offset > a->offset ? (offset - a->offset) / (b->offset - a->offset)
                                           : after);
}

static Color spread_color(const Gradient *g, double offset)
{
    if (g->spread != SPREAD_PAD && isfinite(offset))
        offset = g->spread == SPREAD_REPEAT ? offset - floor(offset) : fabs(remainder(offset, 2));
    return color_of_offset(g, clamp(offset, 0, 1), offset > 0);
}

/* A point lies on circle t where a t^2 - 2 b t + c = 0, and the last whose radius is not negative
 * counts. NaN if there is none. */
static double offset_at(const Gradient *g, Point p)
{
    const Point axis = point_sub(g->to, g->from), arm = point_sub(p, g->from);
    if (!g->radial)
        return point_dot(arm, axis) / point_dot(axis, axis);
    const double r = g->from_radius, growth = g->to_radius - r;
    const double a = point_dot(axis, axis) - growth * growth, b = point_dot(arm, axis) + r * growth,
                 c = point_dot(arm, arm) - r * r;
    const double root = sqrt(a < 0 ? greater(b * b - a * c, 0) : b * b - a * c);
    const double late = a == 0 ? c / (2 * b) : b / a + root / fabs(a),
                 early = a == 0 ? late : b / a - root / fabs(a);
    if (a < 0)
        return growth > 0 ? late : early;
    return r + late * growth >= 0 ? late : r + early * growth >= 0 ? early : (double)NAN;
}

Color gradient_color_at(const Gradient *gradient, Point p)
{
    const double offset = offset_at(gradient, p);
    return isnan(offset) ? (Color){.space = COLOR_GRAY} : spread_color(gradient, offset);
}

/* The most that what is painted with them may differ by. */
static double color_distance(Color a, Color b)
{
    double most = 0;
    for (size_t i = 0; i < 4; i++)
        most = greater(most, fabs(a.channels[i] - b.channels[i]));
    return most * greater(a.opacity, b.opacity) + fabs(a.opacity - b.opacity);
}

typedef struct {
    Pile *pile;
    ColorSpace space;
    ARRAY(ColorStop) stops;
} Ramps;

static ColorStop mixed_stop(const Ramps *ramps, double offset, bool after)
{
    const Pile *pile = ramps->pile;
    for (Coat *coat = pile->items; coat < pile->items + pile->count; coat++)
        if (coat->varied)
            coat->color = color_of_offset(coat->varied->gradient, offset, after);
    return (ColorStop){offset, pile_color(pile, ramps->space)};
}

/* A blend may bend the ramp anywhere, or both ways, so its middle is not enough to look at. */
static bool runs_evenly(const Ramps *ramps, ColorStop from, ColorStop to)
{
    for (int i = 1; i < 8; i++) {
        const double t = i / 8.0, offset = from.offset + t * (to.offset - from.offset);
        if (color_distance(mixed_stop(ramps, offset, true).color,
                           color_mix(from.color, to.color, t)) > RAMP_ERROR)
            return false;
    }
    return true;
}

static void add_ramp(Ramps *ramps, ColorStop from, ColorStop to, int halvings)
{
    if (halvings == MOST_HALVINGS || runs_evenly(ramps, from, to)) {
        APPEND(ramps->stops, to);
        return;
    }
    const ColorStop middle = mixed_stop(ramps, (from.offset + to.offset) / 2, true);
    add_ramp(ramps, from, middle, halvings + 1);
    add_ramp(ramps, middle, to, halvings + 1);
}

/* The first offset beyond this one at which any of the gradients has a stop. */
static double next_offset(const Pile *pile, double offset)
{
    double next = 1;
    for (const Coat *coat = pile->items; coat < pile->items + pile->count; coat++)
        if (coat->varied)
            next = lesser(next, ramp_at(coat->varied->gradient, offset, true)[1].offset);
    return next;
}

static Paint mixed_gradient(Pile *pile, const Paint *model)
{
    Ramps ramps = {.pile = pile, .space = pile_space(pile)};
    ColorStop last = mixed_stop(&ramps, 0, false);
    APPEND(ramps.stops, last);
    for (;;) {
        const ColorStop from = mixed_stop(&ramps, last.offset, true);
        if (color_distance(from.color, last.color) > 0)
            APPEND(ramps.stops, from);
        if (from.offset == 1)
            break;
        last = mixed_stop(&ramps, next_offset(pile, from.offset), false);
        add_ramp(&ramps, from, last, 0);
    }
    Gradient gradient = *model->gradient;
    gradient.stops = ramps.stops.items;
    gradient.stop_count = ramps.stops.count;
    const Paint paint = paint_of_gradient(&gradient, model->matrix);
    free(ramps.stops.items);
    return paint;
}

bool pile_paint(Pile *pile, Paint *paint)
{
    const Paint *model = NULL;
    for (const Coat *coat = pile->items; coat < pile->items + pile->count; coat++) {
        if (model && coat->varied && !gradients_lie_alike(model, coat->varied))
            return false;
        model = model ? model : coat->varied;
    }
    *paint =
        model ? mixed_gradient(pile, model) : paint_of_color(pile_color(pile, pile_space(pile)));
    return true;
}

/* The offsets that a box takes. Circles that nest shrink to a point, which it may hold. */
static Span offsets_in(const Gradient *g, Box box)
{
    const Point corners[] = {box.min, box.max, {box.min.x, box.max.y}, {box.max.x, box.min.y}};
    const double first =
        g->radial ? g->from_radius / (g->from_radius - g->to_radius) : offset_at(g, box.min);
    Span span = {first, first};
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        const double offset = offset_at(g, corners[i]);
        span = (Span){lesser(span.from, offset), greater(span.to, offset)};
    }
    return span;
}

/* Where the band that starts at an offset ends: at the next stop, or a step in colour on. */
static double band_end(const Gradient *g, double offset)
{
    const double repeat = floor(offset + 1e-9);
    if (g->spread == SPREAD_PAD && repeat != 0)
        return repeat < 0 ? 0 : HUGE_VAL;
    const bool mirrored = g->spread == SPREAD_REFLECT && fmod(repeat, 2) != 0;
    const double within = offset + 1e-9 - repeat;
    const ColorStop *ramp = ramp_at(g, mirrored ? 1 - within : within, !mirrored);
    const double steps = color_distance(ramp[0].color, ramp[1].color) / BAND_STEP;
    return lesser(repeat + (mirrored ? 1 - ramp[0].offset : ramp[1].offset),
                  offset + (ramp[1].offset - ramp[0].offset) / greater(steps, 1));
}

static void reverse_bands(Bands *all, double end)
{
    Band *bands = all->bands.items;
    const size_t count = all->bands.count;
    for (size_t i = 0; i < count; i++)
        bands[i].offset = i + 1 < count ? bands[i + 1].offset : end;
    for (size_t i = 0; i < count / 2; i++) {
        const Band band = bands[i];
        bands[i] = bands[count - 1 - i];
        bands[count - 1 - i] = band;
    }
}

Bands bands_of(const Paint *paint, Box box)
{
    const Gradient *g = paint->gradient;
    Affine back = IDENTITY;
    affine_invert(paint->matrix, &back);
    Bands all = {.paint = paint, .box = affine_box(back, box)};
    if (g->radial && point_distance(g->from, g->to) >= fabs(g->to_radius - g->from_radius))
        return all;
    const Span span = offsets_in(g, all.box);
    for (double offset = span.from; offset < span.to && all.bands.count <= MAX_BANDS;) {
        const double end = lesser(band_end(g, offset), span.to);
        APPEND(all.bands, (Band){offset, spread_color(g, (offset + end) / 2)});
        offset = end;
    }
    if (all.bands.count > MAX_BANDS)
        all.bands.count = 0;
    if (g->radial && g->to_radius > g->from_radius)
        reverse_bands(&all, span.to);
    return all;
}

/* What lies beyond a line across the axis, as far as the box goes. */
static void add_half_plane(Path *outline, Point on, Point axis, Box box)
{
    const Point ahead = point_scale(point_unit(axis), 2 * point_length(box_size(box))),
                across = point_perp(ahead);
    const Point foot = point_step(
        on, across, point_dot(point_sub(box_center(box), on), across) / point_dot(across, across));
    path_move(outline, point_add(foot, across));
    path_line(outline, point_sub(foot, across));
    path_line(outline, point_add(point_sub(foot, across), ahead));
    path_line(outline, point_add(point_add(foot, across), ahead));
}

void band_outline(Path *outline, const Bands *bands, size_t index, double tolerance)
{
    const Gradient *g = bands->paint->gradient;
    const double offset = bands->bands.items[index].offset,
                 radius = g->from_radius + offset * (g->to_radius - g->from_radius);
    const Point on = point_lerp(g->from, g->to, offset), start = {on.x + radius, on.y};
    Path own = {0};
    if (g->radial) {
        path_move(&own, start);
        path_arc(&own, on, (Point){on.x, on.y + radius}, start, 2 * PI);
    } else {
        add_half_plane(&own, on, point_sub(g->to, g->from), bands->box);
    }
    path_transform(&own, bands->paint->matrix);
    cubics_of_path(outline, &own, tolerance);
    path_free(&own);
}
