/* bzps: a finished figure, as EPS, PostScript, PDF or SVG. */
#include "base/alloc.h"
#include "base/text.h"
#include "cli/tool.h"
#include "stage/implied/cubics.h"
#include "write/figure/figure.h"

#include <stdlib.h>

/* In points: narrower paper has no room for the test bar. */
enum { LEAST_TILED_PAPER = 400 };

typedef struct {
    FigureOptions figure;
    Color stroke, fill; /* with a negative opacity until they are given */
    Length width, margin;
    Numbers dashes;
} Settings;

static Status parse_dashes(const Option *option, const char *text)
{
    Numbers *dashes = option->target;
    const char *at = text;
    double total = 0;
    dashes->count = 0;
    for (Length length; scan_length(&at, &length); at = skip_spaces(at + (*at == ',' && at[1]))) {
        APPEND(*dashes, length.value);
        total += length.value;
    }
    return !*at && total > 0
               ? STATUS_OK
               : wrong_value(option, text, "lengths on and off, such as 4,2 or 2mm,1mm");
}

static Status parse_show(const Option *option, const char *text)
{
    Text rest = text_of(text), name;
    while (text_split(&rest, ',', &name)) {
        const int index =
            word_index(text_trimmed(name), "polygon points labels hull tangents comb grid travel");
        if (index < 0)
            return wrong_value(
                option, text,
                "a list of polygon, points, labels, hull, tangents, comb, grid and travel");
        *(unsigned *)option->target |= 1U << index;
    }
    return STATUS_OK;
}

static Status parse_parameter(const Option *option, const char *text)
{
    const double *t = option->target;
    TRY(parse_number(option, text));
    return *t >= 0 && *t <= 1 ? STATUS_OK : wrong_value(option, text, "a parameter from 0 to 1");
}

static Status check(void *settings, const Common *common, const Format *format)
{
    const FigureOptions *figure = &((Settings *)settings)->figure;
    if (!(format->traits & FORMAT_PAINTS) && common->to_given)
        return fail_usage("--to takes ps, pdf or svg; %s is written by bzflatten", format->name);
    if (figure->tile && common->to == format_named("svg"))
        return fail_usage("--tile needs pages: write ps or pdf");
    if (figure->scale.value > 0 && figure->size.x > 0)
        return fail_usage("give --scale or --size, not both");
    if (figure->tile && figure->paper.x > 0 && figure->paper.x < LEAST_TILED_PAPER)
        return fail_usage("--tile needs paper as wide as a5");
    return STATUS_OK;
}

static void settle_figure(Settings *s)
{
    FigureOptions *figure = &s->figure;
    if (figure->tile && figure->paper.x == 0)
        paper_named("a4", &figure->paper);
    if (figure->casteljau >= 0)
        figure->show |= SHOW_POLYGON | SHOW_POINTS;
    if (figure->show & SHOW_LABELS)
        figure->show |= SHOW_POINTS;
    figure->stroke = s->stroke.opacity >= 0 ? &s->stroke : NULL;
    figure->fill = s->fill.opacity >= 0 ? &s->fill : NULL;
    figure->width = s->width.value;
    figure->margin = s->margin.value;
    figure->dashes = s->dashes.items;
    figure->dash_count = s->dashes.count;
}

/* PostScript, unless --to or the output's name asks for another picture. */
static const Format *figure_format(const Common *common)
{
    if (common->to && common->to->traits & FORMAT_PAINTS)
        return common->to;
    if (common->to)
        note("this is PostScript, whatever its name; bzflatten writes %s", common->to->name);
    return format_named("ps");
}

static Plan plan(void *settings, const Common *common, const Format *format, Output *output)
{
    Settings *s = settings;
    FigureOptions *figure = &s->figure;
    format = figure_format(common);
    settle_figure(s);
    if (common->read.unit && figure->scale.value == 0)
        figure->scale.value = 1;
    Plan written = plan_for_format(common, format);
    written.keeps.blends = written.keeps.masks = true;
    figure->rounding = written.rounding;
    Sink *other =
        format == format_named("ps")
            ? NULL
            : SINK_CHAIN(space_stage(written.space, written.unit), rounding_stage(written.rounding),
                         cubic_stage(), format->writer(output, NULL));
    const bool true_size = figure->scale.value == 0 && figure->size.x == 0;
    return (Plan){.all_pages = written.all_pages,
                  .images = true,
                  .keeps = written.keeps,
                  .true_size = true_size && figure->paper.x > 0,
                  .for_paper = true_size && written.for_paper,
                  .rounding.decimals = SIGNIFICANT,
                  .writer = figure_writer(output, other, figure)};
}

int main(int argc, char **argv)
{
    Settings s = {
        .figure.casteljau = -1, .stroke.opacity = -1, .fill.opacity = -1, .width.value = -1};
    FigureOptions *f = &s.figure;
    const Option size[] = {
        {"scale", 0, "S", "a factor, or the size of a unit, such as 1cm", parse_length, &f->scale},
        {"size", 0, "W[xH]", "scale the whole figure to this size", parse_size, &f->size},
        {"crop", 0, NULL, "take the ink's box, not the declared page", parse_flag, &f->crop},
        {"margin", 0, "D", "space around the figure", parse_distance, &s.margin},
        {"paper", 0, "NAME", "a document to print: a4, letter, ... or WxH", parse_paper, &f->paper},
        {"tile", 0, NULL, "at true size, over as many sheets as it needs", parse_flag, &f->tile},
        {0}};
    const Option style[] = {
        {"stroke", 0, "COLOUR", "a CSS colour, or none", parse_color, &s.stroke},
        {"fill", 0, "COLOUR", "a CSS colour, or none", parse_color, &s.fill},
        {"width", 0, "D", "of lines, in points or with a unit (1)", parse_distance, &s.width},
        {"dash", 0, "D,...", "lengths on and off", parse_dashes, &s.dashes},
        {"title", 0, "TEXT", "a caption under the figure", parse_text, &f->title},
        {0}};
    const Option construction[] = {
        {"show", 0, "LIST", "polygon points labels hull tangents comb grid travel", parse_show,
         &f->show},
        {"casteljau", 0, "T", "de Casteljau's construction at T", parse_parameter, &f->casteljau},
        {0}};
    const OptionGroup groups[] = {
        {"Size", size}, {"Style", style}, {"Construction drawings", construction}, {0}};
    const Usage usage = {
        .name = "bzps",
        .summary = "Write a finished figure, as EPS, PostScript, PDF or SVG.",
        .examples = "  bzps -o drawing.pdf drawing.svg\n"
                    "  bzps -c bspline --show polygon,labels,grid points.txt > figure.eps\n"
                    "  bzps --scale 1cm --paper a4 --tile pattern.ps > sheets.ps\n",
        .formats = "ps, pdf or svg",
        .groups = groups,
        .elders = "scale size crop margin paper tile stroke fill width dash title show casteljau"};
    const Status status =
        run_tool(&(Tool){.usage = usage, .settings = &s, .check = check, .plan = plan}, argc, argv);
    free(s.dashes.items);
    return (int)status;
}
