#include "cli/options.h"

#include "base/alloc.h"
#include "cli/arguments.h"
#include "cli/choosing.h"
#include "cli/help.h"
#include "drawing/css/transform.h"
#include "drawing/limits.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_GROUPS = 12, LIST_SIZE = 400 };

/* The common options of version 1.0, whose abbreviations scripts may use. */
static const char ELDERS[] =
    "from to output tolerance precision transform window units page no-text max-ops quiet strict "
    "help version curve closed degree ends knots alpha tension tangents columns decimal view";

static const Length DEFAULT_TOLERANCE = {0.01, false};

/* Reports that the option takes one of the names, which end in NULL. */
static Status wrong_name(const Option *option, const char *text, const char *(*name)(size_t))
{
    char names[LIST_SIZE] = "one of";
    for (size_t i = 0; name(i); i++) {
        const size_t length = strlen(names);
        snprintf(names + length, sizeof names - length, " %s", name(i));
    }
    return wrong_value(option, text, names);
}

static Status parse_read_format(const Option *option, const char *text)
{
    const ReadFormat **format = option->target;
    *format = read_format_named(text);
    return *format ? STATUS_OK : wrong_name(option, text, read_format_name);
}

static Status parse_format(const Option *option, const char *text)
{
    const Format **format = option->target;
    *format = format_named(text);
    return *format
               ? STATUS_OK
               : wrong_value(option, text, option->help ? option->help : "no format in this tool");
}

static Status parse_precision(const Option *option, const char *text)
{
    const ScannedNumber number = number_scan(text);
    if (!number.integer || text[number.length] || number.value < 0 || number.value > MAX_DECIMALS)
        return wrong_value(option, text, "a number of decimal places from 0 to 20");
    *(int *)option->target = (int)number.value;
    return STATUS_OK;
}

/* A further --transform acts on the result of those before it. */
static Status parse_transform(const Option *option, const char *text)
{
    Common *common = option->target;
    Projective map;
    if (!css_parse_transform(text, &map))
        return wrong_value(option, text, "a list such as 'translate(3 4) rotate(30) scale(2)'");
    common->transform = projective_then(common->transform, map);
    common->transformed = true;
    for (int i = 0; i < 9; i++)
        if (!(fabs(common->transform.m[i / 3][i % 3]) <= MAX_COORDINATE))
            return wrong_value(option, text, "entries up to 1e50");
    return STATUS_OK;
}

/* If the last number has a unit, those that have none share it. */
static Status parse_window(const Option *option, const char *text)
{
    Common *common = option->target;
    Length v[4] = {{0}};
    const char *at = skip_spaces(text), *unit = NULL;
    for (size_t i = 0; i < 4; i++) {
        if (!scan_signed_length(&at, &v[i]) || (*at && *at != ',' && !is_space(*at)))
            return wrong_value(option, text, "four numbers or lengths, such as 0,0,210,297mm");
        unit = v[i].on_page ? at - 2 : NULL;
        common->window_on_page = v[i].on_page || (i > 0 && common->window_on_page);
        at = skip_spaces(at);
        at = skip_spaces(at + (*at == ',' && i < 3));
    }
    for (size_t i = 0; i < 4 && common->window_on_page; i++) {
        if (!v[i].on_page && v[i].value != 0 && !unit)
            return wrong_value(option, text, "a unit on every length, or on the last");
        v[i].value *=
            v[i].on_page || !unit ? 1 : unit_named((char[]){unit[0], unit[1], '\0'})->points;
    }
    common->window = box_between((Point){v[0].value, v[1].value}, (Point){v[2].value, v[3].value});
    return !*at && v[0].value != v[2].value && v[1].value != v[3].value
               ? STATUS_OK
               : wrong_value(option, text, "opposite corners of a rectangle");
}

static Status parse_view(const Option *option, const char *text)
{
    TableOptions *table = option->target;
    Numbers angles = {0};
    const Status status = parse_numbers(
        &(Option){.name = option->name, .value = option->value, .target = &angles}, text);
    if (status == STATUS_OK) {
        table->viewed = true;
        table->azimuth = angles.items[0];
        table->elevation = angles.items[1];
    }
    free(angles.items);
    return status;
}

static Status parse_decimal_mark(const Option *option, const char *text)
{
    int choice = 0;
    TRY(parse_choice(&(Option){.name = option->name, .value = option->value, .target = &choice},
                     text));
    *(char *)option->target = ".,"[choice];
    return STATUS_OK;
}

