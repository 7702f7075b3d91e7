/* What the parts of the figure writer share. The drawing is recorded, and played once for each
 * layer, first to measure it and then to write it. */
#ifndef WRITE_FIGURE_CANVAS_H
#define WRITE_FIGURE_CANVAS_H

#include "base/text.h"
#include "drawing/limits.h"
#include "drawing/recording.h"
#include "font/text.h"
#include "write/figure/figure.h"
#include "write/postscript_image.h"

typedef struct {
    const FigureOptions *options;
    Recording recording; /* in points on the input's page */
    Page page;           /* the first, with the boxes of all */
    Box geometry, controls;
    Fonts *fonts; /* for lettering as outlines */
    bool painted; /* not all of it is bare paths */
    bool images;
    bool translucent; /* somewhere, paint lets what is under it show */

    double scale; /* from the recording to the figure */
    Point shift;
    Box body, box; /* in the figure: without the title and the margin, and with them */
    double title_width;
} Figure;

/* A sheet that is being written. It has an output or a sink. */
typedef struct {
    Output *output;     /* of PostScript, which has been told of the shift and the clip */
    ImageShelf *prolog; /* where its images go; NULL if they go with the page */
    Sink *sink;         /* for another format */
    Point shift;        /* from the figure to the sheet */
    Box shown;          /* the part of the figure that is on the sheet; empty for all */
} Surface;

/* Where marks go: to be measured, or to be written. */
typedef struct {
    const Figure *figure;
    size_t page;
    Sink *sink;
    Sink *compositor;       /* the stage of that chain that waits for the drawing; or NULL */
    const Surface *surface; /* NULL while measuring */
    Box ink;
    Path path; /* being built */
    Status status;
} Canvas;

static inline bool has_marks(const FigureOptions *options)
{
    return options->show || options->casteljau >= 0;
}

static inline Affine figure_map(const Figure *f)
{
    return (Affine){f->scale, 0, 0, f->scale, f->shift.x, f->shift.y};
}

/* The recorded paths, with their control points if those are shown. */
static inline Box figure_extent(const Figure *f)
{
    return box_union(f->geometry, f->options->show & (SHOW_POLYGON | SHOW_POINTS | SHOW_HULL)
                                      ? f->controls
                                      : EMPTY_BOX);
}

static inline Color rgb(double red, double green, double blue)
{
    return (Color){COLOR_RGB, {red, green, blue}, 1};
}

static inline Color gray(double level)
{
    return (Color){COLOR_GRAY, {level}, 1};
}

static inline Pen plain_pen(double width, Cap cap)
{
    return (Pen){
        .matrix = IDENTITY, .width = width, .cap = cap, .join = JOIN_ROUND, .miter_limit = 10};
}

/* canvas.c */

/* A page of the figure, in points, with its tolerance. */
Page figure_page(const Figure *figure);

/* The canvas must stay where it is. With no surface, it measures. */
void canvas_open(Canvas *canvas, const Figure *figure, size_t page, const Surface *surface);
Status canvas_close(Canvas *canvas);
/* Plays the page's shapes, in the figure's coordinates. With `painting`, their clips apply. */
typedef void Visit(Canvas *canvas, const Shape *shape, void *context);
void canvas_play(Canvas *canvas, Visit *visit, void *context, bool painting);
void canvas_draw(Canvas *canvas, const Shape *shape);
/* Each paints canvas->path and empties it. */
void canvas_paint(Canvas *canvas, Color fill, Color stroke, double width);
void canvas_dash(Canvas *canvas, Color stroke, double width);
/* These add to canvas->path. */
void canvas_line(Canvas *canvas, Point from, Point to);
void canvas_circle(Canvas *canvas, Point center, double radius);

/* lettering.c */

extern const char LETTERING_PROLOG[];

/* The box of a line of UTF-8 that starts at the origin. It may be a little wide. */
Box text_box(Text text, double size);
void canvas_text(Canvas *canvas, Text text, Point start, double size, Color color);
/* A point's name, such as P0, with its number lowered. */
Box label_box(Text name);
void canvas_label(Canvas *canvas, Text name, Point start);
Text number_text(char text[NUMBER_SIZE], double value, NumberFormat format);
/* Draws the title centred under `top`, if there is a canvas, and gives its box. */
Box set_title(Canvas *canvas, const Figure *figure, Point top);

/* construction.c */

/* The drawing with all the marks that were asked for, but no title. */
void draw_body(Canvas *canvas);
/* The part of that which labels must stay clear of. */
void draw_marks(Canvas *canvas);

/* Calls `each` for the control points in order, with a neighbour on each side, or itself. */
typedef struct {
    Point at, before, after;
    bool handle; /* it is not on the curve */
} ControlPoint;

void each_control_point(Canvas *canvas, const Shape *shape,
                        void (*each)(Canvas *, ControlPoint, void *), void *context);

/* casteljau.c, comb.c, grid.c, labels.c, travel.c */

Visit draw_casteljau;
void draw_comb(Canvas *canvas);
void draw_grid(Canvas *canvas);
/* Draws the boxes that its numbers take. */
void draw_grid_numbers(Canvas *canvas);
void draw_labels(Canvas *canvas);
void draw_travel(Canvas *canvas);

/* layout.c */

/* Settles the scale, the shift and the boxes. */
Status lay_out(Figure *figure);

/* sheets.c */

/* As PostScript, and as pages for the writer of another format. */
Status write_figure(Output *output, const Figure *figure);
Status send_figure(Sink *sink, const Figure *figure);
/* What can be printed on the paper. */
Box printable_area(const FigureOptions *options);

#endif
