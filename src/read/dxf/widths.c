#include "read/dxf/widths.h"

#include "base/alloc.h"
#include "read/dxf/outlines.h"

#include <stdlib.h>

/* In radians: a cubic of this turn is within 3e-7 of its radius from the true side. */
static const double TURN_OF_PIECE = PI / 32;

/* In radians: less is none. */
static const double LEAST_TURN = 1e-6;

/* A segment, in the polyline's own plane. */
typedef struct {
    Point from, to;
    double turn; /* radians */
    double widths[2];
} Band;

typedef ARRAY(Band) Bands;

/* A light polyline has one width for vertices that have none, and an old one has two defaults. */
static Band band_from(Tags vertex, const double usual[2], bool light)
{
    Band band = {.from = tag_point(vertex, 10), .turn = 4 * atan(tag_number(vertex, 42, 0))};
    for (int end = 0; end < 2; end++)
        band.widths[end] = fabs(tag_number(vertex, 40 + end, light ? 0 : usual[end]));
    if (light && band.widths[0] + band.widths[1] == 0)
        band.widths[0] = band.widths[1] = fabs(usual[0]);
    return band;
}

/* Those of no length are left out. */
static Bands bands_of(const Entity *entity, bool light)
{
    const Tags head = entity->head;
    const double usual[2] = {tag_number(head, light ? 43 : 40, 0),
                             tag_number(head, light ? 43 : 41, 0)};
    Bands bands = {0};
    for (Tags rest = entity->record->tags, vertex; tags_split(&rest, light ? 10 : 0, &vertex);)
        if (light || !(tag_integer(vertex, 70, 0) & FRAME_VERTEX))
            APPEND(bands, band_from(vertex, usual, light));
    const size_t vertices = bands.count;
    for (size_t i = 0; i < vertices; i++)
        bands.items[i].to = bands.items[(i + 1) % vertices].from;
    const bool closed = tag_integer(head, 70, 0) & CLOSED_POLYLINE;
    bands.count = 0;
    for (size_t i = 0; i + !closed < vertices; i++)
        if (!point_equal(bands.items[i].from, bands.items[i].to))
            bands.items[bands.count++] = bands.items[i];
    return bands;
}

static Point heading_at(const Band *band, double t)
{
    return affine_vector(affine_rotation((t - 0.5) * band->turn * 180 / PI),
                         point_unit(point_sub(band->to, band->from)));
}

/* The point of the left side (1) or the right (-1), and its derivative by t. The chord to a point
 * of an arc has the heading of the point halfway. */
static Point side_at(const Band *band, double side, double t, Point *velocity)
{
    const double half = fabs(band->turn) > LEAST_TURN ? band->turn / 2 : LEAST_TURN / 1e3;
    const double chord = point_distance(band->from, band->to);
    const double growth = side * (band->widths[1] - band->widths[0]) / 2,
                 reach = side * band->widths[0] / 2 + growth * t;
    const Point heading = heading_at(band, t), left = point_perp(heading);
    *velocity = point_step(point_scale(left, growth), heading,
                           chord * half / sin(half) - reach * band->turn);
    const Point middle =
        point_step(band->from, heading_at(band, t / 2), chord * sin(half * t) / sin(half));
    return point_step(middle, left, reach);
}

/* Out along the right side, or back along the left. */
static void add_side(Path *path, const Band *band, double side)
{
    const int pieces = (int)ceil(greater(fabs(band->turn) - LEAST_TURN, 0) / TURN_OF_PIECE);
    const double start = side > 0, step = -side / greater(pieces, 1);
    Point before, after;
    (side > 0 ? path_line : path_move)(path, side_at(band, side, start, &before));
    if (pieces == 0)
        path_line(path, side_at(band, side, 1 - start, &after));
    for (int i = 1; i <= pieces && !path_is_empty(path); i++, before = after) {
        const Point to = side_at(band, side, start + i * step, &after);
        path_cubic(path, point_step(path_end(path), before, step / 3),
                   point_step(to, after, -step / 3), to);
    }
}

/* The miter on the outside of a corner, counter-clockwise as the bands are. */
static void add_corner(Path *path, const Band *band, const Band *next)
{
    const Point in = heading_at(band, 1), out = heading_at(next, 0);
    const double turn = point_cross(in, out), level = 1 + point_dot(in, out);
    if (band->widths[1] == 0 || band->widths[1] != next->widths[0] || fabs(turn) < LEAST_TURN)
        return;
    const double reach = copysign(band->widths[1] / 2, -turn);
    path_move(path, band->to);
    path_line(path, point_step(band->to, point_perp(turn > 0 ? in : out), reach));
    if (level * pow(DEFAULT_PEN.miter_limit, 2) > 2)
        path_line(path, point_step(band->to, point_perp(point_add(in, out)), reach / level));
    path_line(path, point_step(band->to, point_perp(turn > 0 ? out : in), reach));
    path_close(path);
}

static Status fill_bands(Drawer *drawer, const Entity *entity, const Bands *bands, bool light)
{
    const bool closed = tag_integer(entity->head, 70, 0) & CLOSED_POLYLINE;
    Path *path = &drawer->path;
    path_clear(path);
    for (size_t i = 0; i < bands->count; i++) {
        const Band *band = &bands->items[i], *next = &bands->items[(i + 1) % bands->count];
        if (band->widths[0] + band->widths[1] == 0)
            continue;
        add_side(path, band, -1);
        add_side(path, band, 1);
        path_close(path);
        if (i + 1 < bands->count || closed)
            add_corner(path, band, next);
    }
    const Frame own = object_frame(&entity->frame, entity->head);
    path_transform(path, frame_plane(&own, tag_number(entity->head, light ? 38 : 30, 0)));
    const Style style = {.fill = paint_of_color(entity->look.color), .pen = DEFAULT_PEN};
    return draw_path(drawer, entity, (Shape){.style = &style, .origin.doubled = true});
}

static Status stroke_wide(Drawer *drawer, const Entity *entity, double width)
{
    Style style = line_style(drawer, entity);
    style.keeps_width = false;
    style.pen.width = width * sqrt(fabs(point_cross(entity->frame.x, entity->frame.y)));
    style.pen.cap = CAP_BUTT;
    style.pen.join = JOIN_MITER;
    return draw_path(drawer, entity, (Shape){.style = &style});
}

static bool has_widths(Tags tags)
{
    for (const Tag *tag = tags.items; tag < tags.items + tags.count; tag++)
        if ((tag->code == 40 || tag->code == 41 || tag->code == 43) && tag->number != 0)
            return true;
    return false;
}

Status stroke_polyline(Drawer *drawer, const Entity *entity)
{
    const bool light = text_among(text_of(entity->record->type), "LWPOLYLINE");
    Bands bands = has_widths(entity->record->tags) ? bands_of(entity, light) : (Bands){0};
    double least = HUGE_VAL, most = 0;
    for (size_t i = 0; i < 2 * bands.count; i++) {
        least = lesser(least, bands.items[i / 2].widths[i % 2]);
        most = greater(most, bands.items[i / 2].widths[i % 2]);
    }
    Status status =
        most > 0 && least == most ? stroke_wide(drawer, entity, most) : stroke_path(drawer, entity);
    if (status == STATUS_OK && least < most)
        status = fill_bands(drawer, entity, &bands, light);
    free(bands.items);
    return status;
}
