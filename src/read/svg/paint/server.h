/* Paint servers: gradients and patterns. */
#ifndef READ_SVG_PAINT_SERVER_H
#define READ_SVG_PAINT_SERVER_H

#include "read/svg/scene.h"

enum { MAX_TEMPLATES = 64 };

/* A server with all that it takes from its templates. */
typedef struct {
    Element merged;   /* has their attributes, and no place in the tree */
    Element *element; /* the server itself */
    Element *content; /* the one whose stops or shapes count, or NULL */

    bool known; /* of a gradient: `paint` is what it gives in this viewport */
    Point viewport;
    Paint paint;
} Server;

/* What a fill or a stroke is painted with. For a pattern, `paint` is only its opacity. */
typedef struct {
    Paint paint;
    Server *pattern;
    PaintContext owner; /* whose user units and box the server refers to */
} Brush;

/* server.c */

/* `coat` is the fill or the stroke. `box` is that of what is painted, if a server needs it. */
Status find_brush(Scene *scene, const Frame *frame, Coat coat, Box box, Brush *brush);

/* A frame with the server's style and its merged attributes. Its map is its own transform, which
 * the attribute of this name gives. */
Status enter_server(Scene *scene, const Frame *user, Server *server, const char *transform,
                    Frame *frame);

/* gradient.c: gives the paint in the server's own units. */
Status gradient_paint(Scene *scene, const Frame *user, Server *server, Paint *paint);

/* pattern.c: paints the shape's stroke, or else its fill. */
Status draw_pattern(Scene *scene, const Shape *shape, const Brush *brush);

#endif
