/* The sizes and number formats of dimensions and leaders. */
#ifndef READ_DXF_DIMENSION_STYLE_H
#define READ_DXF_DIMENSION_STYLE_H

#include "read/dxf/definitions.h"

/* The lengths come first. */
typedef enum {
    DIM_ARROW,
    DIM_TICK, /* in place of arrows, unless it is 0 */
    DIM_TEXT,
    DIM_TEXT_GAP,
    DIM_OFFSET,    /* of an extension line from what is measured */
    DIM_EXTENSION, /* past the dimension line */
    DIM_SCALE,     /* of those lengths, which have it already */
    DIM_FACTOR,    /* of what is measured */
    DIM_DECIMALS,
    DIM_ANGLE_DECIMALS,
    DIM_ZEROS, /* with 8 in it, a number has none at its end */
    DIM_DECIMAL_MARK,
    DIM_LEVEL_TEXT,
    DIM_VARIABLES
} DimVariable;

typedef struct {
    double of[DIM_VARIABLES];
    const char *units; /* after the number, or around "<>" */
    const char *text_style;
} DimStyle;

/* If the header's variable is one of these, its code in a DIMSTYLE; else 0. */
int dimension_code(Text variable);

/* The entity's own values, then those of its style; the header's stand in for a missing style. */
DimStyle dimension_style(Definitions *defined, Tags entity);

#endif
