/* Declared in patches.h. */
#include "base/alloc.h"
#include "read/imaging/patches.h"

#include <string.h>

/* A piece need not be narrower than LEAST_SIZE points, nor differ from the next by less than
 * LEAST_CONTRAST, and all the patches share MOST_PIECES. */
enum { MOST_PIECES = 1 << 16, MOST_DIVISIONS = 32, RAMP_PROBES = 8 };
#define LEAST_SIZE 1.5
#define LEAST_CONTRAST (1.0 / 24)

typedef struct {
    Painter *painter;
    ClipChain *clip;
    const Patches *patches;
    double opacity;
    Origin origin;
    const Patch *patch;
    Point points[TENSOR_POINTS]; /* the patch's, in the paths' coordinates */
    Path piece;
} Tessellator;

/* The weights of a triangle's corners are 1 - u - v, u and v. */
static Color color_at(const Tessellator *t, Point place)
{
    const double u = place.x, v = place.y, far = t->patch->count == TRIANGLE_POINTS ? 0 : u * v;
    const double weights[] = {1 - u - v + far, u - far, v - far, far};
    Color color = {.space = t->patches->space, .opacity = 1};
    for (size_t i = 0; i < COUNT_OF(color.channels); i++) {
        for (size_t k = 0; k < COUNT_OF(weights); k++)
            color.channels[i] += weights[k] * t->patch->tints[k].v[i];
        color.channels[i] = clamp(color.channels[i], 0, 1);
    }
    return t->patches->ramp.count > 0 ? ramp_color(t->patches->ramp, color.channels[0]) : color;
}

/* How much the colour changes along an edge, there and back counted alike. */
static double variation(const Tessellator *t, Point from, Point to)
{
    const int probes = t->patches->ramp.count > 0 ? RAMP_PROBES : 1;
    double sum = 0;
    for (int i = 0; i < probes; i++)
        sum += color_contrast(color_at(t, point_lerp(from, to, (double)i / probes)),
                              color_at(t, point_lerp(from, to, (i + 1.0) / probes)));
    return sum;
}

static int divisions(const Tessellator *t, double change)
{
    const double size = point_magnitude(box_size(box_of_points(t->points, t->patch->count)));
    const double share = floor(sqrt(MOST_PIECES / (double)t->patches->count));
    return (int)clamp(ceil(lesser(lesser(change / LEAST_CONTRAST, size / LEAST_SIZE), share)), 1,
                      MOST_DIVISIONS);
}

static Status draw_piece(Tessellator *t, Point middle)
{
    const Style style = {.fill = paint_faded(paint_of_color(color_at(t, middle)), t->opacity),
                         .pen = DEFAULT_PEN};
    path_close_over_line(&t->piece);
    if (!style_fills(&style))
        return STATUS_OK;
    return painter_draw(t->painter, t->clip,
                        &(Shape){.path = &t->piece, .style = &style, .origin = t->origin});
}

/* The piece with a corner at `corner`, and its others `step` further along u and along v. */
static Status draw_triangle(Tessellator *t, Point corner, double step)
{
    const Point *p = t->points, u = point_sub(p[1], p[0]), v = point_sub(p[2], p[0]);
    const Point start = point_step(point_step(p[0], u, corner.x), v, corner.y);
    path_clear(&t->piece);
    path_move(&t->piece, start);
    path_line(&t->piece, point_step(start, u, step));
    path_line(&t->piece, point_step(start, v, step));
    return draw_piece(t, point_step(corner, (Point){step, step}, 1.0 / 3));
}

static Status paint_triangle(Tessellator *t)
{
    const Point a = {0, 0}, b = {1, 0}, c = {0, 1};
    const int n =
        divisions(t, greater(greater(variation(t, a, b), variation(t, a, c)), variation(t, b, c)));
    const double step = 1.0 / n;
    for (int j = 0; j < n; j++)
        for (int i = 0; i + j < n; i++) {
            TRY(draw_triangle(t, (Point){i * step, j * step}, step));
            if (i + j + 1 < n)
                TRY(draw_triangle(t, (Point){(i + 1) * step, (j + 1) * step}, -step));
        }
    return STATUS_OK;
}

