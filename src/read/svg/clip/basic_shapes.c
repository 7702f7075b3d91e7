/* CSS's basic shapes, as clips. Declared in clip.h. */
#include "base/alloc.h"
#include "drawing/css/tokens.h"
#include "drawing/limits.h"
#include "read/svg/clip/clip.h"
#include "read/svg/pathdata.h"

/* A shape is made with the corner of its reference box at 0 0. */
typedef struct {
    const char *at;
    Measures measures; /* with the box as its viewport */
    Path *path;
    FillRule rule;
} Scanner;

static bool scan_length(Scanner *s, Axis axis, double *length)
{
    Size size;
    if (!css_scan_size(&s->at, &size))
        return false;
    *length = size_resolve(size, &s->measures, axis);
    return true;
}

/* One to four values, of which those that are missing repeat the opposite one, as in a margin. */
static bool scan_four(Scanner *s, Size sizes[4])
{
    size_t count = 0;
    while (count < 4 && css_scan_size(&s->at, &sizes[count]))
        count++;
    for (size_t i = count; count > 0 && i < 4; i++)
        sizes[i] = sizes[i < 2 ? 0 : i - 2];
    return count > 0;
}

/* Radii that do not fit all shrink by one factor. */
static bool finish_rectangle(Scanner *s, Box box)
{
    Size x[4] = {0}, y[4];
    if (css_take(&s->at, "round") && !scan_four(s, x))
        return false;
    memcpy(y, x, sizeof y);
    const bool elliptical = *s->at == '/';
    s->at += elliptical;
    if (elliptical && !scan_four(s, y))
        return false;
    Point r[4];
    for (size_t i = 0; i < 4; i++) {
        r[i] = (Point){size_resolve(x[i], &s->measures, AXIS_X),
                       size_resolve(y[i], &s->measures, AXIS_Y)};
        r[i] = r[i].x > 0 && r[i].y > 0 ? r[i] : (Point){0, 0};
    }
    const Point size = box_size(box);
    if (!(size.x > 0 && size.y > 0))
        return true;
    const double excess = greater(greater(r[0].x + r[1].x, r[2].x + r[3].x) / size.x,
                                  greater(r[0].y + r[3].y, r[1].y + r[2].y) / size.y);
    for (size_t i = 0; i < 4; i++)
        r[i] = point_scale(r[i], 1 / greater(excess, 1));
    rounded_rectangle(s->path, box, r);
    return true;
}

static bool scan_inset(Scanner *s)
{
    const Measures *m = &s->measures;
    Size sides[4];
    if (!scan_four(s, sides))
        return false;
    const Point near = {size_resolve(sides[3], m, AXIS_X), size_resolve(sides[0], m, AXIS_Y)},
                far = {size_resolve(sides[1], m, AXIS_X), size_resolve(sides[2], m, AXIS_Y)};
    return finish_rectangle(s, (Box){near, point_sub(m->viewport, far)});
}

static bool scan_edge(Scanner *s, Axis axis, double *edge)
{
    return css_take(&s->at, "auto") || scan_length(s, axis, edge);
}

static bool scan_rect(Scanner *s)
{
    Box box = {{0, 0}, s->measures.viewport};
    return scan_edge(s, AXIS_Y, &box.min.y) && scan_edge(s, AXIS_X, &box.max.x) &&
           scan_edge(s, AXIS_Y, &box.max.y) && scan_edge(s, AXIS_X, &box.min.x) &&
           finish_rectangle(s, box);
}

static bool scan_point(Scanner *s, Point *p)
{
    return scan_length(s, AXIS_X, &p->x) && scan_length(s, AXIS_Y, &p->y);
}

static bool scan_xywh(Scanner *s)
{
    Point corner, size;
    return scan_point(s, &corner) && scan_point(s, &size) &&
           finish_rectangle(s, (Box){corner, point_add(corner, size)});
}

/* A length, or the distance to the closest side (the default) or the farthest. */
typedef struct {
    double length;
    bool given, farthest;
} Radius;

static Radius scan_radius(Scanner *s, Axis axis)
{
    Radius radius = {0};
    radius.given = scan_length(s, axis, &radius.length);
    radius.farthest =
        !radius.given && !css_take(&s->at, "closest-side") && css_take(&s->at, "farthest-side");
    return radius;
}

