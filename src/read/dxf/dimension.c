/* Dimensions, from the points that define them. Declared in sketch.h. */
#include "base/number.h"
#include "read/dxf/dimension_style.h"
#include "read/dxf/frame.h"
#include "read/dxf/sketch.h"

#include <stdio.h>

enum { ROTATED, ALIGNED, BETWEEN_LINES, DIAMETER, RADIUS, AT_VERTEX, ORDINATE };
enum { KIND_BITS = 7, X_ORDINATE = 64, NO_LAST_ZEROS = 8, LABEL_SIZE = 2048 };

/* A guess at a letter's width, in heights of a capital. */
static const double LETTER_WIDTH = 0.8;

typedef struct {
    Sketch *sketch;
    Tags tags;
    Frame own;
    DimStyle style;
    char label[LABEL_SIZE];
    Point label_middle;
} Dimension;

static void print_measure(char text[NUMBER_SIZE], const DimStyle *style, double value,
                          double places)
{
    const int decimals = (int)clamp(places, 0, 8),
              mark = (int)clamp(style->of[DIM_DECIMAL_MARK], 0, 0xff);
    char *end =
        number_print(text, isfinite(value) ? value : 0, (NumberFormat){.decimals = decimals});
    char *point = memchr(text, '.', (size_t)(end - text));
    if (decimals > 0 && !((int)clamp(style->of[DIM_ZEROS], 0, 0xff) & NO_LAST_ZEROS)) {
        point = point ? point : end++;
        while (end <= point + decimals)
            *end++ = '0';
    }
    if (point)
        *point = mark == ',' ? ',' : '.';
    *end = '\0';
}

/* Puts the text for the first "<>" of the pattern. With none, `otherwise` comes before it. */
static void fill_in(char label[LABEL_SIZE], const char *pattern, const char *text,
                    const char *otherwise)
{
    const char *mark = strstr(pattern, "<>");
    snprintf(label, LABEL_SIZE, "%.*s%.999s%.999s", mark ? (int)(mark - pattern) : 0, pattern,
             mark ? text : otherwise, mark ? mark + 2 : pattern);
}

/* `form` has "<>" for the number. */
static void write_label(Dimension *dimension, const char *form, double value, bool angle)
{
    const DimStyle *style = &dimension->style;
    const char *given = tag_text(dimension->tags, 1, "");
    char number[NUMBER_SIZE], formed[LABEL_SIZE], measure[LABEL_SIZE];
    const bool own_places = angle && style->of[DIM_ANGLE_DECIMALS] >= 0;
    print_measure(number, style, angle ? value : value * fabs(style->of[DIM_FACTOR]),
                  style->of[own_places ? DIM_ANGLE_DECIMALS : DIM_DECIMALS]);
    fill_in(formed, form, number, "");
    fill_in(measure, angle ? "" : style->units, formed, formed);
    fill_in(dimension->label, given, measure, *given ? "" : measure);
}

/* Where the entity says, or else above that point of a line. It reads from below or the right. */
static void sketch_label(Dimension *dimension, Point on, Point along)
{
    const double *size = dimension->style.of;
    const Point given = frame_point(&dimension->own, tag_vector(dimension->tags, 11));
    along = along.x < -1e-9 || (along.x < 1e-9 && along.y < 0) ? point_scale(along, -1) : along;
    dimension->label_middle =
        point_magnitude(given) > 0
            ? given
            : point_step(on, point_perp(along), size[DIM_TEXT_GAP] + size[DIM_TEXT] / 2);
    along = size[DIM_LEVEL_TEXT] != 0 ? (Point){1, 0} : along;
    const double angle = tag_number(dimension->tags, 53, 0);
    Sketch *sketch = dimension->sketch;
    sketch_text(sketch, 1, dimension->label);
    sketch_text(sketch, 7, dimension->style.text_style);
    sketch_point(sketch, 10, dimension->label_middle);
    sketch_point(sketch, 11, angle != 0 ? direction_of_degrees(angle) : along);
    sketch_number(sketch, 40, size[DIM_TEXT]);
    sketch_number(sketch, 71, 5);
    sketch_entity(sketch, "MTEXT");
}

