/* Tables: "points" and "csv". A subpath with curves is given as its chain of cubic control points.
 */
#include "drawing/limits.h"
#include "write/cells.h"

typedef struct {
    Writer writer;
    char separator;
    size_t curves;
    bool has_lines, has_cubics; /* rows of vertices, and rows of control points */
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

static Status write_coordinate(const TableWriter *table, Field field, double value,
                               NumberFormat format)
{
    const WriteOptions *options = table->writer.options;
    if (options->axes) {
        const ChartAxis *axis = &options->axes[field == FIELD_Y];
        value = axis_value(axis, value);
        if (!(fabs(value) <= MAX_COORDINATE * MAX_COORDINATE))
            return fail("a point lies so far off the axes that its value is beyond 1e100");
        format = options->axis_decimals == SIGNIFICANT
                     ? axis_format(axis, value)
                     : (NumberFormat){.decimals = options->axis_decimals};
    }
    output_number(table->writer.output, value, format);
    return STATUS_OK;
}

/* Only lengths are rounded to the tolerance; the other fields keep their digits unless -p is given.
 */
static NumberFormat sample_format(const WriteOptions *options, const Sample *sample, Field field,
                                  NumberFormat format)
{
    const double speed =
        point_magnitude((Point){sample->fields[FIELD_DX], sample->fields[FIELD_DY]});
    if (field == FIELD_S || options->round_fields)
        return format;
    if (field == FIELD_T)
        return EXACT_NUMBERS;
    return format_for(SIGNIFICANT, field == FIELD_K ? 8 / greater(speed, 1e-9) : speed);
}

/* At the start of a row of points, "#" would begin a comment. */
static Status write_cell(const TableWriter *table, const Shape *shape, size_t vertex, size_t column,
                         NumberFormat format)
{
    const WriteOptions *options = table->writer.options;
    Output *output = table->writer.output;
    const Field field = options->fields[column];
    const Point p = shape->path->points.items[vertex];
    if (field == FIELD_X || field == FIELD_Y)
        return write_coordinate(table, field, field == FIELD_X ? p.x : p.y, format);
    if (field < FIELD_SHAPE) {
        const Sample *sample = &shape->columns->samples[vertex];
        output_number(output, sample->fields[field], sample_format(options, sample, field, format));
        return STATUS_OK;
    }
    const char *quote = field == FIELD_COLOR && column == 0 && table->separator == ' ' ? "\"" : "";
    output_text(output, quote);
    write_shape_cell(output, shape, field, table->separator);
    output_text(output, quote);
    return STATUS_OK;
}

static Status write_fields(TableWriter *table, const Shape *shape)
{
    const Path *path = shape->path;
    const size_t count = table->writer.options->field_count;
    const NumberFormat format = writer_format(&table->writer, path);
    for (size_t i = 0; i < path->points.count; i++) {
        if (is_idle_close(path, i))
            continue;
        begin_row(table, path->verbs.items[i] == VERB_MOVE);
        for (size_t k = 0; k < count; k++) {
            TRY(write_cell(table, shape, i, k, format));
            output_char(table->writer.output, (char)(k + 1 < count ? table->separator : '\n'));
        }
    }
    return STATUS_OK;
}

/* In CSV, lets a row's end start the next row of the same curve. False if that start is too long.
 */
static bool join_rows(const TableWriter *table, PairLayout *layout)
{
    *layout = *PAIR_LAYOUT(',', "\n");
    char number[NUMBER_SIZE];
    const size_t length =
        (size_t)(number_print(number, (double)table->curves, EXACT_NUMBERS) - number);
    if (length + 2 > sizeof layout->after)
        return false;
    memcpy(layout->after + 1, number, length);
    layout->after[length + 1] = ',';
    layout->after_length = (uint8_t)(length + 2);
    return true;
}

/* The start of the row after the last is still in the buffer, and is taken back. */
static void write_polylines(TableWriter *table, const Path *path, const double *weights)
{
    const NumberFormat format = writer_format(&table->writer, path);
    Output *output = table->writer.output;
    table->has_lines |= path->points.count > 1;
    for (size_t i = 0; i < path->points.count; i++) {
        if (is_idle_close(path, i))
            continue;
        begin_row(table, path->verbs.items[i] == VERB_MOVE);
        if (weights) {
            write_point(output, path->points.items[i], format, table->separator, table->separator);
            OUTPUT_NUMBERS(output, EXACT_NUMBERS, "#\n", weights[i]);
            continue;
        }
        static const PairLayout SPACED = {.after = "\n", .between = ' ', .after_length = 1};
        PairLayout numbered;
        const PairLayout *layout = table->separator == ',' ? &numbered : &SPACED;
        const size_t more =
            layout == &SPACED || join_rows(table, &numbered) ? lines_from(path, i + 1) : 0;
        write_points(output, path->points.items + i, 1 + more, format, layout);
        output->at -= layout->after_length - 1;
        i += more;
    }
}

static void write_control_points(TableWriter *table, const Path *subpath)
{
    const NumberFormat format = writer_format(&table->writer, subpath);
    table->has_cubics = true;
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
    if (table->writer.options->field_count > 0)
        TRY(write_fields(table, shape));
    else if (path_is_flat(shape->path))
        write_polylines(table, shape->path, columns ? columns->weights : NULL);
    else
        TRY(write_curves(table, shape->path));
    return table->writer.output->status;
}

static Status table_finish(Sink *sink)
{
    const TableWriter *table = (TableWriter *)sink;
    if (table->has_lines && table->has_cubics)
        note("the table mixes the control points of cubics with plain lines, and does not say "
             "which is which; --to svgpath does, and bzflatten gives lines alone");
    return STATUS_OK;
}

static Sink *table_writer(Output *output, const WriteOptions *options, char separator)
{
    static const SinkType TYPE = {.page = writer_page, .draw = table_draw, .finish = table_finish};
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
