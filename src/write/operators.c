#include "write/operators.h"

#include "base/alloc.h"
#include "geometry/curve/arc.h"

void device_reset(Device *device)
{
    device->colors[0] = device->colors[1] = BLACK;
    device->width = 1;
    device->miter_limit = 10;
    device->cap = device->join = 0;
    device->dash_count = 0;
}

void device_forget(Device *device)
{
    device->colors[0] = device->colors[1] = NO_COLOR;
    device->width = device->miter_limit = device->cap = device->join = -1;
    device->dash_count = SIZE_MAX;
}

static size_t color_slot(const Device *device, bool stroking)
{
    return stroking && device->dialect->colors[1][COLOR_GRAY];
}

/* Four decimals, unless they would make it another #rrggbb, by which shapes are chosen. */
static NumberFormat brief_format(Color color)
{
    Color rounded = color;
    for (size_t i = 0; i < color_channels(color.space); i++)
        rounded.channels[i] = round(color.channels[i] * 1e4) / 1e4;
    return color_packed(rounded) == color_packed(color) ? (NumberFormat){.decimals = 4}
                                                        : SHARE_FORMAT;
}

void device_set_color(Device *device, Output *output, bool stroking, Color color)
{
    const size_t slot = color_slot(device, stroking);
    if (!color_equal(color, device->colors[slot]))
        output_numbers(output, device->dialect->colors[slot][color.space], color.channels,
                       device->brief_colors ? brief_format(color) : SHARE_FORMAT);
    device->colors[slot] = color;
}

void device_forget_color(Device *device, bool stroking)
{
    device->colors[color_slot(device, stroking)] = NO_COLOR;
}

static void set_value(Output *output, double *current, double value, const char *pattern)
{
    if (*current != value)
        OUTPUT_NUMBERS(output, EXACT_NUMBERS, pattern, value);
    *current = value;
}

static void set_dashes(Device *device, Output *output, const Pen *pen, double scale)
{
    const size_t count = scale > 0 ? pen->dash_count : 0;
    bool same = device->dash_count == count;
    if (same && count == 0)
        return;
    device->dashes = grow(device->dashes, &device->dash_capacity, count + 1, sizeof(double));
    for (size_t i = 0; count > 0 && i <= count; i++) {
        const double length = scale * (i < count ? pen->dashes[i] : pen->dash_offset);
        same = same && device->dashes[i] == length;
        device->dashes[i] = length;
    }
    device->dash_count = count;
    if (same)
        return;
    output_char(output, '[');
    for (size_t i = 0; i < count; i++)
        OUTPUT_NUMBERS(output, EXACT_NUMBERS, i > 0 ? " #" : "#", device->dashes[i]);
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, device->dialect->dash,
                   count > 0 ? device->dashes[count] : 0);
}

void device_set_pen(Device *device, Output *output, const Pen *pen, double scale)
{
    const Dialect *dialect = device->dialect;
    set_value(output, &device->width, pen->width * scale, dialect->width);
    set_value(output, &device->cap, pen->cap, dialect->cap);
    set_value(output, &device->join, pen->join, dialect->join);
    set_value(output, &device->miter_limit, pen->miter_limit, dialect->miter_limit);
    set_dashes(device, output, pen, scale);
}

static void write_arc(Output *output, const Dialect *dialect, const Segment *arc)
{
    const Point center = arc->p[1], arm = point_sub(arc->p[0], center);
    const double turn = arc_turn(arc), start = atan2(arm.y, arm.x);
    OUTPUT_NUMBERS(output, format_for(SIGNIFICANT, 180), dialect->arcs[turn > 0], center.x,
                   center.y, arc_radius(arc), start * 180 / PI, (start + turn) * 180 / PI);
}

/* False unless the path is just what the operator makes. The sides run between printed corners. */
static bool write_rectangle(Output *output, const Dialect *dialect, const Path *path,
                            NumberFormat format)
{
    const Point *p = path->points.items;
    Box box;
    if (!dialect->rectangle || path->verbs.count != 5 || path_last_verb(path) != VERB_CLOSE ||
        format.decimals == SIGNIFICANT || !path_is_rectangle(path, &box) || p[0].y != p[1].y)
        return false;
    const double steps = pow(10, format.decimals);
    const Point corner = point_on_grid(p[0], steps),
                sides = point_sub(point_on_grid(p[2], steps), corner);
    OUTPUT_NUMBERS(output, format, dialect->rectangle, corner.x, corner.y, sides.x, sides.y);
    return true;
}

void write_path_operators(Output *output, const Dialect *dialect, const Path *path,
                          NumberFormat format)
{
    const Point *p = path->points.items;
    const double *sweep = path->numbers.items;
    if (write_rectangle(output, dialect, path, format))
        return;
    for (size_t i = 0; i < path->verbs.count; i++) {
        const Verb verb = (Verb)path->verbs.items[i];
        if (verb == VERB_LINE) {
            const size_t count = lines_from(path, i);
            write_points(output, p, count, format, dialect->line);
            p += count;
            i += count - 1;
        } else if (verb == VERB_MOVE) {
            write_points(output, p++, 1, format, dialect->move);
        } else if (verb == VERB_CUBIC) {
            write_points(output, p, 3, format, PAIR_LAYOUT(' ', " "));
            output_text(output, dialect->curve);
            p += 3;
        } else if (verb == VERB_ARC) {
            write_arc(output, dialect,
                      &(Segment){.verb = VERB_ARC, .degree = 3, .p = p - 1, .sweep = *sweep++});
            p += 3;
        } else {
            output_text(output, dialect->close);
            p++;
        }
    }
}
