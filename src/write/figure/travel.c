/* The moves between subpaths, which a plotter makes with its pen up. Declared in canvas.h. */
#include "write/figure/canvas.h"

static const double TRAVEL_WIDTH = 0.3;

typedef struct {
    Point at;
    bool started;
} Carriage;

/* A fill is traced closed, so it ends where it starts. */
static void add_moves(Canvas *canvas, const Shape *shape, void *context)
{
    Carriage *carriage = context;
    const bool returns = style_fills(shape->style) && !style_strokes(shape->style);
    for (PathCursor c = path_cursor(shape->path); path_next(&c);) {
        const Point to = segment_end(&c.segment);
        const bool move = c.segment.verb == VERB_MOVE;
        if (move && carriage->started && !point_equal(carriage->at, to))
            canvas_line(canvas, carriage->at, to);
        if (move || !returns)
            *carriage = (Carriage){.at = to, .started = true};
    }
    canvas_paint(canvas, NO_COLOR, rgb(0.9, 0.2, 0.55), TRAVEL_WIDTH);
}

void draw_travel(Canvas *canvas)
{
    canvas_play(canvas, add_moves, &(Carriage){.started = false}, false);
}
