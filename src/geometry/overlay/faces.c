/* Windings spread along the edges of each connected piece. The pieces are then taken from left to
 * right, and each learns what is outside it from the nearest edge on its left. */
#include "geometry/overlay/faces.h"

#include "geometry/curve/chord.h"
#include "geometry/overlay/cuts.h"

#include <stdlib.h>

enum { NO_SPOKE = INT32_MAX };

/* For so few pieces, going through all the edges for each costs less than a tree. */
enum { FEW_PIECES = 24 };

typedef struct {
    const Mesh *mesh;
    Spoke *spokes;
    uint32_t count;
    /* Spokes to be sorted, each as the node of a cut: */
    Cuts round;  /* the spokes of one node, by angle */
    Cuts pieces; /* the spoke with the outside on its left, by the piece's least x */
} Faces;

/* Grows with the angle, from -2 at due left through 0 at due right to 2. */
static double angle_key(const Mesh *mesh, uint32_t spoke)
{
    const Point d = point_sub(spoke_start(mesh, spoke ^ 1), spoke_start(mesh, spoke));
    const double rise = d.y / (fabs(d.x) + fabs(d.y));
    return d.x >= 0 ? rise : copysign(2, d.y) - rise;
}

static bool sort_round(Faces *f, uint32_t first)
{
    f->round.count = 0;
    uint32_t spoke = first;
    do {
        if (!ARRAY_PUSH(f->round, (Cut){.place = angle_key(f->mesh, spoke), .node = spoke}))
            return false;
        spoke = f->spokes[spoke].turn;
    } while (spoke != first);
    const size_t count = f->round.count;
    cuts_sort_by_place(f->round.items, count);
    for (size_t i = 0; i < count; i++)
        f->spokes[f->round.items[i].node].turn = f->round.items[i > 0 ? i - 1 : count - 1].node;
    return true;
}

/* `firsts` is zeroed, and gets 1 + a spoke of each node. Two spokes are in order as they come. */
static bool link_spokes(Faces *f, uint32_t *firsts)
{
    for (uint32_t spoke = 0; spoke < f->count; spoke++) {
        uint32_t *first = &firsts[spoke_node(f->mesh, spoke)];
        f->spokes[spoke].turn = *first ? f->spokes[*first - 1].turn : spoke;
        if (*first)
            f->spokes[*first - 1].turn = spoke;
        else
            *first = spoke + 1;
    }
    for (size_t node = 0; node < f->mesh->nodes.points.count; node++) {
        const uint32_t first = firsts[node] - 1;
        if (firsts[node] && f->spokes[f->spokes[first].turn].turn != first && !sort_round(f, first))
            return false;
    }
    return true;
}

static Winding right_of(const Faces *f, uint32_t spoke)
{
    return winding_plus(f->spokes[spoke].left, f->mesh->edges.items[spoke / 2].step,
                        spoke % 2 ? 1 : -1);
}

static void go_round(Faces *f, uint32_t spoke, Winding left, uint32_t piece)
{
    for (; f->spokes[spoke].piece == 0; spoke = f->spokes[spoke].turn) {
        f->spokes[spoke].left = left;
        f->spokes[spoke].piece = piece;
        left = right_of(f, spoke);
    }
}

/* No spoke of a leftmost node points left, so the outside follows the one at the greatest angle. */
static uint32_t outer_spoke(const Faces *f, uint32_t first)
{
    uint32_t best = first;
    for (uint32_t spoke = f->spokes[first].turn; spoke != first; spoke = f->spokes[spoke].turn)
        if (angle_key(f->mesh, spoke) > angle_key(f->mesh, best))
            best = spoke;
    return best;
}

/* Gives a piece its windings, but for a constant. `stack` has a place for each node. */
static bool spread_windings(Faces *f, uint32_t start, uint32_t *stack)
{
    const uint32_t piece = (uint32_t)f->pieces.count + 1;
    uint32_t leftmost = start;
    size_t depth = 0;
    go_round(f, start, (Winding){{0, 0}}, piece);
    for (stack[depth++] = start; depth > 0;) {
        const uint32_t first = stack[--depth];
        if (spoke_start(f->mesh, first).x < spoke_start(f->mesh, leftmost).x)
            leftmost = first;
        uint32_t spoke = first;
        do {
            if (f->spokes[spoke ^ 1].piece == 0) {
                go_round(f, spoke ^ 1, right_of(f, spoke), piece);
                stack[depth++] = spoke ^ 1;
            }
            spoke = f->spokes[spoke].turn;
        } while (spoke != first);
    }
    return ARRAY_PUSH(f->pieces, (Cut){.place = spoke_start(f->mesh, leftmost).x,
                                       .node = outer_spoke(f, leftmost)});
}

/* Where a spoke that runs down crosses a level. */
static double x_at(const Mesh *mesh, uint32_t spoke, double y)
{
    const Point top = spoke_start(mesh, spoke), bottom = spoke_start(mesh, spoke ^ 1);
    const Point near = top.y - y < y - bottom.y ? top : bottom;
    return near.x + (y - near.y) / (top.y - bottom.y) * (top.x - bottom.x);
}

