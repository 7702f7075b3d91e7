/* Hatches: a boundary of loops, and a solid fill or a pattern of lines within it. */
#ifndef READ_DXF_HATCH_H
#define READ_DXF_HATCH_H

#include "read/dxf/drawer.h"

/* The drawer's path is the boundary. */
Status paint_hatch(Drawer *drawer, const Entity *entity);

#endif
