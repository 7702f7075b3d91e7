/* bzflatten: curves to polylines. */
#include "cli/tool.h"
#include "cli/writing.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    FlattenOptions flatten;
    SortOptions sort;
    KnifeOptions knife;
    Picture picture;
    WriteOptions write;
    ChartAxis axes[2];
    Numbers times;
    bool dashes, report;
    FlattenStats stats;
    SortStats sort_stats;
} Settings;

static bool asks_for_table(const Settings *s)
{
    return s->write.field_count > 0 || axes_are_given(s->axes);
}

static Status check_table(const Settings *s, const Common *common, const Format *format)
{
    const FlattenOptions *how = &s->flatten;
    TRY(check_axes(s->axes));
    if (asks_for_table(s) && common->to && !(format->traits & FORMAT_TABLE))
        return fail_usage("--%s needs --to points or --to csv",
                          s->write.field_count > 0 ? "fields" : "axes");
    if ((how->straddle || how->simplify || how->sorted || s->sort.inner_first || s->knife.given) &&
        has_fields(&s->write, FIELD_T, FIELD_K))
        return fail_usage(
            "--fields t, s, dx, dy and k cannot go with --straddle, --simplify, --sort or --knife");
    if (axes_are_given(s->axes) && has_fields(&s->write, FIELD_S, FIELD_K))
        return fail_usage("--fields s, dx, dy and k cannot go with --axes");
    return STATUS_OK;
}

static Status check(void *settings, const Common *common, const Format *format)
{
    const Settings *s = settings;
    TRY(picture_check(&s->picture, s->flatten.sorted || s->sort.inner_first));
    TRY(check_machine(&s->write));
    const bool fewer = s->flatten.straddle || s->flatten.simplify || s->flatten.arcs;
    if (fewer + (s->flatten.steps > 0) + (s->flatten.spacing.value > 0) + (s->times.count > 0) > 1)
        return fail_usage(
            "give only one of --steps, --spacing, --at, and --straddle, --simplify or --arcs");
    if (s->flatten.arcs && s->flatten.straddle)
        return fail_usage("give only one of --arcs and --straddle");
    if (s->flatten.arcs && (asks_for_table(s) || !format->arcs))
        return fail_usage("--arcs needs --to gcode, hpgl, dxf, svg, svgpath or ps");
    return check_table(s, common, format);
}

static void note_unused_code(const WriteOptions *write, const Format *format)
{
    if (format == format_named("gcode"))
        return;
    if (write->pen_up || write->pen_down || write->begin || write->end || write->pen_change)
        note("--pen-up, --pen-down, --begin, --end and --pen-change play no part in %s; "
             "they need --to gcode",
             format->name);
    if (write->powers.count > 0)
        note("--power plays no part in %s; it needs --to gcode", format->name);
    if (write->feeds.count > 0 && format != format_named("hpgl"))
        note("--feed plays no part in %s; it needs --to gcode or --to hpgl", format->name);
}

static void complete_settings(Settings *s, const Common *common, const Format *format)
{
    const bool machine = format->traits & FORMAT_MACHINE;
    s->flatten.times = s->times.items;
    s->flatten.time_count = s->times.count;
    s->flatten.fields = has_fields(&s->write, FIELD_T, FIELD_K);
    s->flatten.stats = s->report ? &s->stats : NULL;
    s->flatten.sorted |= s->sort.inner_first;
    s->flatten.arc_limits = format->arcs;
    s->flatten.reserved = s->knife.given ? KNIFE_SHARE : 0;
    s->knife.arcs = s->flatten.arcs ? format->arcs : NULL;
    s->write.inches = format_in_inches(format, common->unit);
    s->write.round_fields = common->decimals != SIGNIFICANT;
    s->sort.gap = picture_gap(&s->picture);
    s->sort.pens = &s->write.pens;
    s->sort.stats = s->report ? &s->sort_stats : NULL;
    s->sort.unit = machine && !common->unit ? unit_named("mm") : common->unit;
}

/* The digits of --precision are those of the values, so nothing is rounded before them. */
static void plan_axes(Settings *s, const Common *common, Plan *plan)
{
    WriteOptions *write = &s->write;
    write->axes = s->axes;
    write->axis_decimals = common->decimals;
    plan->rounding.decimals = SIGNIFICANT;
    plan->rounding.from_tolerance = false;
    if (write->field_count == 0) {
        write->fields[write->field_count++] = FIELD_X;
        write->fields[write->field_count++] = FIELD_Y;
    }
}

/* Chosen vertices ignore the tolerance, so only a machine's digits still follow from it. */
static Plan plan(void *settings, const Common *common, const Format *format, Output *output)
{
    Settings *s = settings;
    if (asks_for_table(s) && !common->to)
        format = format_named("points");
    complete_settings(s, common, format);
    note_unused_code(&s->write, format);

    const bool chosen = flatten_is_chosen(&s->flatten);
    Plan plan = plan_for_format(common, format);
    const bool plotted = s->flatten.sorted || s->knife.given;
    if (plotted)
        plan.use = OUTPUT_TRACES;
    plan.dashes = s->dashes || (plotted && !(format->traits & FORMAT_TABLE));
    plan.rounding.from_tolerance = !chosen || plan.for_machine;
    plan.rounding.compact = false;
    plan.keeps = (Keeps){0};
    plan.rounding.tolerance_given &= !chosen;
    plan.numbers = has_fields(&s->write, FIELD_SHAPE, FIELD_KIND);
    plan.lengths = s->flatten.spacing.value > 0 || has_fields(&s->write, FIELD_S, FIELD_S);
    if (axes_are_given(s->axes))
        plan_axes(s, common, &plan);
    plan.picture = s->picture;
    plan.flatten = &s->flatten;
    plan.pens = s->write.pens.count > 0 ? &s->write.pens : NULL;
    plan.sort = s->flatten.sorted ? &s->sort : NULL;
    plan.knife = s->knife.given ? &s->knife : NULL;
    plan.writer = format->writer(output, &s->write);
    return plan;
}

