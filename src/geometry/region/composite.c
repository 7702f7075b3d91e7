#include "geometry/region/clusters.h"
#include "geometry/region/composite_members.h"

#include <stdlib.h>

/* Pieces that butt let a quarter of what is under them show at the seam. Among colours this close
 * to each other that cannot be seen, and it saves an overlay. */
static const double SEAMLESS = 32.0 / 255;

/* The most contrast that a speck may hide. */
static const double SPECK_CONTRAST = 16.0 / 255;

/* In regions. */
static const double GLANCE_WORK = 0.0003;

/* A path of up to so many segments is simple, and so many plies are few. A ply is slight beside
 * an area whose box, or whose path, is so many times larger. */
enum { SIMPLE = 64, FEW = 32, SLIGHT = 16 };

/* Under fewer plies, it costs more to find what is covered than to paint it. */
enum { WORTH_UNCOVERING = 4 };

enum { LONGEST_CHAIN = 200, MAX_DEPTH = 1000, MOST_KEPT = 400000 };

typedef struct {
    Plies *plies;
    PlyArea *whole, *shown; /* they may be the same */
    bool cut;               /* the whole is not that of the ply */
    unsigned depth, chain;  /* the partings that led to it: all, and since the last crowd */
    double contrast;        /* of its members */
} Job;

static void paint_job(Job job, const Members *given);

static void paint_piece(const Job *job, const Members *members)
{
    Plies *plies = job->plies;
    const Path *piece = job->cut ? &job->whole->path : NULL;
    if (plies_go_on(plies) && !plies->calls.paint(plies->calls.context, piece, members))
        plies_give_up(plies);
}

static bool is_small(const Job *job, size_t ply)
{
    return SLIGHT * box_area(job->plies->items[ply].box) <
           box_area(area_region(job->plies, job->shown)->box);
}

static bool is_plainer(const Job *job, size_t ply)
{
    const PlyArea *area = area_of_ply(job->plies, ply);
    return !area || area_size(job->shown) > SIMPLE + SLIGHT * area_size(area);
}

/* Leaves the cores of the plies that would be fringed out of the whole, and keeps that in `less`.
 * They are all the doubtful members, or just the one. */
static void spare_cores(Job *job, const Members *members, const Member *one, PlyArea *less)
{
    Plies *plies = job->plies;
    PlyArea cores = {0};
    const Member *end = one ? one + 1 : members->items + members->count;
    for (const Member *m = one ? one : members->items; m < end && plies_go_on(plies); m++)
        if (m->doubtful && area_width(plies, area_of_ply(plies, m->ply)) > 2 * plies->overlap &&
            plies->calls.fringes(plies->calls.context, members, m))
            add_core(plies, &cores, m->ply);
    if (area_size(&cores) > 0) {
        *less = area_without(plies, job->whole, &cores, NULL);
        job->whole = less;
        job->cut = true;
    }
    area_free(&cores);
}

/* Takes out the cover whose box holds most of this one, and those whose boxes miss it. */
static bool take_best_cover(Plies *plies, Members *covers, Box box, size_t *best)
{
    size_t count = 0, place = 0;
    double most = 0;
    plies->work_left -= GLANCE_WORK * (double)covers->count;
    for (size_t i = 0; i < covers->count; i++) {
        const double area = box_area(box_intersection(plies->items[covers->items[i].ply].box, box));
        place = area > most ? count : place;
        most = greater(most, area);
        covers->items[count] = covers->items[i];
        count += area > 0;
    }
    if (count == 0)
        return false;
    *best = covers->items[place].ply;
    covers->items[place] = covers->items[covers->count = count - 1];
    return true;
}

/* Takes from what is shown the covers that are worth it, and keeps the rest in `rest`. False if
 * nothing is left. */
static bool uncover(Job *job, Members *covers, PlyArea *rest)
{
    Plies *plies = job->plies;
    const Region *region = area_region(plies, job->shown);
    for (size_t cover; plies_go_on(plies) && take_best_cover(plies, covers, region->box, &cover) &&
                       !is_small(job, cover);) {
        const Placement place = place_in_ply(plies, cover, region->box, region);
        if (place == PLACED_INSIDE)
            return false;
        if (place == PLACED_OUTSIDE || is_plainer(job, cover))
            continue;
        const PlyArea less = area_without(plies, job->shown, area_of_ply(plies, cover), NULL);
        area_free(rest);
        *rest = less;
        region = area_region(plies, job->shown = rest);
    }
    return area_size(job->shown) > 0;
}

/* The members and the covers are in no order. */
static void paint_uncovered(Job job, Members *under, Members *covers)
{
    PlyArea rest = {0};
    if (members_in_doubt(under) < WORTH_UNCOVERING || uncover(&job, covers, &rest)) {
        members_sort(under);
        paint_job(job, under);
    }
    area_free(&rest);
}

