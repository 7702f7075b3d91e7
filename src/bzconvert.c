/* bzconvert: control points and other curves to cubic Bezier curves; one format to another. */
#include "cli/tool.h"
#include "write/dxf.h"

typedef struct {
    Pieces pieces;
    int basis_choice; /* negative for none */
    Basis basis;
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
    if (s->basis_choice >= 0 && common->to && !(format->traits & FORMAT_TABLE))
        return fail_usage("--basis writes a table: give --to points or --to csv");
    return picture_check(&s->picture, false);
}

/* DXF takes every kind of curve as it is. */
static Plan plan(void *settings, const Common *common, const Format *format, Output *output)
{
    Settings *s = settings;
    const bool vectors = s->basis_choice >= 0;
    if (vectors && !common->to)
        format = format_named("points");
    const bool dxf = format == format_named("dxf");
    Plan plan = plan_for_format(common, format);
    s->write.inches = format_in_inches(format, common->unit);
    s->basis = vectors ? (Basis)s->basis_choice : BASIS_BEZIER;
    plan.picture = s->picture;
    plan.pieces = s->pieces;
    plan.pieces.basis = vectors ? &s->basis : NULL;
    plan.pieces.cubics = !vectors && !dxf;
    plan.writer = (dxf ? dxf_curve_writer : format->writer)(output, &s->write);
    return plan;
}

int main(int argc, char **argv)
{
    Settings s = {.basis_choice = -1};
    const Option options[] = {
        {"basis", 0, "bezier|hermite|bspline|power", "a table of each piece's geometry vector",
         parse_choice, &s.basis_choice},
        {"split", 0, "T", "divide each piece at T, between 0 and 1", parse_split, &s.pieces.split},
        {"reverse", 0, NULL, "run each subpath the other way", parse_flag, &s.pieces.reverse},
        {"fit", 0, NULL, "fit few smooth cubics to polylines; keep corners", parse_flag,
         &s.pieces.fit},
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
