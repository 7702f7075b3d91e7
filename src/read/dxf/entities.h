/* Draws entities, and through inserts the entities of blocks. */
#ifndef READ_DXF_ENTITIES_H
#define READ_DXF_ENTITIES_H

#include "font/text.h"
#include "read/dxf/definitions.h"
#include "read/hidden_layers.h"

/* Starts with its first four members set. */
typedef struct {
    Definitions *defined;
    const ReadOptions *options;
    Sink *sink;
    size_t *line; /* that messages name */
    Fonts *fonts; /* NULL until there is text */
    HiddenLayers hidden_layers;
    Path path;
    ARRAY(double) dashes;
} Drawer;

/* Draws an entity of the model space, or counts it as left out. */
Status draw_entity(Drawer *drawer, const Record *entity);
void drawer_free(Drawer *drawer);

#endif
