#include "write/writer.h"

const char *const FIELD_NAMES[FIELD_COUNT] = {"x", "y", "t", "s", "dx", "dy", "k"};

void *writer_new(size_t size, const SinkType *type, Output *output, const WriteOptions *options)
{
    Writer *writer = sink_new(size, type);
    writer->output = output;
    writer->options = options;
    writer->decimals = SIGNIFICANT;
    return writer;
}

Status writer_page(Sink *sink, const Page *page)
{
    ((Writer *)sink)->decimals = page->decimals;
    return STATUS_OK;
}

void write_points(Output *output, const Point *points, size_t count, NumberFormat format,
                  const PairLayout *layout)
{
    enum { BATCH = 16 };
    _Static_assert(sizeof(Point) == sizeof(double[2]), "a point is a pair of doubles");
    for (size_t done = 0; done < count; done += BATCH)
        output->at =
            number_print_pairs(output_reserve(output, BATCH * PAIR_SIZE), points + done,
                               count - done < BATCH ? count - done : BATCH, format, layout);
}

NumberFormat format_for(int decimals, double magnitude)
{
    return (NumberFormat){decimals, 2e-15 * magnitude};
}

PenTip pen_tip(const Pen *pen)
{
    const Affine m = pen->matrix;
    const double scale = sqrt(fabs(affine_determinant(m)));
    if (affine_is_uniform(m) || !(scale > 1e-9 * affine_max_stretch(m)))
        return (PenTip){IDENTITY, scale, true};
    return (PenTip){affine_then(m, affine_scaling(1 / scale, 1 / scale)), scale, false};
}

uint32_t traced_color(const Style *style)
{
    return color_packed(style_paint(style)->color);
}

size_t nearest_color(const uint32_t *colors, size_t count, uint32_t color)
{
    size_t best = 0;
    int least = INT32_MAX;
    for (size_t i = 0; i < count; i++) {
        int distance = 0;
        for (unsigned shift = 0; shift < 24; shift += 8) {
            const int step = (int)(colors[i] >> shift & 0xff) - (int)(color >> shift & 0xff);
            distance += step * step;
        }
        best = distance < least ? i : best;
        least = distance < least ? distance : least;
    }
    return best;
}

size_t palette_index(Palette *palette, uint32_t color)
{
    const size_t nearest = nearest_color(palette->colors, palette->count, color);
    if (palette->count > 0 && palette->colors[nearest] == color)
        return nearest;
    if (palette->count == PALETTE_SIZE) {
        warning("colour beyond the first %d replaced by the nearest of them", PALETTE_SIZE);
        return nearest;
    }
    palette->colors[palette->count] = color;
    return palette->count++;
}
