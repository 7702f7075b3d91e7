/* Font dictionaries: defining, scaling and choosing them. */
#include "read/ps/fonts/font.h"

#include "read/ps/fonts/store.h"
#include "read/ps/operators/operators.h"

int font_type(Ps *ps, Object font)
{
    static const int OF_CID_TYPE[] = {9, 10, 11};
    const int64_t cid_type = count_field(ps, font, "CIDFontType", -1, 2);
    return cid_type >= 0 ? OF_CID_TYPE[cid_type] : (int)count_field(ps, font, "FontType", -1, 100);
}

Error settle_font_work(Ps *ps, const Work *work, FontResult result)
{
    budget_charge(work->spent);
    CHECKED(check_budgets(ps));
    return result == FONT_OK ? NO_ERROR : INVALID_FONT;
}

Error register_font(Ps *ps, Object key, Object font)
{
    const int type = font_type(ps, font);
    Affine matrix;
    if (type < 0)
        return font.type == TYPE_DICT ? INVALID_FONT : TYPE_CHECK;
    if (is_cid_type(type)) {
        set_field(ps, font, "FontType", integer_object(type));
        if (type_of(field(ps, font, "FontMatrix")) == TYPE_NULL)
            set_field(ps, font, "FontMatrix", matrix_object(ps, IDENTITY));
    }
    if (matrix_of(field(ps, font, "FontMatrix"), &matrix) != NO_ERROR)
        return INVALID_FONT;
    if (type_of(field(ps, font, "FontName")) == TYPE_NULL && key.type == TYPE_NAME)
        set_field(ps, font, "FontName", key);
    set_field(ps, font, "FID", (Object){.type = TYPE_FONT_ID, .integer = font.cell->serial});
    font.dict->access |= READ_ONLY;
    ps->kept[KEPT_LAST_FONT] = font;
    return NO_ERROR;
}

/* key font definefont font */
static Error op_definefont(Ps *ps, const Object *arg)
{
    CHECKED(register_font(ps, arg[0], arg[1]));
    define_resource(ps, "Font", arg[0], arg[1]);
    return push(ps, arg[1]);
}

/* key undefinefont - */
static Error op_undefinefont(Ps *ps, const Object *arg)
{
    undefine_resource(ps, "Font", arg[0]);
    return NO_ERROR;
}

/* key findfont font */
static Error op_findfont(Ps *ps, const Object *arg)
{
    Object font;
    CHECKED(find_font(ps, arg[0], &font));
    return push(ps, font);
}

/* `by` is a size or a matrix. */
static Error scale_font(Ps *ps, Object font, Object by, Object *scaled)
{
    Affine own, scale = IDENTITY, earlier = IDENTITY;
    if (is_number(by))
        scale = affine_scaling(number_of(by), number_of(by));
    else
        CHECKED(matrix_of(by, &scale));
    if (matrix_of(field(ps, font, "FontMatrix"), &own) != NO_ERROR)
        return INVALID_FONT;
    const bool derived = matrix_of(field(ps, font, "ScaleMatrix"), &earlier) == NO_ERROR;
    *scaled = dict_copy(ps, font.dict);
    set_field(ps, *scaled, "FontMatrix", matrix_object(ps, affine_then(own, scale)));
    set_field(ps, *scaled, "ScaleMatrix", matrix_object(ps, affine_then(earlier, scale)));
    if (!derived)
        set_field(ps, *scaled, "OrigFont", font);
    scaled->dict->access = READ_ONLY;
    return NO_ERROR;
}

/* font size scalefont font;  font matrix makefont font */
static Error op_scalefont(Ps *ps, const Object *arg)
{
    Object scaled;
    CHECKED(scale_font(ps, arg[0], arg[1], &scaled));
    return push(ps, scaled);
}

/* font setfont - */
static Error op_setfont(Ps *ps, const Object *arg)
{
    gstate(ps)->slots[SLOT_FONT] = arg[0];
    return NO_ERROR;
}

/* key size-or-matrix selectfont - */
static Error op_selectfont(Ps *ps, const Object *arg)
{
    const Object by = arg[1];
    Object font = arg[0];
    CHECKED(font.type == TYPE_DICT ? NO_ERROR : find_font(ps, font, &font));
    return scale_font(ps, font, by, &gstate(ps)->slots[SLOT_FONT]);
}

