#include "geometry/tour/join.h"

#include "geometry/tour/nearest.h"

#include <stdlib.h>

/* A single edge does not close on itself. */
static Meeting meeting_at(const Lines *lines, const SiteIndex *index, const Site *site, double gap)
{
    const Nearest nearest = sites_nearest(index, site->at, 3, site->owner);
    const bool lone_edge = lines->lines.items[site->id / 2].count == 2;
    Meeting meeting = {0};
    double limit = gap * gap;
    for (size_t i = 0; i < nearest.count && nearest.squares[i] <= limit && meeting.count < 2; i++) {
        if (lone_edge && nearest.sites[i]->id == (site->id ^ 1))
            continue;
        if (meeting.count++ == 0)
            meeting.end = nearest.sites[i]->id;
        if (nearest.squares[i] == 0)
            limit = 0;
    }
    return meeting;
}

Meeting *find_meetings(const Lines *lines, double gap)
{
    const size_t ends = 2 * lines->lines.count;
    SiteIndex index = {0};
    Meeting *meetings = NULL;
    if (ARRAY_RESERVE(index.sites, ends)) {
        for (uint32_t end = 0; end < ends; end++)
            if (!line_returns(&lines->lines.items[end / 2]))
                index.sites.items[index.sites.count++] =
                    (Site){.at = line_end(lines, end), .id = end, .owner = end};
        meetings = sites_build(&index) ? calloc(ends + 1, sizeof *meetings) : NULL;
    }
    for (size_t i = 0; meetings && i < index.sites.count; i++)
        meetings[index.sites.items[i].id] = meeting_at(lines, &index, &index.sites.items[i], gap);
    sites_free(&index);
    return meetings;
}

static bool is_joint(const Meeting *meetings, size_t end)
{
    const Meeting other = meetings[meetings[end].end];
    return meetings[end].count == 1 && other.count == 1 && other.end == end;
}

/* Enters a line by this end, and goes on over joints until they stop or come round. */
static void add_run(Lines *joined, const Lines *lines, const Meeting *meetings, size_t first,
                    bool *taken)
{
    const Point start = line_end(lines, first);
    lines_start(joined, start, &lines->lines.items[first / 2]);
    for (size_t end = first; !taken[end / 2]; end = meetings[end ^ 1].end) {
        taken[end / 2] = true;
        lines_follow(joined, lines, end / 2, end % 2 * (lines->lines.items[end / 2].count - 1));
        if (!is_joint(meetings, end ^ 1))
            return;
    }
    lines_extend(joined, (Knot){.at = start});
}

/* Runs that have a free end come first. What is then left is rings. */
void join_lines(Lines *joined, const Lines *lines, double gap)
{
    Meeting *meetings = find_meetings(lines, gap);
    bool *taken = calloc(lines->lines.count + 1, sizeof *taken);
    if (!meetings || !taken)
        joined->fault = FAULT_MEMORY;
    for (int rings = 0; rings < 2 && meetings && taken; rings++)
        for (size_t end = 0; end < 2 * lines->lines.count; end++)
            if (!taken[end / 2] && (rings || !is_joint(meetings, end)))
                add_run(joined, lines, meetings, end, taken);
    free(meetings);
    free(taken);
}