static Status parse_dpi(const Option *option, const char *text)
{
    const double *dpi = option->target;
    TRY(parse_number(option, text));
    return *dpi >= 1e-3 && *dpi <= 1e6 ? STATUS_OK
                                       : wrong_value(option, text, "a number such as 72, 90 or 96");
}

static Status parse_unit(const Option *option, const char *text)
{
    const Unit **unit = option->target;
    *unit = unit_named(text);
    return *unit ? STATUS_OK : wrong_value(option, text, option->value);
}

static Status parse_input_unit(const Option *option, const char *text)
{
    static const Unit METRE = {"m", 1000 * MILLIMETRE};
    *(const Unit **)option->target = &METRE;
    return text_among(text_of(text), METRE.name) ? STATUS_OK : parse_unit(option, text);
}

static Status parse_columns(const Option *option, const char *text)
{
    TRY(table_check_columns(text));
    return parse_text(option, text);
}

static Status parse_curve(const Option *option, const char *text)
{
    const CurveKind **kind = option->target;
    *kind = curve_kind_named(text);
    return *kind ? STATUS_OK : wrong_name(option, text, curve_kind_name);
}

/* The tool's own groups come first. `shared` ends in a NULL title. */
static Status parse_groups(const Usage *usage, const OptionGroup *shared, int argc, char **argv,
                           Common *common)
{
    OptionGroup groups[MAX_GROUPS] = {{0}};
    size_t count = 0;
    for (const OptionGroup *group = usage->groups; group->title; group++)
        groups[count++] = *group;
    for (; shared->title; shared++)
        groups[count++] = *shared;
    char elders[2 * LIST_SIZE];
    snprintf(elders, sizeof elders, "%s %s", ELDERS, usage->elders);
    TRY(parse_arguments(usage->name, groups, elders, argc, argv));
    if (common->help)
        return print_help(usage, groups);
    return common->version ? print_version(usage) : STATUS_OK;
}

static Status parse_tables(const Usage *usage, int argc, char **argv, Common *c)
{
    TableOptions *table = &c->read.table;
    const Option general[] = {
        {"to", 'T', "FORMAT", usage->formats, parse_format, &c->to},
        {"output", 'o', "FILE", "replaced on success", parse_text, &c->output},
        {"tolerance", 't', "D", "the most that an approximation may stray (0.01)", parse_length,
         &c->tolerance},
        {"transform", 'x', "LIST", "SVG transforms, and projective(a b c d e f g h i)",
         parse_transform, c},
        {"units", 0, "pt|mm|cm|in|px", "give tables and measures on the page, y up", parse_unit,
         &c->unit},
        {"input-unit", 0, "pt|mm|cm|in|m|px", "the true size of one of the input's units",
         parse_input_unit, &c->read.unit},
        {"from", 'f', "FORMAT", BRIEF, parse_read_format, &c->from},
        {"precision", 'p', "N", "decimal places", parse_precision, &c->decimals},
        {"dpi", 0, "N", "an SVG's px to the inch", parse_dpi, &c->read.dpi},
        {"max-ops", 0, "N", "raise the limit on work", parse_count, &c->max_ops},
        {"quiet", 'q', NULL, BRIEF, parse_flag, &c->quiet},
        {"strict", 0, NULL, "warnings are errors", parse_flag, &c->strict},
        {"help", 'h', NULL, BRIEF, parse_flag, &c->help},
        {"version", 0, NULL, BRIEF, parse_flag, &c->version},
        {0}};
    const Option choosing[] = {{"only", 0, "TEST",
                                "color=C, layer=NAME, id=NAME, kind=K or shape=N-M", parse_test,
                                &c->tests},
                               {"except", 0, "TEST", BRIEF, parse_test, &c->tests},
                               {"page", 0, "N", BRIEF, parse_count, &c->page},
                               {"window", 0, "X0,Y0,X1,Y1", "keep this box", parse_window, c},
                               {"no-text", 0, NULL, BRIEF, parse_flag, &c->read.no_text},
                               {0}};
    const Option curves[] = {
        {"curve", 'c', "KIND",
         "polyline, bezier, bspline, catmull-rom, hermite,\nnatural, lagrange, monotone, hobby or "
         "power",
         parse_curve, &c->curve.kind},
        {"closed", 0, NULL, BRIEF, parse_flag, &c->curve.closed},
        {"degree", 0, "D", BRIEF, parse_count, &c->curve.degree},
        {"ends", 0, "RULE", "clamped, open, ...", parse_text, &c->curve.ends},
        {"knots", 0, "T,...", BRIEF, parse_numbers, &c->knots},
        {"alpha", 0, "A", "0.5 is centripetal", parse_number, &c->curve.alpha},
        {"tension", 0, "T", BRIEF, parse_number, &c->curve.tension},
        {"tangents", 0, "DX0,DY0,DX1,DY1", "at ends", parse_numbers, &c->tangents},
        {"columns", 0, "LIST", "names, such as x,-,y", parse_columns, &table->columns},
        {"no-breaks", 0, NULL, "skip empty rows", parse_flag, &table->no_breaks},
        {"decimal", 0, "point|comma", BRIEF, parse_decimal_mark, &table->decimal_mark},
        {"view", 0, "AZIMUTH,ELEVATION", "a 3D curve", parse_view, table},
        {0}};
    const Option sizing[] = {{"size", 0, "W[xH]", BRIEF, parse_size, &c->sizing.size},
                             {"paper", 0, "NAME", BRIEF, parse_paper, &c->sizing.paper},
                             {"margin", 0, "D", BRIEF, parse_distance, &c->sizing.margin},
                             {"crop", 0, NULL, BRIEF, parse_flag, &c->sizing.crop},
                             {0}};
    const OptionGroup shared[] = {{"Size and place", sizing},
                                  {"Part of a drawing", choosing},
                                  {"Input and output", general},
                                  {"Points as curves", curves},
                                  {0}};
    return parse_groups(usage, shared + !usage->pictures, argc, argv, c);
}

