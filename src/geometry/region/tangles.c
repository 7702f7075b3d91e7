/* Few polygons are tangled, so a quick search finds those, and only they are overlaid. It compares
 * chains: runs of edges that keep to one quadrant of directions, and so cannot meet themselves. */
#include "geometry/region/tangles.h"

#include "geometry/curve/chord.h"
#include "geometry/region/boolean.h"
#include "geometry/region/star.h"

#include <stdlib.h>

enum { LONGEST_CHAIN = 12 };

typedef struct {
    const Point *p; /* count + 1 of them */
    uint32_t count, polygon;
} Chain;

typedef struct {
    Box box;
    bool tangled;
} Polygon;

typedef struct {
    double snap;
    ARRAY(Chain) chains;
    uint32_t *order; /* the chain of each leaf */
    ARRAY(Polygon) polygons;
} Search;

static int quadrant_of(const Point *edge)
{
    return 2 * (edge[1].x >= edge[0].x) + (edge[1].y >= edge[0].y);
}

static bool add_polygon(Search *s, const Point *p, size_t edges)
{
    const uint32_t polygon = (uint32_t)s->polygons.count;
    for (size_t first = 0, end = 1; first < edges; first = end++) {
        while (end < edges && end - first < LONGEST_CHAIN &&
               quadrant_of(p + end) == quadrant_of(p + first))
            end++;
        if (!ARRAY_PUSH(
                s->chains,
                (Chain){.p = p + first, .count = (uint32_t)(end - first), .polygon = polygon}))
            return false;
    }
    return ARRAY_PUSH(s->polygons, (Polygon){.box = box_of_points(p, edges + 1)});
}

static bool add_polygons(Search *s, const Path *flat)
{
    for (size_t first = 0, end = 1; first < flat->verbs.count; first = end++) {
        while (end < flat->verbs.count && flat->verbs.items[end] != VERB_MOVE)
            end++;
        if (!add_polygon(s, flat->points.items + first, end - first - 1))
            return false;
    }
    return true;
}

/* -1 or 1 for the side of an edge's line that p is clearly on; 2 if it touches the edge's middle.
 */
static int place_of(const Point *edge, Point p, double snap)
{
    const Point along = point_sub(edge[1], edge[0]);
    const double side = chord_side(edge[0], edge[1], p);
    if (side * side <= snap * snap * point_dot(along, along) &&
        point_dot(point_sub(p, edge[0]), point_sub(p, edge[1])) < 0)
        return 2;
    return (side > 0) - (side < 0);
}

static bool edges_clash(const Point *a, const Point *b, double snap)
{
    if (chord_is_clear_of(a[0], a[1], b[0], b[1], snap))
        return false;
    const int places[4] = {place_of(a, b[0], snap), place_of(a, b[1], snap),
                           place_of(b, a[0], snap), place_of(b, a[1], snap)};
    return places[0] == 2 || places[1] == 2 || places[2] == 2 || places[3] == 2 ||
           (places[0] * places[1] < 0 && places[2] * places[3] < 0) ||
           (point_equal(a[0], b[1]) && point_equal(a[1], b[0]));
}

static double coordinate(Point p, bool y)
{
    return y ? p.y : p.x;
}

/* Edge i of a chain, counted in the direction in which the coordinate grows. */
static const Point *edge_along(const Chain *chain, size_t i, bool y)
{
    const bool grows = coordinate(chain->p[chain->count], y) >= coordinate(chain->p[0], y);
    return chain->p + (grows ? i : chain->count - 1 - i);
}

/* Both run one way along each axis, so the edges that are abreast are found in one pass. */
static bool chains_clash(const Chain *a, const Chain *b, double snap)
{
    const Point size = point_sub(a->p[a->count], a->p[0]);
    const bool y = fabs(size.y) > fabs(size.x);
    for (size_t i = 0, first = 0; i < a->count && first < b->count; i++) {
        const Point *e = edge_along(a, i, y);
        const Box near = box_padded(box_between(e[0], e[1]), snap);
        for (size_t k = first; k < b->count; k++) {
            const Point *f = edge_along(b, k, y);
            const Box box = box_between(f[0], f[1]);
            if (coordinate(box.min, y) > coordinate(near.max, y))
                break;
            first += coordinate(box.max, y) < coordinate(near.min, y);
            if (box_meets(near, box) && edges_clash(e, f, snap))
                return true;
        }
    }
    return false;
}

