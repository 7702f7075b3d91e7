#include "write/writer.h"

const char *const FIELD_NAMES[FIELD_COUNT] = {"x", "y",     "t",    "s",     "dx",   "dy",
                                              "k", "shape", "kind", "color", "layer"};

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
    ((Writer *)sink)->least_decimals = page->least_decimals;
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

NumberFormat significant_format(const Writer *writer, const Path *path)
{
    const double magnitude = box_magnitude(path_control_box(path));
    if (writer->least_decimals > 0 &&
        magnitude >= pow(10, SIGNIFICANT_DIGITS - writer->least_decimals))
        return (NumberFormat){.decimals = writer->least_decimals};
    return format_for(SIGNIFICANT, magnitude);
}

PenTip pen_tip(const Pen *pen)
{
    const Affine m = pen->matrix;
    const double scale = sqrt(fabs(affine_determinant(m)));
    if (affine_is_uniform(m) || !(scale > 1e-9 * affine_max_stretch(m)))
        return (PenTip){.matrix = IDENTITY, .scale = scale, .round = true};
    return (PenTip){.matrix = affine_then(m, affine_scaling(1 / scale, 1 / scale)), .scale = scale};
}

bool path_in_pen_space(Path *copy, const Path *path, PenTip tip, NumberFormat *format)
{
    Affine to_pen;
    if (tip.round || !affine_invert(tip.matrix, &to_pen))
        return false;
    path_copy(copy, path);
    path_transform(copy, to_pen);
    if (format->decimals != SIGNIFICANT)
        format->decimals = (int)lesser(
            format->decimals + ceil(log10(affine_max_stretch(tip.matrix))), MAX_DECIMALS);
    return true;
}
