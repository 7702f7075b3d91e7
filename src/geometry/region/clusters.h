/* Parts a path into clusters of subpaths that cannot touch each other, and so need share no
 * overlay. */
#ifndef GEOMETRY_REGION_CLUSTERS_H
#define GEOMETRY_REGION_CLUSTERS_H

#include "geometry/curve/path.h"

typedef Fault TakeCluster(void *context, const Path *cluster);

/* Subpaths whose boxes come within the margin of each other are in one cluster, in their own order.
 * Neighbouring clusters mostly come one after another. Returns the first fault. */
Fault for_each_cluster(const Path *path, double margin, TakeCluster *take, void *context);

#endif
