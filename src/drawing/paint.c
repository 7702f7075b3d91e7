#include "drawing/paint.h"

#include "base/alloc.h"
#include "base/intern.h"

#include <stdlib.h>

static Color mean_color(const ColorStop *stops, size_t count)
{
    Color mean = stops[0].color;
    for (size_t i = 1; i < count; i++)
        if (stops[i].offset > stops[i - 1].offset)
            mean = color_mix(mean, color_mix(stops[i - 1].color, stops[i].color, 0.5),
                             1 - stops[i - 1].offset / stops[i].offset);
    return mean;
}

/* Member by member into zeroed memory, so that equal stops are equal bytes. */
static void set_stop(ColorStop *stop, double offset, Color color, bool as_rgb)
{
    color = as_rgb ? color_as_rgb(color) : color;
    stop->offset = offset;
    stop->color.space = color.space;
    stop->color.opacity = color.opacity;
    memcpy(stop->color.channels, color.channels, sizeof color.channels);
}

/* Fills zeroed room for two more stops than the gradient has, and returns how many it used. */
static size_t tidy_stops(const Gradient *gradient, ColorStop *tidy)
{
    const ColorStop *stops = gradient->stops, *last = stops + gradient->stop_count - 1;
    bool mixed = false;
    for (const ColorStop *s = stops; s <= last; s++)
        mixed |= s->color.space != stops->color.space;
    size_t count = 0;
    double offset = 0;
    if (stops->offset > 0)
        set_stop(&tidy[count++], 0, stops->color, mixed);
    for (const ColorStop *s = stops; s <= last; s++) {
        offset = clamp(s->offset, offset, 1);
        set_stop(&tidy[count++], offset, s->color, mixed);
    }
    if (offset < 1)
        set_stop(&tidy[count++], 1, last->color, mixed);
    return count;
}

static bool varies(const Gradient *gradient, Affine matrix)
{
    const Color first = gradient->stops[0].color;
    bool colors_differ = false;
    for (size_t i = 1; i < gradient->stop_count; i++) {
        const Color color = gradient->stops[i].color;
        colors_differ |= !color_equal(color, first) || color.opacity != first.opacity;
    }
    const bool extent = !point_equal(gradient->from, gradient->to) ||
                        (gradient->radial && gradient->from_radius != gradient->to_radius);
    const double size =
        point_distance(affine_point(matrix, gradient->from), affine_point(matrix, gradient->to)) +
        gradient->from_radius + gradient->to_radius;
    return colors_differ && extent && isfinite(size) && affine_invert(matrix, &matrix);
}

Paint paint_of_gradient(const Gradient *gradient, Affine matrix)
{
    if (!varies(gradient, matrix))
        return paint_of_color(gradient->stops[gradient->stop_count - 1].color);
    ColorStop *stops = allocate(gradient->stop_count + 2, sizeof *stops);
    Gradient kept;
    memset(&kept, 0, sizeof kept);
    kept.radial = gradient->radial;
    kept.spread = gradient->spread;
    kept.from = gradient->from;
    kept.to = gradient->to;
    kept.from_radius = gradient->from_radius;
    kept.to_radius = gradient->to_radius;
    kept.stop_count = tidy_stops(gradient, stops);
    kept.stops = intern(stops, kept.stop_count * sizeof *stops);
    free(stops);
    return (Paint){.color = mean_color(kept.stops, kept.stop_count),
                   .gradient = intern(&kept, sizeof kept),
                   .matrix = matrix};
}

Paint paint_recolored(Paint paint, Recolor *change, const void *how)
{
    paint.color = change(paint.color, how);
    if (!paint.gradient)
        return paint;
    Gradient changed = *paint.gradient;
    ColorStop *stops = allocate(changed.stop_count, sizeof *stops);
    for (size_t i = 0; i < changed.stop_count; i++) {
        stops[i].offset = changed.stops[i].offset;
        stops[i].color = change(changed.stops[i].color, how);
    }
    changed.stops = stops;
    paint = paint_of_gradient(&changed, paint.matrix);
    free(stops);
    return paint;
}

static Color faded(Color color, const void *opacity)
{
    color.opacity *= *(const double *)opacity;
    return color;
}

Paint paint_faded(Paint paint, double opacity)
{
    return opacity == 1 ? paint : paint_recolored(paint, faded, &opacity);
}

bool paint_equal(const Paint *a, const Paint *b)
{
    if (a->gradient != b->gradient || a->image != b->image ||
        !(paint_is_flat(a) || affine_equal(a->matrix, b->matrix)))
        return false;
    if (a->color.space == COLOR_NONE || b->color.space == COLOR_NONE)
        return a->color.space == b->color.space;
    return a->color.opacity == b->color.opacity && color_packed(a->color) == color_packed(b->color);
}

Span paint_opacities(const Paint *paint)
{
    if (!paint->gradient)
        return (Span){paint->color.opacity, paint->color.opacity};
    Span range = {1, 0};
    for (size_t i = 0; i < paint->gradient->stop_count; i++) {
        const double opacity = paint->gradient->stops[i].color.opacity;
        range = (Span){lesser(range.from, opacity), greater(range.to, opacity)};
    }
    return range;
}

bool paint_is_opaque(const Paint *paint)
{
    if (paint->image && (paint->image->alpha || paint->image->stencil))
        return false;
    return paint->color.space != COLOR_NONE && paint_opacities(paint).from >= 1;
}
