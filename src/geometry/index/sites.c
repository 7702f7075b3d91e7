/* A k-d tree: the sites are so arranged that each node of a tree of boxes is halved across its
 * longer side. */
#include "geometry/index/sites.h"

#include "geometry/random.h"

#include <stdlib.h>

enum { LEAF_SIZE = 8 };

static const uint32_t REMOVED = UINT32_MAX;

static double coordinate(const Site *site, bool upright)
{
    return upright ? site->at.y : site->at.x;
}

/* Hoare's selection: afterwards no site before `middle` is beyond one from there on. */
static void part_sites(Site *sites, ptrdiff_t count, ptrdiff_t middle, bool upright)
{
    uint64_t scatter = (uint64_t)count;
    for (ptrdiff_t low = 0, high = count - 1; low < high;) {
        const double pivot = coordinate(
            &sites[low + (ptrdiff_t)(random_next(&scatter) / 2) % (high - low + 1)], upright);
        ptrdiff_t i = low, j = high;
        while (i <= j) {
            while (coordinate(&sites[i], upright) < pivot)
                i++;
            while (coordinate(&sites[j], upright) > pivot)
                j--;
            if (i <= j) {
                const Site site = sites[i];
                sites[i++] = sites[j];
                sites[j--] = site;
            }
        }
        low = j < middle ? i : low;
        high = middle < i ? j : high;
    }
}

static Box box_of_sites(const Site *sites, size_t count)
{
    Box box = EMPTY_BOX;
    for (size_t i = 0; i < count; i++)
        if (sites[i].owner != REMOVED)
            box = box_with(box, sites[i].at);
    return box;
}

/* For a node with room for `room` sites. */
static void arrange(Site *sites, size_t count, size_t room)
{
    if (count <= LEAF_SIZE)
        return;
    const size_t half = room / 2;
    if (count > half) {
        const Point size = box_size(box_of_sites(sites, count));
        part_sites(sites, (ptrdiff_t)count, (ptrdiff_t)half, size.y > size.x);
        arrange(sites + half, count - half, half);
    }
    arrange(sites, count < half ? count : half, half);
}

static size_t leaf_size(const SiteIndex *index, size_t leaf)
{
    const size_t rest = index->sites.count - leaf * LEAF_SIZE;
    return rest < LEAF_SIZE ? rest : LEAF_SIZE;
}

static Box leaf_box(const SiteIndex *index, size_t leaf)
{
    return box_of_sites(index->sites.items + leaf * LEAF_SIZE, leaf_size(index, leaf));
}

bool sites_build(SiteIndex *index)
{
    Box *leaves = box_tree_leaves(&index->tree, (index->sites.count + LEAF_SIZE - 1) / LEAF_SIZE);
    if (!leaves)
        return false;
    arrange(index->sites.items, index->sites.count, index->tree.leaves * LEAF_SIZE);
    for (size_t leaf = 0; leaf < index->tree.count; leaf++)
        leaves[leaf] = leaf_box(index, leaf);
    box_tree_build(&index->tree);
    return true;
}

void sites_free(SiteIndex *index)
{
    free(index->sites.items);
    box_tree_free(&index->tree);
}

void sites_remove(SiteIndex *index, size_t place)
{
    Box *nodes = index->tree.nodes;
    size_t node = index->tree.leaves + place / LEAF_SIZE;
    index->sites.items[place].owner = REMOVED;
    nodes[node] = leaf_box(index, place / LEAF_SIZE);
    while ((node /= 2) > 0) {
        const Box box = box_union(nodes[2 * node], nodes[2 * node + 1]);
        if (box_holds(box, nodes[node]))
            return;
        nodes[node] = box;
    }
}

typedef struct {
    const SiteIndex *index;
    Point to;
    size_t wanted;
    uint32_t except;
    double bound; /* the square that a site must beat */
    Nearest found;
} Search;

/* It takes the place of its owner's site, or else of the farthest. */
static void admit(Search *search, const Site *site, double square)
{
    Nearest *found = &search->found;
    size_t i = 0;
    while (i < found->count && found->sites[i]->owner != site->owner)
        i++;
    if (i == search->wanted)
        i--;
    else if (i == found->count)
        found->count++;
    else if (found->squares[i] <= square)
        return;
    for (; i > 0 && found->squares[i - 1] > square; i--) {
        found->sites[i] = found->sites[i - 1];
        found->squares[i] = found->squares[i - 1];
    }
    found->sites[i] = site;
    found->squares[i] = square;
    if (found->count == search->wanted)
        search->bound = found->squares[found->count - 1];
}

static void search_leaf(Search *search, size_t leaf)
{
    const Site *site = search->index->sites.items + leaf * LEAF_SIZE;
    for (const Site *end = site + leaf_size(search->index, leaf); site < end; site++) {
        const Point gap = point_sub(site->at, search->to);
        const double square = point_dot(gap, gap);
        if (square < search->bound && site->owner != search->except && site->owner != REMOVED)
            admit(search, site, square);
    }
}

/* Infinite for an empty box. */
static double square_to_box(Point p, Box box)
{
    const Point gap = {p.x - clamp(p.x, box.min.x, box.max.x),
                       p.y - clamp(p.y, box.min.y, box.max.y)};
    return point_dot(gap, gap);
}

static void search_node(Search *search, size_t node)
{
    const BoxTree *tree = &search->index->tree;
    if (node >= tree->leaves) {
        search_leaf(search, node - tree->leaves);
        return;
    }
    const double squares[2] = {square_to_box(search->to, tree->nodes[2 * node]),
                               square_to_box(search->to, tree->nodes[2 * node + 1])};
    const size_t nearer = squares[1] < squares[0];
    if (squares[nearer] < search->bound)
        search_node(search, 2 * node + nearer);
    if (squares[1 - nearer] < search->bound)
        search_node(search, 2 * node + 1 - nearer);
}

Nearest sites_nearest(const SiteIndex *index, Point to, size_t wanted, uint32_t except)
{
    Search search = {
        .index = index, .to = to, .wanted = wanted, .except = except, .bound = HUGE_VAL};
    if (index->sites.count > 0 && wanted > 0)
        search_node(&search, 1);
    return search.found;
}
