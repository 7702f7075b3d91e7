/* bzbbox: bounding boxes and other measures. */
#include "cli/tool.h"
#include "write/list.h"
#include "write/measure.h"

#include <stdlib.h>

typedef struct {
    bool asked[MEASURE_CROSSINGS + 1];
    bool list;
    Numbers line;
    MeasureOptions options;
} Settings;

static Status check(void *settings, const Common *common, const Format *format)
{
    Settings *s = settings;
    (void)common, (void)format;
    s->asked[MEASURE_CROSSINGS] = s->line.count > 0;
    s->asked[MEASURE_INK] &= !s->asked[MEASURE_DSC];
    for (Measure measure = 0; measure <= MEASURE_CROSSINGS; measure++) {
        if (s->asked[measure] && s->options.measure != MEASURE_BOX)
            return fail_usage("give one measure at a time");
        s->options.measure = s->asked[measure] ? measure : s->options.measure;
    }
    if (s->list && s->options.measure != MEASURE_BOX)
        return fail_usage("give one measure at a time");
    for (size_t i = 0; i < s->line.count / 2; i++)
        s->options.line[i] = (Point){s->line.items[2 * i], s->line.items[2 * i + 1]};
    if (s->line.count > 0 && point_equal(s->options.line[0], s->options.line[1]))
        return fail_usage("--crossings needs two different points");
    return STATUS_OK;
}

static Plan plan(void *settings, const Common *common, const Format *format, Output *output)
{
    const Settings *s = settings;
    Plan plan = plan_for_measures(common);
    (void)format;
    if (s->asked[MEASURE_DSC]) {
        plan.space = SPACE_PAGE;
        plan.unit = 1;
    }
    plan.images = s->asked[MEASURE_INK] || s->asked[MEASURE_DSC];
    plan.use = plan.images || s->list ? OUTPUT_PAINTS : OUTPUT_MEASURES;
    plan.lengths = s->asked[MEASURE_LENGTH];
    plan.areas = s->asked[MEASURE_AREA];
    plan.numbers = s->list;
    plan.writer = s->list ? list_writer(output) : measure_writer(output, s->options);
    return plan;
}

int main(int argc, char **argv)
{
    Settings s = {0};
    const Option options[] = {
        {"control", 0, NULL, "the box of the control points", parse_flag,
         &s.asked[MEASURE_CONTROL]},
        {"ink", 0, NULL, "the box of what is painted", parse_flag, &s.asked[MEASURE_INK]},
        {"dsc", 0, NULL, "the ink box on the page, as %%BoundingBox", parse_flag,
         &s.asked[MEASURE_DSC]},
        {"length", 0, NULL, "arc length", parse_flag, &s.asked[MEASURE_LENGTH]},
        {"area", 0, NULL, "signed area", parse_flag, &s.asked[MEASURE_AREA]},
        {"hull", 0, NULL, "the convex hull of the control points", parse_flag,
         &s.asked[MEASURE_HULL]},
        {"joins", 0, NULL, "x y Cn Gn for each join", parse_flag, &s.asked[MEASURE_JOINS]},
        {"crossings", 0, "X0,Y0,X1,Y1", "x y t where the line through two points meets",
         parse_numbers, &s.line},
        {"list", 0, NULL, "CSV, a row a shape: what --only can choose", parse_flag, &s.list},
        {"each", 0, NULL, "one answer a path", parse_flag, &s.options.each},
        {0}};
    const OptionGroup groups[] = {{"Measures", options}, {0}};
    const Usage usage = {.name = "bzbbox",
                         .summary = "Print xmin ymin xmax ymax of the paths, or another measure.",
                         .examples = "  bzbbox --units mm drawing.svg\n"
                                     "  bzbbox --dsc drawing.eps\n"
                                     "  bzbbox -c natural --length points.txt\n",
                         .groups = groups,
                         .elders = "control ink dsc length area hull joins crossings each"};
    const Status status =
        run_tool(&(Tool){.usage = usage, .settings = &s, .check = check, .plan = plan}, argc, argv);
    free(s.line.items);
    return (int)status;
}
