/* Ribs along all the walls: as many as it takes to follow the medial axis. */
#ifndef GEOMETRY_REGION_MEDIAL_RIBS_H
#define GEOMETRY_REGION_MEDIAL_RIBS_H

#include "geometry/region/medial_walls.h"

enum { MAX_RIBS = 5000000 };

typedef ARRAY(Rib) Ribs;

/* No disc gets a radius above `most`, and what is smaller than `detail` is not looked into. */
Fault find_ribs(Ribs *ribs, const Walls *walls, double detail, double most);

#endif
