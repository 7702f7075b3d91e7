/* bzflatten: curves to polylines. */
#include "base/alloc.h"
#include "base/text.h"
#include "cli/tool.h"
#include "stage/flatten.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    FlattenOptions flatten;
    WriteOptions write;
    Numbers times;
    bool dashes, report;
    FlattenStats stats;
} Settings;

static Status parse_fields(const Option *option, const char *text)
{
    WriteOptions *write = option->target;
    Text rest = text_of(text), name;
    for (write->field_count = 0; text_split(&rest, ',', &name);) {
        Field field = 0;
        while (field < FIELD_COUNT && !text_among(text_trimmed(name), FIELD_NAMES[field]))
            field++;
        if (field == FIELD_COUNT || write->field_count == COUNT_OF(write->fields))
            return wrong_value(option, text, "a list of x, y, t, s, dx, dy and k");
        write->fields[write->field_count++] = field;
    }
    return STATUS_OK;
}

static bool has_further_fields(const WriteOptions *write)
{
    return write->field_count > 0 &&
           !(write->field_count == 2 && write->fields[0] == FIELD_X && write->fields[1] == FIELD_Y);
}

static Status check(void *settings, const Common *common, const Format *format)
{
    const Settings *s = settings;
    const bool fewer = s->flatten.straddle || s->flatten.simplify;
    if (fewer + (s->flatten.steps > 0) + (s->flatten.spacing.value > 0) + (s->times.count > 0) > 1)
        return fail_usage(
            "give only one of --steps, --spacing, --at, and --straddle or --simplify");
    if (s->write.field_count > 0 && common->to && !(format->traits & FORMAT_TABLE))
        return fail_usage("--fields needs --to points or --to csv");
    if (fewer && has_further_fields(&s->write))
        return fail_usage("--fields other than x,y cannot go with --straddle or --simplify");
    return STATUS_OK;
}

static Plan plan(void *settings, const Common *common, const Format *format, Output *output)
{
    Settings *s = settings;
    if (s->write.field_count > 0 && !common->to)
        format = format_named("points");
    s->flatten.times = s->times.items;
    s->flatten.time_count = s->times.count;
    s->flatten.fields = has_further_fields(&s->write);
    s->flatten.stats = s->report ? &s->stats : NULL;
    s->write.round_fields = common->decimals != SIGNIFICANT;

    Plan plan = plan_for_format(common, format);
    plan.dashes |= s->dashes;
    plan.exact_cuts = s->flatten.simplify;
    plan.rounding.from_tolerance = true;
    plan.tail = SINK_CHAIN(flatten_stage(&s->flatten), format->writer(output, &s->write));
    return plan;
}

static void report(const FlattenStats *stats)
{
    char deviation[NUMBER_SIZE + 1];
    const int decimals =
        stats->deviation > 0 ? (int)clamp(3 - floor(log10(stats->deviation)), 0, MAX_DECIMALS) : 0;
    *number_print(deviation, stats->deviation, (NumberFormat){decimals, 0}) = '\0';
    fprintf(stderr, "%zu curves, %zu segments, largest deviation %s\n", stats->curves,
            stats->segments, deviation);
}

int main(int argc, char **argv)
{
    Settings s = {.write = {.feed = 1000, .pen_up = "G0 Z5", .pen_down = "G1 Z0"}};
    const Option vertices[] = {
        {"straddle", 0, NULL, "let inner vertices leave the curve: fewer chords", parse_flag,
         &s.flatten.straddle},
        {"simplify", 0, NULL, "let chords span several segments; keep corners", parse_flag,
         &s.flatten.simplify},
        {"steps", 0, "N", "N equal parameter steps a piece", parse_count, &s.flatten.steps},
        {"spacing", 0, "D", "equal arc lengths, and then the end point", parse_length,
         &s.flatten.spacing},
        {"at", 0, "T,...", "the points at these parameters", parse_numbers, &s.times},
        {"fields", 0, "LIST", "a table's columns, of x y t s dx dy k", parse_fields, &s.write},
        {"dashes", 0, NULL, "cut dashed strokes into their dashes", parse_flag, &s.dashes},
        {"stats", 0, NULL, "counts and the largest deviation, on stderr", parse_flag, &s.report},
        {0}};
    const Option gcode[] = {
        {"feed", 0, "N", "G-code's millimetres a minute (1000)", parse_positive, &s.write.feed},
        {"pen-up", 0, "CODE", "G-code that lifts the tool (G0 Z5)", parse_text, &s.write.pen_up},
        {"pen-down", 0, "CODE", "G-code that lowers it (G1 Z0)", parse_text, &s.write.pen_down},
        {0}};
    const OptionGroup groups[] = {{"Vertices", vertices}, {"G-code", gcode}, {0}};
    const Usage usage = {
        .name = "bzflatten",
        .summary = "Turn curves into polylines that keep a tolerance.",
        .examples = "  bzflatten -t 0.05 drawing.eps | bzps > flat.eps\n"
                    "  bzflatten -T points drawing.svg\n"
                    "  bzflatten -t 0.05mm --straddle -o plot.gcode drawing.svg\n",
        .formats = "ps, svg, svgpath, points, csv, hpgl, gcode or dxf",
        .groups = groups,
        .elders = "straddle simplify steps spacing at fields dashes feed pen-up pen-down stats"};
    const Status status =
        run_tool(&(Tool){.usage = usage, .settings = &s, .check = check, .plan = plan}, argc, argv);
    if (status == STATUS_OK && s.flatten.stats)
        report(&s.stats);
    free(s.times.items);
    return (int)status;
}