static void sketch_end(const Dimension *dimension, Point tip, Point inward)
{
    const double tick = dimension->style.of[DIM_TICK];
    const Point stroke = point_scale(point_add(inward, point_perp(inward)), tick);
    if (tick > 0)
        sketch_line(dimension->sketch, point_sub(tip, stroke), point_add(tip, stroke));
    else
        sketch_arrow(dimension->sketch, tip, point_add(tip, inward),
                     dimension->style.of[DIM_ARROW]);
}

static void sketch_extension(const Dimension *dimension, Point from, Point to)
{
    const double *size = dimension->style.of;
    const Point along = point_unit(point_sub(to, from));
    if (point_distance(from, to) > size[DIM_OFFSET])
        sketch_line(dimension->sketch, point_step(from, along, size[DIM_OFFSET]),
                    point_step(to, along, size[DIM_EXTENSION]));
}

/* The room that the label takes on each side of its middle, in a line that passes so far from it.
 */
static double label_room(const Dimension *dimension, double distance)
{
    const double *size = dimension->style.of,
                 letters = (double)strlen(skip_spaces(dimension->label));
    return letters > 0 && fabs(distance) < size[DIM_TEXT] / 2
               ? size[DIM_TEXT_GAP] + LETTER_WIDTH * size[DIM_TEXT] * letters / 2
               : 0;
}

/* The line, with its label and an arrow at `to`. It reaches a label that lies beyond an end. */
static void sketch_span(Dimension *dimension, Point from, Point to, const char *form)
{
    const double length = point_distance(from, to);
    const Point along = length > 0 ? point_unit(point_sub(to, from)) : (Point){1, 0};
    write_label(dimension, form, length, false);
    sketch_label(dimension, point_lerp(from, to, 0.5), along);
    const Point label = point_sub(dimension->label_middle, from);
    const double at = point_dot(along, label),
                 room = label_room(dimension, point_cross(along, label));
    const double first = lesser(0, at), last = greater(length, at), gap = room > 0 ? at : last;
    if (first < gap - room)
        sketch_line(dimension->sketch, point_step(from, along, first),
                    point_step(from, along, gap - room));
    if (gap + room < last)
        sketch_line(dimension->sketch, point_step(from, along, gap + room),
                    point_step(from, along, last));
    sketch_end(dimension, to, point_scale(along, -1));
}

static void sketch_both_ways(Dimension *dimension, Point from, Point to, const char *form)
{
    sketch_span(dimension, from, to, form);
    sketch_end(dimension, from, point_unit(point_sub(to, from)));
}

/* Between the points 13 and 14, along a line through the point 10. */
static void sketch_linear(Dimension *dimension, bool aligned)
{
    const Tags tags = dimension->tags;
    const Point on = tag_point(tags, 10), first = tag_point(tags, 13), second = tag_point(tags, 14);
    const Point turned = affine_vector(frame_plane(&dimension->own, 0),
                                       direction_of_degrees(tag_number(tags, 50, 0)));
    const Point along = point_unit(aligned ? point_sub(second, first) : turned);
    const Point from = point_step(on, along, point_dot(along, point_sub(first, on))),
                to = point_step(on, along, point_dot(along, point_sub(second, on)));
    sketch_extension(dimension, first, from);
    sketch_extension(dimension, second, to);
    sketch_both_ways(dimension, from, to, "<>");
}

static double degrees_of(Point direction)
{
    return atan2(direction.y, direction.x) * 180 / PI;
}

static void sketch_arc(Sketch *sketch, Point center, double radius, double from, double to)
{
    if (!(from < to))
        return;
    sketch_point(sketch, 10, center);
    sketch_number(sketch, 40, radius);
    sketch_number(sketch, 50, from);
    sketch_number(sketch, 51, to);
    sketch_entity(sketch, "ARC");
}

