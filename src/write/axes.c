#include "write/axes.h"

#include "geometry/curve/point.h"

enum { AXIS_DIGITS = 7, MOST_AXIS_DECIMALS = 300 };

double axis_value(const ChartAxis *axis, double place)
{
    const double *v = axis->values;
    const double share = (place - axis->places[0]) / (axis->places[1] - axis->places[0]);
    return axis->logarithmic ? v[0] * pow(v[1] / v[0], share) : v[0] + (v[1] - v[0]) * share;
}

NumberFormat axis_format(const ChartAxis *axis, double value)
{
    const double size = axis->logarithmic ? value : fabs(axis->values[1] - axis->values[0]);
    return (NumberFormat){
        .decimals = (int)clamp(AXIS_DIGITS - 1 - floor(log10(size)), 0, MOST_AXIS_DECIMALS)};
}
