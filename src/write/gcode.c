/* G-code, in absolute millimetres or inches. The tool is up for every rapid move, and a job ends in
 * the same way whether it is finished or not. */
#include "base/alloc.h"
#include "base/text.h"
#include "geometry/curve/arc.h"
#include "write/machine.h"

#include <stdio.h>
#include <stdlib.h>

/* A controller refuses an arc whose radii differ by 0.005 mm, so centres need this many places. */
enum { CENTER_DECIMALS = 4, FEED_DECIMALS = 4 };

/* In millimetres a minute. */
static const double USUAL_FEED = 1000;

/* Whole lines of G-code. */
typedef struct {
    char *text;
    bool needs_feed; /* it moves at the feed that is in force */
    bool sets_feed;  /* it may leave another in force */
} Code;

typedef struct {
    Writer writer;
    Code pen_up, pen_down, begin, end, pen_change;
    char feed[NUMBER_SIZE + 4]; /* " F1000\n" */
    bool feed_in_force;
    uint32_t color;
    size_t pen;
    bool plane_chosen;
} GcodeWriter;

static bool is_word(const char *at, char letter, double value)
{
    return to_lower(*at) == letter && number_scan(skip_spaces(at + 1)).value == value;
}

/* A macro or a subroutine may do anything. */
static bool may_set_feed(const char *at)
{
    return is_one_of(*at, "FfOo") || is_word(at, 'm', 98) || (is_letter(*at) && is_letter(at[1]));
}

/* "\n" in a user's code starts a new line. NULL gives no line. */
static Code code_of(const char *given)
{
    Code code = {.text = allocate(given ? strlen(given) + 2 : 1, 1)};
    char *to = code.text;
    for (const char *at = given; at && *at; at++) {
        const bool line_end = at[0] == '\\' && at[1] == 'n';
        *to++ = (char)(line_end ? '\n' : *at);
        code.needs_feed |= is_word(at, 'g', 1);
        code.sets_feed |= may_set_feed(at);
        at += line_end;
    }
    *to = given ? '\n' : '\0';
    return code;
}

/* Whether its first move at a feed names one. */
static bool has_own_feed(const Code *code)
{
    const char *at = code->text;
    while (*at && !is_word(at, 'g', 1))
        at++;
    return strcspn(at, "Ff") < strcspn(at, "(;\n");
}

/* Marlin has no G94, and takes a feed only from a move. */
static void restore_feed(GcodeWriter *gcode)
{
    output_text(gcode->writer.output, "G1");
    output_text(gcode->writer.output, gcode->feed);
    gcode->feed_in_force = true;
}

static void write_code(GcodeWriter *gcode, const Code *code)
{
    output_text(gcode->writer.output, code->text);
    gcode->feed_in_force &= !code->sets_feed;
}

static void plunge(GcodeWriter *gcode)
{
    if (!gcode->feed_in_force && gcode->pen_down.needs_feed && !has_own_feed(&gcode->pen_down))
        restore_feed(gcode);
    write_code(gcode, &gcode->pen_down);
}

/* The option is in millimetres a minute, whatever the program's unit. */
static void spell_feed(char *at, double feed, bool inches)
{
    *at++ = ' ';
    *at++ = 'F';
    at = inches ? number_print(at, greater(feed / 25.4, pow(10, -FEED_DECIMALS)),
                               (NumberFormat){.decimals = FEED_DECIMALS})
                : number_print(at, feed, EXACT_NUMBERS);
    memcpy(at, "\n", 2);
}

static void take_pen(GcodeWriter *gcode, size_t pen)
{
    const WriteOptions *options = gcode->writer.options;
    gcode->pen = pen;
    gcode->feed_in_force &= options->feeds.count < 2;
    spell_feed(gcode->feed, value_for_pen(&options->feeds, pen, USUAL_FEED), options->inches);
    if (options->powers.count > 0) {
        char fire[NUMBER_SIZE + 5] = "M4 S";
        *number_print(fire + 4, value_for_pen(&options->powers, pen, 0), EXACT_NUMBERS) = '\0';
        free(gcode->pen_down.text);
        gcode->pen_down = code_of(fire);
    }
}