/* To take many plies from an area one by one would cost the square of their number. So in a crowd
 * each is laid on the area by itself, and gives way only to its own higher neighbours. */
typedef struct {
    Job job;
    const Members *members;
    BoundTree tree;
    uint32_t *order;
    size_t turn; /* the member that is being laid */
} Crowd;

static void paint_among_neighbours(const Crowd *crowd, Job job)
{
    Members under = {0}, covers = {0};
    const Bound bound = {.box = area_region(job.plies, job.shown)->box};
    for (TreeWalk w = tree_walk(&crowd->tree, bound); tree_next_near(&w);) {
        const size_t index = crowd->order[w.first];
        Member member = crowd->members->items[index];
        member.doubtful &= index != crowd->turn;
        members_add(job.plies, member.doubtful && index < crowd->turn ? &covers : &under, member);
        job.plies->work_left -= GLANCE_WORK;
    }
    paint_uncovered(job, &under, &covers);
    free(under.items);
    free(covers.items);
}

static Fault paint_cluster(void *context, const Path *cluster)
{
    const Crowd *crowd = context;
    const Job *outer = &crowd->job;
    PlyArea whole = {.clean = true}, shown = {0};
    Job job = {outer->plies, &whole, &whole, .cut = true, .depth = outer->depth + 1};
    path_copy(&whole.path, cluster);
    if (outer->shown != outer->whole) {
        shown = area_within(job.plies, &whole, outer->shown);
        job.shown = &shown;
    }
    if (area_size(job.shown) > 0)
        paint_among_neighbours(crowd, job);
    area_free(&whole);
    area_free(&shown);
    return plies_go_on(job.plies) ? FAULT_NONE : FAULT_TANGLED;
}

static void lay_member(Crowd *crowd)
{
    Plies *plies = crowd->job.plies;
    PlyArea piece = area_within(plies, crowd->job.whole,
                                area_of_ply(plies, crowd->members->items[crowd->turn].ply));
    if (for_each_cluster(&piece.path, plies->overlap, paint_cluster, crowd) != FAULT_NONE)
        plies_give_up(plies);
    area_free(&piece);
}

static void paint_ground(Job job, const Members *members)
{
    Members sure = {0};
    PlyArea less = {0};
    for (size_t i = 0; i < members->count; i++)
        if (!members->items[i].doubtful)
            members_add(job.plies, &sure, members->items[i]);
    spare_cores(&job, members, NULL, &less);
    paint_piece(&job, &sure);
    area_free(&less);
    free(sure.items);
}

static void paint_crowd(Job job, const Members *members)
{
    Plies *plies = job.plies;
    Crowd crowd = {.job = job, .members = members};
    Bound *leaves = tree_leaves(&crowd.tree, members->count);
    for (size_t i = 0; i < crowd.tree.count; i++) {
        const Member member = members->items[i];
        leaves[i] = (Bound){.box = member.doubtful ? plies->items[member.ply].box
                                                   : area_region(plies, job.whole)->box};
    }
    if (!leaves || !(crowd.order = tree_build_sorted(&crowd.tree)))
        plies_give_up(plies);
    paint_ground(job, members);
    for (crowd.turn = members->count; crowd.turn-- > 0 && plies_go_on(plies);)
        if (members->items[crowd.turn].doubtful)
            lay_member(&crowd);
    free(crowd.order);
    tree_free(&crowd.tree);
}

/* The highest doubtful ply. In a crowd, only one that may hold all that is shown; else NULL. */
static Member *next_to_part(const Job *job, const Members *members)
{
    Member *member = members->items, *end = member + members->count;
    while (member < end && !member->doubtful)
        member++;
    if (member < end && job->chain < LONGEST_CHAIN && !is_plainer(job, member->ply) &&
        (job->cut || area_size(job->whole) <= SIMPLE) &&
        !(is_small(job, member->ply) && members_in_doubt(members) > FEW))
        return member;
    const Box box = inner_box(job->plies, area_region(job->plies, job->shown)->box);
    for (; job->chain < LONGEST_CHAIN && member < end; member++)
        if (member->doubtful && box_holds(job->plies->items[member->ply].box, box))
            return member;
    return NULL;
}

/* A whole that is much more than what shows of it is cut back, or each piece would repeat it. */
static void paint_inside(Job job, PlyArea *ply, PlyArea *inside, const Members *members)
{
    PlyArea near = {0}, whole = {0};
    if (job.whole != job.shown && job.contrast > SEAMLESS) {
        const bool trims = area_size(job.whole) + area_size(ply) > SIMPLE + 2 * area_size(inside);
        if (trims)
            near = area_near(job.plies, job.whole, inside);
        whole = area_within(job.plies, trims ? &near : job.whole, ply);
    }
    job.whole = area_size(&whole) > 0 ? &whole : inside;
    job.shown = inside;
    job.cut = true;
    paint_job(job, members);
    area_free(&near);
    area_free(&whole);
}