/* Of two spokes that run down through a level. Close to a node of both, only their angles tell. */
static bool is_right_of(const Mesh *mesh, uint32_t a, uint32_t b, double y)
{
    const Point top = spoke_start(mesh, b), bottom = spoke_start(mesh, b ^ 1);
    if (spoke_node(mesh, a) == spoke_node(mesh, b))
        return chord_side(top, bottom, spoke_start(mesh, a ^ 1)) > 0;
    if (spoke_node(mesh, a ^ 1) == spoke_node(mesh, b ^ 1))
        return chord_side(top, bottom, spoke_start(mesh, a)) > 0;
    return x_at(mesh, a, y) > x_at(mesh, b, y);
}

/* The edge's spoke that runs down, if a ray to the left from just above another spoke's start goes
 * through it before the best so far; else that best. */
static inline uint32_t nearer_spoke(const Faces *f, uint32_t edge, uint32_t outer, Point p,
                                    uint32_t best)
{
    const bool rises = spoke_start(f->mesh, 2 * edge).y <= p.y;
    if (rises == (spoke_start(f->mesh, 2 * edge + 1).y <= p.y))
        return best;
    const uint32_t down = 2 * edge + rises;
    const bool nearer =
        f->spokes[down].piece != f->spokes[outer].piece &&
        chord_side(spoke_start(f->mesh, down), spoke_start(f->mesh, down ^ 1), p) > 0 &&
        (best == NO_SPOKE || is_right_of(f->mesh, down, best, p.y));
    return nearer ? down : best;
}

/* The first spoke that such a ray goes through. Without an order there is no tree. */
static uint32_t spoke_beside(const Faces *f, const BoundTree *tree, const uint32_t *order,
                             uint32_t outer)
{
    const Point p = spoke_start(f->mesh, outer);
    uint32_t best = NO_SPOKE;
    if (!order) {
        for (uint32_t edge = 0; 2 * edge < f->count; edge++)
            best = nearer_spoke(f, edge, outer, p, best);
        return best;
    }
    const Box ray = {{tree_root(tree).box.min.x, p.y}, p};
    for (TreeWalk w = tree_walk(tree, (Bound){.box = ray}); tree_next_near(&w);) {
        if ((best = nearer_spoke(f, order[w.first], outer, p, best)) == NO_SPOKE)
            continue;
        const double noise = 0x1p-48 * greater(fabs(spoke_start(f->mesh, best).x),
                                               fabs(spoke_start(f->mesh, best ^ 1).x));
        w.bound.box.min.x = lesser(x_at(f->mesh, best, p.y) - noise, p.x);
    }
    return best;
}

/* `shifts` is zeroed, and gets the constant of each piece. */
static bool find_shifts(Faces *f, Winding *shifts)
{
    BoundTree tree = {0};
    const bool many = f->pieces.count > FEW_PIECES;
    uint32_t *order = many ? mesh_index(f->mesh, &tree, SETTLED, 0) : NULL;
    const bool room = order || !many;
    cuts_sort_by_place(f->pieces.items, f->pieces.count);
    for (size_t i = 0; room && i < f->pieces.count; i++) {
        const uint32_t outer = f->pieces.items[i].node;
        const uint32_t beside = i > 0 ? spoke_beside(f, &tree, order, outer) : NO_SPOKE;
        Winding outside = {{0, 0}};
        if (beside != NO_SPOKE)
            outside = winding_plus(f->spokes[beside].left, shifts[f->spokes[beside].piece], 1);
        shifts[f->spokes[outer].piece] = winding_plus(outside, f->spokes[outer].left, -1);
    }
    free(order);
    tree_free(&tree);
    return room;
}

static bool find_windings(Faces *f, uint32_t *scratch)
{
    for (uint32_t spoke = 0; spoke < f->count; spoke++)
        if (f->spokes[spoke].piece == 0 && !spread_windings(f, spoke, scratch))
            return false;
    Winding *shifts = calloc(f->pieces.count + 1, sizeof *shifts);
    const bool done = shifts && find_shifts(f, shifts);
    for (Spoke *s = f->spokes; done && s < f->spokes + f->count; s++)
        s->left = winding_plus(s->left, shifts[s->piece], 1);
    free(shifts);
    return done;
}

Spoke *mesh_spokes(const Mesh *mesh)
{
    Faces f = {.mesh = mesh, .count = 2 * (uint32_t)mesh->edges.count};
    f.spokes = calloc((size_t)f.count + 1, sizeof *f.spokes);
    uint32_t *scratch = calloc(mesh->nodes.points.count + 1, sizeof *scratch);
    if (!f.spokes || !scratch || !link_spokes(&f, scratch) || !find_windings(&f, scratch)) {
        free(f.spokes);
        f.spokes = NULL;
    }
    free(scratch);
    free(f.round.items);
    free(f.pieces.items);
    return f.spokes;
}
