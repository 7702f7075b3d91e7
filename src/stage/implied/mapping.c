#include "stage/implied/mapping.h"

#include "drawing/limits.h"

typedef struct {
    Sink sink;
    Projective map;
    Affine affine;
    bool is_affine;
    bool moves; /* the drawing itself, and not just its coordinates */
    Path path, controls;

    Space space;
    double unit;
    bool started;
    Affine from_page; /* to the viewport */
} MapStage;

static Status map_path(const MapStage *stage, Path *image, const Path *path)
{
    path_clear(image);
    if (stage->is_affine) {
        path_append(image, path);
        path_transform(image, stage->affine);
    } else if (!projective_path(image, path, stage->map)) {
        return fail(
            "the transform takes a path through infinity; give --window to say what to keep");
    }
    return check_path(image);
}

/* Under perspective, a line keeps one width: that at its start, made round. */
static Affine pen_map(const MapStage *stage, const Path *path)
{
    if (stage->is_affine)
        return affine_linear(stage->affine);
    const double scale =
        sqrt(fabs(affine_determinant(projective_derivative(stage->map, path->points.items[0]))));
    return isfinite(scale) ? affine_scaling(scale, scale) : IDENTITY;
}

static void map_pen(Pen *pen, Affine map, bool keeps_width)
{
    if (keeps_width) {
        const double mean = sqrt(fabs(affine_determinant(map))), scale = mean > 0 ? mean : 1;
        map = affine_scaling(scale, scale);
        pen->width /= scale;
    }
    pen->matrix = affine_then(pen->matrix, map);
}

/* Under perspective, paint moves as the middle of its shape does. */
static Affine paint_map(const MapStage *stage, const Path *path)
{
    if (stage->is_affine)
        return stage->affine;
    const Point middle = box_center(path_box(path)), image = projective_point(stage->map, middle);
    const Affine linear = affine_linear(projective_derivative(stage->map, middle));
    return affine_then(affine_then(affine_translation(-middle.x, -middle.y), linear),
                       affine_translation(image.x, image.y));
}

static bool is_identity(const MapStage *stage)
{
    return stage->is_affine && affine_equal(stage->affine, IDENTITY);
}

static Status map_draw(Sink *sink, const Shape *shape)
{
    MapStage *stage = (MapStage *)sink;
    if (is_identity(stage))
        return sink_draw(sink->next, shape);
    Style style = *shape->style;
    map_pen(&style.pen, pen_map(stage, shape->path), style.keeps_width && stage->moves);
    if (!paint_is_flat(&style.fill) || style.stroke.gradient) {
        const Affine map = paint_map(stage, shape->path);
        paint_transform(&style.fill, map);
        paint_transform(&style.stroke, map);
    }
    Shape mapped = *shape;
    mapped.style = &style;
    if (shape->controls) {
        path_clear(&stage->controls);
        const bool finite = projective_path(&stage->controls, shape->controls, stage->map);
        mapped.controls = finite ? &stage->controls : NULL;
    }
    TRY(map_path(stage, &stage->path, shape->path));
    return sink_draw_path(sink->next, &mapped, &stage->path);
}

static Status map_begin_group(Sink *sink, const Group *group)
{
    MapStage *stage = (MapStage *)sink;
    Group mapped = *group;
    if (group->mask)
        mapped.mask_matrix = affine_then(group->mask_matrix, stage->affine);
    if (!group->clip || is_identity(stage))
        return sink_begin_group(sink->next, &mapped);
    TRY(map_path(stage, &stage->path, group->clip));
    return sink_begin_clip(sink->next, &mapped, &stage->path);
}

static void map_release(Sink *sink)
{
    MapStage *stage = (MapStage *)sink;
    path_free(&stage->path);
    path_free(&stage->controls);
}

/* A box that reaches infinity is no longer declared. */
static Box moved_box(MapStage *stage, Box box)
{
    path_clear(&stage->controls);
    path_clear(&stage->path);
    if (!box_is_empty(box))
        path_rectangle(&stage->controls, box);
    const Box moved = projective_path(&stage->path, &stage->controls, stage->map)
                          ? path_control_box(&stage->path)
                          : EMPTY_BOX;
    return box_magnitude(moved) <= MAX_COORDINATE ? moved : EMPTY_BOX;
}

static Status transform_page(Sink *sink, const Page *page)
{
    Page moved = *page;
    moved.box = moved_box((MapStage *)sink, page->box);
    moved.view = EMPTY_BOX;
    return sink_page(sink->next, &moved);
}

Sink *transform_stage(Projective map)
{
    static const SinkType TYPE = {.page = transform_page,
                                  .draw = map_draw,
                                  .begin_group = map_begin_group,
                                  .release = map_release};
    MapStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->map = map;
    stage->moves = true;
    stage->is_affine = projective_is_affine(map, &stage->affine);
    return &stage->sink;
}

static Affine to_y_down(const Page *page)
{
    return affine_scaling(1, page->to_page.d > 0 ? -1 : 1);
}

/* The first input sets the viewport, and later ones take the same place on the page. */
static Affine to_viewport(MapStage *stage, const Page *page)
{
    if (stage->started)
        return affine_then(page->to_page, stage->from_page);
    Affine map = to_y_down(page);
    if (map.d < 0 && !box_is_empty(page->box))
        map = affine_then(map, affine_translation(-page->box.min.x, page->box.max.y));
    else if (map.d < 0)
        map = affine_then(map, affine_translation(0, page->paper.y));
    affine_invert(page_in_coordinates(page, map).to_page, &stage->from_page);
    stage->started = true;
    return map;
}

static Status space_page(Sink *sink, const Page *page)
{
    MapStage *stage = (MapStage *)sink;
    if (stage->space == SPACE_PAGE)
        stage->affine =
            affine_then(page->to_page, affine_scaling(1 / stage->unit, 1 / stage->unit));
    else
        stage->affine = stage->space == SPACE_Y_DOWN ? to_y_down(page) : to_viewport(stage, page);
    stage->map = projective_of_affine(stage->affine);
    const Page changed = page_in_coordinates(page, stage->affine);
    return sink_page(sink->next, &changed);
}

Sink *space_stage(Space space, double unit)
{
    static const SinkType TYPE = {.page = space_page,
                                  .draw = map_draw,
                                  .begin_group = map_begin_group,
                                  .release = map_release};
    MapStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->space = space;
    stage->unit = unit;
    stage->is_affine = true;
    return &stage->sink;
}
