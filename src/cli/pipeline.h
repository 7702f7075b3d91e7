/* The one list of stages, and what switches each on. */
#ifndef CLI_PIPELINE_H
#define CLI_PIPELINE_H

#include "cli/options.h"
#include "cli/picture.h"
#include "stage/implied/rounding.h"

/* What must happen to a drawing before the tool's own sinks get it. */
typedef struct {
    bool all_pages;
    bool outlines;     /* only lines matter: a path that is filled and stroked counts once */
    bool closes_fills; /* and a fill's subpaths are closed */
    bool dashes;       /* dashed strokes are cut into their dashes */
    bool cuts;         /* clips are applied, and go no further */
    bool areas;        /* only signed areas matter */
    bool numbers;      /* shapes are numbered, with each subpath of a bare path as one */
    bool lengths;      /* arc lengths are measured */
    bool images;       /* the areas of images are passed on, as ink */
    bool physical;     /* the result is in true units of length */
    bool printed;      /* it is for paper, at the size that the input declares */
    Picture picture;
    Space space;
    double unit;
    Rounding rounding;
    Sink *tail;
} Plan;

/* The plan that an output format needs, without its tail. */
Plan plan_for_format(const Common *common, const Format *format);
/* The plan for measures: own coordinates, or those of --units. */
Plan plan_for_measures(const Common *common);

/* Every stage that is wanted, and then the plan's tail. */
Sink *build_pipeline(const Common *common, Plan plan);

#endif
