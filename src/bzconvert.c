/* bzconvert: control points and other curves to cubic Bezier curves; one format to another. */
#include "cli/tool.h"
#include "stage/basis.h"
#include "stage/fit.h"
#include "stage/implied/cubics.h"
#include "stage/reverse.h"
#include "stage/split.h"
#include "write/dxf.h"

typedef struct {
    bool fit, reverse;
    double split; /* 0 for none */
    int basis;    /* a Basis; negative for none */
    Picture picture;
    WriteOptions write;
} Settings;

static Status parse_split(const Option *option, const char *text)
{
    const double *t = option->target;
    TRY(parse_number(option, text));
    return *t > 0 && *t < 1 ? STATUS_OK : wrong_value(option, text, "a parameter between 0 and 1");
}

static Status check(void *settings, const Common *common, const Format *format)
{
    const Settings *s = settings;
    if (format->traits & FORMAT_MACHINE && format != format_named("dxf"))
        return fail_usage("%s holds only polylines: write it with bzflatten", format->name);
    if (s->basis >= 0 && common->to && !(format->traits & FORMAT_TABLE))
        return fail_usage("--basis writes a table: give --to points or --to csv");
    return picture_check(&s->picture);
}

/* DXF takes every kind of curve as it is. */
static Sink *piece_writer(const Settings *s, const Format *format, Output *output)
{
    if (format == format_named("dxf"))
        return dxf_curve_writer(output, &s->write);
    return SINK_CHAIN(s->basis >= 0 ? basis_stage((Basis)s->basis) : cubic_stage(),
                      format->writer(output, &s->write));
}

static Plan plan(void *settings, const Common *common, const Format *format, Output *output)
{
    Settings *s = settings;
    if (s->basis >= 0 && !common->to)
        format = format_named("points");
    Plan plan = plan_for_format(common, format);
    s->write.inches = format_in_inches(format, common->unit);
    plan.picture = s->picture;
    plan.rounding.approximates |= s->fit;
    plan.tail = SINK_CHAIN(s->fit ? fit_stage() : NULL, s->split > 0 ? split_stage(s->split) : NULL,
                           s->reverse ? reverse_stage() : NULL, piece_writer(s, format, output));
    return plan;
}

int main(int argc, char **argv)
{
    Settings s = {.basis = -1};
    const Option options[] = {
        {"basis", 0, "bezier|hermite|bspline|power", "a table of each piece's geometry vector",
         parse_choice, &s.basis},
        {"split", 0, "T", "divide each piece at T, between 0 and 1", parse_split, &s.split},
        {"reverse", 0, NULL, "run each subpath the other way", parse_flag, &s.reverse},
        {"fit", 0, NULL, "fit few smooth cubics to polylines; keep corners", parse_flag, &s.fit},
        {0}};
    const Option picture[] = {PICTURE_OPTIONS(&s.picture), {0}};
    const OptionGroup groups[] = {{"Pieces", options}, {"The picture", picture}, {0}};
    const Usage usage = {.name = "bzconvert",
                         .summary =
                             "Turn control points and other curves into cubic Bezier curves.",
                         .examples = "  bzconvert -c catmull-rom points.txt | bzps > curve.eps\n"
                                     "  bzconvert -c bspline --closed -T svgpath points.txt\n"
                                     "  bzconvert -o drawing.svg drawing.eps\n",
                         .formats = "ps, pdf, svg, svgpath, points, csv or dxf",
                         .pictures = true,
                         .groups = groups,
                         .elders = "basis split reverse fit"};
    return (int)run_tool(&(Tool){.usage = usage, .settings = &s, .check = check, .plan = plan},
                         argc, argv);
}
