/* Parts a ply into pieces, in each of which the same plies lie under it.
 *
 * The pieces do not butt. Each is larger than what will show of it, and later ones are painted over
 * the rest. So there are two areas: the whole W that would be painted, and the part S of it that
 * nothing later covers. A ply L that runs across S parts the job in two, to be done in this
 * order:
 *
 *     (W, S - L) without L,  and  (W & L, S & L) with it.
 *
 * A ply that holds all of S, or none, parts nothing. So there is a piece for each set of plies
 * that shows somewhere, and not for each set that overlaps.
 *
 * Within L both jobs paint up to the edge of W. A viewer that smooths it lets some of the first
 * show round the second; where that could be seen, the first W loses all of L but a margin. */
#ifndef GEOMETRY_REGION_COMPOSITE_H
#define GEOMETRY_REGION_COMPOSITE_H

#include "geometry/region/region.h"

/* A ply is one area of paint. They are numbered from the lowest. Those of a group lie together. */
typedef struct {
    Box box;          /* holds it, and is not empty */
    double clearness; /* the most that shows through it, of what is under it in its group */
    size_t group;     /* any number that no other group has */
    size_t floor;     /* the lowest ply of that group */
    bool covers;      /* all of it will be painted, whatever was there */
} Ply;

typedef struct {
    uint32_t ply;
    bool doubtful; /* it may lie under only a part of the piece */
} Member;

/* The highest comes first. */
typedef ARRAY(Member) Members;

typedef struct {
    /* Appends the outline of a ply, or sets the path's fault. */
    FillRule (*outline)(void *context, size_t ply, Path *outline);
    /* How far apart the colours may be that they give, from 0 to 1. */
    double (*contrast)(void *context, const Members *members);
    /* Whether the colour without a doubtful ply would show round the colour with it, at an edge
     * that both are painted up to. */
    bool (*fringes)(void *context, const Members *members, const Member *doubtful);
    /* A piece is a clean outline, or NULL for all of the ply. Returns whether to go on. */
    bool (*paint)(void *context, const Path *piece, const Members *members);
    void *context;
} PlyCalls;

/* One colour is within a step of 8 bits of all those that are this close together. */
#define EVEN_CONTRAST (2.0 / 255)

typedef struct PlyArea PlyArea;

/* Starts with the members up to `work_left`; ends with plies_free(). */
typedef struct {
    const Ply *items;
    size_t count;
    PlyCalls calls;
    double tolerance;
    double slack;     /* how far the edge of a speck may seem to move */
    double overlap;   /* the least by which a piece goes on under its neighbours, where it can */
    double work_left; /* in regions: about what it takes to part one of a few edges in two */

    BoundTree tree;
    uint32_t *order;
    PlyArea **areas; /* by ply, once they are needed */
    size_t kept;     /* the size of those */
} Plies;

/* Paints the pieces of a ply. False if that was left unfinished: the work or the memory ran out,
 * an outline had a fault, or `paint` said so. */
bool plies_paint(Plies *plies, size_t ply);

void plies_free(Plies *plies);

#endif
