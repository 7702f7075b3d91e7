#include "read/imaging/sampled.h"

#include "read/imaging/function.h"
#include "read/imaging/samples.h"

bool sample_table_read(Source *source, Value dict, SampleTable *table)
{
    const double bits = value_number_field(source, dict, "BitsPerSample", 0);
    double needed = bits * (double)table->outputs;
    table->sizes =
        arena_allocate(&source->arena, (3 * table->inputs + 2 * table->outputs) * sizeof(double));
    table->encode = table->sizes + table->inputs;
    table->decode = table->encode + 2 * table->inputs;
    if (!(bits >= 1 && bits <= MAX_SAMPLE_BITS) ||
        !value_numbers_field(source, dict, "Size", table->sizes, table->inputs))
        return false;
    for (size_t i = 0; i < table->inputs; i++) {
        table->sizes[i] = floor(greater(table->sizes[i], 1));
        table->encode[2 * i + 1] = table->sizes[i] - 1;
        needed *= table->sizes[i];
    }
    table->bits = (unsigned)bits;
    table->data = value_data(source, dict);
    value_numbers_field(source, dict, "Encode", table->encode, 2 * table->inputs);
    return needed <= 8.0 * (double)table->data.length &&
           (value_numbers_field(source, dict, "Decode", table->decode, 2 * table->outputs) ||
            value_numbers_field(source, dict, "Range", table->decode, 2 * table->outputs));
}

typedef struct {
    const SampleTable *table;
    double place[MAX_COMPONENTS], sums[MAX_COMPONENTS];
    size_t corners;
} Blend;

/* Adds the samples round the place, each by its weight. The last input varies the slowest. */
static void add_corners(Blend *blend, size_t inputs, uint64_t index, double weight)
{
    const SampleTable *table = blend->table;
    if (inputs == 0) {
        for (size_t i = 0; i < table->outputs; i++)
            blend->sums[i] +=
                weight *
                sample_at(table->data, (index * table->outputs + i) * table->bits, table->bits);
        blend->corners++;
        return;
    }
    const double place = blend->place[inputs - 1], beyond = place - floor(place);
    index = index * (uint64_t)table->sizes[inputs - 1] + (uint64_t)place;
    add_corners(blend, inputs - 1, index, weight * (1 - beyond));
    if (beyond > 0)
        add_corners(blend, inputs - 1, index + 1, weight * beyond);
}

void sample_table_apply(const SampleTable *table, double *values)
{
    Blend blend = {.table = table};
    for (size_t i = 0; i < table->inputs; i++)
        blend.place[i] = clamp(pair_at(table->encode + 2 * i, values[i]), 0, table->sizes[i] - 1);
    add_corners(&blend, table->inputs, 0, 1);
    for (size_t i = 0; i < table->outputs; i++)
        values[i] = sample_decoded(blend.sums[i], table->bits, table->decode + 2 * i);
    budget_charge(blend.corners * table->outputs);
}
