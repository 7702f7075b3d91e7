#include "geometry/region/composite_members.h"

#include <stdlib.h>

/* Through this much, nothing changes a colour of 8 bits. */
static const double DEEPEST = 0.5 / 255;

/* Under so many doubtful plies, the others are placed only by the box. */
enum { WORTH_TESTING = 2 };

/* In regions. */
static const double MEMBER_WORK = 0.004;

void members_add(Plies *plies, Members *members, Member member)
{
    if (!ARRAY_PUSH(*members, member))
        plies_give_up(plies);
}

void members_remove(Members *members, Member *member)
{
    members->count--;
    memmove(member, member + 1,
            (size_t)(members->items + members->count - member) * sizeof *member);
}

size_t members_in_doubt(const Members *members)
{
    size_t count = 0;
    for (size_t i = 0; i < members->count; i++)
        count += members->items[i].doubtful;
    return count;
}

static int higher_first(const void *first, const void *second)
{
    const uint32_t a = ((const Member *)first)->ply, b = ((const Member *)second)->ply;
    return (a < b) - (a > b);
}

void members_sort(Members *members)
{
    if (members->count > 1)
        qsort(members->items, members->count, sizeof(Member), higher_first);
}

Box inner_box(const Plies *plies, Box box)
{
    const Box inner = box_padded(box, -plies->tolerance);
    return box_is_empty(inner) ? box : inner;
}

Placement place_in_ply(Plies *plies, size_t ply, Box box, const Region *region)
{
    PlyArea *area = box_meets(plies->items[ply].box, box) ? area_of_ply(plies, ply) : NULL;
    if (!area)
        return PLACED_OUTSIDE;
    const Region *other = area_region(plies, area);
    const Placement place = region_place(other, inner_box(plies, box));
    return place == PLACED_ACROSS && region ? region_place_other(other, region) : place;
}

Members members_sifted(Plies *plies, const Members *given, Box box, const Region *region)
{
    Members kept = {0};
    size_t ceiling = SIZE_MAX, group = 0, doubts = 0;
    double clearness = 1;
    for (size_t i = 0; i < given->count && ceiling > 0 && plies_go_on(plies); i++) {
        Member member = given->items[i];
        const Ply *ply = &plies->items[member.ply];
        const Placement place =
            member.ply >= ceiling ? PLACED_OUTSIDE
            : member.doubtful
                ? place_in_ply(plies, member.ply, box, doubts < WORTH_TESTING ? region : NULL)
                : PLACED_INSIDE;
        plies->work_left -= MEMBER_WORK;
        doubts += place == PLACED_ACROSS;
        if (place != PLACED_OUTSIDE)
            members_add(plies, &kept, (Member){member.ply, place == PLACED_ACROSS});
        if (place == PLACED_INSIDE) {
            clearness = (ply->group == group ? clearness : 1) * ply->clearness;
            group = ply->group;
            ceiling = clearness < DEEPEST ? ply->floor : ceiling;
        }
    }
    return kept;
}

double members_contrast(const Plies *plies, const Members *members)
{
    return members_in_doubt(members) > 0 ? plies->calls.contrast(plies->calls.context, members) : 0;
}
