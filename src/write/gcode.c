/* G-code, in absolute millimetres. The tool is up for every rapid move, and at the end. */
#include "write/writer.h"

/* "\n" in a command starts a new line. */
static void write_command(Output *output, const char *command)
{
    for (; *command; command++) {
        const bool line_end = command[0] == '\\' && command[1] == 'n';
        output_char(output, (char)(line_end ? '\n' : *command));
        command += line_end;
    }
    output_char(output, '\n');
}

static void start_program(Writer *writer)
{
    output_text(writer->output, "G21\nG90\n");
    OUTPUT_NUMBERS(writer->output, EXACT_NUMBERS, "G94 F#\n", writer->options->feed);
    write_command(writer->output, writer->options->pen_up);
    writer->started = true;
}

/* The feed is repeated on each first cut, since the pen's commands may have changed it. */
static Status gcode_draw(Sink *sink, const Shape *shape)
{
    Writer *writer = (Writer *)sink;
    const WriteOptions *options = writer->options;
    const NumberFormat format = writer_format(writer, shape->path);
    if (!writer->started)
        start_program(writer);
    for (PathCursor c = path_cursor(shape->path); path_next(&c);) {
        const Point p = segment_end(&c.segment);
        if (c.segment.verb == VERB_MOVE) {
            OUTPUT_NUMBERS(writer->output, format, "G0 X# Y#\n", p.x, p.y);
            write_command(writer->output, options->pen_down);
        } else if (!is_idle_close(shape->path, c.point - 1)) {
            OUTPUT_NUMBERS(writer->output, format, "G1 X# Y#", p.x, p.y);
            OUTPUT_NUMBERS(writer->output, EXACT_NUMBERS, c.piece == 1 ? " F#\n" : "\n",
                           options->feed);
        }
        if (path_at_subpath_end(&c))
            write_command(writer->output, options->pen_up);
    }
    return writer->output->status;
}

static Status gcode_finish(Sink *sink)
{
    const Writer *writer = (Writer *)sink;
    output_text(writer->output, writer->started ? "M2\n" : "");
    return writer->output->status;
}

Sink *gcode_writer(Output *output, const WriteOptions *options)
{
    static const SinkType TYPE = {.page = writer_page, .draw = gcode_draw, .finish = gcode_finish};
    return writer_new(sizeof(Writer), &TYPE, output, options);
}
