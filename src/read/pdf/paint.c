/* Where paths and shadings leave the interpreter. */
#include "read/pdf/content.h"

enum { TILING_PATTERN = 1 };

/* The clip, without the boxes of the forms that the shape stays within. */
static ClipChain *clip_for(Content *content, const Shape *shape)
{
    ClipChain *clip = content->state.clip;
    for (const Content *c = content; c && clip && c->surface == content->surface; c = c->outer) {
        if (clip != c->frame.with)
            continue;
        if (!box_holds(c->frame.box, affine_box(c->frame.to_form, shape_bounds(shape))))
            break;
        clip = c->frame.without;
    }
    return clip;
}

static Status paint_pattern(Content *content, const Shape *shape, const Ink *ink)
{
    PdfReader *reader = content->reader;
    ClipChain *clip = clip_for(content, shape);
    const double type = pdf_number(pdf_get(ink->pattern, "PatternType"), 0);
    const Affine matrix = affine_then(value_matrix_field(&reader->source, ink->pattern, "Matrix"),
                                      ink->pattern_space);
    if (type == TILING_PATTERN)
        return content_paint_tiles(content, shape, ink, matrix, clip);
    const PlacedShading placed = {.shading = pdf_shading(reader, pdf_get(ink->pattern, "Shading")),
                                  .matrix = matrix,
                                  .opacity = ink->opacity};
    if (placed.shading)
        return shading_paint_shape(&content->surface->painter, clip, &placed, shape);
    if (pdf_exists(ink->pattern) && !pdf_has(ink->pattern, "Shading"))
        warning("malformed pattern left out");
    return STATUS_OK;
}

static Paint paint_of_ink(const Ink *ink)
{
    Color color = ink->pattern ? BLACK : ink->color;
    color.opacity = ink->opacity;
    return ink->opacity > 0 && color.space != COLOR_NONE ? paint_of_color(color) : NO_PAINT;
}

static Status paint_in(Content *content, const Shape *shape, const Ink *ink)
{
    if (style_is_bare(shape->style))
        return STATUS_OK;
    if (ink->pattern)
        return paint_pattern(content, shape, ink);
    return painter_draw(&content->surface->painter, clip_for(content, shape), shape);
}

/* A fill and a stroke are one shape, unless either is a pattern. */
static Status paint_path(Content *content, const Path *path, Painting painting)
{
    const Ink *fill = &content->state.inks[INK_FILL], *stroke = &content->state.inks[INK_STROKE];
    const Paint stroke_paint = painting.strokes ? paint_of_ink(stroke) : NO_PAINT;
    Style style = {.fill = painting.fills ? paint_of_ink(fill) : NO_PAINT,
                   .rule = painting.rule,
                   .stroke = stroke_paint,
                   .pen = DEFAULT_PEN};
    Shape shape = {.path = path, .style = &style, .origin.kind = painting.kind};
    if (!style_strokes(&style))
        return paint_in(content, &shape, fill);
    if (style_fills(&style) && (fill->pattern || stroke->pattern)) {
        style.stroke = NO_PAINT;
        shape.origin.doubled = !fill->pattern;
        TRY(paint_in(content, &shape, fill));
        style.fill = NO_PAINT;
        style.stroke = stroke_paint;
        shape.origin.doubled = false;
    }
    style.pen = content->state.pen;
    style.pen.matrix = affine_linear(content->state.ctm);
    return paint_in(content, &shape, stroke);
}

Status content_paint(Content *content, const Path *path, Painting painting)
{
    if (content->hiding > 0 || path_is_empty(path) || !(painting.fills || painting.strokes))
        return STATUS_OK;
    TRY(surface_prepare(content->surface, &content->state));
    return paint_path(content, path, painting);
}

Status content_paint_shading(Content *content, const PdfObject *dict)
{
    GraphicsState *state = &content->state;
    Painter *painter = &content->surface->painter;
    if (content->hiding > 0)
        return STATUS_OK;
    const PlacedShading placed = {.shading = pdf_shading(content->reader, dict),
                                  .matrix = state->ctm,
                                  .opacity = state->inks[INK_FILL].opacity};
    if (!placed.shading || placed.opacity == 0)
        return STATUS_OK;
    TRY(surface_prepare(content->surface, &content->state));
    return shading_fill_clip(painter, state->clip, &placed, (Origin){.kind = content->kind});
}