static double radius_length(Radius radius, double center, double extent)
{
    if (radius.given)
        return radius.length;
    return (radius.farthest ? greater : lesser)(fabs(center), fabs(extent - center));
}

static bool scan_oval(Scanner *s, bool round)
{
    const Radius x = scan_radius(s, round ? AXIS_BOTH : AXIS_X),
                 y = round ? x : scan_radius(s, AXIS_Y);
    const Point box = s->measures.viewport;
    Size at[2] = {size_of(0.5, SIZE_PERCENT), size_of(0.5, SIZE_PERCENT)};
    if (css_take(&s->at, "at") && !css_scan_position(&s->at, at))
        return false;
    const Point center = {size_resolve(at[0], &s->measures, AXIS_X),
                          size_resolve(at[1], &s->measures, AXIS_Y)};
    Point r = {radius_length(x, center.x, box.x), radius_length(y, center.y, box.y)};
    if (round)
        r.x = r.y = (x.farthest ? greater : lesser)(r.x, r.y);
    oval(s->path, center, r);
    return true;
}

static bool scan_circle(Scanner *s)
{
    return scan_oval(s, true);
}

static bool scan_ellipse(Scanner *s)
{
    return scan_oval(s, false);
}

static void scan_rule(Scanner *s)
{
    if (!css_take(&s->at, "nonzero") && css_take(&s->at, "evenodd"))
        s->rule = FILL_EVENODD;
    s->at = css_skip_separator(s->at);
}

static bool scan_polygon(Scanner *s)
{
    scan_rule(s);
    for (Point p; *s->at != ')';) {
        if (!scan_point(s, &p))
            return false;
        (path_is_empty(s->path) ? path_move : path_line)(s->path, p);
    }
    path_close(s->path);
    return true;
}

static bool scan_path(Scanner *s)
{
    scan_rule(s);
    const Text quoted = {s->at, css_span(s->at, ")")}, data = css_unquoted(quoted);
    const bool valid = is_one_of(*s->at, "\"'") && *text_end(quoted) == ')' &&
                       is_one_of(text_end(text_trimmed(quoted))[-1], "\"'");
    s->at = text_end(quoted);
    return valid && !svg_parse_path(data.at, text_end(data), s->path);
}

static const struct {
    const char *name;
    bool (*scan)(Scanner *s);
} SHAPES[] = {{"inset", scan_inset},   {"rect", scan_rect},       {"xywh", scan_xywh},
              {"circle", scan_circle}, {"ellipse", scan_ellipse}, {"polygon", scan_polygon},
              {"path", scan_path}};

/* With no shape, the clip is the box itself. */
static bool scan_shape(Scanner *s)
{
    for (size_t i = 0; i < COUNT_OF(SHAPES); i++)
        if (css_take_function(&s->at, SHAPES[i].name))
            return SHAPES[i].scan(s) && *s->at == ')';
    path_rectangle(s->path, (Box){{0, 0}, s->measures.viewport});
    return true;
}

/* Finds the box's name before or after the shape, and moves on to the shape. */
static int scan_box_name(const char **text)
{
    const char *at = *text;
    int box = word_index(css_scan_name(&at), BOX_NAMES);
    if (box >= 0) {
        *text = at;
        return box;
    }
    const char *close = strrchr(at, ')');
    box = close ? word_index(text_trimmed(text_of(close + 1)), BOX_NAMES) : -1;
    return box >= 0 ? box : BOX_STROKE;
}

Status basic_shape_outline(Scene *scene, const Frame *frame, Path *outline, FillRule *rule)
{
    Scanner s = {
        .at = frame->style.effects.clip.shape, .measures = frame->measures, .path = outline};
    Box box;
    TRY(measure_frame(scene, frame, scan_box_name(&s.at), &box));
    if (box_is_empty(box))
        return STATUS_OK;
    s.measures.viewport = box_size(box);
    if (!scan_shape(&s)) {
        warning("shape of clip-path that cannot be read replaced by its box");
        path_clear(outline);
        path_rectangle(outline, (Box){{0, 0}, s.measures.viewport});
    }
    path_drop_last_move(outline);
    path_transform(outline, affine_then(affine_translation(box.min.x, box.min.y), frame->map));
    *rule = s.rule;
    return check_path(outline);
}
