#include "read/imaging/function.h"

#include "base/alloc.h"
#include "read/imaging/calculator.h"
#include "read/imaging/sampled.h"
#include "read/imaging/samples.h"

enum { DEEPEST_FUNCTION = 16, MAX_PARTS = 100000, COST_OF_COMPILING = 10 /* a byte */ };
enum { LINEAR_STEPS = 16, CURVED_STEPS = 240 };

/* The first three are numbered as FunctionType is. */
typedef enum { SAMPLED, EXPONENTIAL = 2, STITCHED, CALCULATED, PROCEDURE, LISTED } Kind;

struct Function {
    Kind kind;
    size_t inputs, outputs;
    const double *domain, *range; /* pairs; NULL where there are none */
    size_t steps;
    const Function **parts; /* of one that is stitched or listed */
    size_t part_count;
    union {
        SampleTable table;
        struct {
            double *start, *end, exponent;
        };
        struct {
            double *bounds, *encode; /* the bounds include the ends of the domain */
        };
        Calculation calculation;
        Value procedure;
    };
};

typedef struct {
    Source *source;
    size_t depth, parts;
} Reading;

static const Function *read_function(Reading *reading, Value value, size_t inputs, size_t outputs);

static double *new_numbers(Source *source, size_t count)
{
    return arena_allocate(&source->arena, count * sizeof(double));
}

static const double *read_pairs(Source *source, Value dict, const char *key, size_t count)
{
    double *pairs = new_numbers(source, 2 * count);
    return value_numbers_field(source, dict, key, pairs, 2 * count) ? pairs : NULL;
}

static bool read_parts(Reading *reading, Value list, size_t outputs, Function *f)
{
    Source *source = reading->source;
    f->part_count = value_length(source, list);
    if (f->part_count == 0 || f->part_count > MAX_PARTS)
        return false;
    f->parts = arena_allocate(&source->arena, f->part_count * sizeof(Function *));
    f->steps = 0;
    for (size_t i = 0; i < f->part_count; i++) {
        f->parts[i] = read_function(reading, value_item(source, list, i), f->inputs, outputs);
        if (!f->parts[i])
            return false;
        f->steps = f->parts[i]->steps > f->steps ? f->parts[i]->steps : f->steps;
    }
    return true;
}

/* Its steps fall on the samples. */
static bool read_sampled(Source *source, Value dict, Function *f)
{
    f->table = (SampleTable){.inputs = f->inputs, .outputs = f->outputs};
    if (!sample_table_read(source, dict, &f->table))
        return false;
    const double gaps = greater(f->table.sizes[0] - 1, 1);
    f->steps = (size_t)(gaps * ceil(LINEAR_STEPS / gaps));
    return true;
}

static bool read_exponential(Source *source, Value dict, Function *f)
{
    f->start = new_numbers(source, f->outputs);
    f->end = new_numbers(source, f->outputs);
    for (size_t i = 0; i < f->outputs; i++) {
        f->start[i] =
            value_number(source, value_item(source, value_field(source, dict, "C0"), i), 0);
        f->end[i] = value_number(source, value_item(source, value_field(source, dict, "C1"), i), 1);
    }
    f->exponent = value_number_field(source, dict, "N", 1);
    f->steps = f->exponent == 1 ? LINEAR_STEPS : CURVED_STEPS;
    return f->inputs == 1;
}

static bool read_stitched(Reading *reading, Value dict, Function *f)
{
    Source *source = reading->source;
    if (f->inputs != 1 ||
        !read_parts(reading, value_field(source, dict, "Functions"), f->outputs, f))
        return false;
    f->bounds = new_numbers(source, f->part_count + 1);
    f->encode = new_numbers(source, 2 * f->part_count);
    f->bounds[0] = f->domain[0];
    f->bounds[f->part_count] = f->domain[1];
    if (!value_numbers_field(source, dict, "Bounds", f->bounds + 1, f->part_count - 1))
        return false;
    for (size_t i = 1; i < f->part_count; i++)
        f->bounds[i] = clamp(f->bounds[i], f->bounds[i - 1], f->domain[1]);
    return value_numbers_field(source, dict, "Encode", f->encode, 2 * f->part_count);
}

/* In PostScript, the program is a procedure. */
static bool read_calculated(Source *source, Value dict, Function *f)
{
    const Value procedure = source->type->call ? value_field(source, dict, "Function") : NULL;
    if (!procedure) {
        const Text program = value_data(source, dict);
        budget_charge(COST_OF_COMPILING * (uint64_t)program.length);
        return calculation_compile(&f->calculation, program, &source->arena);
    }
    f->kind = PROCEDURE;
    f->procedure = procedure;
    return true;
}

static bool read_dictionary(Reading *reading, Value dict, double type, Function *f)
{
    Source *source = reading->source;
    f->domain = read_pairs(source, dict, "Domain", f->inputs);
    f->range = read_pairs(source, dict, "Range", f->outputs);
    if (!f->domain || !(type >= SAMPLED && type <= CALCULATED))
        return false;
    f->kind = (Kind)type;
    switch (f->kind) {
    case SAMPLED:
        return read_sampled(source, dict, f);
    case EXPONENTIAL:
        return read_exponential(source, dict, f);
    case STITCHED:
        return read_stitched(reading, dict, f);
    case CALCULATED:
        return read_calculated(source, dict, f);
    default:
        return false;
    }
}

