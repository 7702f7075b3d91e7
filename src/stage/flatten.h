/* The stages that make polylines: within the tolerance, or at chosen places. */
#ifndef STAGE_FLATTEN_H
#define STAGE_FLATTEN_H

#include "drawing/sink.h"
#include "stage/parts/arc_limits.h"

typedef struct {
    size_t curves, segments;
    double deviation; /* the largest, with rounding, in own coordinates */
} FlattenStats;

typedef struct {
    bool straddle, simplify, arcs;
    const ArcLimits *arc_limits; /* needed with `arcs` */
    bool sorted;                 /* --sort comes after */
    double reserved;             /* the share of its tolerance that it leaves to --knife */
    size_t steps;                /* 0 unless given */
    Length spacing;              /* 0 unless given */
    const double *times;
    size_t time_count;
    bool fields;         /* shapes get a Sample for each vertex */
    FlattenStats *stats; /* may be NULL */
} FlattenOptions;

/* Whether the vertices are at given places, whatever the tolerance. */
static inline bool flatten_is_chosen(const FlattenOptions *options)
{
    return options->steps > 0 || options->spacing.value > 0 || options->times;
}

static inline bool flatten_samples(const FlattenOptions *options)
{
    return flatten_is_chosen(options) || options->fields;
}

Sink *flatten_stage(const FlattenOptions *options);

/* The part of that stage for steps, spacing, times and fields. It leaves clips alone. */
Sink *sample_stage(const FlattenOptions *options);

/* For the stats. */
size_t count_curves(const Path *path);
size_t count_segments(const Path *flat);

#endif
