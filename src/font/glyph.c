/* The outline of a glyph that has been set, slanted and made bold if need be. Declared in text.h.
 */
#include "font/face.h"
#include "font/text.h"

static const double SLANT = 0.25, BOLDNESS = 0.018, SHARPEST_TURN = -0.45;

/* Twice the area within the control points, which is positive if the ink lies to the left. */
static double orientation(const Path *outline)
{
    double area = 0;
    Path contour = {0};
    for (PathCursor cursor = path_cursor(outline); path_next_subpath(&cursor, &contour);)
        for (size_t i = 0, count = contour.points.count; i < count; i++)
            area += point_cross(contour.points.items[i], contour.points.items[(i + 1) % count]);
    path_free(&contour);
    return area;
}

/* The shift of a corner whose two sides both move by 1 to their right. */
static Point corner_shift(Point before, Point at, Point after)
{
    const Point in = point_unit(point_sub(at, before)), out = point_unit(point_sub(after, at));
    return point_scale(point_perp(point_add(in, out)),
                       -1 / (1 + greater(point_dot(in, out), SHARPEST_TURN)));
}

/* Moves the sides of a contour's control polygon. Points that coincide move together. */
static void move_sides(const Point *from, size_t count, double distance, Point *to)
{
    size_t before = count - 1;
    while (before > 0 && point_equal(from[before], from[0]))
        before--;
    for (size_t first = 0, end = 0; first < count; before = first, first = end) {
        while (end < count && (end == first || point_equal(from[end], from[first])))
            end++;
        const bool closes = first > 0 && end == count && point_equal(from[first], from[0]);
        const Point moved =
            closes
                ? to[0]
                : point_step(from[first],
                             corner_shift(from[before], from[first], from[end % count]), distance);
        for (size_t i = first; i < end; i++)
            to[i] = moved;
    }
}

static void append_bold(Path *path, const Path *outline)
{
    const double distance = orientation(outline) > 0 ? BOLDNESS : -BOLDNESS;
    Path contour = {0};
    for (PathCursor cursor = path_cursor(outline); path_next_subpath(&cursor, &contour);) {
        const size_t count = contour.points.count;
        path_append(path, &contour);
        if (path->fault == FAULT_NONE && count > 1)
            move_sides(contour.points.items, count, distance,
                       path->points.items + path->points.count - count);
    }
    path_free(&contour);
}

void glyph_outline(const SetGlyph *glyph, Affine place, Path *path)
{
    if (!glyph->face)
        return;
    const Path *outline = face_outline(glyph->face, glyph->index);
    const Affine slant = {1, 0, glyph->slanted ? SLANT : 0, 1, 0, 0},
                 own = {glyph->scale, 0, 0, glyph->scale, glyph->offset.x, glyph->offset.y};
    const Affine map = affine_then(affine_then(own, slant), place);
    path_drop_last_move(path);
    const size_t first = path->points.count;
    if (glyph->emboldened)
        append_bold(path, outline);
    else
        path_append(path, outline);
    for (size_t i = first; i < path->points.count; i++)
        path->points.items[i] = affine_point(map, path->points.items[i]);
}
