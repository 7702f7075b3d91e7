#include "read/ps/graphics/page.h"

#include "base/number.h"
#include "drawing/limits.h"
#include "read/ps/operators/operators.h"

static const Point LETTER = {612, 792};

/* What follows the keyword, or NULL. */
static const char *after(const char *line, const char *keyword)
{
    return strncmp(line, keyword, strlen(keyword)) == 0 ? line + strlen(keyword) : NULL;
}

static bool scan_box(const char *text, Box *box)
{
    double v[4];
    for (size_t i = 0; i < 4; i++) {
        const ScannedNumber number = number_scan(text = skip_spaces(text));
        if (number.length == 0 || !(fabs(number.value) < MAX_COORDINATE))
            return false;
        v[i] = number.value;
        text += number.length;
    }
    if (v[2] > v[0] && v[3] > v[1])
        *box = (Box){{v[0], v[1]}, {v[2], v[3]}};
    return v[2] > v[0] && v[3] > v[1];
}

/* In the header the first box holds, and after "(atend)" the last. A finer one beats a whole one.
 */
static void read_box(Graphics *graphics, const char *text, bool fine)
{
    Page *page = &graphics->page;
    if (graphics->header_ended && !graphics->box_deferred)
        return;
    if (!graphics->header_ended && strstr(text, "(atend)") && box_is_empty(page->box))
        graphics->box_deferred = page->box_grows = true;
    const bool wanted =
        fine ? !graphics->has_fine_box || graphics->box_deferred
             : !graphics->has_fine_box && (box_is_empty(page->box) || graphics->box_deferred);
    if (wanted && scan_box(text, &page->box))
        graphics->has_fine_box = fine;
}

void read_structure_comment(Ps *ps, const char *line)
{
    Graphics *graphics = ps->graphics;
    const char *rest;
    if (after(line, "%%BeginDocument"))
        graphics->embedding++;
    else if (after(line, "%%EndDocument") && graphics->embedding > 0)
        graphics->embedding--;
    else if (graphics->embedding > 0)
        return;
    else if ((rest = after(line, "%%BoundingBox:")) || (rest = after(line, "%%HiResBoundingBox:")))
        read_box(graphics, rest, line[2] == 'H');
    else if (after(line, "%!PS-Adobe") && !graphics->header_ended)
        graphics->page.printable = !strstr(line, "EPS");
    else if (after(line, "%%Trailer"))
        graphics->has_fine_box &= !graphics->box_deferred;
    else if (after(line, "%%EndProlog") || after(line, "%%Page:") ||
             (after(line, "%%EndComments") && !box_is_empty(graphics->page.box)))
        graphics->header_ended = true;
}

/* A deferred box is kept back until the end, since one met before that may be another file's. */
Error open_page(Ps *ps)
{
    Graphics *graphics = ps->graphics;
    if (graphics->page_open)
        return NO_ERROR;
    graphics->page_open = graphics->header_ended = true;
    graphics->page.number = graphics->pages_shown + 1;
    graphics->painter.area = page_area(ps);
    graphics->painter.tolerance = graphics_tolerance(ps);
    Page page = graphics->page;
    page.box = page.box_grows ? EMPTY_BOX : page.box;
    return end_unless_ok(ps, sink_page(graphics->painter.sink, &page));
}

Box page_area(const Ps *ps)
{
    const Page *page = &ps->graphics->page;
    if (!box_is_empty(page->box) && !page->printable)
        return page->box;
    return box_union((Box){{0, 0}, page->paper.x > 0 ? page->paper : LETTER}, page->box);
}

Status finish_pages(Ps *ps)
{
    Graphics *graphics = ps->graphics;
    const GState *g = &graphics->now;
    const bool bare = !graphics->painted && !path_is_empty(&g->path);
    if (end_painting(ps, painter_open(&graphics->painter, NULL)) != NO_ERROR ||
        ((bare || graphics->pages_shown == 0) && open_page(ps) != NO_ERROR))
        return ps->status;
    if (bare)
        TRY(sink_draw(graphics->painter.sink,
                      &(Shape){.path = &g->path, .style = &BARE_STYLE, .spent = g->spent}));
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
    const Object device = page_device(ps);
    graphics_reset(ps);
    CHECKED(call(ps, field(ps, device, "Install")));
    push(ps, size_object(ps->graphics->showpages));
    return call(ps, field(ps, device, "BeginPage"));
}

/* - showpage -, and copypage */
static Error op_showpage(Ps *ps, const Object *arg)
{
    Graphics *graphics = ps->graphics;
    if (gstate(ps)->target != TARGET_PAGE || graphics->tile_depth > 0)
        return NO_ERROR;
    push(ps, size_object(graphics->showpages++));
    push(ps, integer_object(0));
    CHECKED(call(ps, field(ps, page_device(ps), "EndPage")));
    CHECKED(take(ps, "b", &arg));
    charge(ps, 200);
    if (arg[0].integer) {
        CHECKED(open_page(ps));
        CHECKED(end_painting(ps, painter_open(&graphics->painter, NULL)));
        graphics->page_open = false;
        graphics->pages_shown++;
    }
    if (!graphics->painted && gstate(ps)->path.verbs.count > 1)
        warning("path that showpage found unpainted left out");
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

/* settings setpagedevice - */
static Error op_setpagedevice(Ps *ps, const Object *arg)
{
    const Object device = dict_copy(ps, page_device(ps).dict);
    double size[2];
    dict_add_all(ps, device.dict, arg[0].dict);
    if (numbers_of(field(ps, arg[0], "PageSize"), size, 2) && lesser(size[0], size[1]) > 0 &&
        greater(size[0], size[1]) < MAX_COORDINATE)
        ps->graphics->page.paper = (Point){size[0], size[1]};
    gstate(ps)->slots[SLOT_PAGE_DEVICE] = device;
    gstate(ps)->target = TARGET_PAGE;
    return begin_page(ps);
}

/* - currentpagedevice settings */
static Error op_currentpagedevice(Ps *ps, const Object *arg)
{
    (void)arg;
    return push(ps, dict_copy(ps, page_device(ps).dict));
}

/* - a4 -, and the like */
static Error op_paper(Ps *ps, const Object *arg)
{
    (void)arg;
    paper_named(ps->command.op->name, &ps->graphics->page.paper);
    return begin_page(ps);
}

/* - nulldevice - */
static Error op_nulldevice(Ps *ps, const Object *arg)
{
    (void)arg;
    gstate(ps)->target = TARGET_NOTHING;
    gstate(ps)->slots[SLOT_CLIP] = NULL_OBJECT;
    return set_ctm(ps, affine_scaling(1 / DEVICE_SCALE, 1 / DEVICE_SCALE));
}

const Operator PAGE_OPERATORS[] = {
    {"showpage", "", op_showpage, 0},
    {"copypage", "", op_showpage, 0},
    {"erasepage", "", op_erasepage, 0},
    {"setpagedevice", "d", op_setpagedevice, 0},
    {"currentpagedevice", "", op_currentpagedevice, 0},
    {"nulldevice", "", op_nulldevice, 0},
    {"letter", "", op_paper, 0},
    {"legal", "", op_paper, 0},
    {"ledger", "", op_paper, 0},
    {"tabloid", "", op_paper, 0},
    {"a3", "", op_paper, 0},
    {"a4", "", op_paper, 0},
    {"a5", "", op_paper, 0},
    {"b5", "", op_paper, 0},
    {"flushpage", "", op_ignore, 0},
    {"note", "", op_ignore, 0},
    {"lettersmall", "", op_ignore, 0},
    {"a4small", "", op_ignore, 0},
    {0},
};
