/* Draws entities, and through inserts the entities of blocks. */
#ifndef READ_DXF_ENTITIES_H
#define READ_DXF_ENTITIES_H

#include "read/dxf/drawer.h"

/* Draws an entity of the model space, or counts it as left out. */
Status draw_entity(Drawer *drawer, const Record *entity);

#endif
