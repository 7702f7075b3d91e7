#include "read/imaging/shading.h"

#include "base/alloc.h"
#include "drawing/limits.h"
#include "read/imaging/extent.h"
#include "read/imaging/patches.h"

#include <stdlib.h>

enum { AXIAL = 2, RADIAL, LAST_TYPE = 7 };

struct Shading {
    Box box;          /* empty if it has none */
    Color background; /* which only a pattern paints */
    Sweep sweep;      /* with no stops in a shading of patches */
    Patches patches;
};

static bool read_sweep(Source *source, Value dict, bool radial, const ColorModel *model,
                       Sweep *sweep)
{
    double v[6] = {0}, domain[] = {0, 1}, extends[] = {0, 0};
    Ramp ramp;
    value_numbers_field(source, dict, "Domain", domain, 2);
    value_numbers_field(source, dict, "Extend", extends, 2);
    if (!value_numbers_field(source, dict, "Coords", v, radial ? 6 : 4))
        return source_refuse(source, "malformed shading");
    if (!ramp_read(source, value_field(source, dict, "Function"), model, domain, &ramp))
        return false;
    *sweep = (Sweep){.gradient = {.radial = radial,
                                  .from = {v[0], v[1]},
                                  .to = {v[2 + radial], v[3 + radial]},
                                  .from_radius = radial ? greater(v[2], 0) : 0,
                                  .to_radius = greater(v[5], 0),
                                  .stops = ramp.stops,
                                  .stop_count = ramp.count},
                     .extends = {extends[0] != 0, extends[1] != 0}};
    return true;
}

static bool read_shading(Source *source, Value dict, Shading *shading)
{
    const double type = value_number_field(source, dict, "ShadingType", 0);
    const ColorModel *model = color_model_read(source, value_field(source, dict, "ColorSpace"));
    double background[MAX_COMPONENTS];
    if (!model || color_model_is_pattern(model) || !(type >= 1 && type <= LAST_TYPE) ||
        type != floor(type))
        return source_refuse(source, "malformed shading");
    shading->box = value_box_field(source, dict, "BBox");
    if (value_numbers_field(source, dict, "Background", background,
                            color_model_components(model)) &&
        !color_model_resolve(source, model, background, &shading->background))
        return false;
    if (type == AXIAL || type == RADIAL)
        return read_sweep(source, dict, type == RADIAL, model, &shading->sweep);
    return patches_read(source, dict, (int)type, model, &shading->patches);
}

const Shading *shading_read(Source *source, Value dict)
{
    Shading *shading = arena_allocate(&source->arena, sizeof *shading);
    return read_shading(source, dict, shading) ? shading : NULL;
}

/* One use of a shading. */
typedef struct {
    Painter *painter;
    ClipChain *clip; /* a reference of its own */
    const PlacedShading *placed;
    Affine inverse;
    const Shape *shape; /* the one to paint; with no path for shfill */
} Job;

static bool is_sweep(const Shading *shading)
{
    return shading->sweep.gradient.stop_count > 0;
}

