#include "cli/options.h"

#include "base/alloc.h"
#include "drawing/limits.h"
#include "read/svg/syntax.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_OPTIONS = 64, FIRST_CODE = 256 };

static const Length DEFAULT_TOLERANCE = {0.01, false};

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
    if (!svg_parse_transform(text, true, &map))
        return wrong_value(option, text, "a list such as 'translate(3 4) rotate(30) scale(2)'");
    common->transform = projective_then(common->transform, map);
    common->transformed = true;
    for (int i = 0; i < 9; i++)
        if (!(fabs(common->transform.m[i / 3][i % 3]) <= MAX_COORDINATE))
            return wrong_value(option, text, "entries up to 1e50");
    return STATUS_OK;
}

static Status parse_fixed_numbers(const Option *option, const char *text, double values[4])
{
    Numbers numbers = {0};
    const Status status = parse_numbers(
        &(Option){.name = option->name, .value = option->value, .target = &numbers}, text);
    if (status == STATUS_OK)
        memcpy(values, numbers.items, numbers.count * sizeof *values);
    free(numbers.items);
    return status;
}

static Status parse_window(const Option *option, const char *text)
{
    double v[4] = {0};
    TRY(parse_fixed_numbers(option, text, v));
    *(Box *)option->target = box_between((Point){v[0], v[1]}, (Point){v[2], v[3]});
    return v[0] != v[2] && v[1] != v[3]
               ? STATUS_OK
               : wrong_value(option, text, "opposite corners of a rectangle");
}

static Status parse_view(const Option *option, const char *text)
{
    TableOptions *table = option->target;
    double v[4] = {0};
    TRY(parse_fixed_numbers(option, text, v));
    table->viewed = true;
    table->azimuth = v[0];
    table->elevation = v[1];
    return STATUS_OK;
}

static Status parse_unit(const Option *option, const char *text)
{
    const Unit **unit = option->target;
    *unit = unit_named(text);
    return *unit ? STATUS_OK : wrong_value(option, text, option->value);
}

static Status parse_columns(const Option *option, const char *text)
{
    TRY(table_check_columns(text));
    return parse_text(option, text);
}

static Status parse_curve(const Option *option, const char *text)
{
    const CurveKind **kind = option->target;
    char names[200] = "one of";
    for (size_t i = 0; curve_kind_name(i); i++) {
        const size_t length = strlen(names);
        snprintf(names + length, sizeof names - length, " %s", curve_kind_name(i));
    }
    *kind = curve_kind_named(text);
    return *kind ? STATUS_OK : wrong_value(option, text, names);
}

/* What getopt_long() needs to know of the tables. */
typedef struct {
    const Option *options[MAX_OPTIONS];
    struct option names[MAX_OPTIONS + 1];
    char letters[2 * MAX_OPTIONS + 2];
    size_t count;
} Grammar;

static void add_options(Grammar *grammar, const Option *option)
{
    for (; option->name; option++) {
        const int code = option->letter ? option->letter : FIRST_CODE + (int)grammar->count;
        grammar->names[grammar->count] = (struct option){
            option->name, option->value ? required_argument : no_argument, NULL, code};
        grammar->options[grammar->count++] = option;
        char *letter = grammar->letters + strlen(grammar->letters);
        letter[0] = option->letter;
        letter[1] = option->letter && option->value ? ':' : '\0';
    }
}

static const Option *option_of(const Grammar *grammar, int code)
{
    for (size_t i = 0; i < grammar->count; i++)
        if (grammar->names[i].val == code)
            return grammar->options[i];
    return NULL;
}

static Status parse_arguments(const Usage *usage, const Option *const *tables, int argc,
                              char **argv)
{
    Grammar grammar = {.letters = ":"};
    while (*tables)
        add_options(&grammar, *tables++);
    opterr = 0;
    for (int code; (code = getopt_long(argc, argv, grammar.letters, grammar.names, NULL)) != -1;) {
        const Option *option = option_of(&grammar, code == ':' || code == '?' ? optopt : code);
        if (option && (code == ':' || code == '?'))
            return fail_usage(code == ':' ? "--%s needs a value" : "--%s takes no value",
                              option->name);
        if (!option && optopt > 0)
            return fail_usage("there is no option -%c; see %s --help", optopt, usage->name);
        if (!option)
            return fail_usage("'%s' is not an option, or is short for several; see %s --help",
                              argv[optind - 1], usage->name);
        TRY(option->parse(option, optarg));
    }
    return STATUS_OK;
}

