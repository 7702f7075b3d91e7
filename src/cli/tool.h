/* A tool is its options and the end of a pipeline. The rest is the same for all. */
#ifndef CLI_TOOL_H
#define CLI_TOOL_H

#include "cli/pipeline.h"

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
