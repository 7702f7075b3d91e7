/* The image element. Only "data:" addresses are read. */
#ifndef READ_SVG_IMAGE_IMAGE_H
#define READ_SVG_IMAGE_IMAGE_H

#include "read/svg/scene.h"

/* Where a picture goes. */
typedef struct {
    Box area;   /* that shows, in the element's user units; empty if it has no size */
    Affine map; /* to those, from the picture's px */
} Placement;

/* image.c */

/* `natural` is the picture's size in px, or zero if that is not known. */
Placement place_picture(const Frame *frame, Point natural);
Status render_image(Scene *scene, const Frame *frame);

/* raster.c */

/* In pixels, from the start of a PNG, JPEG or GIF file; zero for anything else. */
Point raster_extent(Text file);
/* NULL unless it is PNG or JPEG, sound, and within the limits. */
const Image *raster_image(Text file, bool smooth);

/* drawing.c */

/* Draws the file if it is an SVG document, and says whether it is. */
Status render_drawing(Scene *scene, const Frame *frame, Text file, bool *drawn);

#endif