/* The angle between the directions to two points, on the side where the arc has the point `on`. */
static void sketch_angle(Dimension *dimension, Point center, const Point sides[2], Point on)
{
    const double radius = point_distance(center, on), through = degrees_of(point_sub(on, center));
    const Point rays[] = {point_unit(point_sub(sides[0], center)),
                          point_unit(point_sub(sides[1], center))};
    const double back[] = {fmod(through - degrees_of(rays[0]) + 720, 360),
                           fmod(through - degrees_of(rays[1]) + 720, 360)};
    const double start = through - lesser(back[0], back[1]), sweep = 360 - fabs(back[0] - back[1]);
    for (size_t i = 0; i < 2; i++) {
        const Point end = point_step(center, rays[i], radius);
        sketch_extension(dimension, sides[i], end);
        sketch_end(dimension, end,
                   point_scale(point_perp(rays[i]), back[i] < back[1 - i] ? 1 : -1));
    }
    const Point middle = direction_of_degrees(start + sweep / 2);
    write_label(dimension, "<>%%d", sweep, true);
    sketch_label(dimension, point_step(center, middle, radius), point_perp(middle));
    const Point label = point_sub(dimension->label_middle, center);
    const double room = label_room(dimension, point_length(label) - radius) / radius * 180 / PI;
    const double gap = room > 0 ? fmod(degrees_of(label) - start + 1080, 360) : sweep;
    sketch_arc(dimension->sketch, center, radius, start, start + lesser(gap - room, sweep));
    sketch_arc(dimension->sketch, center, radius, start + gap + room, start + sweep);
}

/* The point of a line's part that is nearest to the arc, on the ray along `ray`. */
static Point side_point(Point center, Point ray, double radius, Point a, Point b)
{
    const double ends[] = {point_dot(ray, point_sub(a, center)),
                           point_dot(ray, point_sub(b, center))};
    const double nearest = clamp(radius, lesser(ends[0], ends[1]), greater(ends[0], ends[1]));
    return point_step(center, ray, nearest > 0 ? nearest : radius);
}

/* The lines from 13 to 14 and from 15 to 10 make four angles, and the point 16 is in one. */
static void sketch_between_lines(Dimension *dimension)
{
    const Tags tags = dimension->tags;
    const Point a = tag_point(tags, 13), b = tag_point(tags, 14), c = tag_point(tags, 15),
                d = tag_point(tags, 10);
    const Point u = point_unit(point_sub(b, a)), v = point_unit(point_sub(d, c));
    const double sine = point_cross(u, v);
    if (!(fabs(sine) > 1e-9)) {
        warning("dimension of the angle between parallel lines left out");
        return;
    }
    const Point center = point_step(a, u, point_cross(point_sub(c, a), v) / sine);
    const Point on = frame_point(&dimension->own, tag_vector(tags, 16)),
                out = point_sub(on, center);
    const Point sides[] = {
        side_point(center, point_scale(u, copysign(1, point_cross(out, v) * sine)),
                   point_length(out), a, b),
        side_point(center, point_scale(v, copysign(1, point_cross(u, out) * sine)),
                   point_length(out), c, d)};
    sketch_angle(dimension, center, sides, on);
}

/* The x or the y of the point 13, from the point 10, on a line that ends at 14. */
static void sketch_ordinate(Dimension *dimension, bool of_x)
{
    const Point feature = tag_point(dimension->tags, 13), end = tag_point(dimension->tags, 14);
    const Point offset = point_sub(feature, tag_point(dimension->tags, 10));
    sketch_line(dimension->sketch, feature, end);
    write_label(dimension, "<>", fabs(of_x ? offset.x : offset.y), false);
    sketch_label(dimension, end, (Point){!of_x, of_x});
}

void sketch_dimension(Sketch *sketch, Tags tags)
{
    Dimension dimension = {.sketch = sketch,
                           .tags = tags,
                           .own = object_frame(&WORLD, tags),
                           .style = dimension_style(sketch->defined, tags)};
    const int flags = tag_integer(tags, 70, 0), kind = flags & KIND_BITS;
    const Point on = tag_point(tags, 10), other = tag_point(tags, 15);
    note("a dimension with no block is drawn from its points, and may look different in a CAD "
         "program");
    if (kind == BETWEEN_LINES)
        sketch_between_lines(&dimension);
    else if (kind == AT_VERTEX)
        sketch_angle(&dimension, other, (Point[]){tag_point(tags, 13), tag_point(tags, 14)}, on);
    else if (kind == DIAMETER)
        sketch_both_ways(&dimension, on, other, "%%c<>");
    else if (kind == RADIUS)
        sketch_span(&dimension, on, other, "R<>");
    else if (kind == ORDINATE)
        sketch_ordinate(&dimension, flags & X_ORDINATE);
    else
        sketch_linear(&dimension, kind == ALIGNED);
}
