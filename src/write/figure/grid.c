/* A grid with numbered axes, in the input's own coordinates. */
#include "write/figure/canvas.h"

enum { MOST_LINES = 400 };

static const double LEAST_SPACING = 26, NUMBER_HEIGHT = 7.5, NUMBER_GAP = 5;

/* 1, 2 or 5 times a power of ten. */
static double round_step(double least)
{
    const double power = pow(10, floor(log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

typedef struct {
    double step, first;
    int count; /* of steps */
} Ticks;

static Ticks ticks_over(double low, double high, double step)
{
    const double first = floor(low / step + 1e-9);
    return (Ticks){step, first, (int)clamp(ceil(high / step - 1e-9) - first, 1, MOST_LINES + 2)};
}

static double tick(Ticks ticks, int i)
{
    return (ticks.first + i) * ticks.step;
}

static double widest_number(Ticks ticks)
{
    char text[NUMBER_SIZE];
    double widest = 0;
    for (int i = 0; i <= ticks.count; i++)
        widest = greater(
            widest,
            text_box(number_text(text, tick(ticks, i), EXACT_NUMBERS), NUMBER_HEIGHT).max.x);
    return widest;
}

/* Numbers along x are thinned out until they stand apart. */
static void draw_axis(Canvas *canvas, Ticks ticks, Affine map, Box frame, bool along_x, bool boxes)
{
    const double every =
        along_x ? ceil((widest_number(ticks) + NUMBER_GAP) / (ticks.step * fabs(map.a))) : 1;
    for (int i = 0; i <= ticks.count; i++) {
        char text[NUMBER_SIZE];
        const double value = tick(ticks, i);
        const Point p = affine_point(map, (Point){value, value}),
                    foot = along_x ? (Point){p.x, frame.min.y} : (Point){frame.min.x, p.y};
        const Text number = number_text(text, value, EXACT_NUMBERS);
        const Box box = text_box(number, NUMBER_HEIGHT);
        const Point start =
            point_add(foot, along_x ? (Point){-box.max.x / 2, -NUMBER_GAP - 0.75 * NUMBER_HEIGHT}
                                    : (Point){-box.max.x - NUMBER_GAP, -0.35 * NUMBER_HEIGHT});
        if (boxes)
            path_rectangle(&canvas->path,
                           (Box){point_add(start, box.min), point_add(start, box.max)});
        else
            canvas_line(canvas, foot,
                        along_x ? (Point){p.x, frame.max.y} : (Point){frame.max.x, p.y});
        canvas_paint(canvas, NO_COLOR, gray(value == 0 ? 0.45 : 0.83), value == 0 ? 0.5 : 0.3);
        if (!boxes && fmod(ticks.first + i, every) == 0)
            canvas_text(canvas, number, start, NUMBER_HEIGHT, gray(0.3));
    }
}

/* The two axes share a step, unless one would then have too many lines. */
static Ticks axis_ticks(double low, double high, double stretch)
{
    return ticks_over(
        low, high, round_step(greater(LEAST_SPACING / fabs(stretch), (high - low) / MOST_LINES)));
}

static void draw_axes(Canvas *canvas, bool boxes)
{
    const Figure *figure = canvas->figure;
    const Affine map = affine_then(figure->page.from_own, figure_map(figure));
    Affine to_own = IDENTITY;
    affine_invert(figure->page.from_own, &to_own);
    const Box own = affine_box(to_own, figure_extent(figure));
    if (box_is_empty(own))
        return;
    const Ticks x = axis_ticks(own.min.x, own.max.x, map.a),
                y = axis_ticks(own.min.y, own.max.y, map.d);
    const Box frame =
        affine_box(map, (Box){{tick(x, 0), tick(y, 0)}, {tick(x, x.count), tick(y, y.count)}});
    if (!(box_magnitude(frame) < MAX_COORDINATE))
        return;
    draw_axis(canvas, x, map, frame, true, boxes);
    draw_axis(canvas, y, map, frame, false, boxes);
}

void draw_grid(Canvas *canvas)
{
    draw_axes(canvas, false);
}

void draw_grid_numbers(Canvas *canvas)
{
    draw_axes(canvas, true);
}
