/* The values of the options that tell a writer what to write. */
#ifndef CLI_WRITING_H
#define CLI_WRITING_H

#include "cli/values.h"
#include "write/writer.h"

/* Each is named with the type of its target. */
ParseValue parse_fields; /* WriteOptions */
ParseValue parse_feeds;  /* ByPen */
ParseValue parse_powers; /* ByPen */
ParseValue parse_knife;  /* KnifeOptions */
ParseValue parse_pens;   /* Palette */
ParseValue parse_axes;   /* ChartAxis[2] */
ParseValue parse_log;    /* ChartAxis[2] */

/* Reports options for machines that do not suit each other as wrong usage. */
Status check_machine(const WriteOptions *write);

/* Whether any field from `first` to `last` is asked for. */
bool has_fields(const WriteOptions *write, Field first, Field last);

static inline bool axes_are_given(const ChartAxis axes[2])
{
    return axes[0].places[0] != axes[0].places[1];
}

/* Reports a --log that the axes do not suit as wrong usage. */
Status check_axes(const ChartAxis axes[2]);

#endif