static void paint_outside(Job job, PlyArea *outside, const Members *members, const Member *member)
{
    Members others = {0};
    for (size_t i = 0; i < members->count; i++)
        if (&members->items[i] != member)
            members_add(job.plies, &others, members->items[i]);
    PlyArea less = {0};
    if (job.contrast > SEAMLESS)
        spare_cores(&job, members, member, &less);
    job.shown = outside;
    paint_job(job, &others);
    area_free(&less);
    free(others.items);
}

/* Settles one doubt. Returns whether that has parted the job, and so done it. */
static bool part_by(Job job, Members *members, Member *member)
{
    PlyArea *ply = area_of_ply(job.plies, member->ply);
    PlyArea inside = {.clean = true}, outside = area_without(job.plies, job.shown, ply, &inside);
    const bool parts = area_size(&inside) > 0 && area_size(&outside) > 0;
    job.depth++;
    job.chain++;
    if (parts)
        paint_outside(job, &outside, members, member);
    member->doubtful = false;
    if (parts)
        paint_inside(job, ply, &inside, members);
    else if (area_size(&inside) == 0)
        members_remove(members, member);
    area_free(&inside);
    area_free(&outside);
    return parts;
}

/* A speck may be further off, if that comes to no more ink than moving its edge by the slack. */
static double even_contrast(Plies *plies, PlyArea *shown)
{
    return shown->clean
               ? clamp(4 * plies->slack / area_width(plies, shown), EVEN_CONTRAST, SPECK_CONTRAST)
               : EVEN_CONTRAST;
}

static void paint_job(Job job, const Members *given)
{
    Plies *plies = job.plies;
    const Region *region = area_region(plies, job.shown);
    Members members = members_sifted(plies, given, region->box, region);
    const double even = even_contrast(plies, job.shown);
    if (job.depth > MAX_DEPTH)
        plies_give_up(plies);
    for (bool done = false; !done && plies_go_on(plies);) {
        Member *member = NULL;
        job.contrast = members_contrast(plies, &members);
        if (job.contrast <= even)
            paint_piece(&job, &members);
        else if (!(member = next_to_part(&job, &members)))
            paint_crowd(job, &members);
        done = !member || part_by(job, &members, member);
    }
    free(members.items);
}

/* Most plies lie on nothing, or well within a few others, and so need no outline. */
static bool paint_by_box(Plies *plies, size_t ply, Members *under)
{
    if (under->count > FEW)
        return false;
    members_sort(under);
    Members members = members_sifted(plies, under, plies->items[ply].box, NULL);
    const bool settled = members_contrast(plies, &members) <= EVEN_CONTRAST;
    if (settled)
        paint_piece(&(Job){.plies = plies}, &members);
    free(members.items);
    return settled;
}

static void index_plies(Plies *plies)
{
    Bound *leaves = tree_leaves(&plies->tree, plies->count);
    for (size_t i = 0; i < plies->tree.count; i++)
        leaves[i] = (Bound){.box = plies->items[i].box};
    plies->order = leaves ? tree_build_sorted(&plies->tree) : NULL;
    plies->areas = calloc(plies->count, sizeof(PlyArea *));
    if (!plies->order || !plies->areas)
        plies_give_up(plies);
}

static void find_neighbours(Plies *plies, size_t ply, Members *under, Members *covers)
{
    const Bound bound = {.box = plies->items[ply].box};
    for (TreeWalk w = tree_walk(&plies->tree, bound); tree_next_near(&w);) {
        const uint32_t other = plies->order[w.first];
        if (other <= ply || plies->items[other].covers)
            members_add(plies, other <= ply ? under : covers, (Member){other, other != ply});
        plies->work_left -= GLANCE_WORK;
    }
}

bool plies_paint(Plies *plies, size_t ply)
{
    Members under = {0}, covers = {0};
    if (!plies->areas && plies_go_on(plies))
        index_plies(plies);
    if (!plies_go_on(plies) || !plies->order)
        return false;
    if (plies->kept > MOST_KEPT)
        plies_forget_areas(plies);
    find_neighbours(plies, ply, &under, &covers);
    PlyArea *area = paint_by_box(plies, ply, &under) ? NULL : area_of_ply(plies, ply);
    if (area && area_size(area) > 0)
        paint_uncovered((Job){.plies = plies, .whole = area, .shown = area}, &under, &covers);
    free(under.items);
    free(covers.items);
    return plies_go_on(plies);
}

void plies_free(Plies *plies)
{
    plies_forget_areas(plies);
    free(plies->areas);
    free(plies->order);
    tree_free(&plies->tree);
}
