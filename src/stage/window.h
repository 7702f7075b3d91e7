/* --window: keeps what a transform takes into a rectangle. */
#ifndef STAGE_WINDOW_H
#define STAGE_WINDOW_H

#include "drawing/sink.h"
#include "geometry/curve/projective.h"

/* What matters of a shape downstream. */
typedef enum {
    WINDOW_LINES, /* a stroke is its middle line */
    WINDOW_INK,   /* a stroke is as wide as its pen, so the window goes on as its clip */
    WINDOW_AREAS  /* every subpath stands for its signed area */
} WindowMode;

typedef struct {
    Box box;
    bool on_page; /* the box is in points on the page, and not in own coordinates */
    Projective map;
    WindowMode mode;
} Window;

/* Moves the drawing by the map too. */
Sink *window_stage(Window window);

#endif
