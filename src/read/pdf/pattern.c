/* Tiling patterns. A cell is drawn afresh for each use, which costs no more than one of its tiles.
 */
#include "read/pdf/content.h"
#include "stage/parts/tiling.h"

enum { UNCOLORED = 2 };

static Status record_cell(Content *content, const PdfObject *pattern, const Tiling *tiling,
                          Recording *recording)
{
    Sink *sink = recorder(recording);
    Surface surface;
    Content cell;
    surface_open(&surface, content->reader, sink, tiling->clip,
                 content->surface->painter.tolerance / affine_max_stretch(tiling->matrix));
    content_begin(&cell, content, pattern);
    content_reset(&cell, IDENTITY, &surface);
    cell.colors_fixed = tiling->tint != NULL;
    const Status status = surface_close(&surface, content_run_stream(&cell));
    content_end(&cell);
    sink_free(sink);
    return status;
}

/* Viewers take a step of zero for the size of the cell. */
static double step_of(const PdfObject *pattern, const char *key, double size)
{
    const double step = pdf_number(pdf_get(pattern, key), 0);
    return step != 0 ? step : size;
}

Status content_paint_tiles(Content *content, const Shape *shape, const Ink *ink, Affine matrix,
                           ClipChain *clip)
{
    const PdfObject *pattern = ink->pattern;
    const Box box = value_box_field(&content->reader->source, pattern, "BBox");
    const Paint tint = paint_of_color(ink->color);
    Recording cell = {0};
    const Tiling tiling = {.cell = &cell,
                           .clip = box,
                           .step = {step_of(pattern, "XStep", box_size(box).x),
                                    step_of(pattern, "YStep", box_size(box).y)},
                           .matrix = matrix,
                           .tint = pdf_number(pdf_get(pattern, "PaintType"), 1) == UNCOLORED ? &tint
                                                                                             : NULL,
                           .opacity = ink->opacity,

                           .points = &content->reader->tile_points};
    if (box_is_empty(box))
        warning("malformed pattern left out");
    if (box_is_empty(box) || (clip && box_is_empty(clip->box)) || !affine_invert(matrix, &matrix))
        return STATUS_OK;
    Status status = record_cell(content, pattern, &tiling, &cell);
    if (status == STATUS_OK)
        status = painter_draw_tiled(&content->surface->painter, clip, shape, tiling);
    recording_free(&cell);
    return status;
}
