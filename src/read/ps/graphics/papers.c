/* Names that choose a paper. Declared in page.h. They are procedures and not operators, since
 * programs use such names as a1 for variables, which "bind" must leave alone. */
#include "read/ps/graphics/page.h"

#include <stdio.h>

/* Beyond those of paper_named(). */
static const struct {
    const char *names;
    Point size;
} PAPERS[] = {
    {"a7", {210, 297}},
    {"a8", {148, 210}},
    {"a9", {105, 148}},
    {"a10", {73, 105}},
    {"a4small", {595, 842}},
    {"b0 isob0", {2835, 4008}},
    {"b1 isob1", {2004, 2835}},
    {"b2 isob2", {1417, 2004}},
    {"b3 isob3", {1001, 1417}},
    {"isob4", {709, 1001}},
    {"isob5", {499, 709}},
    {"b6 isob6", {354, 499}},
    {"jisb4", {729, 1032}},
    {"jisb5", {516, 729}},
    {"jisb6", {363, 516}},
    {"c3", {918, 1298}},
    {"c4", {649, 918}},
    {"c5", {459, 649}},
    {"c6", {323, 459}},
    {"archA", {648, 864}},
    {"archB", {864, 1296}},
    {"archC", {1296, 1728}},
    {"archD", {1728, 2592}},
    {"archE", {2592, 3456}},
    {"note lettersmall", {612, 792}},
    {"11x17", {792, 1224}},
    {"halfletter statement", {396, 612}},
    {"flsa flse", {612, 936}},
    {"executive executivepage", {522, 756}},
};

static const char TRAYS[] =
    "a3 a4 a5 a6 b4 b5 letter legal ledger 11x17 halfletter flsa flse executive";

/* width height offset orientation setpageparams -;  width height orientation setpage -;  and the
 * operator of the names, which has a width and a height. */
static Error op_setpage(Ps *ps, const Object *arg)
{
    const Object settings = dict_new(ps, 1);
    set_field(ps, settings, "PageSize", array_new(ps, arg, 2));
    return set_page_device(ps, settings);
}

static void define_paper(Ps *ps, Text name, Point size)
{
    static const Operator SET_PAPER = {"setpagesize", "nn", op_setpage, 0};
    const Object body[] = {real_object(size.x), real_object(size.y), operator_object(&SET_PAPER)};
    const Object procedure =
        with_flags(array_new(ps, body, COUNT_OF(body)), EXECUTABLE | READ_ONLY);
    dict_put(ps, ps->dicts.items[PERMANENT_DICTS - 1].dict, name_of(ps, name), procedure);
}

void papers_start(Ps *ps)
{
    static const Operator SETTERS[] = {
        {"setpageparams", "nnni", op_setpage, 0}, {"setpage", "nni", op_setpage, 0}, {0}};
    const Object user = ps->dicts.items[PERMANENT_DICTS - 1],
                 status = field(ps, ps->dicts.items[0], "statusdict");
    Point size;
    for (Text rest = text_of(PAPER_NAMES), name; text_split(&rest, ' ', &name);)
        if (paper_named(name_of(ps, name).name->bytes, &size))
            define_paper(ps, name, size);
    for (size_t i = 0; i < COUNT_OF(PAPERS); i++)
        for (Text rest = text_of(PAPERS[i].names), name; text_split(&rest, ' ', &name);)
            define_paper(ps, name, PAPERS[i].size);
    for (Text rest = text_of(TRAYS), name; text_split(&rest, ' ', &name);) {
        char tray[32];
        snprintf(tray, sizeof tray, "%.*stray", QUOTED(name));
        set_field(ps, status, tray, value_at(ps, user, name_of(ps, name)));
    }
    define_operators(ps, status, SETTERS);
}
