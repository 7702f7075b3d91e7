/* bzps: a finished EPS or PostScript figure. */
#include "base/alloc.h"
#include "cli/tool.h"
#include "read/svg/syntax.h"
#include "write/figure/figure.h"

#include <stdlib.h>

/* In points: narrower paper has no room for the test bar. */
enum { LEAST_PAPER = 144, LEAST_TILED_PAPER = 400 };

typedef struct {
    FigureOptions figure;
    Color stroke, fill; /* with a negative opacity until they are given */
    Length width, margin;
    Numbers dashes;
} Settings;

static bool scan_size(const char *text, Point *size)
{
    Length width, height = {0};
    if (!scan_length(&text, &width))
        return false;
    const bool both = *text == 'x';
    text += both;
    if (both && (!scan_length(&text, &height) || height.value == 0))
        return false;
    const Unit *shared = both && !width.on_page && height.on_page ? unit_named(text - 2) : NULL;
    *size = (Point){width.value * (shared ? shared->points : 1), height.value};
    return !*text && size->x > 0;
}

static Status parse_size(const Option *option, const char *text)
{
    return scan_size(text, option->target)
               ? STATUS_OK
               : wrong_value(option, text,
                             "a width, or a width and a height, such as 8cm or 8x5cm");
}

static Status parse_paper(const Option *option, const char *text)
{
    Point *paper = option->target;
    if (paper_named(text, paper) ||
        (scan_size(text, paper) && lesser(paper->x, paper->y) >= LEAST_PAPER))
        return STATUS_OK;
    return wrong_value(
        option, text,
        "a0 to a6, b4, b5, letter, legal, tabloid, ledger, or a size from 2x2in such as 297x210mm");
}

static Status parse_color(const Option *option, const char *text)
{
    Color *color = option->target;
    if (strcmp(text, "none") != 0 && !svg_parse_color(text, color))
        return wrong_value(option, text,
                           "a colour such as red, '#c03' or 'rgb(200,0,50)', or none");
    *color = color->opacity > 0 && strcmp(text, "none") != 0 ? *color : NO_COLOR;
    return STATUS_OK;
}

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
            word_index(text_trimmed(name), "polygon points labels hull tangents comb grid");
        if (index < 0)
            return wrong_value(option, text,
                               "a list of polygon, points, labels, hull, tangents, comb and grid");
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
    (void)common, (void)format;
    if (figure->scale.value > 0 && figure->size.x > 0)
        return fail_usage("give --scale or --size, not both");
    if (figure->tile && figure->paper.x > 0 && figure->paper.x < LEAST_TILED_PAPER)
        return fail_usage("--tile needs paper as wide as a5");
    return STATUS_OK;
}

static Plan plan(void *settings, const Common *common, const Format *format, Output *output)
{
    Settings *s = settings;
    FigureOptions *figure = &s->figure;
    const Plan like_postscript = plan_for_format(common, format_named("ps"));
    (void)format;
    if (figure->tile && figure->paper.x == 0)
        paper_named("a4", &figure->paper);
    figure->show |= figure->casteljau >= 0       ? SHOW_POLYGON | SHOW_POINTS
                    : figure->show & SHOW_LABELS ? SHOW_POINTS
                                                 : 0;
    figure->stroke = s->stroke.opacity >= 0 ? &s->stroke : NULL;
    figure->fill = s->fill.opacity >= 0 ? &s->fill : NULL;
    figure->width = s->width.value;
    figure->margin = s->margin.value;
    figure->dashes = s->dashes.items;
    figure->dash_count = s->dashes.count;
    figure->rounding = like_postscript.rounding;
    return (Plan){
        .all_pages = true, .rounding.decimals = SIGNIFICANT, .tail = figure_writer(output, figure)};
}

int main(int argc, char **argv)
{
    Settings s = {
        .figure.casteljau = -1, .stroke.opacity = -1, .fill.opacity = -1, .width.value = -1};
    FigureOptions *f = &s.figure;
    const Option options[] = {
        {"scale", 0, "S", "a factor, or the size of a unit, such as 1cm", parse_length, &f->scale},
        {"size", 0, "W[xH]", "scale the whole figure to this size", parse_size, &f->size},
        {"crop", 0, NULL, "take the ink's box, not the declared page", parse_flag, &f->crop},
        {"margin", 0, "D", "space around the figure", parse_distance, &s.margin},
        {"paper", 0, "NAME", "a document to print: a4, letter, ... or WxH", parse_paper, &f->paper},
        {"tile", 0, NULL, "at true size, over as many sheets as it needs", parse_flag, &f->tile},
        {"stroke", 0, "COLOUR", "a CSS colour, or none", parse_color, &s.stroke},
        {"fill", 0, "COLOUR", "likewise", parse_color, &s.fill},
        {"width", 0, "D", "of lines, in points or with a unit (1)", parse_distance, &s.width},
        {"dash", 0, "D,...", "lengths on and off", parse_dashes, &s.dashes},
        {"title", 0, "TEXT", "a caption under the figure", parse_text, &f->title},
        {"show", 0, "LIST", "of polygon points labels hull tangents comb grid", parse_show,
         &f->show},
        {"casteljau", 0, "T", "de Casteljau's construction at T", parse_parameter, &f->casteljau},
        {0}};
    const Usage usage = {"bzps", "Write a finished EPS or PostScript figure.",
                         "  bzps -o drawing.eps drawing.svg\n"
                         "  bzps -c bspline --show polygon,labels,grid points.txt > figure.eps\n"
                         "  bzps --scale 1cm --paper a4 --tile pattern.ps > sheets.ps\n",
                         NULL, options};
    const Status status = run_tool(&(Tool){usage, &s, check, plan}, argc, argv);
    free(s.dashes.items);
    return (int)status;
}
