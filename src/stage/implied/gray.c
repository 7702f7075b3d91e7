#include "stage/implied/gray.h"

#include "base/alloc.h"

#include <stdlib.h>

typedef struct {
    Sink sink;
    bool pdf_weights;
    const Image *last_image, *last_gray;
} GrayStage;

static Color gray_of(Color color, double pdf_weights)
{
    if (color.space == COLOR_NONE || color.space == COLOR_GRAY)
        return color;
    return (Color){COLOR_GRAY, {color_luminance(color, pdf_weights > 0)}, color.opacity};
}

static void gray_row(const GrayStage *stage, const Image *image, const uint8_t *row, uint8_t *grays)
{
    Color color = {.space = image->space};
    for (size_t x = 0; x < image->width; x++) {
        for (size_t i = 0; i < color_channels(image->space); i++)
            color.channels[i] = *row++ / 255.0;
        grays[x] = (uint8_t)(255 * color_luminance(color, stage->pdf_weights) + 0.5);
    }
}

static Status make_gray(GrayStage *stage, const Image *image)
{
    const Image gray = {.width = image->width,
                        .height = image->height,
                        .depth = 8,
                        .space = COLOR_GRAY,
                        .smooth = image->smooth,
                        .alpha = image->alpha};
    uint8_t *samples;
    stage->last_gray = stage->last_image = image;
    if (image->coding != IMAGE_SAMPLES || image->space == COLOR_GRAY || image_size(&gray) == 0)
        return STATUS_OK;
    TRY(image_load(image, &samples));
    uint8_t *row = allocate(image->width, color_channels(image->space)),
            *grays = allocate(image_size(&gray), 1);
    for (size_t y = 0; y < image->height; y++) {
        image_row(image, samples, y, row);
        gray_row(stage, image, row, grays + y * image->width);
    }
    stage->last_gray = image_keep(&gray, grays, image_size(&gray));
    free(samples);
    free(row);
    free(grays);
    return STATUS_OK;
}

static Status gray_draw(Sink *sink, const Shape *shape)
{
    GrayStage *stage = (GrayStage *)sink;
    Style style = *shape->style;
    Shape gray = *shape;
    gray.style = &style;
    style.fill = paint_recolored(style.fill, gray_of, stage->pdf_weights);
    style.stroke = paint_recolored(style.stroke, gray_of, stage->pdf_weights);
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
