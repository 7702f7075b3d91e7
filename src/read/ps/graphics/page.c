#include "read/ps/graphics/page.h"

#include "drawing/limits.h"
#include "read/ps/operators/operators.h"

enum { COST_OF_PAGE = 400 };

static const Point LETTER = {612, 792};

void read_structure_comment(Ps *ps, const char *line)
{
    const GState *g = gstate(ps);
    const Moment moment = {.operations = budget_spent(),
                           .displaced = !affine_equal(g->ctm, g->default_ctm)};
    structure_read_comment(&ps->graphics->structure, line, moment);
}

static bool is_printable(const Ps *ps)
{
    const Claim claim = ps->graphics->structure.claim;
    return claim == CLAIMS_DOCUMENT || (claim == CLAIMS_NOTHING && gstate(ps)->paper.x > 0);
}

Box page_area(const Ps *ps)
{
    const Box box = ps->graphics->structure.box;
    if (ps->graphics->tile_depth > 0)
        return ps->graphics->painter.area;
    if (!box_is_empty(box) && !is_printable(ps))
        return box;
    return box_union((Box){{0, 0}, gstate(ps)->paper.x > 0 ? gstate(ps)->paper : LETTER}, box);
}

/* A deferred box is kept back until the end, since one met before that may be another file's. Once
 * a page has asked for a paper, so must those that go back to the default. */
Error open_page(Ps *ps)
{
    Graphics *graphics = ps->graphics;
    Structure *structure = &graphics->structure;
    Page *page = &graphics->page;
    if (graphics->page_open)
        return NO_ERROR;
    graphics->page_open = structure->header_ended = true;
    graphics->painter.area = page_area(ps);
    graphics->painter.tolerance = graphics_tolerance(ps);
    page->number = graphics->pages_shown + 1;
    page->box = structure->box_deferred ? EMPTY_BOX : structure->box;
    page->box_grows = structure->box_deferred;
    page->paper = gstate(ps)->paper.x == 0 && page->paper.x > 0 ? LETTER : gstate(ps)->paper;
    page->printable = is_printable(ps);
    page->landscape = structure->page_landscape;
    return end_unless_ok(ps, sink_page(graphics->painter.sink, page));
}

Status finish_pages(Ps *ps)
{
    Graphics *graphics = ps->graphics;
    const GState *g = &graphics->now;
    const bool bare = !graphics->painted && !path_is_empty(&g->path);
    if (end_unless_ok(ps, painter_open(&graphics->painter, NULL)) != NO_ERROR ||
        ((bare || graphics->pages_shown == 0) && open_page(ps) != NO_ERROR))
        return ps->status;
    if (bare)
        TRY(sink_draw(graphics->painter.sink,
                      &(Shape){.path = &g->path, .style = &BARE_STYLE, .spent = g->spent}));
    graphics->page.box = graphics->structure.box;
    return graphics->page.box_grows ? sink_page(graphics->painter.sink, &graphics->page)
                                    : STATUS_OK;
}

static Object page_device(Ps *ps)
{
    Object *slot = &gstate(ps)->slots[SLOT_PAGE_DEVICE];
    if (slot->type != TYPE_NULL)
        return *slot;
    const Point size = page_area(ps).max;
    const Object pop = field(ps, ps->dicts.items[0], "pop"), device = *slot = dict_new(ps, 12);
    const Object end_page[] = {field(ps, ps->dicts.items[0], "exch"), pop, integer_object(2),
                               field(ps, ps->dicts.items[0], "ne")};
    set_field(ps, device, "PageSize", array_of_numbers(ps, (const double[]){size.x, size.y}, 2));
    set_field(ps, device, "HWResolution",
              array_of_numbers(ps, (const double[]){72 * DEVICE_SCALE, 72 * DEVICE_SCALE}, 2));
    set_field(ps, device, "Margins", array_of_numbers(ps, (const double[]){0, 0}, 2));
    set_field(ps, device, "ImagingBBox", NULL_OBJECT);
    set_field(ps, device, "NumCopies", NULL_OBJECT);
    set_field(ps, device, "Orientation", integer_object(0));
    set_field(ps, device, "ProcessColorModel", name_for(ps, "DeviceRGB"));
    set_field(ps, device, "Colors", integer_object(3));
    set_field(ps, device, "Policies", dict_new(ps, 0));
    set_field(ps, device, "InputAttributes", dict_new(ps, 0));
    set_field(ps, device, "Install", with_flags(array_new(ps, NULL, 0), EXECUTABLE));
    set_field(ps, device, "BeginPage", with_flags(array_new(ps, &pop, 1), EXECUTABLE));
    set_field(ps, device, "EndPage",
              with_flags(array_new(ps, end_page, COUNT_OF(end_page)), EXECUTABLE));
    return device;
}