/* De Casteljau's steps, each with a parameter of its own, on points that lie `stride` apart. */
static Point blossom(const Point *p, size_t stride, double r, double s, double t)
{
    const Point a = point_lerp(p[0], p[stride], r), b = point_lerp(p[stride], p[2 * stride], r),
                c = point_lerp(p[2 * stride], p[3 * stride], r);
    return point_lerp(point_lerp(a, b, s), point_lerp(b, c, s), t);
}

static bool is_straight(const Point p[4])
{
    const double slack = 1e-6 * point_distance(p[0], p[3]);
    return point_distance(p[1], point_lerp(p[0], p[3], 1.0 / 3)) <= slack &&
           point_distance(p[2], point_lerp(p[0], p[3], 2.0 / 3)) <= slack;
}

/* The curve on the surface between two places that share u or v. */
static void add_side(Tessellator *t, Point from, Point to)
{
    const bool along_u = from.y == to.y;
    const double fixed = along_u ? from.y : from.x, a = along_u ? from.x : from.y,
                 b = along_u ? to.x : to.y;
    Point curve[4], side[4];
    for (size_t i = 0; i < 4; i++)
        curve[i] = blossom(t->points + (along_u ? i : 4 * i), along_u ? 4 : 1, fixed, fixed, fixed);
    for (size_t i = 0; i < 4; i++)
        side[i] = blossom(curve, 1, i > 2 ? b : a, i > 1 ? b : a, i > 0 ? b : a);
    if (path_is_empty(&t->piece))
        path_move(&t->piece, side[0]);
    if (is_straight(side))
        path_line(&t->piece, side[3]);
    else
        path_cubic(&t->piece, side[1], side[2], side[3]);
}

static Status draw_cell(Tessellator *t, Box cell)
{
    const Point corners[] = {
        cell.min, {cell.max.x, cell.min.y}, cell.max, {cell.min.x, cell.max.y}};
    path_clear(&t->piece);
    for (size_t i = 0; i < 4; i++)
        add_side(t, corners[i], corners[(i + 1) % 4]);
    return draw_piece(t, box_center(cell));
}

/* Where a surface folds over itself, the larger v wins, and then the larger u. */
static Status paint_surface(Tessellator *t)
{
    const Point a = {0, 0}, b = {1, 0}, c = {0, 1}, d = {1, 1};
    const int columns = divisions(t, greater(variation(t, a, b), variation(t, c, d))),
              rows = divisions(t, greater(variation(t, a, c), variation(t, b, d)));
    for (int j = 0; j < rows; j++)
        for (int i = 0; i < columns; i++)
            TRY(draw_cell(t, (Box){{(double)i / columns, (double)j / rows},
                                   {(i + 1.0) / columns, (j + 1.0) / rows}}));
    return STATUS_OK;
}

Status patches_paint(Painter *painter, ClipChain *clip, const Patches *patches, Affine matrix,
                     double opacity, Origin origin)
{
    Tessellator t = {
        .painter = painter, .clip = clip, .patches = patches, .opacity = opacity, .origin = origin};
    Status status = STATUS_OK;
    note("a mesh or function-based shading is drawn as patches in flat colours");
    for (t.patch = patches->first; t.patch && status == STATUS_OK; t.patch = t.patch->next) {
        for (size_t i = 0; i < t.patch->count; i++)
            t.points[i] = affine_point(matrix, t.patch->points[i]);
        budget_charge(t.patch->count);
        if (!clip || box_meets(clip->box, box_of_points(t.points, t.patch->count)))
            status = t.patch->count == TRIANGLE_POINTS ? paint_triangle(&t) : paint_surface(&t);
    }
    path_free(&t.piece);
    return status;
}
