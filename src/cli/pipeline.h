/* The one table of stages, and the facts that switch them on. */
#ifndef CLI_PIPELINE_H
#define CLI_PIPELINE_H

#include "cli/options.h"
#include "cli/picture.h"
#include "stage/basis.h"
#include "stage/flatten.h"
#include "stage/implied/rounding.h"
#include "stage/knife.h"
#include "stage/sort.h"

typedef enum {
    OUTPUT_PAINTS,  /* it takes fills, strokes and clips as they are */
    OUTPUT_TRACES,  /* it follows each line that shows once: clips cut, and fills are closed */
    OUTPUT_MEASURES /* it takes each path once as it is, whatever its paint and its clips */
} OutputUse;

/* What bzconvert does to the pieces of a path. Starts as {0}. */
typedef struct {
    bool fit, reverse;
    double split;       /* 0 for none */
    const Basis *basis; /* NULL for none */
    bool cubics;        /* the writer takes no other curves */
} Pieces;

/* What a tool asks of the pipeline, besides the common options. */
typedef struct {
    /* The output. */
    OutputUse use;
    bool for_machine; /* its lengths are true ones, and it cannot dash a line itself */
    bool for_paper;   /* it is printed, at the size that the input declares */
    bool true_size;   /* its lengths are true ones, though it is not for a machine */
    bool all_pages;
    Space space;
    double unit;
    Rounding rounding;
    Sink *writer;

    /* What it needs to be told. */
    bool areas;   /* signed areas, and nothing else */
    bool numbers; /* shapes are numbered, with each subpath of a bare path as one */
    bool lengths; /* arc lengths */
    bool images;  /* the areas of images, as ink */
    Keeps keeps;

    /* The tool's own options. Those that it lacks, or was not given, are zero. */
    bool dashes;
    Picture picture;
    Pieces pieces;
    const FlattenOptions *flatten;
    const Palette *pens;
    const SortOptions *sort;
    const KnifeOptions *knife;
} Plan;

/* The plan that an output format needs, without its writer. */
Plan plan_for_format(const Common *common, const Format *format);
/* The plan for measures: own coordinates, or those of --units. */
Plan plan_for_measures(const Common *common);

/* What reaches the output, of all that it could keep. */
Keeps plan_keeps(const Common *common, const Plan *plan);

/* Every stage that is wanted, and then the plan's writer. */
Sink *build_pipeline(const Common *common, const Plan *plan);

#endif
