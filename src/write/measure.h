/* The measures of bzbbox. */
#ifndef WRITE_MEASURE_H
#define WRITE_MEASURE_H

#include "write/writer.h"

typedef enum {
    MEASURE_BOX,
    MEASURE_CONTROL,
    MEASURE_INK,
    MEASURE_DSC,
    MEASURE_LENGTH,
    MEASURE_AREA,
    MEASURE_HULL,
    MEASURE_JOINS,
    MEASURE_CROSSINGS,
} Measure;

typedef struct {
    Measure measure;
    bool each;
    Point line[2]; /* of MEASURE_CROSSINGS */
} MeasureOptions;

Sink *measure_writer(Output *output, MeasureOptions options);

#endif
