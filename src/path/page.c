#include "path/page.h"

#include "base/alloc.h"

#include <string.h>

static const Unit UNITS[] = {
    {"pt", 1}, {"mm", 72 / 25.4}, {"cm", 72 / 2.54}, {"in", 72}, {"px", 72.0 / 96},
};

const Unit *unit_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(UNITS); i++)
        if (strcmp(UNITS[i].name, name) == 0)
            return &UNITS[i];
    return NULL;
}

Page page_default(void)
{
    return (Page){.number = 1, .to_page = IDENTITY, .box = EMPTY_BOX, .view = EMPTY_BOX};
}

double page_length(const Page *page, Length length)
{
    return length.on_page ? length.value / affine_max_stretch(page->to_page) : length.value;
}
