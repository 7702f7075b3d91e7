/* The layers of DXF output: those of the input, and one for each colour of shapes that have none.
 */
#ifndef WRITE_DXF_LAYERS_H
#define WRITE_DXF_LAYERS_H

#include "base/arena.h"
#include "base/map.h"
#include "drawing/palette.h"
#include "geometry/array.h"

typedef struct {
    const char *name; /* as the release allows it, and unlike any other in any case */
    uint32_t color;   /* of its first shape */
} Layer;

/* Starts as {0}. */
typedef struct {
    bool modern;  /* names are in UTF-8, and may have spaces */
    bool respelt; /* some name has been */
    ARRAY(const Layer *) list;
    Palette palette;
    const Layer *of_palette[PALETTE_SIZE];
    Map of_origin, of_name;
    Arena arena;
} Layers;

const Layer *layer_named(Layers *layers, const char *name, uint32_t color);
const Layer *layer_of_color(Layers *layers, uint32_t color);
void layers_free(Layers *layers);

#endif
