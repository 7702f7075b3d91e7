/* --axes and --log: from a chart's coordinates to the values that it shows. */
#ifndef WRITE_AXES_H
#define WRITE_AXES_H

#include "base/number.h"

/* Two places along an axis, and their values; those are positive if it is logarithmic. */
typedef struct {
    double places[2], values[2];
    bool logarithmic;
} ChartAxis;

/* May be infinite. */
double axis_value(const ChartAxis *axis, double place);

/* Seven digits of the axis's range, or of the value itself on a logarithmic one. */
NumberFormat axis_format(const ChartAxis *axis, double value);

#endif
