#include "stage/implied/compositing/scopes.h"

#include "base/alloc.h"

#include <stdlib.h>

void scopes_begin(Scopes *scopes, const Group *group, size_t plies)
{
    const Scope *outer = current_scope(scopes);
    Scope *scope = allocate(1, sizeof *scope);
    *scope = (Scope){.outer = scopes->open,
                     .opacity = outer->opacity * group->opacity,
                     .blends = outer->blends || group->blend != BLEND_NORMAL,
                     .masked = outer->masked || group->mask,
                     .in_mask = outer->in_mask,
                     .box = outer->box,
                     .composited = group_is_composited(group) ? scope : outer->composited,
                     .veil = {outer->composited ? &outer->composited->veil : NULL, group->opacity,
                              group->blend, .mask = group->mask},
                     .floor = plies,
                     .depth = outer->depth + group_is_composited(group),
                     .clipping = group->clip ? scope : outer->clipping,
                     .rule = group->rule};
    if (group->clip) {
        path_copy(&scope->clip, group->clip);
        scope->box = box_intersection(scope->box, path_control_box(group->clip));
    }
    scopes->open = scope;
}

void scopes_begin_mask(Scopes *scopes, size_t plies)
{
    scopes_begin(scopes, &(Group){.opacity = 1, .isolated = true}, plies);
    scopes->open->in_mask = scopes->open->veil.is_mask = true;
}

static void free_scope(Scope *scope)
{
    path_free(&scope->clip);
    free(scope);
}

void scopes_end(Scopes *scopes)
{
    Scope *scope = scopes->open;
    scopes->open = scope->outer;
    if (!scope->kept)
        free_scope(scope);
}

size_t scopes_keep(Scopes *scopes)
{
    size_t bytes = 0;
    for (Scope *scope = scopes->open; scope && !scope->kept; scope = scope->outer) {
        scope->kept = true;
        APPEND(scopes->kept, scope);
        bytes += sizeof *scope + scope->clip.points.capacity * sizeof(Point);
    }
    return bytes;
}

void scopes_free(Scopes *scopes)
{
    while (scopes->open)
        scopes_end(scopes);
    for (size_t i = 0; i < scopes->kept.count; i++)
        free_scope(scopes->kept.items[i]);
    free(scopes->kept.items);
}