static Bound chain_bound(const Chain *chain, bool strip)
{
    const Point from = chain->p[0], to = chain->p[chain->count];
    if (!strip)
        return (Bound){.box = box_between(from, to)};
    const Point along = point_unit(point_sub(to, from));
    Range left = {0, 0};
    for (size_t i = 1; i < chain->count; i++) {
        const double aside = point_cross(along, point_sub(chain->p[i], from));
        left = (Range){lesser(left.low, aside), greater(left.high, aside)};
    }
    Bound bound = bound_along(from, to, left);
    bound.box = box_between(from, to);
    return bound;
}

/* Whether the second follows the first, and both run the same way along an axis. */
static bool goes_on(const Chain *a, const Chain *b)
{
    if (a->p + a->count != b->p)
        return false;
    const Point in = point_sub(b->p[0], b->p[-1]), out = point_sub(b->p[1], b->p[0]);
    return (in.x * out.x > 0 || in.y * out.y > 0) && point_dot(in, out) > 0;
}

static bool compare_chains(void *context, size_t first, size_t second)
{
    const Search *s = context;
    const Chain *a = &s->chains.items[s->order[first]], *b = &s->chains.items[s->order[second]];
    Polygon *of_a = &s->polygons.items[a->polygon], *of_b = &s->polygons.items[b->polygon];
    if (!(of_a->tangled && of_b->tangled) && !goes_on(a, b) && !goes_on(b, a) &&
        chains_clash(a, b, s->snap))
        of_a->tangled = of_b->tangled = true;
    return true;
}

static bool mark_tangled(Search *s)
{
    if (s->chains.count == 0)
        return true;
    BoundTree tree = {0};
    Bound *leaves = tree_leaves(&tree, s->chains.count);
    for (size_t i = 0; i < tree.count; i++)
        leaves[i] =
            bound_padded(chain_bound(&s->chains.items[i], tree.count >= WORTH_STRIPS), s->snap / 2);
    s->order = leaves ? tree_build_sorted(&tree) : NULL;
    const bool done = s->order && tree_pairs(&tree, compare_chains, s);
    free(s->order);
    tree_free(&tree);
    return done;
}

static bool index_tangled(BoundTree *tree, const Search *s)
{
    size_t count = 0;
    for (size_t i = 0; i < s->polygons.count; i++)
        count += s->polygons.items[i].tangled;
    Bound *leaf = tree_leaves(tree, count);
    for (size_t i = 0; leaf && i < s->polygons.count; i++)
        if (s->polygons.items[i].tangled)
            *leaf++ = (Bound){.box = s->polygons.items[i].box};
    tree_build(tree);
    return leaf != NULL;
}

static bool holds_any(const BoundTree *tree, Box box)
{
    for (TreeWalk w = tree_walk(tree, (Bound){.box = box}); tree_next_near(&w);)
        if (box_holds(box, tree->nodes[w.first].box))
            return true;
    return false;
}

/* Those round a tangled polygon go with it, since they decide what is inside there. */
static void mend(Path *outline, const Path *flat, const Search *s, const BoundTree *tangled,
                 double tolerance)
{
    Path chosen = {0}, polygon;
    PathCursor cursor = path_cursor(flat);
    for (size_t i = 0; i < s->polygons.count && path_view_subpath(&cursor, &polygon); i++) {
        const Polygon *about = &s->polygons.items[i];
        path_append(about->tangled || holds_any(tangled, about->box) ? &chosen : outline, &polygon);
    }
    clean_fill(outline, (Fill){&chosen, FILL_NONZERO}, tolerance);
    path_free(&chosen);
}

bool untangle_polygons(Path *outline, const Path *polygons, double tolerance)
{
    Search s = {.snap = snap_distance(tolerance, path_control_box(polygons))};
    if (star_direction(polygons, s.snap) != 0)
        return false;
    BoundTree tangled = {0};
    const bool room = add_polygons(&s, polygons) && mark_tangled(&s) && index_tangled(&tangled, &s);
    const bool changed = !room || tangled.count > 0;
    if (!room)
        path_fail(outline, FAULT_MEMORY);
    else if (changed)
        mend(outline, polygons, &s, &tangled, tolerance);
    tree_free(&tangled);
    free(s.chains.items);
    free(s.polygons.items);
    return changed;
}
