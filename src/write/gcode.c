/* G-code, in absolute millimetres or inches. The tool is up for every rapid move, and at the end,
 * however that comes. */
#include "base/alloc.h"
#include "base/text.h"
#include "geometry/curve/arc.h"
#include "write/machine.h"

#include <stdlib.h>

/* A controller refuses an arc whose radii differ by 0.005 mm, so centres need this many places. */
enum { CENTER_DECIMALS = 4, FEED_DECIMALS = 4 };

/* Each text ends its last line. */
typedef struct {
    Writer writer;
    char *pen_up, *pen_down;
    char feed[NUMBER_SIZE + 4]; /* " F1000\n" */
    uint32_t color;
    bool plane_chosen;
} GcodeWriter;

/* "\n" in a user's code starts a new line. */
static char *lines_of(const char *code)
{
    char *lines = allocate(strlen(code) + 2, 1), *at = lines;
    for (; *code; code++) {
        const bool line_end = code[0] == '\\' && code[1] == 'n';
        *at++ = (char)(line_end ? '\n' : *code);
        code += line_end;
    }
    *at = '\n';
    return lines;
}

static void write_code(Output *output, const char *code)
{
    if (!code)
        return;
    char *lines = lines_of(code);
    output_text(output, lines);
    free(lines);
}

static bool moves_at_feed(const char *code)
{
    for (; *code; code++)
        if (to_lower(*code) == 'g' && number_scan(skip_spaces(code + 1)).value == 1)
            return true;
    return false;
}

/* Marlin has no G94, and takes a feed only from a move. */
static void start_program(GcodeWriter *gcode)
{
    Output *output = gcode->writer.output;
    const WriteOptions *options = gcode->writer.options;
    output_set_last_words(output, gcode->pen_up);
    output_text(output, options->inches ? "G20\nG90\nG94" : "G21\nG90\nG94");
    output_text(output, gcode->feed);
    write_code(output, options->begin);
    if (moves_at_feed(gcode->pen_up) || moves_at_feed(gcode->pen_down)) {
        output_text(output, "G1");
        output_text(output, gcode->feed);
    }
    output_text(output, gcode->pen_up);
    gcode->writer.started = true;
}

static void write_move(Output *output, const char *code, Point to, NumberFormat format)
{
    static const PairLayout WORDS = {.between = ' ', .label = 'Y'};
    output_text(output, code);
    write_points(output, &to, 1, format, &WORDS);
}

static void write_arc(GcodeWriter *gcode, const Segment *arc, NumberFormat format)
{
    static const PairLayout WORDS = {.between = ' ', .label = 'J'};
    Output *output = gcode->writer.output;
    const int least = CENTER_DECIMALS + gcode->writer.options->inches;
    const Point center = point_sub(arc->p[1], arc->p[0]);
    output_text(output, gcode->plane_chosen ? "" : "G17\n");
    gcode->plane_chosen = true;
    write_move(output, arc_turn(arc) > 0 ? "G3 X" : "G2 X", arc->p[3], format);
    output_text(output, " I");
    write_points(output, &center, 1,
                 (NumberFormat){.decimals = (int)clamp(format.decimals + 1, least, MAX_DECIMALS)},
                 &WORDS);
}

/* The feed is repeated on each first cut, since the pen's commands may have changed it. */
static void write_segment(GcodeWriter *gcode, const PathCursor *c, NumberFormat format)
{
    Output *output = gcode->writer.output;
    const Segment *s = &c->segment;
    if (s->verb == VERB_MOVE) {
        write_move(output, "G0 X", s->p[0], format);
        output_char(output, '\n');
        output_text(output, gcode->pen_down);
    } else if (!segment_is_idle_close(s)) {
        if (s->verb == VERB_ARC)
            write_arc(gcode, s, format);
        else
            write_move(output, "G1 X", segment_end(s), format);
        output_text(output, c->piece == 1 ? gcode->feed : "\n");
    }
}

static Status gcode_draw(Sink *sink, const Shape *shape)
{
    static const PairLayout CUTS = {
        .between = ' ', .label = 'Y', .after = "\nG1 X", .after_length = 5};
    GcodeWriter *gcode = (GcodeWriter *)sink;
    const WriteOptions *options = gcode->writer.options;
    Output *output = gcode->writer.output;
    const NumberFormat format = writer_format(&gcode->writer, shape->path);
    const uint32_t color = options->pen_change ? traced_color(shape->style) : 0;
    if (!gcode->writer.started)
        start_program(gcode);
    else if (color != gcode->color)
        write_code(output, options->pen_change);
    gcode->color = color;
    for (PathCursor c = path_cursor(shape->path); path_next(&c);) {
        write_segment(gcode, &c, format);
        const size_t lines = c.piece > 0 ? lines_from(c.path, c.verb) : 0;
        write_commands(output, "G1 X", c.path->points.items + c.point, lines, format, &CUTS);
        path_skip_lines(&c, lines);
        if (path_at_subpath_end(&c))
            output_text(output, gcode->pen_up);
    }
    return output->status;
}

static Status gcode_finish(Sink *sink)
{
    const Writer *writer = (Writer *)sink;
    if (writer->started) {
        write_code(writer->output, writer->options->end);
        output_text(writer->output, "M2\n");
    }
    return writer->output->status;
}

static void gcode_release(Sink *sink)
{
    GcodeWriter *gcode = (GcodeWriter *)sink;
    free(gcode->pen_up);
    free(gcode->pen_down);
}

/* The option is in millimetres a minute, whatever the program's unit. */
static void spell_feed(char *at, const WriteOptions *options)
{
    const double inches = greater(options->feed / 25.4, pow(10, -FEED_DECIMALS));
    *at++ = ' ';
    *at++ = 'F';
    at = options->inches ? number_print(at, inches, (NumberFormat){.decimals = FEED_DECIMALS})
                         : number_print(at, options->feed, EXACT_NUMBERS);
    memcpy(at, "\n", 2);
}

Sink *gcode_writer(Output *output, const WriteOptions *options)
{
    static const SinkType TYPE = {
        .page = writer_page, .draw = gcode_draw, .finish = gcode_finish, .release = gcode_release};
    GcodeWriter *gcode = writer_new(sizeof *gcode, &TYPE, output, options);
    const char *lift = options->inches ? "G0 Z0.2" : "G0 Z5";
    gcode->pen_up = lines_of(options->pen_up ? options->pen_up : lift);
    gcode->pen_down = lines_of(options->pen_down ? options->pen_down : "G1 Z0");
    spell_feed(gcode->feed, options);
    return machine_front(&gcode->writer.sink);
}
