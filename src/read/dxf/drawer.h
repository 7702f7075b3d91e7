/* What all entities are drawn with: their inherited looks, and the way to the sink. */
#ifndef READ_DXF_DRAWER_H
#define READ_DXF_DRAWER_H

#include "font/text.h"
#include "read/dxf/definitions.h"
#include "read/dxf/frame.h"
#include "read/hidden_layers.h"

/* Starts with its first four members set. */
typedef struct {
    Definitions *defined;
    const ReadOptions *options;
    Sink *sink;
    size_t *line; /* that messages name */
    double tolerance;
    Fonts *fonts; /* NULL until there is text */
    HiddenLayers hidden_layers;
    bool drew_white, drew_other;
    Path path; /* of the next shape */
    ARRAY(double) dashes;
} Drawer;

/* An entity with all that it inherits. For the entities of a block, that of the insert. */
typedef struct {
    const Record *record;
    Tags head; /* its tags, without those of its vertices, attributes or embedded object */
    Frame frame;
    const DxfLayer *layer;
    Look look;
} Entity;

/* What the entities of the model space inherit from. */
Entity model_space(Definitions *defined);
Entity entity_of(Definitions *defined, const Record *record, const Entity *insert);

/* These draw the drawer's path. The shape needs only its style, and its layer is set. */
Status draw_path(Drawer *drawer, const Entity *entity, Shape shape);
Status fill_path(Drawer *drawer, const Entity *entity);
Status stroke_path(Drawer *drawer, const Entity *entity);

/* With the entity's weight and line type. The dashes last until the next call. */
Style line_style(Drawer *drawer, const Entity *entity);

void drawer_free(Drawer *drawer);

#endif
