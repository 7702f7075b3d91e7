/* A tool is its options and the end of a pipeline. The rest is the same for all. */
#ifndef CLI_TOOL_H
#define CLI_TOOL_H

#include "cli/options.h"

/* What must happen to a drawing before the tool's own sinks get it. */
typedef struct {
    bool all_pages;
    bool outlines;     /* only lines matter: a path that is filled and stroked counts once */
    bool closes_fills; /* and a fill's subpaths are closed */
    bool dashes;       /* dashed strokes are cut into their dashes */
    bool cuts;         /* clips are applied, and go no further */
    bool exact_cuts;
    Space space;
    double unit;
    Rounding rounding;
    Sink *tail;
} Plan;

/* The plan that an output format needs, without its tail. */
Plan plan_for_format(const Common *common, const Format *format);
/* The plan for measures: own coordinates, or those of --units. */
Plan plan_for_measures(const Common *common);

typedef struct {
    Usage usage;
    void *settings;
    /* Refuses options that do not go together. `format` is NULL in a tool with no --to. */
    Status (*check)(void *settings, const Common *common, const Format *format);
    Plan (*plan)(void *settings, const Common *common, const Format *format, Output *output);
} Tool;

/* Parses the command line, reads the inputs through the pipeline, and commits the output. */
Status run_tool(const Tool *tool, int argc, char **argv);

#endif