static bool read_any(Reading *reading, Value value, Function *f)
{
    Source *source = reading->source;
    const Value type = value_field(source, value, "FunctionType");
    if (type)
        return read_dictionary(reading, value, value_number(source, type, -1), f);
    if (value_field(source, value_item(source, value, 0), "FunctionType")) {
        const size_t count = value_length(source, value);
        f->kind = LISTED;
        return (count == f->outputs || count == 1) &&
               read_parts(reading, value, f->outputs / count, f);
    }
    f->kind = PROCEDURE;
    f->procedure = value;
    return value && source->type->call;
}

static const Function *read_function(Reading *reading, Value value, size_t inputs, size_t outputs)
{
    if (reading->depth == DEEPEST_FUNCTION || reading->parts++ == MAX_PARTS)
        return NULL;
    Function *f = arena_allocate(&reading->source->arena, sizeof *f);
    *f = (Function){.inputs = inputs, .outputs = outputs, .steps = CURVED_STEPS};
    reading->depth++;
    const bool sound = read_any(reading, value, f);
    reading->depth--;
    return sound ? f : NULL;
}

const Function *function_read(Source *source, Value value, size_t inputs, size_t outputs)
{
    const Function *f = NULL;
    if (inputs > 0 && inputs <= MAX_COMPONENTS && outputs > 0 && outputs <= MAX_COMPONENTS)
        f = read_function(&(Reading){.source = source}, value, inputs, outputs);
    if (!f)
        source_refuse(source, "malformed function");
    return f;
}

static void confine(double *values, const double *pairs, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        values[i] = isfinite(values[i]) ? values[i] : 0;
        if (pairs)
            values[i] = clamp(values[i], pairs[2 * i], pairs[2 * i + 1]);
    }
}

static bool apply_sampled(Source *source, const Function *f, double *values)
{
    for (size_t i = 0; i < f->inputs; i++)
        values[i] = pair_share(f->domain + 2 * i, values[i]);
    (void)source;
    sample_table_apply(&f->table, values);
    return true;
}

static bool apply_exponential(Source *source, const Function *f, double *values)
{
    const double share = pow(values[0], f->exponent);
    (void)source;
    for (size_t i = 0; i < f->outputs; i++)
        values[i] = f->start[i] + share * (f->end[i] - f->start[i]);
    return true;
}

static bool apply_stitched(Source *source, const Function *f, double *values)
{
    size_t part = 0;
    for (size_t end = f->part_count; end - part > 1;) {
        const size_t middle = (part + end) / 2;
        *(values[0] < f->bounds[middle] ? &end : &part) = middle;
    }
    values[0] = pair_at(f->encode + 2 * part, pair_share(f->bounds + part, values[0]));
    return function_apply(source, f->parts[part], values);
}

static bool apply_calculated(Source *source, const Function *f, double *values)
{
    (void)source;
    budget_charge(f->calculation.count);
    return calculation_run(&f->calculation, values, f->inputs, f->outputs);
}

static bool apply_procedure(Source *source, const Function *f, double *values)
{
    return source->type->call(source, f->procedure, values, f->inputs, f->outputs);
}

static bool apply_listed(Source *source, const Function *f, double *values)
{
    double inputs[MAX_COMPONENTS], one[MAX_COMPONENTS];
    memcpy(inputs, values, f->inputs * sizeof *values);
    for (size_t i = 0; i < f->part_count; i++) {
        memcpy(one, inputs, f->inputs * sizeof *values);
        if (!function_apply(source, f->parts[i], one))
            return false;
        memcpy(values + i, one, f->parts[i]->outputs * sizeof *values);
    }
    return true;
}

bool function_apply(Source *source, const Function *f, double values[MAX_COMPONENTS])
{
    static bool (*const WAYS[])(Source *, const Function *, double *) = {
        [SAMPLED] = apply_sampled,     [EXPONENTIAL] = apply_exponential,
        [STITCHED] = apply_stitched,   [CALCULATED] = apply_calculated,
        [PROCEDURE] = apply_procedure, [LISTED] = apply_listed};
    budget_charge(4);
    confine(values, f->domain, f->inputs);
    if (!WAYS[f->kind](source, f, values))
        return source_refuse(source, "function that fails");
    confine(values, f->range, f->outputs);
    return true;
}

static void add_seam(double seam, double low, double high, Seams *seams)
{
    if (seam > low && seam < high)
        APPEND(*seams, seam);
}

/* Those of a part are found in its own domain, and then mapped back. */
static void add_stitch_seams(const Function *f, size_t part, double low, double high, Seams *seams)
{
    const double *bounds = f->bounds + part, *encode = f->encode + 2 * part;
    const size_t first = seams->count;
    function_add_seams(f->parts[part], lesser(encode[0], encode[1]), greater(encode[0], encode[1]),
                       seams);
    const size_t end = seams->count;
    seams->count = first;
    for (size_t i = first; i < end; i++)
        add_seam(pair_at(bounds, pair_share(encode, seams->items[i])), low, high, seams);
    add_seam(bounds[1], low, high, seams);
}

void function_add_seams(const Function *f, double low, double high, Seams *seams)
{
    for (size_t i = 0; f->domain && i < 2; i++)
        add_seam(f->domain[i], low, high, seams);
    for (size_t i = 0; i < f->part_count; i++)
        if (f->kind == LISTED)
            function_add_seams(f->parts[i], low, high, seams);
        else
            add_stitch_seams(f, i, low, high, seams);
}

size_t function_steps(const Function *f)
{
    return f->steps;
}