static Object null_font(Ps *ps)
{
    const Object font = plain_font(ps);
    set_field(ps, font, "FontMatrix", matrix_object(ps, IDENTITY));
    set_field(ps, font, "FontBBox", array_of_numbers(ps, (const double[4]){0}, 4));
    register_font(ps, name_for(ps, "NullFont"), font);
    return font;
}

/* - currentfont font, and rootfont */
static Error op_currentfont(Ps *ps, const Object *arg)
{
    Object font = variant(ps) ? ps->graphics->root_font : NULL_OBJECT;
    (void)arg;
    font = variant(ps) && font.type == TYPE_NULL ? font_store(ps)->chosen.root : font;
    font = font.type == TYPE_NULL ? gstate(ps)->slots[SLOT_FONT] : font;
    return push(ps, font.type == TYPE_NULL ? null_font(ps) : font);
}

static Error find_descendant(Ps *ps, Object given, Object *font)
{
    *font = given.type == TYPE_DICT ? given : find_resource(ps, "CIDFont", given);
    if (font->type == TYPE_DICT)
        return NO_ERROR;
    return given.type == TYPE_NULL ? TYPE_CHECK : find_font(ps, given, font);
}

Error compose_font(Ps *ps, Object key, Object cmap, Object given, Object *composed)
{
    const Object font = *composed = dict_new(ps, 8);
    const Object descendants = array_new(ps, NULL, given.length),
                 numbers = array_new(ps, NULL, given.length);
    for (size_t i = 0; i < given.length; i++) {
        CHECKED(find_descendant(ps, items_of(given)[i], &descendants.array->items[i]));
        numbers.array->items[i] = size_object(i);
    }
    set_field(ps, font, "FontType", integer_object(0));
    set_field(ps, font, "FMapType", integer_object(9));
    set_field(ps, font, "FontMatrix", matrix_object(ps, IDENTITY));
    set_field(ps, font, "CMap", cmap);
    set_field(ps, font, "WMode", integer_object(number_field(ps, cmap, "WMode", 0) == 1));
    set_field(ps, font, "FDepVector", descendants);
    set_field(ps, font, "Encoding", numbers);
    CHECKED(register_font(ps, key, font));
    define_resource(ps, "Font", key, font);
    return NO_ERROR;
}

/* key cmap fonts composefont font */
static Error op_composefont(Ps *ps, const Object *arg)
{
    const Object cmap = arg[1].type == TYPE_DICT ? arg[1] : find_resource(ps, "CMap", arg[1]);
    Object font;
    CHECKED(cmap.type == TYPE_DICT ? compose_font(ps, arg[0], cmap, arg[2], &font)
                                   : UNDEFINED_RESOURCE);
    return push(ps, font);
}

Object font_resource(Ps *ps, Text category, Text name)
{
    const int set = text_is(category, "ProcSet") ? word_index(name, "CIDInit FontSetInit") : -1;
    const int mode = text_is(category, "CMap") ? word_index(name, "Identity-H Identity-V") : -1;
    if (set < 0 && mode < 0)
        return NULL_OBJECT;
    const Object dict = dict_new(ps, 20);
    if (set >= 0) {
        define_operators(ps, dict, set == 0 ? CID_OPERATORS : FONT_SET_OPERATORS);
    } else {
        set_field(ps, dict, "CMapName", name_of(ps, name));
        set_field(ps, dict, "WMode", integer_object(mode));
        set_field(ps, dict, ".Identity", boolean_object(true));
    }
    return dict;
}

const Operator FONT_OPERATORS[] = {
    {"definefont", "kd", op_definefont, 0},
    {"undefinefont", "k", op_undefinefont, 0},
    {"findfont", "k", op_findfont, 0},
    {"scalefont", "dn", op_scalefont, 0},
    {"makefont", "da", op_scalefont, 0},
    {"setfont", "d", op_setfont, 0},
    {"selectfont", "k*", op_selectfont, 0},
    {"currentfont", "", op_currentfont, 0},
    {"rootfont", "", op_currentfont, 1},
    {"composefont", "kka", op_composefont, 0},
    {0},
};
