#include "geometry/overlay/overlay.h"

#include "geometry/overlay/chords.h"
#include "geometry/overlay/faces.h"
#include "geometry/overlay/redraw.h"

#include <stdlib.h>

typedef struct {
    const Edges *edges;
    const Mesh *mesh;
    const Spoke *spokes;
    double snap;
    bool *pending;    /* for each spoke: it is boundary, and not yet traced */
    uint32_t *visits; /* for each node: 1 + the step that leaves it, or 0 */
    ARRAY(LoopStep) steps;
    ARRAY(uint32_t) nodes; /* where each step starts */
} Tracer;

static bool is_inside(const Overlay *overlay, Winding winding)
{
    if (overlay->mode == OVERLAY_POSITIVE)
        return winding.of[0] > 0;
    const bool first = rule_holds(overlay->rules[0], winding.of[0]);
    const bool second = rule_holds(overlay->rules[1], winding.of[1]);
    if (overlay->mode == OVERLAY_UNION)
        return first || second;
    return first && second == (overlay->mode == OVERLAY_INTERSECTION);
}

/* Coming back to a node ends a loop, so a hole that touches its outline is a subpath of its own. */
static void arrive(Tracer *t, Path *outline, uint32_t node)
{
    if (t->visits[node] == 0)
        return;
    const size_t first = t->visits[node] - 1;
    redraw_loop(outline, t->steps.items + first, t->steps.count - first, t->snap);
    while (t->nodes.count > first)
        t->visits[t->nodes.items[--t->nodes.count]] = 0;
    t->steps.count = first;
}

static bool leave(Tracer *t, uint32_t spoke)
{
    const uint32_t node = spoke_node(t->mesh, spoke);
    const LoopStep step = {.from = spoke_start(t->mesh, spoke),
                           .edge = &t->edges->items[t->mesh->edges.items[spoke / 2].source],
                           .backward = spoke % 2};
    t->pending[spoke] = false;
    t->visits[node] = (uint32_t)t->steps.count + 1;
    return ARRAY_PUSH(t->steps, step) && ARRAY_PUSH(t->nodes, node);
}

/* At each node it takes the sharpest left turn, so loops that touch stay apart. */
static bool trace_from(Tracer *t, Path *outline, uint32_t spoke)
{
    do {
        if (!leave(t, spoke))
            return false;
        const uint32_t back = spoke ^ 1;
        arrive(t, outline, spoke_node(t->mesh, back));
        for (spoke = t->spokes[back].turn; spoke != back && !t->pending[spoke];)
            spoke = t->spokes[spoke].turn;
    } while (t->steps.count > 0 && t->pending[spoke]);
    if (t->steps.count > 0)
        arrive(t, outline, t->nodes.items[0]);
    return true;
}

static bool trace_all(Tracer *t, Path *outline, const Overlay *overlay)
{
    const uint32_t count = 2 * (uint32_t)t->mesh->edges.count;
    for (uint32_t spoke = 0; spoke < count; spoke += 2) {
        const bool left = is_inside(overlay, t->spokes[spoke].left);
        const bool right = is_inside(overlay, t->spokes[spoke + 1].left);
        t->pending[spoke] = left && !right;
        t->pending[spoke + 1] = right && !left;
    }
    for (uint32_t spoke = 0; spoke < count; spoke++)
        if (t->pending[spoke] && !trace_from(t, outline, spoke))
            return false;
    return true;
}

static Fault trace_mesh(Path *outline, const Edges *edges, const Mesh *mesh, const Overlay *overlay)
{
    Spoke *spokes = mesh_spokes(mesh);
    Tracer t = {.edges = edges,
                .mesh = mesh,
                .spokes = spokes,
                .snap = snap_distance(overlay->tolerance, overlay->place),
                .pending = calloc(2 * mesh->edges.count + 1, sizeof(bool)),
                .visits = calloc(mesh->nodes.points.count + 1, sizeof(uint32_t))};
    const Overlay both = {.mode = OVERLAY_INTERSECTION,
                          .rules = {overlay->rules[0], overlay->rules[1]}};
    const bool done = spokes && t.pending && t.visits && trace_all(&t, outline, overlay) &&
                      (!overlay->taken || trace_all(&t, overlay->taken, &both));
    free(spokes);
    free(t.pending);
    free(t.visits);
    free(t.steps.items);
    free(t.nodes.items);
    return done ? FAULT_NONE : FAULT_MEMORY;
}

void overlay_edges(Path *outline, Edges *edges, const Overlay *overlay)
{
    if (edges->count == 0 || box_is_empty(overlay->place) || outline->fault != FAULT_NONE)
        return;
    const double snap = snap_distance(overlay->tolerance, overlay->place);
    const bool lower = overlay->most_work > 0 && overlay->most_work < MAX_COMPARISONS;
    Comparisons work = {.done = edges->count, .most = lower ? overlay->most_work : MAX_COMPARISONS};
    Mesh mesh = {0};
    path_fail(outline,
              edges->count > MAX_EDGES ? FAULT_TANGLED : divide_into_chords(edges, snap, &work));
    if (outline->fault == FAULT_NONE)
        path_fail(outline, mesh_build(&mesh, edges, overlay->place, snap, &work));
    if (outline->fault == FAULT_NONE)
        path_fail(outline, trace_mesh(outline, edges, &mesh, overlay));
    outline->work += work.done + mesh.edges.count;
    mesh_free(&mesh);
}