/* To four significant digits, or to the unit. */
static const char *spelled(char text[NUMBER_SIZE + 1], double length)
{
    const int decimals = length > 0 ? (int)clamp(3 - floor(log10(length)), 0, MAX_DECIMALS) : 0;
    *number_print(text, length, (NumberFormat){.decimals = decimals}) = '\0';
    return text;
}

static void report(const Settings *s)
{
    char first[NUMBER_SIZE + 1], second[NUMBER_SIZE + 1];
    const char *space = s->sort.unit ? " " : "", *unit = s->sort.unit ? s->sort.unit->name : "";
    fprintf(stderr, "%zu curves, %zu segments, largest deviation %s\n", s->stats.curves,
            s->stats.segments, spelled(first, s->stats.deviation));
    if (s->flatten.sorted)
        fprintf(stderr, "drawn %s%s%s, travel %s%s%s, %zu lifts\n",
                spelled(first, s->sort_stats.drawn), space, unit,
                spelled(second, s->sort_stats.travel), space, unit, s->sort_stats.lifts);
}

static const Usage USAGE = {
    .name = "bzflatten",
    .summary = "Turn curves into polylines that keep a tolerance.",
    .examples = "  bzflatten -t 0.05 drawing.eps | bzps > flat.eps\n"
                "  bzflatten -T points drawing.svg\n"
                "  bzflatten -t 0.05mm --straddle -o plot.gcode drawing.svg\n",
    .formats = "ps, pdf, svg, svgpath, points, csv, hpgl, gcode or dxf",
    .pictures = true,
    .elders = "straddle simplify steps spacing at fields dashes feed pen-up pen-down stats"};

int main(int argc, char **argv)
{
    Settings s = {0};
    const Option vertices[] = {
        {"straddle", 0, NULL, "let inner vertices leave the curve: fewer chords", parse_flag,
         &s.flatten.straddle},
        {"simplify", 0, NULL, "let chords span several segments; keep corners", parse_flag,
         &s.flatten.simplify},
        {"arcs", 0, NULL, "circular arcs as well", parse_flag, &s.flatten.arcs},
        {"steps", 0, "N", "N equal steps a piece", parse_count, &s.flatten.steps},
        {"spacing", 0, "D", "equal arc lengths", parse_length, &s.flatten.spacing},
        {"at", 0, "T,...", "at these parameters", parse_numbers, &s.times},
        {"dashes", 0, NULL, "cut lines into dashes", parse_flag, &s.dashes},
        {"stats", 0, NULL, "counts, on stderr", parse_flag, &s.report},
        {0}};
    const Option picture[] = {
        PICTURE_OPTIONS(&s.picture),
        {"centerline", 0, "W", "a fill up to W wide becomes its middle line", parse_length,
         &s.picture.centerline},
        {"hatch", 0, "D[,ANGLE]...", "a fill becomes its outline and lines D apart", parse_hatch,
         &s.picture},
        {"shade", 0, NULL, "darker is denser", parse_flag, &s.picture.hatching.shade},
        {0}};
    const Option tables[] = {
        {"fields", 0, "LIST", "columns, of x y t s dx dy k shape kind color layer", parse_fields,
         &s.write},
        {"axes", 0, "X0,Y0,X1,Y1=U0,V0,U1,V1", "a chart's own values, given those of two points",
         parse_axes, s.axes},
        {"log", 0, "x|y|xy", "logarithmic axes", parse_log, s.axes},
        {0}};
    const Option machines[] = {
        {"pens", 0, "COLOUR,...", "each colour becomes the nearest of these", parse_pens,
         &s.write.pens},
        {"sort", 0, NULL, "joined; little travel", parse_flag, &s.flatten.sorted},
        {"inner-first", 0, NULL, "sort, with holes first", parse_flag, &s.sort.inner_first},
        {"knife", 0, "OFFSET[,OVERCUT]", "lead a drag knife, whose blade trails by OFFSET",
         parse_knife, &s.knife},
        {"feed", 0, "N,...", "mm a minute, for all pens or each (G-code: 1000)", parse_feeds,
         &s.write.feeds},
        {"power", 0, "S,...", "a laser: M4 S to draw, M5 to travel, and no Z", parse_powers,
         &s.write.powers},
        {"pen-up", 0, "CODE", "to lift (G0 Z5)", parse_text, &s.write.pen_up},
        {"pen-down", 0, "CODE", "to lower (G1 Z0)", parse_text, &s.write.pen_down},
        {"begin", 0, "CODE", BRIEF, parse_text, &s.write.begin},
        {"end", 0, "CODE", BRIEF, parse_text, &s.write.end},
        {"pen-change", 0, "CODE", BRIEF, parse_text, &s.write.pen_change},
        {0}};
    const OptionGroup groups[] = {{"Vertices", vertices},
                                  {"The picture", picture},
                                  {"Plotters and cutters", machines},
                                  {"Tables", tables},
                                  {0}};
    Usage usage = USAGE;
    usage.groups = groups;
    usage.end = &s.write.end;
    const Status status =
        run_tool(&(Tool){.usage = usage, .settings = &s, .check = check, .plan = plan}, argc, argv);
    if (status == STATUS_OK && s.flatten.stats)
        report(&s);
    free(s.times.items);
    return (int)status;
}