static void prepare_for_failure(const GcodeWriter *gcode)
{
    const size_t size = strlen(gcode->pen_up.text) + strlen(gcode->end.text) + sizeof "M2\n";
    char *words = allocate(size, 1);
    snprintf(words, size, "%s%sM2\n", gcode->pen_up.text, gcode->end.text);
    output_set_last_words(gcode->writer.output, words);
    free(words);
}

/* A laser is off for the moves of --begin too. */
static void start_program(GcodeWriter *gcode)
{
    const WriteOptions *options = gcode->writer.options;
    Output *output = gcode->writer.output;
    prepare_for_failure(gcode);
    output_text(output, options->inches ? "G20\nG90\nG94" : "G21\nG90\nG94");
    output_text(output, gcode->feed);
    if (options->powers.count > 0 && options->begin)
        write_code(gcode, &gcode->pen_up);
    write_code(gcode, &gcode->begin);
    if (gcode->pen_up.needs_feed || gcode->pen_down.needs_feed)
        restore_feed(gcode);
    write_code(gcode, &gcode->pen_up);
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
        plunge(gcode);
    } else if (!segment_is_idle_close(s)) {
        if (s->verb == VERB_ARC)
            write_arc(gcode, s, format);
        else
            write_move(output, "G1 X", segment_end(s), format);
        output_text(output, c->piece == 1 ? gcode->feed : "\n");
        gcode->feed_in_force = true;
    }
}

static void get_ready(GcodeWriter *gcode, const Style *style)
{
    const WriteOptions *options = gcode->writer.options;
    const uint32_t color = options->pen_change ? traced_color(style) : 0;
    const size_t pen = pen_index(options, style);
    if (!gcode->writer.started || pen != gcode->pen)
        take_pen(gcode, pen);
    if (!gcode->writer.started)
        start_program(gcode);
    else if (color != gcode->color)
        write_code(gcode, &gcode->pen_change);
    gcode->color = color;
}

static Status gcode_draw(Sink *sink, const Shape *shape)
{
    static const PairLayout CUTS = {
        .between = ' ', .label = 'Y', .after = "\nG1 X", .after_length = 5};
    GcodeWriter *gcode = (GcodeWriter *)sink;
    Output *output = gcode->writer.output;
    const NumberFormat format = writer_format(&gcode->writer, shape->path);
    get_ready(gcode, shape->style);
    if (gcode->writer.options->powers.count > 0 && shape->path->verbs.count == 1)
        note("dots leave no mark with --power, since M4 burns only while the laser moves");
    for (PathCursor c = path_cursor(shape->path); path_next(&c);) {
        write_segment(gcode, &c, format);
        const size_t lines = c.piece > 0 ? lines_from(c.path, c.verb) : 0;
        write_commands(output, "G1 X", c.path->points.items + c.point, lines, format, &CUTS);
        path_skip_lines(&c, lines);
        if (path_at_subpath_end(&c))
            write_code(gcode, &gcode->pen_up);
    }
    return output->status;
}

static Status gcode_finish(Sink *sink)
{
    GcodeWriter *gcode = (GcodeWriter *)sink;
    const Writer *writer = &gcode->writer;
    if (writer->started) {
        write_code(gcode, &gcode->end);
        output_text(writer->output, "M2\n");
    }
    return writer->output->status;
}

static void gcode_release(Sink *sink)
{
    GcodeWriter *gcode = (GcodeWriter *)sink;
    const Code codes[] = {gcode->pen_up, gcode->pen_down, gcode->begin, gcode->end,
                          gcode->pen_change};
    for (size_t i = 0; i < COUNT_OF(codes); i++)
        free(codes[i].text);
}

Sink *gcode_writer(Output *output, const WriteOptions *options)
{
    static const SinkType TYPE = {
        .page = writer_page, .draw = gcode_draw, .finish = gcode_finish, .release = gcode_release};
    GcodeWriter *gcode = writer_new(sizeof *gcode, &TYPE, output, options);
    const char *lift = options->powers.count > 0 ? "M5" : options->inches ? "G0 Z0.2" : "G0 Z5";
    gcode->pen_up = code_of(options->pen_up ? options->pen_up : lift);
    gcode->pen_down = code_of(options->pen_down ? options->pen_down : "G1 Z0");
    gcode->begin = code_of(options->begin);
    gcode->end = code_of(options->end);
    gcode->pen_change = code_of(options->pen_change);
    return machine_front(&gcode->writer.sink);
}
