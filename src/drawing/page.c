#include "drawing/page.h"

#include "base/alloc.h"
#include "base/number.h"
#include "base/text.h"

static const Unit UNITS[] = {
    {"pt", 1}, {"mm", MILLIMETRE}, {"cm", 72 / 2.54}, {"in", 72}, {"px", 72.0 / 96},
};

const Unit *unit_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(UNITS); i++)
        if (text_among(text_of(name), UNITS[i].name))
            return &UNITS[i];
    return NULL;
}

bool paper_named(const char *name, Point *size)
{
    static const Point SIZES[] = {{2384, 3370}, {1684, 2384}, {1191, 1684}, {842, 1191}, {595, 842},
                                  {420, 595},   {298, 420},   {709, 1001},  {499, 709},  {612, 792},
                                  {612, 1008},  {792, 1224},  {1224, 792}};
    const int index = word_index(text_of(name), PAPER_NAMES);
    if (index >= 0)
        *size = SIZES[index];
    return index >= 0;
}

Page page_default(void)
{
    return (Page){.number = 1,
                  .to_page = IDENTITY,
                  .box = EMPTY_BOX,
                  .view = EMPTY_BOX,
                  .from_own = IDENTITY,
                  .own_unit = 1,
                  .decimals = SIGNIFICANT};
}

double page_length(const Page *page, Length length)
{
    return length.on_page ? length.value / affine_max_stretch(page->to_page)
                          : length.value * page->own_unit;
}

Page page_in_unit(const Page *page, const Unit *unit)
{
    Page changed = *page;
    if (!unit)
        return changed;
    const Affine m = page->to_page;
    const Affine resize =
        affine_scaling(unit->points / hypot(m.a, m.c), unit->points / hypot(m.b, m.d));
    changed.to_page = affine_then(m, resize);
    changed.paper = affine_vector(resize, page->paper);
    changed.unit = unit_named(unit->name) ? unit_named(unit->name) : unit_named("mm");
    return changed;
}

Page page_in_coordinates(const Page *page, Affine map)
{
    Page changed = *page;
    Affine back = IDENTITY;
    affine_invert(map, &back);
    changed.to_page = affine_then(back, page->to_page);
    changed.box = affine_box(map, page->box);
    changed.view = affine_box(map, page->view);
    changed.from_own = affine_then(page->from_own, map);
    changed.own_unit *= affine_min_stretch(map);
    changed.tolerance *= affine_min_stretch(map);
    return changed;
}
