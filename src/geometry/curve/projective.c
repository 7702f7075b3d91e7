#include "geometry/curve/projective.h"

#include "geometry/curve/arc.h"
#include "geometry/curve/bezier.h"
#include "geometry/curve/half_plane.h"

enum { MAX_HALVINGS = 30 };

Projective projective_of_affine(Affine map)
{
    return (Projective){{{map.a, map.c, map.e}, {map.b, map.d, map.f}, {0, 0, 1}}};
}

Projective projective_then(Projective first, Projective second)
{
    Projective product = {0};
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            for (int k = 0; k < 3; k++)
                product.m[row][column] += second.m[row][k] * first.m[k][column];
    return product;
}

bool projective_is_affine(Projective map, Affine *affine)
{
    const double *x = map.m[0], *y = map.m[1], w = map.m[2][2];
    if (map.m[2][0] != 0 || map.m[2][1] != 0 || w == 0)
        return false;
    *affine = (Affine){x[0] / w, y[0] / w, x[1] / w, y[1] / w, x[2] / w, y[2] / w};
    return true;
}

static double apply_row(const double row[3], Point p)
{
    return row[0] * p.x + row[1] * p.y + row[2];
}

/* The homogeneous weight of a point's image: zero on the line that goes to infinity. */
static double projective_weight(Projective map, Point p)
{
    return apply_row(map.m[2], p);
}

Point projective_point(Projective map, Point p)
{
    return weighted_point(
        (Weighted){apply_row(map.m[0], p), apply_row(map.m[1], p), apply_row(map.m[2], p)});
}

Affine projective_derivative(Projective map, Point p)
{
    const double *x = map.m[0], *y = map.m[1], *w = map.m[2], weight = apply_row(w, p);
    const Point q = projective_point(map, p);
    return (Affine){(x[0] - q.x * w[0]) / weight,
                    (y[0] - q.y * w[0]) / weight,
                    (x[1] - q.x * w[1]) / weight,
                    (y[1] - q.y * w[1]) / weight,
                    0,
                    0};
}

/* The image has the mapped control points, with each weight multiplied by the map's. False when
 * those differ in sign. */
static bool add_image(Path *image, const Segment *segment, Span part, Projective map)
{
    SegmentStore store;
    const Segment piece = segment_part(segment, part.from, part.to, &store);
    const double sign = projective_weight(map, piece.p[0]) < 0 ? -1 : 1;
    for (size_t i = 0; i <= piece.degree; i++) {
        store.weights[i] =
            (piece.weights ? piece.weights[i] : 1) * sign * projective_weight(map, piece.p[i]);
        store.points[i] = projective_point(map, piece.p[i]);
        if (!(store.weights[i] > 0))
            return false;
    }
    path_bezier(image, store.points, store.weights, piece.degree);
    path_set_span(image, piece.span);
    return true;
}

/* A curve can stay finite while a control point does not. Halving brings the two together. */
static bool add_halved(Path *image, const Segment *segment, Span part, Projective map, int depth)
{
    const double middle = (part.from + part.to) / 2;
    return add_image(image, segment, part, map) ||
           (depth < MAX_HALVINGS &&
            add_halved(image, segment, (Span){part.from, middle}, map, depth + 1) &&
            add_halved(image, segment, (Span){middle, part.to}, map, depth + 1));
}

/* An arc over the angle a is the conic on its two tangents with the middle weight cos(a/2). */
static bool add_arc_image(Path *image, const Segment *arc, Projective map)
{
    const size_t parts = arc_quarters(arc);
    const double half = arc->sweep / (double)parts / 2, weights[3] = {1, cos(half), 1};
    for (size_t i = 0; i < parts; i++) {
        const double from = (double)i / (double)parts, to = (double)(i + 1) / (double)parts;
        const Jet start = arc_jet(arc, from);
        const Point p[3] = {start.at, point_step(start.at, start.velocity, tan(half) / arc->sweep),
                            arc_jet(arc, to).at};
        const Segment conic = {.verb = VERB_BEZIER,
                               .degree = 2,
                               .p = p,
                               .weights = weights,
                               .span = {segment_time(arc, from), segment_time(arc, to)}};
        if (!add_halved(image, &conic, (Span){0, 1}, map, 0))
            return false;
    }
    return true;
}

bool projective_path(Path *image, const Path *path, Projective map)
{
    for (PathCursor c = path_cursor(path); path_next(&c);) {
        const Segment *s = &c.segment;
        if (!(projective_weight(map, s->p[0]) * projective_weight(map, segment_end(s)) > 0))
            return false;
        if (s->verb == VERB_MOVE)
            path_move(image, projective_point(map, s->p[0]));
        else if (s->verb == VERB_CLOSE)
            path_close(image);
        else if (!(s->verb == VERB_ARC ? add_arc_image(image, s, map)
                                       : add_halved(image, s, (Span){0, 1}, map, 0)))
            return false;
    }
    return true;
}

/* On the side where the weight w has this sign, x/w <= limit is the half-plane
 * sign (x - limit w) <= 0. The four sides of the window together imply the sign. */
static HalfPlane side_of_window(Projective map, Box window, size_t side, double sign)
{
    const double limits[4] = {window.max.x, window.max.y, window.min.x, window.min.y};
    const double *row = map.m[side % 2], *w = map.m[2], k = side < 2 ? sign : -sign;
    return (HalfPlane){
        .normal = {k * (row[0] - limits[side] * w[0]), k * (row[1] - limits[side] * w[1])},
        .limit = -k * (row[2] - limits[side] * w[2])};
}

void projective_preimage(Path *kept, Projective map, Box window, const Path *within)
{
    Path parts[2] = {{.start = 0}, {.start = 0}};
    for (int sign = 1; sign >= -1; sign -= 2) {
        path_clear(&parts[0]);
        path_append_closed(&parts[0], within);
        for (size_t side = 0; side < 4; side++) {
            path_clear(&parts[(side + 1) % 2]);
            path_append_within(&parts[(side + 1) % 2], &parts[side % 2],
                               side_of_window(map, window, side, sign));
        }
        path_append(kept, &parts[0]);
    }
    path_free(&parts[0]);
    path_free(&parts[1]);
}