static Status settle_format(const Usage *usage, Common *common)
{
    common->to_given = common->to;
    if (!usage->formats)
        return common->to ? fail_usage("--to belongs to the tools that write drawings") : STATUS_OK;
    if (!common->to && is_foreign_file(common->output))
        return fail_usage("%s files cannot be written; the formats are %s",
                          strrchr(common->output, '.'), usage->formats);
    common->to = common->to ? common->to : format_of_file(common->output);
    return STATUS_OK;
}

/* In version 1.0, --end was short for --ends. No G-code is spelt like a rule for those. */
static void settle_ends(const Usage *usage, CurveOptions *curve)
{
    if (!usage->end || !*usage->end ||
        !text_among(text_of(*usage->end), "clamped open phantom triple repeat"))
        return;
    curve->ends = *usage->end;
    *usage->end = NULL;
}

static void list_layers(const Tests *tests, ReadOptions *read)
{
    for (size_t i = 0; i < tests->count; i++)
        if (tests->items[i].key == TEST_LAYER && !tests->items[i].except)
            APPEND(read->layers, tests->items[i].value);
}

Status parse_options(const Usage *usage, int argc, char **argv, Common *common)
{
    *common = (Common){.decimals = SIGNIFICANT,
                       .transform = projective_of_affine(IDENTITY),
                       .window = EMPTY_BOX,
                       .sizing.margin.value = -1,
                       .curve = {.alpha = NAN, .tension = NAN}};
    TRY(parse_tables(usage, argc, argv, common));
    TRY(settle_format(usage, common));
    settle_ends(usage, &common->curve);
    ReadOptions *read = &common->read;
    CurveOptions *curve = &common->curve;
    read->max_ops = common->max_ops;
    list_layers(&common->tests, read);
    if (read->unit == unit_named("px") && read->dpi > 0) {
        common->pixel = (Unit){"px", 72 / read->dpi};
        read->unit = &common->pixel;
    }
    common->files = argv + optind;
    common->file_count = (size_t)(argc - optind);
    common->tolerance_given = common->tolerance.value > 0;
    common->tolerance = common->tolerance_given ? common->tolerance : DEFAULT_TOLERANCE;
    read->tolerance = common->tolerance;
    read->tolerance.value *= sizing_share(&common->sizing);
    const double stretch =
        affine_max_stretch(projective_derivative(common->transform, (Point){0, 0}));
    read->stretch = stretch > 0 && isfinite(stretch) ? stretch : 1;
    read->table.controls = curve->kind && curve->kind != curve_kind_named("polyline");
    read->table.tangents = curve->kind && curve_needs_tangents(curve->kind);
    curve->knots = common->knots.items;
    curve->knot_count = common->knots.count;
    curve->tangents = common->tangents.items;
    return common->help || common->version ? STATUS_OK : curve_check_options(curve);
}

void common_free(Common *common)
{
    free(common->tests.items);
    free(common->read.layers.items);
    free(common->knots.items);
    free(common->tangents.items);
}
