/* How large the figure is, and where. Declared in canvas.h. */
#include "write/figure/canvas.h"

enum { FITTING_ROUNDS = 24, ROUNDS_THAT_MAY_GROW = 6 };

/* In points. */
static const double BARE_SIZE = 10 * 72 / 2.54, NARROWEST_TITLE = 220, FIT_SLACK = 1e-7,
                    LARGEST_FIGURE = 2e9;

/* The declared page, with any marks that reach beyond it; or else the ink. */
static Status measure_body(Figure *figure)
{
    const bool declared =
        figure->painted && !box_is_empty(figure->page.box) && !figure->options->crop;
    figure->body = declared ? affine_box(figure_map(figure), figure->page.box) : EMPTY_BOX;
    if (!(figure->scale > 0 &&
          box_magnitude(affine_box(figure_map(figure), figure_extent(figure))) < MAX_COORDINATE))
        return fail("the figure cannot be scaled to that size");
    for (size_t page = 0;
         page < figure->recording.pages.count && (!declared || has_marks(figure->options));
         page++) {
        Canvas canvas;
        canvas_open(&canvas, figure, page, NULL);
        draw_body(&canvas);
        figure->body = box_union(figure->body, canvas.ink);
        TRY(canvas_close(&canvas));
    }
    return box_is_empty(figure->body) ? fail("nothing is painted, so the figure has no size")
                                      : STATUS_OK;
}

/* The scale at which a side would just fit, if what does not grow stays as it is. */
static double fitting_scale(double scale, double side, double growing, double room)
{
    if (!(room < HUGE_VAL) || !(growing > 0))
        return HUGE_VAL;
    const double guess = scale + (room - side) / growing;
    return guess > 0 ? guess : scale * room / side / 2;
}

/* Lines and marks keep their size, and a grid changes by jumps, so the scale is found by trial. */
static Status fit_body(Figure *figure, Point room)
{
    if (!(room.x > 0 && room.y > 0))
        return fail("the margin and the title leave no room for the figure");
    for (int round = 0; round < FITTING_ROUNDS; round++) {
        const Point side = box_size(figure->body);
        const Point growing = figure->painted ? point_scale(side, 1 / figure->scale)
                                              : box_size(figure_extent(figure));
        const double over = greater(side.x - room.x, side.y - room.y);
        const double scale = lesser(fitting_scale(figure->scale, side.x, growing.x, room.x),
                                    fitting_scale(figure->scale, side.y, growing.y, room.y));
        if (scale == HUGE_VAL ||
            (over <= FIT_SLACK && (over >= -FIT_SLACK || round >= ROUNDS_THAT_MAY_GROW)))
            return STATUS_OK;
        figure->scale = scale * (round >= ROUNDS_THAT_MAY_GROW ? 1 - 1e-4 * round : 1);
        TRY(measure_body(figure));
    }
    return fail("the lines and marks alone are larger than the size asked for");
}

/* Fits the body so that it is within a size together with its title and margin. */
static Status fit_figure(Figure *figure, Point size)
{
    const double margins = 2 * figure->options->margin;
    figure->title_width = size.x - margins;
    const Box title = set_title(NULL, figure, (Point){0, 0});
    return fit_body(figure, (Point){size.x - margins,
                                    size.y - margins + (box_is_empty(title) ? 0 : title.min.y)});
}

static void find_box(Figure *figure)
{
    const Box title =
        set_title(NULL, figure, (Point){box_center(figure->body).x, figure->body.min.y});
    figure->box = box_padded(box_union(figure->body, title), figure->options->margin);
}

static double first_scale(const Figure *figure)
{
    const Length scale = figure->options->scale;
    const double longest = point_magnitude(box_size(figure_extent(figure)));
    if (scale.value > 0)
        return scale.on_page ? scale.value / figure->page.own_unit : scale.value;
    return figure->painted || figure->options->tile || !(longest > 0) ? 1 : BARE_SIZE / longest;
}

/* Bare paths start at the origin. A drawing keeps its coordinates, unless what is added around it
 * would reach below zero. */
static void place(Figure *figure)
{
    const Point corner = figure->box.min,
                own = has_marks(figure->options) ? (Point){0, 0} : figure->body.min;
    figure->shift = point_scale(corner, -1);
    if (figure->painted)
        figure->shift = (Point){own.x >= 0 && corner.x < 0 ? ceil(-corner.x) : 0,
                                own.y >= 0 && corner.y < 0 ? ceil(-corner.y) : 0};
    figure->body = affine_box(affine_translation(figure->shift.x, figure->shift.y), figure->body);
    figure->box = affine_box(affine_translation(figure->shift.x, figure->shift.y), figure->box);
}

Status lay_out(Figure *figure)
{
    const FigureOptions *options = figure->options;
    const Point sheet = box_size(printable_area(options));
    const bool flat = !figure->painted && !(box_size(figure_extent(figure)).x > 0);
    figure->scale = first_scale(figure);
    TRY(measure_body(figure));
    figure->title_width = greater(box_size(figure->body).x, NARROWEST_TITLE);
    if (options->size.x > 0)
        TRY(fit_figure(figure, (Point){options->size.x, options->size.y > 0 ? options->size.y
                                                        : flat              ? options->size.x
                                                                            : HUGE_VAL}));
    find_box(figure);
    const Point size = box_size(figure->box);
    if (options->paper.x > 0 && !options->tile &&
        (size.x > options->paper.x + 1 || size.y > options->paper.y + 1)) {
        warning("figure shrunk to fit the paper; --tile prints it at true size");
        TRY(fit_figure(figure, sheet));
        find_box(figure);
    }
    place(figure);
    return box_magnitude(figure->box) < LARGEST_FIGURE
               ? STATUS_OK
               : fail("the figure is too large for PostScript; give --size or --scale");
}
