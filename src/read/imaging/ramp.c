#include "read/imaging/ramp.h"

#include "base/alloc.h"
#include "read/imaging/samples.h"

#include <stdlib.h>

enum { COST_OF_SAMPLE = 24 };

/* Between two seams, and in all. */
enum { MOST_STEPS = 4096, MOST_SAMPLES = 1 << 17 };

/* A little more than the noise of samples that have eight bits. */
#define RAMP_TOLERANCE (1.25 / 255)

/* A piece is sampled this far inside its seams, and that leaves no trace in rounded channels. */
#define INSET 1e-12
#define CHANNEL_STEPS 1e8

typedef ARRAY(ColorStop) Stops;

typedef struct {
    Source *source;
    const Function *function;
    const ColorModel *model;
    const double *domain;
    Stops samples, stops;
} Sampler;

double color_contrast(Color a, Color b)
{
    double most = 0;
    for (size_t i = 0; i < COUNT_OF(a.channels); i++)
        most = greater(most, fabs(a.channels[i] - b.channels[i]));
    return most;
}

static Color color_between(const ColorStop *a, const ColorStop *b, double offset)
{
    return color_mix(a->color, b->color,
                     clamp(pair_share((const double[]){a->offset, b->offset}, offset), 0, 1));
}

Color ramp_color(Ramp ramp, double offset)
{
    size_t first = 0;
    for (size_t last = ramp.count - 1; last - first > 1;) {
        const size_t middle = (first + last) / 2;
        *(offset < ramp.stops[middle].offset ? &last : &first) = middle;
    }
    return color_between(&ramp.stops[first], &ramp.stops[first + 1], offset);
}

static bool sample_color(Sampler *sampler, double offset, Color *color)
{
    double values[MAX_COMPONENTS] = {pair_at(sampler->domain, offset)};
    budget_charge(COST_OF_SAMPLE);
    if (!function_apply(sampler->source, sampler->function, values) ||
        !color_model_resolve(sampler->source, sampler->model, values, color))
        return false;
    for (size_t i = 0; i < COUNT_OF(color->channels); i++)
        color->channels[i] = round(color->channels[i] * CHANNEL_STEPS) / CHANNEL_STEPS;
    return true;
}

static bool stops_differ(ColorStop a, ColorStop b)
{
    return a.offset != b.offset || color_contrast(a.color, b.color) > 1e-4;
}

static void add_stop(Stops *stops, ColorStop stop)
{
    if (stops->count == 0 || stops_differ(stops->items[stops->count - 1], stop))
        APPEND(*stops, stop);
}

/* Douglas and Peucker's method: adds the samples after `first` that are needed, up to `last`. */
static void add_needed(Sampler *sampler, const ColorStop *first, const ColorStop *last)
{
    const ColorStop *worst = NULL;
    double most = RAMP_TOLERANCE;
    for (const ColorStop *s = first + 1; s < last; s++) {
        const double error = color_contrast(s->color, color_between(first, last, s->offset));
        worst = error > most ? s : worst;
        most = greater(most, error);
    }
    budget_charge((size_t)(last - first));
    if (worst) {
        add_needed(sampler, first, worst);
        add_needed(sampler, worst, last);
    } else {
        add_stop(&sampler->stops, *last);
    }
}

static bool add_piece(Sampler *sampler, const double ends[2], size_t steps)
{
    Stops *samples = &sampler->samples;
    samples->count = 0;
    for (size_t i = 0; i <= steps; i++) {
        ColorStop sample = {.offset =
                                i < steps ? pair_at(ends, (double)i / (double)steps) : ends[1]};
        const double inside = clamp(sample.offset, ends[0] + INSET, ends[1] - INSET);
        if (!sample_color(sampler, inside, &sample.color))
            return false;
        APPEND(*samples, sample);
    }
    add_stop(&sampler->stops, samples->items[0]);
    add_needed(sampler, samples->items, samples->items + steps);
    return true;
}

static int compare_numbers(const void *a, const void *b)
{
    const double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

static bool add_pieces(Sampler *sampler)
{
    const double *domain = sampler->domain;
    Seams seams = {0};
    function_add_seams(sampler->function, lesser(domain[0], domain[1]),
                       greater(domain[0], domain[1]), &seams);
    for (size_t i = 0; i < seams.count; i++)
        seams.items[i] = clamp(pair_share(domain, seams.items[i]), 0, 1);
    APPEND(seams, 0);
    APPEND(seams, 1);
    qsort(seams.items, seams.count, sizeof *seams.items, compare_numbers);
    const double most = clamp(MOST_SAMPLES / (double)seams.count, 1, MOST_STEPS);
    const size_t steps = (size_t)lesser((double)function_steps(sampler->function), most);
    bool sound = true;
    for (size_t i = 0; sound && i + 1 < seams.count; i++)
        if (seams.items[i + 1] - seams.items[i] > 4 * INSET)
            sound = add_piece(sampler, seams.items + i, steps);
    free(seams.items);
    return sound;
}

bool ramp_read(Source *source, Value function, const ColorModel *model, const double domain[2],
               Ramp *ramp)
{
    Sampler sampler = {.source = source,
                       .function =
                           function_read(source, function, 1, color_model_components(model)),
                       .model = model,
                       .domain = domain};
    const bool sound = sampler.function && add_pieces(&sampler);
    if (sound) {
        ramp->count = sampler.stops.count;
        ramp->stops =
            arena_copy(&source->arena, sampler.stops.items, ramp->count * sizeof(ColorStop));
    }
    free(sampler.samples.items);
    free(sampler.stops.items);
    return sound;
}
