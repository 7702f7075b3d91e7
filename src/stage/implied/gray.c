#include "stage/implied/gray.h"

typedef struct {
    Sink sink;
    bool pdf_weights;
    const Image *last_image, *last_gray;
} GrayStage;

static Color gray_of(Color color, const void *pdf_weights)
{
    if (color.space == COLOR_NONE || color.space == COLOR_GRAY)
        return color;
    return (Color){COLOR_GRAY, {color_luminance(color, *(const bool *)pdf_weights)}, color.opacity};
}

static Status make_gray(GrayStage *stage, const Image *image)
{
    stage->last_gray = stage->last_image = image;
    if (image->space == COLOR_GRAY || !image_is_recolorable(image))
        return STATUS_OK;
    return image_recolored(image, gray_of, &stage->pdf_weights, &stage->last_gray);
}

static Status gray_draw(Sink *sink, const Shape *shape)
{
    GrayStage *stage = (GrayStage *)sink;
    Style style = *shape->style;
    Shape gray = *shape;
    gray.style = &style;
    style.fill = paint_recolored(style.fill, gray_of, &stage->pdf_weights);
    style.stroke = paint_recolored(style.stroke, gray_of, &stage->pdf_weights);
    if (style.fill.image) {
        TRY(style.fill.image == stage->last_image ? STATUS_OK : make_gray(stage, style.fill.image));
        style.fill.image = stage->last_gray;
    }
    return sink_draw(sink->next, &gray);
}

Sink *gray_stage(bool pdf_weights)
{
    static const SinkType TYPE = {.draw = gray_draw};
    GrayStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->pdf_weights = pdf_weights;
    return &stage->sink;
}
