#include "geometry/flatten/straddle.h"

#include "geometry/curve/chord.h"
#include "geometry/curve/cubic.h"

/* A place on the curve, and the vertex that stands beside it. */
typedef struct {
    Point at, velocity, vertex;
} Station;

static Station station_at(const Point cubic[4], double u, double offset)
{
    const Point at = u < 1 ? cubic_at(cubic, u) : cubic[3], velocity = cubic_velocity(cubic, u);
    const Point normal = point_perp(point_unit(velocity));
    return (Station){.at = at, .velocity = velocity, .vertex = point_step(at, normal, offset)};
}

bool straddle_cubic(Path *flat, const Point cubic[4], double side, const float *u, size_t count,
                    const Flattening *how)
{
    const double offset = -side * STRADDLE_SHARE * how->tolerance;
    Point vertices[MOST_EVEN_CHORDS];
    Station from = station_at(cubic, 0, 0);
    double worst = fabs(offset);
    for (size_t k = 0; k < count; k++) {
        const Station to = station_at(cubic, u[k + 1], k + 1 < count ? offset : 0);
        const double third = ((double)u[k + 1] - u[k]) / 3;
        const Point part[4] = {from.at, point_step(from.at, from.velocity, third),
                               point_step(to.at, to.velocity, -third), to.at};
        const double deviation = chord_deviation(part, from.vertex, to.vertex);
        if (!(deviation <= how->tolerance && third > 0))
            return false;
        worst = greater(worst, deviation);
        vertices[k] = to.vertex;
        from = to;
    }
    path_lines(flat, vertices, count);
    if (how->worst)
        *how->worst = greater(*how->worst, worst);
    return true;
}