static Status parse_tables(const Usage *usage, int argc, char **argv, Common *c)
{
    TableOptions *table = &c->read.table;
    bool help = false, version = false;
    size_t max_ops = 0;
    int mark = -1;
    const Option common[] = {
        {"from", 'f', "ps|svg|svgpath|points|csv", "input format; otherwise found from the content",
         parse_choice, &c->from},
        {"to", 'T', "FORMAT", usage->formats, parse_format, &c->to},
        {"output", 'o', "FILE", "write here; kept as it was if anything fails", parse_text,
         &c->output},
        {"tolerance", 't', "D", "the most that an approximation may stray (0.01)", parse_length,
         &c->read.tolerance},
        {"precision", 'p', "N", "decimal places", parse_precision, &c->decimals},
        {"transform", 'x', "LIST", "SVG transforms, and projective(a b c d e f g h i)",
         parse_transform, c},
        {"window", 0, "X0,Y0,X1,Y1", "keep what lies in this rectangle", parse_window, &c->window},
        {"units", 0, "pt|mm|cm|in|px", "give tables and measures on the page, y up", parse_unit,
         &c->unit},
        {"page", 0, "N", "one page of a document", parse_count, &c->page},
        {"no-text", 0, NULL, "leave text out", parse_flag, &c->read.no_text},
        {"max-ops", 0, "N", "raise the budget of PostScript operations", parse_count, &max_ops},
        {"quiet", 'q', NULL, "no warnings", parse_flag, &c->quiet},
        {"strict", 0, NULL, "warnings are errors", parse_flag, &c->strict},
        {"help", 'h', NULL, "this text", parse_flag, &help},
        {"version", 0, NULL, "the version", parse_flag, &version},
        {0}};
    const Option curves[] = {
        {"curve", 'c', "KIND",
         "what points stand for: polyline, bezier, bspline,\ncatmull-rom, hermite, natural, "
         "lagrange, monotone,\nhobby or power",
         parse_curve, &c->curve.kind},
        {"closed", 0, NULL, "make the curve periodic", parse_flag, &c->curve.closed},
        {"degree", 0, "D", "of bezier pieces, or of a bspline (3)", parse_count, &c->curve.degree},
        {"ends", 0, "RULE", "clamped, open, phantom, triple or repeat", parse_text, &c->curve.ends},
        {"knots", 0, "T,...", "of a bspline or a lagrange curve", parse_numbers, &c->knots},
        {"alpha", 0, "A", "knot spacing: 0 even, 0.5 centripetal, 1 chordal", parse_number,
         &c->curve.alpha},
        {"tension", 0, "T", "of catmull-rom (0) or hobby (1)", parse_number, &c->curve.tension},
        {"tangents", 0, "DX0,DY0,DX1,DY1", "clamp the ends of a natural spline", parse_numbers,
         &c->tangents},
        {"columns", 0, "LIST", "a table's columns, of x y z w dx dy path -", parse_columns,
         &table->columns},
        {"decimal", 0, "point|comma", "a table's decimal mark", parse_choice, &mark},
        {"view", 0, "AZIMUTH,ELEVATION", "project a z column, in degrees", parse_view, table},
        {0}};
    const Option *const tables[] = {usage->options, common, curves, NULL};
    TRY(parse_arguments(usage, tables, argc, argv));
    c->read.max_ops = max_ops;
    table->decimal_mark = (char)(mark < 0 ? '\0' : mark == 0 ? '.' : ',');
    c->answered = help || version;
    return help ? print_help(usage, tables) : version ? print_version(usage) : STATUS_OK;
}

Status parse_options(const Usage *usage, int argc, char **argv, Common *common)
{
    *common = (Common){.from = -1,
                       .decimals = SIGNIFICANT,
                       .transform = projective_of_affine(IDENTITY),
                       .window = EMPTY_BOX,
                       .curve = {.alpha = NAN, .tension = NAN}};
    TRY(parse_tables(usage, argc, argv, common));
    if (common->to && !usage->formats)
        return fail_usage("--to belongs to bzflatten and bzconvert");
    ReadOptions *read = &common->read;
    CurveOptions *curve = &common->curve;
    common->from = common->from > INPUT_TABLE ? INPUT_TABLE : common->from;
    common->to = common->to || !usage->formats ? common->to : format_of_file(common->output);
    common->files = argv + optind;
    common->file_count = (size_t)(argc - optind);
    common->tolerance_given = read->tolerance.value > 0;
    read->tolerance = common->tolerance_given ? read->tolerance : DEFAULT_TOLERANCE;
    const double stretch =
        affine_max_stretch(projective_derivative(common->transform, (Point){0, 0}));
    read->stretch = stretch > 0 && isfinite(stretch) ? stretch : 1;
    read->table.controls = curve->kind && curve->kind != curve_kind_named("polyline");
    read->table.tangents = curve->kind && curve_needs_tangents(curve->kind);
    curve->knots = common->knots.items;
    curve->knot_count = common->knots.count;
    curve->tangents = common->tangents.items;
    return common->answered ? STATUS_OK : curve_check_options(curve);
}

void common_free(Common *common)
{
    free(common->knots.items);
    free(common->tangents.items);
}