static void corners_of(Box box, Affine map, Point corners[4])
{
    const Point given[] = {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
    for (size_t i = 0; i < 4; i++)
        corners[i] = affine_point(map, given[i]);
}

/* Around all that may be painted. */
static Box window_of(const Job *job)
{
    if (job->shape->path)
        return shape_bounds(job->shape);
    return job->clip ? job->clip->box : job->painter->area;
}

static void replace_clip(Job *job, ClipChain *clip)
{
    clip_chain_release(job->clip);
    job->clip = clip;
}

static void clip_to_shading_box(Job *job)
{
    const Box box = job->placed->shading->box;
    const bool bounded = job->clip || job->shape->path;
    if (!box_is_empty(box) &&
        !(bounded && box_holds(box, affine_box(job->inverse, window_of(job)))))
        replace_clip(job, clip_chain_within_box(job->clip, box, job->placed->matrix,
                                                job->painter->tolerance));
}

static Status draw_in(const Job *job, ClipChain *clip, const Shape *shape, Paint paint)
{
    Style style = *shape->style;
    Shape painted = *shape;
    if (paint.color.space == COLOR_NONE || path_is_empty(shape->path))
        return fault_status(shape->path->fault);
    *(style_strokes(&style) ? &style.stroke : &style.fill) =
        paint_faded(paint, job->placed->opacity);
    painted.style = &style;
    return painter_draw(job->painter, clip, &painted);
}

static Status fill_in(const Job *job, ClipChain *clip, Fill fill, Paint paint)
{
    const Style style = {.rule = fill.rule, .pen = DEFAULT_PEN};
    return draw_in(job, clip,
                   &(Shape){.path = fill.path, .style = &style, .origin = job->shape->origin},
                   paint);
}

static Paint sweep_paint(const Job *job, bool reversed)
{
    const Gradient *given = &job->placed->shading->sweep.gradient;
    budget_charge(20 * given->stop_count);
    if (!reversed)
        return paint_of_gradient(given, job->placed->matrix);
    ColorStop *stops = allocate(given->stop_count, sizeof *stops);
    for (size_t i = 0; i < given->stop_count; i++) {
        stops[i] = given->stops[given->stop_count - 1 - i];
        stops[i].offset = 1 - stops[i].offset;
    }
    const Gradient gradient = {.radial = true,
                               .from = given->to,
                               .to = given->from,
                               .from_radius = given->to_radius,
                               .to_radius = given->from_radius,
                               .stops = stops,
                               .stop_count = given->stop_count};
    const Paint paint = paint_of_gradient(&gradient, job->placed->matrix);
    free(stops);
    return paint;
}

/* A shape stays the shape that it is, and is clipped to the extent. */
static Status paint_extent(const Job *job, Path *extent, bool reversed)
{
    const Fill fill = {.path = extent, .rule = FILL_EVENODD};
    if (path_is_empty(extent))
        return STATUS_OK;
    path_transform(extent, job->placed->matrix);
    TRY(check_path(extent));
    if (!job->shape->path)
        return fill_in(job, job->clip, fill, sweep_paint(job, reversed));
    ClipChain *clip = clip_chain_within(job->clip, fill, job->painter->tolerance);
    const Status status = draw_in(job, clip, job->shape, sweep_paint(job, reversed));
    clip_chain_release(clip);
    return status;
}

static Status paint_extents(Job *job, const Point window[4])
{
    const Sweep *sweep = &job->placed->shading->sweep;
    Path forward = {0}, reversed = {0};
    if (!job->clip && !job->shape->path && sweep_is_endless(sweep))
        job->clip = clip_chain_within_box(NULL, job->painter->area, IDENTITY, 0);
    sweep_extent(sweep, window, &forward, &reversed);
    Status status = paint_extent(job, &forward, false);
    if (status == STATUS_OK)
        status = paint_extent(job, &reversed, true);
    path_free(&forward);
    path_free(&reversed);
    return status;
}

/* Whether the sweep paints all of the window, or else all of a path that is filled. */
static bool covers(const Job *job, const Point window[4], const Path *filled)
{
    const Sweep *sweep = &job->placed->shading->sweep;
    if (!is_sweep(job->placed->shading))
        return false;
    return sweep_covers(sweep, window, 4, IDENTITY) ||
           (filled &&
            sweep_covers(sweep, filled->points.items, filled->points.count, job->inverse));
}

static Status paint_patches(const Job *job)
{
    return patches_paint(job->painter, job->clip, &job->placed->shading->patches,
                         job->placed->matrix, job->placed->opacity, job->shape->origin);
}

/* A gradient that covers the innermost clip is a fill of that clip's path. */
static Status fill_clip(Job *job, const Point window[4])
{
    const ClipChain *clip = job->clip;
    if (!is_sweep(job->placed->shading))
        return paint_patches(job);
    if (!clip || !covers(job, window, &clip->path))
        return paint_extents(job, window);
    Path outline = {0};
    path_append_closed(&outline, &clip->path);
    const Status status = fill_in(job, clip->parent, (Fill){.path = &outline, .rule = clip->rule},
                                  sweep_paint(job, false));
    path_free(&outline);
    return status;
}

static Status clip_to_shape(Job *job)
{
    const Style *style = job->shape->style;
    Fill fill = {.path = job->shape->path, .rule = style->rule};
    Path outline = {0};
    if (style_strokes(style)) {
        TRY(check_pen(&style->pen));
        stroke_outline(&outline, fill.path, &style->pen, job->painter->tolerance);
        fill = (Fill){.path = &outline, .rule = FILL_NONZERO};
    }
    replace_clip(job, clip_chain_within(job->clip, fill, job->painter->tolerance));
    path_free(&outline);
    return fault_status(job->clip->path.fault);
}

static Status paint_shape(Job *job, const Point window[4])
{
    const Shading *shading = job->placed->shading;
    if (covers(job, window, style_strokes(job->shape->style) ? NULL : job->shape->path))
        return draw_in(job, job->clip, job->shape, sweep_paint(job, false));
    TRY(draw_in(job, job->clip, job->shape, paint_of_color(shading->background)));
    if (is_sweep(shading))
        return paint_extents(job, window);
    TRY(clip_to_shape(job));
    return paint_patches(job);
}

static Status run(Painter *painter, ClipChain *clip, const PlacedShading *placed,
                  const Shape *shape)
{
    Job job = {.painter = painter, .clip = clip, .placed = placed, .shape = shape};
    Point window[4];
    if (!affine_invert(placed->matrix, &job.inverse) || box_is_empty(window_of(&job)))
        return STATUS_OK;
    clip_chain_hold(clip);
    clip_to_shading_box(&job);
    corners_of(window_of(&job), job.inverse, window);
    Status status = STATUS_OK;
    if (!box_is_empty(window_of(&job)))
        status = shape->path ? paint_shape(&job, window) : fill_clip(&job, window);
    clip_chain_release(job.clip);
    return status;
}

Status shading_fill_clip(Painter *painter, ClipChain *clip, const PlacedShading *placed,
                         Origin origin)
{
    return run(painter, clip, placed, &(Shape){.origin = origin});
}

Status shading_paint_shape(Painter *painter, ClipChain *clip, const PlacedShading *placed,
                           const Shape *shape)
{
    TRY(check_path(shape->path));
    return run(painter, clip, placed, shape);
}
