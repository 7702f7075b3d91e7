/* Markers at the vertices of a shape. Declared in scene.h. */
#include "base/alloc.h"
#include "read/svg/scene.h"

#include <stdlib.h>

/* The directions are unit vectors, or zero where there is none. */
typedef struct {
    Point at, in, out;
} Vertex;

typedef ARRAY(Vertex) Vertices;

static bool is_zero(Point p)
{
    return p.x == 0 && p.y == 0;
}

/* A piece of no length has the direction of the one before it, or else of the one after. */
static void find_vertices(const Path *path, Vertices *vertices)
{
    size_t first = 0;
    for (PathCursor c = path_cursor(path); path_next(&c);) {
        const Segment *s = &c.segment;
        Vertex vertex = {.at = segment_end(s), .in = segment_end_direction(s)};
        if (s->verb == VERB_MOVE) {
            first = vertices->count;
        } else if (vertices->count > 0) {
            Vertex *before = &vertices->items[vertices->count - 1];
            before->out = segment_start_direction(s);
            vertex.in = is_zero(vertex.in) ? before->in : vertex.in;
            if (s->verb == VERB_CLOSE) {
                vertex.out = vertices->items[first].out;
                vertices->items[first].in = vertex.in;
            }
        }
        APPEND(*vertices, vertex);
    }
    for (size_t i = vertices->count; i-- > 1;)
        if (is_zero(vertices->items[i - 1].in) && is_zero(vertices->items[i - 1].out) &&
            point_equal(vertices->items[i - 1].at, vertices->items[i].at))
            vertices->items[i - 1].out = vertices->items[i].out;
}

/* The direction that halves the turn at a vertex; a quarter turn where the path doubles back. */
static Point bisector(Vertex vertex, MarkerPlace place)
{
    const Point between = place == MARKER_START ? vertex.out : point_add(vertex.in, vertex.out);
    if (point_length(between) >= 1e-9)
        return point_unit(between);
    if (is_zero(vertex.in))
        return (Point){1, 0};
    const bool downward = vertex.in.y > 0 || (vertex.in.y == 0 && vertex.in.x > 0);
    return point_unit(point_perp(downward ? vertex.in : vertex.out));
}

static Point orientation(const Element *marker, Vertex vertex, MarkerPlace place)
{
    const char *orient = xml_attribute(marker, "orient");
    const int automatic =
        orient ? word_index(text_trimmed(text_of(orient)), "auto auto-start-reverse") : -1;
    double degrees = 0;
    if (automatic < 0)
        return direction_of_degrees(orient && css_scan_angle(&orient, &degrees) ? degrees : 0);
    return point_scale(bisector(vertex, place), automatic == 1 && place == MARKER_START ? -1 : 1);
}

static Status render_marker(Scene *scene, const PaintContext *context, Vertex vertex,
                            MarkerPlace place)
{
    const Frame *shape = context->frame;
    Element *marker = shape->style.inherited.markers[place];
    if (!marker || marker->active)
        return STATUS_OK;
    const char *units = xml_attribute(marker, "markerUnits");
    Frame frame;
    TRY(enter_in_place(scene, shape, marker, &frame));
    const Point size = {length_attribute(&frame, "markerWidth", AXIS_X, 3),
                        length_attribute(&frame, "markerHeight", AXIS_Y, 3)};
    const Point anchor =
        affine_point(view_map(marker, size), point_attributes(&frame, "refX", "refY"));
    const double scale = units && strcmp(units, "userSpaceOnUse") == 0
                             ? 1
                             : resolve_size(shape, shape->style.inherited.width, AXIS_BOTH);
    const Point x = point_scale(orientation(marker, vertex, place), scale);
    frame.map = affine_then((Affine){x.x, x.y, -x.y, x.x, vertex.at.x, vertex.at.y}, shape->map);

    frame.context = context;
    marker->active = true;
    const Status status = render_viewport(scene, &frame, point_scale(anchor, -1), size);
    marker->active = false;
    return status;
}

static MarkerPlace place_of(size_t vertex, size_t count)
{
    if (vertex == 0)
        return MARKER_START;
    return vertex + 1 < count ? MARKER_MID : MARKER_END;
}

bool has_markers(const Frame *frame)
{
    Element *const *markers = frame->style.inherited.markers;
    return (markers[MARKER_START] || markers[MARKER_MID] || markers[MARKER_END]) &&
           xml_among(frame->element, "path line polyline polygon");
}

Status render_markers(Scene *scene, const Frame *frame)
{
    Vertices vertices = {0};
    path_clear(&scene->scratch->path);
    shape_outline(frame, &scene->scratch->path);
    find_vertices(&scene->scratch->path, &vertices);
    const PaintContext context = {.frame = frame, .box = path_box(&scene->scratch->path)};
    Status status = STATUS_OK;
    for (size_t i = 0; i < vertices.count && vertices.count > 1 && status == STATUS_OK; i++)
        status = render_marker(scene, &context, vertices.items[i], place_of(i, vertices.count));
    free(vertices.items);
    return status;
}
