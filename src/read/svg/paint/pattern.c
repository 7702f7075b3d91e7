/* Patterns, as the shapes of their tiles. Declared in server.h. */
#include "read/svg/paint/server.h"
#include "stage/parts/tiling.h"

/* Draws the children into a cell, whose units the matrix maps to the root's. */
static Status record_cell(Scene *scene, const Frame *content, Affine matrix, Recording *cell)
{
    const double tolerance = scene->tolerance;
    const Affine from_pixels = scene->from_pixels;
    Affine to_cell;
    if (!affine_invert(matrix, &to_cell))
        return STATUS_OK;
    scene->tolerance /= affine_max_stretch(matrix);
    scene->from_pixels = affine_then(from_pixels, to_cell);
    Sink *sink = recorder(cell);
    const Status status = render_aside(scene, content, sink);
    sink_free(sink);
    scene->tolerance = tolerance;
    scene->from_pixels = from_pixels;
    return status;
}

/* Gives the tiling's step, clip and matrix, and the frame of the content. */
static Status lay_out(Scene *scene, const Brush *brush, Tiling *tiling, Frame *frame)
{
    const PaintContext *owner = &brush->owner;
    const Element *merged = &brush->pattern->merged;
    TRY(enter_server(scene, owner->frame, brush->pattern, "patternTransform", frame));
    const Box tile = region_attributes(frame, "patternUnits", owner->box, (Box){{0, 0}, {0, 0}});
    tiling->step = box_size(tile);
    tiling->clip = (Box){{0, 0}, tiling->step};
    tiling->matrix = affine_then(
        affine_then(affine_translation(tile.min.x, tile.min.y), frame->map), owner->frame->map);
    TRY(enter_in_place(scene, owner->frame, brush->pattern->content, frame));
    frame->context = NULL;
    frame->map = view_map(merged, tiling->step);
    if (box_is_empty(view_box(merged)) &&
        xml_attribute_is(merged, "patternContentUnits", "objectBoundingBox"))
        frame->map = affine_linear(box_map(owner->box));
    return STATUS_OK;
}

Status draw_pattern(Scene *scene, const Shape *shape, const Brush *brush)
{
    Recording cell = {0};
    Tiling tiling = {.cell = &cell,
                     .opacity = brush->paint.color.opacity,
                     .within = EMPTY_BOX,
                     .tolerance = scene->tolerance,
                     .points = &scene->tile_points};
    Frame content;
    TRY(lay_out(scene, brush, &tiling, &content));
    if (!has_extent(tiling.clip))
        return STATUS_OK;
    Status status = record_cell(scene, &content, tiling.matrix, &cell);
    if (status == STATUS_OK)
        status = draw_tiled(scene->sink, shape, &tiling);
    recording_free(&cell);
    return status;
}