static Error begin_page(Ps *ps)
{
    push(ps, size_object(ps->graphics->showpages));
    return call(ps, field(ps, page_device(ps), "BeginPage"));
}

static Error end_page(Ps *ps)
{
    Graphics *graphics = ps->graphics;
    const Object *wanted;
    push(ps, size_object(graphics->showpages++));
    push(ps, integer_object(0));
    CHECKED(call(ps, field(ps, page_device(ps), "EndPage")));
    CHECKED(take(ps, "b", &wanted));
    budget_charge(COST_OF_PAGE);
    if (!is_true(*wanted))
        return NO_ERROR;
    CHECKED(open_page(ps));
    graphics->page_open = false;
    graphics->pages_shown++;
    return end_unless_ok(ps, painter_open(&graphics->painter, NULL));
}

/* - showpage -;  - copypage -, which at language level 3 differs only in keeping the state. */
static Error op_showpage(Ps *ps, const Object *arg)
{
    (void)arg;
    if (gstate(ps)->target != TARGET_PAGE || ps->graphics->tile_depth > 0)
        return NO_ERROR;
    CHECKED(end_page(ps));
    if (!variant(ps) && !ps->graphics->painted && gstate(ps)->path.verbs.count > 1)
        warning("path that showpage found unpainted left out");
    if (!variant(ps))
        graphics_reset(ps);
    return begin_page(ps);
}

/* - erasepage - */
static Error op_erasepage(Ps *ps, const Object *arg)
{
    (void)arg;
    if (ps->graphics->page_open && gstate(ps)->target == TARGET_PAGE)
        warning("erasepage ignored");
    return NO_ERROR;
}

Error set_page_device(Ps *ps, Object settings)
{
    GState *g = gstate(ps);
    const Object device = dict_copy(ps, page_device(ps).dict);
    double size[2];
    dict_add_all(ps, device.dict, settings.dict);
    if (numbers_of(field(ps, settings, "PageSize"), size, 2) && lesser(size[0], size[1]) > 0 &&
        greater(size[0], size[1]) < MAX_COORDINATE)
        g->paper = (Point){size[0], size[1]};
    g->slots[SLOT_PAGE_DEVICE] = device;
    g->target = TARGET_PAGE;
    g->default_ctm = IDENTITY;
    graphics_reset(ps);
    CHECKED(call(ps, field(ps, device, "Install")));
    g->default_ctm = g->ctm;
    graphics_reset(ps);
    return begin_page(ps);
}

/* settings setpagedevice - */
static Error op_setpagedevice(Ps *ps, const Object *arg)
{
    return set_page_device(ps, arg[0]);
}

/* - currentpagedevice settings */
static Error op_currentpagedevice(Ps *ps, const Object *arg)
{
    (void)arg;
    return push(ps, dict_copy(ps, page_device(ps).dict));
}

/* - nulldevice - */
static Error op_nulldevice(Ps *ps, const Object *arg)
{
    (void)arg;
    gstate(ps)->target = TARGET_NOTHING;
    gstate(ps)->slots[SLOT_CLIP] = NULL_OBJECT;
    gstate(ps)->default_ctm = affine_scaling(1 / DEVICE_SCALE, 1 / DEVICE_SCALE);
    return set_ctm(ps, gstate(ps)->default_ctm);
}

const Operator PAGE_OPERATORS[] = {
    {"showpage", "", op_showpage, 0},
    {"copypage", "", op_showpage, 1},
    {"erasepage", "", op_erasepage, 0},
    {"setpagedevice", "d", op_setpagedevice, 0},
    {"currentpagedevice", "", op_currentpagedevice, 0},
    {"nulldevice", "", op_nulldevice, 0},
    {"flushpage", "", op_ignore, 0},
    {0},
};
