/* The outlines of paths and basic shapes. Declared in scene.h. */
#include "base/alloc.h"
#include "read/svg/pathdata.h"
#include "read/svg/scene.h"

static void add_data(const Frame *frame, Path *path)
{
    const char *data = frame->style.data ? frame->style.data : xml_attribute(frame->element, "d");
    if (data && strcmp(data, "none") != 0 && svg_parse_path(data, data + strlen(data), path))
        warning("path data drawn only up to its error");
}

/* A radius that is missing or negative is the other one. */
static Point radii(const Frame *frame)
{
    const double x = length_attribute(frame, "rx", AXIS_X, -1),
                 y = length_attribute(frame, "ry", AXIS_Y, -1);
    return (Point){x < 0 ? y : x, y < 0 ? x : y};
}

/* A quarter of an ellipse, after a line to its start if the path is elsewhere. */
static void add_corner(Path *path, Point center, Point from, Point to)
{
    if (point_magnitude(point_sub(path_end(path), from)) > 1e-12 * point_magnitude(from))
        path_line(path, from);
    if (!point_equal(from, to))
        path_arc(path, center, to, to, PI / 2);
}

void rounded_rectangle(Path *path, Box box, const Point corners[4])
{
    const Point a = box.min, b = box.max;
    const Point c[4] = {point_add(a, corners[0]),
                        {b.x - corners[1].x, a.y + corners[1].y},
                        point_sub(b, corners[2]),
                        {a.x + corners[3].x, b.y - corners[3].y}};
    path_move(path, (Point){c[0].x, a.y});
    if (path_is_empty(path))
        return;
    add_corner(path, c[1], (Point){c[1].x, a.y}, (Point){b.x, c[1].y});
    add_corner(path, c[2], (Point){b.x, c[2].y}, (Point){c[2].x, b.y});
    add_corner(path, c[3], (Point){c[3].x, b.y}, (Point){a.x, c[3].y});
    add_corner(path, c[0], (Point){a.x, c[0].y}, (Point){c[0].x, a.y});
    path_close(path);
}

static void add_rectangle(const Frame *frame, Path *path)
{
    const Point a = point_attributes(frame, "x", "y"),
                size = point_attributes(frame, "width", "height");
    const Point b = point_add(a, size), given = radii(frame);
    const Point r = {lesser(given.x, size.x / 2), lesser(given.y, size.y / 2)};
    if (!(size.x > 0 && size.y > 0))
        return;
    if (r.x > 0 && r.y > 0)
        rounded_rectangle(path, (Box){a, b}, (Point[]){r, r, r, r});
    else
        path_rectangle(path, (Box){a, b});
}

void oval(Path *path, Point c, Point r)
{
    const Point ends[] = {{c.x, c.y + r.y}, {c.x - r.x, c.y}, {c.x, c.y - r.y}, {c.x + r.x, c.y}};
    if (!(r.x > 0 && r.y > 0))
        return;
    path_move(path, ends[3]);
    for (size_t i = 0; i < COUNT_OF(ends); i++)
        path_arc(path, c, ends[i], ends[i], PI / 2);
    path_close(path);
}

static void add_circle(const Frame *frame, Path *path)
{
    const double r = length_attribute(frame, "r", AXIS_BOTH, 0);
    oval(path, point_attributes(frame, "cx", "cy"), (Point){r, r});
}

static void add_ellipse(const Frame *frame, Path *path)
{
    const Point r = radii(frame);
    oval(path, point_attributes(frame, "cx", "cy"), r);
}

static void add_line(const Frame *frame, Path *path)
{
    path_move(path, point_attributes(frame, "x1", "y1"));
    path_line(path, point_attributes(frame, "x2", "y2"));
}

static void add_polyline(const Frame *frame, Path *path)
{
    const char *at = xml_attribute(frame->element, "points");
    for (Point p; at && *skip_spaces(at);) {
        if (!css_scan_number(&at, &p.x) || !css_scan_number(&at, &p.y)) {
            warning("list of points drawn only up to its error");
            return;
        }
        (path_is_empty(path) ? path_move : path_line)(path, p);
    }
}

static void add_polygon(const Frame *frame, Path *path)
{
    add_polyline(frame, path);
    if (path->points.count > 1)
        path_close(path);
}

static const struct {
    const char *name;
    void (*add)(const Frame *frame, Path *path);
} SHAPES[] = {
    {"path", add_data},       {"rect", add_rectangle}, {"circle", add_circle},
    {"ellipse", add_ellipse}, {"line", add_line},      {"polyline", add_polyline},
    {"polygon", add_polygon},
};

bool shape_outline(const Frame *frame, Path *path)
{
    for (size_t i = 0; i < COUNT_OF(SHAPES); i++)
        if (xml_is(frame->element, SHAPES[i].name)) {
            SHAPES[i].add(frame, path);
            return true;
        }
    return false;
}
