#include "geometry/tour/join.h"

#include "geometry/index/sites.h"

#include <stdlib.h>

/* A single edge does not close on itself. */
static Contact contact_at(const Trails *trails, const SiteIndex *index, const Site *site,
                          double gap)
{
    const Nearest nearest = sites_nearest(index, site->at, 3, site->owner);
    const bool lone_edge = trails->list.items[site->id / 2].count == 2;
    Contact contact = {0};
    double limit = gap * gap;
    for (size_t i = 0; i < nearest.count && nearest.squares[i] <= limit && contact.count < 2; i++) {
        if (lone_edge && nearest.sites[i]->id == (site->id ^ 1))
            continue;
        if (contact.count++ == 0)
            contact.end = nearest.sites[i]->id;
        if (nearest.squares[i] == 0)
            limit = 0;
    }
    return contact;
}

Contact *find_contacts(const Trails *trails, double gap)
{
    const size_t ends = 2 * trails->list.count;
    SiteIndex index = {0};
    Contact *contacts = NULL;
    if (ARRAY_RESERVE(index.sites, ends)) {
        for (uint32_t end = 0; end < ends; end++)
            if (!trail_returns(&trails->list.items[end / 2]))
                index.sites.items[index.sites.count++] =
                    (Site){.at = trail_end(trails, end), .id = end, .owner = end};
        contacts = sites_build(&index) ? calloc(ends + 1, sizeof *contacts) : NULL;
    }
    for (size_t i = 0; contacts && i < index.sites.count; i++)
        contacts[index.sites.items[i].id] = contact_at(trails, &index, &index.sites.items[i], gap);
    sites_free(&index);
    return contacts;
}

static bool is_joint(const Contact *contacts, size_t end)
{
    const Contact other = contacts[contacts[end].end];
    return contacts[end].count == 1 && other.count == 1 && other.end == end;
}

/* Enters a trail by this end, and goes on over joints until they stop or come round. */
static void add_run(Trails *joined, const Trails *trails, const Contact *contacts, size_t first,
                    bool *taken)
{
    const Point start = trail_end(trails, first);
    trails_start(joined, start, &trails->list.items[first / 2]);
    for (size_t end = first; !taken[end / 2]; end = contacts[end ^ 1].end) {
        taken[end / 2] = true;
        trails_follow(joined, trails, end / 2, end % 2 * (trails->list.items[end / 2].count - 1));
        if (!is_joint(contacts, end ^ 1))
            return;
    }
    trails_line(joined, start);
}

/* Runs that have a free end come first. What is then left is rings. */
void join_trails(Trails *joined, const Trails *trails, double gap)
{
    Contact *contacts = find_contacts(trails, gap);
    bool *taken = calloc(trails->list.count + 1, sizeof *taken);
    if (!contacts || !taken)
        joined->fault = FAULT_MEMORY;
    for (int rings = 0; rings < 2 && contacts && taken; rings++)
        for (size_t end = 0; end < 2 * trails->list.count; end++)
            if (!taken[end / 2] && (rings || !is_joint(contacts, end)))
                add_run(joined, trails, contacts, end, taken);
    free(contacts);
    free(taken);
}
