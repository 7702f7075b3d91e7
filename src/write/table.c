/* Tables: "points" and "csv". A subpath with curves is given as its chain of cubic control points.
 */
#include "write/writer.h"

typedef struct {
    Writer writer;
    char separator;
    size_t curves;
} TableWriter;

static void write_header(TableWriter *table, const Columns *columns)
{
    const WriteOptions *options = table->writer.options;
    Output *output = table->writer.output;
    output_text(output, options->field_count > 0 ? "path" : "path,x,y");
    for (size_t i = 0; i < options->field_count; i++) {
        output_char(output, ',');
        output_text(output, FIELD_NAMES[options->fields[i]]);
    }
    output_text(output, columns && columns->weights ? ",w\n" : "\n");
}

static inline void begin_row(TableWriter *table, bool new_curve)
{
    Output *output = table->writer.output;
    table->curves += new_curve;
    if (table->separator == ',')
        OUTPUT_NUMBERS(output, EXACT_NUMBERS, "#,", (double)table->curves);
    else if (new_curve && table->curves > 1)
        output_char(output, '\n');
}

/* Only lengths are rounded to the tolerance; the other fields keep their digits unless -p is given.
 */
static void write_sample(const TableWriter *table, const Sample *sample, NumberFormat format)
{
    const WriteOptions *options = table->writer.options;
    const double speed =
        point_magnitude((Point){sample->fields[FIELD_DX], sample->fields[FIELD_DY]});
    for (size_t i = 0; i < options->field_count; i++) {
        const Field field = options->fields[i];
        const bool length = field == FIELD_X || field == FIELD_Y || field == FIELD_S;
        const double magnitude = field == FIELD_K   ? 8 / greater(speed, 1e-9)
                                 : field == FIELD_T ? 0
                                                    : speed;
        output_number(table->writer.output, sample->fields[field],
                      length || options->round_fields ? format
                                                      : format_for(SIGNIFICANT, magnitude));
        output_char(table->writer.output,
                    (char)(i + 1 < options->field_count ? table->separator : '\n'));
    }
}

static void write_polylines(TableWriter *table, const Path *path, const Columns *columns)
{
    const NumberFormat format = writer_format(&table->writer, path);
    Output *output = table->writer.output;
    for (size_t i = 0; i < path->points.count; i++) {
        if (is_idle_close(path, i))
            continue;
        begin_row(table, path->verbs.items[i] == VERB_MOVE);
        if (columns && columns->samples) {
            write_sample(table, &columns->samples[i], format);
        } else if (columns && columns->weights) {
            write_point(output, path->points.items[i], format, table->separator, table->separator);
            OUTPUT_NUMBERS(output, EXACT_NUMBERS, "#\n", columns->weights[i]);
        } else {
            const size_t more = table->separator == ' ' ? lines_from(path, i + 1) : 0;
            write_points(output, path->points.items + i, 1 + more, format,
                         PAIR_LAYOUT(table->separator, "\n"));
            i += more;
        }
    }
}

static void write_control_points(TableWriter *table, const Path *subpath)
{
    const NumberFormat format = writer_format(&table->writer, subpath);
    for (PathCursor c = path_cursor(subpath); path_next(&c);) {
        const bool move = c.segment.verb == VERB_MOVE;
        Point cubic[4] = {[3] = c.segment.p[0]};
        if (segment_is_idle_close(&c.segment))
            continue;
        if (!move)
            segment_as_cubic(&c.segment, cubic);
        for (size_t i = move ? 3 : 1; i < 4; i++) {
            begin_row(table, move);
            write_point(table->writer.output, cubic[i], format, table->separator, '\n');
        }
    }
}

static Status write_curves(TableWriter *table, const Path *path)
{
    Path subpath = {0};
    for (PathCursor c = path_cursor(path);
         subpath.fault == FAULT_NONE && path_next_subpath(&c, &subpath);) {
        if (path_is_flat(&subpath))
            write_polylines(table, &subpath, NULL);
        else
            write_control_points(table, &subpath);
    }
    const Fault fault = subpath.fault;
    path_free(&subpath);
    return fault_status(fault);
}

static Status table_draw(Sink *sink, const Shape *shape)
{
    TableWriter *table = (TableWriter *)sink;
    const Columns *columns = shape->columns;
    if (table->separator == ',' && table->curves == 0)
        write_header(table, columns);
    if (path_is_flat(shape->path))
        write_polylines(table, shape->path, columns);
    else
        TRY(write_curves(table, shape->path));
    return table->writer.output->status;
}

static Sink *table_writer(Output *output, const WriteOptions *options, char separator)
{
    static const SinkType TYPE = {.page = writer_page, .draw = table_draw};
    TableWriter *table = writer_new(sizeof *table, &TYPE, output, options);
    table->separator = separator;
    return &table->writer.sink;
}

Sink *points_writer(Output *output, const WriteOptions *options)
{
    return table_writer(output, options, ' ');
}

Sink *csv_writer(Output *output, const WriteOptions *options)
{
    return table_writer(output, options, ',');
}
