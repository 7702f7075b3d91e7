/* Gathers a table's points into curves. Each goes downstream as a bare polyline with its further
 * columns. */
#ifndef READ_TABLE_CURVES_H
#define READ_TABLE_CURVES_H

#include "read/table/columns.h"

/* One row. A value that is not given is 0. */
typedef struct {
    double values[ROLE_PATH];
    unsigned given; /* a bit for each role */
    size_t name;    /* the hash of its curve's name; 0 if it has none */
    size_t line;
} Datum;

static inline void datum_set(Datum *datum, Role role, double value)
{
    datum->values[role] = value;
    datum->given |= 1U << role;
}

static inline bool datum_has(const Datum *datum, Role role)
{
    return datum->given >> role & 1;
}

typedef struct {
    const TableOptions *options;
    Sink *sink;
    Point turn, tilt; /* the cosine and sine of the view's azimuth and elevation */
    size_t line;      /* that messages name */
    Datum last;
    bool parted; /* an empty row comes before or after this curve, and then another curve */
    Path path;
    ARRAY(double) weights, depths;
    ARRAY(Point) tangents;
    ARRAY(size_t) lines;
} Curves;

Curves curves_new(const TableOptions *options, Sink *sink);
/* A place that follows `line`. */
Place curves_place(Curves *curves, const char *file);
/* A change of name ends the curve first. */
Status curves_add(Curves *curves, const Datum *datum);
Status curves_end(Curves *curves);
void curves_free(Curves *curves);

#endif
