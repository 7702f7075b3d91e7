/* Named resources. Each VM has a dictionary of categories, each a dictionary of instances. */
#include "read/imaging/color_model.h"
#include "read/ps/file.h"
#include "read/ps/fonts/font.h"
#include "read/ps/operators/operators.h"

static const char CATEGORIES[] =
    "Category Generic Font CIDFont CMap FontSet Encoding Form Pattern ProcSet ColorSpace Halftone "
    "ColorRendering "
    "IdiomSet InkParams TrapParams OutputDevice ControlLanguage Localization PDL HWOptions Filter "
    "ColorSpaceFamily "
    "Emulator IODevice ColorRenderingType FMapType FontType FormType HalftoneType ImageType "
    "PatternType FunctionType ShadingType TrappingType";

/* What the interpreter itself can do. Bit n is set where type n is an instance. */
static const struct {
    const char *category;
    uint64_t types;
} IMPLICIT[] = {
    {"FontType", 1ULL << 42 | 0xa0f},
    {"FMapType", 0x3fc},
    {"FormType", 2},
    {"ImageType", 0x1a},
    {"PatternType", 6},
    {"ShadingType", 0xfe},
    {"FunctionType", 0xd},
    {"HalftoneType", 0x1047e},
    {"ColorRenderingType", 2},
};

static Object implicit_resource(Ps *ps, const char *category, Object key)
{
    const Text name = object_text(key), kind = text_of(category);
    for (size_t i = 0; i < COUNT_OF(IMPLICIT) && key.type == TYPE_INTEGER; i++)
        if (text_is(kind, IMPLICIT[i].category) && (uint64_t)key.integer < 64 &&
            IMPLICIT[i].types >> key.integer & 1)
            return key;
    if ((text_is(kind, "Filter") && filter_exists(name)) ||
        (text_is(kind, "ColorSpaceFamily") && color_family_exists(name)))
        return key;
    if ((text_is(kind, "Category") && text_among(name, CATEGORIES)) ||
        (text_is(kind, "ColorRendering") && text_is(name, "DefaultColorRendering")) ||
        (text_is(kind, "Halftone") && text_is(name, "Default")))
        return dict_new(ps, 0);
    if (text_is(kind, "Encoding") && text_among(name, "StandardEncoding ISOLatin1Encoding"))
        return value_at(ps, ps->dicts.items[0], key);
    return font_resource(ps, kind, name);
}

static Object instances(Ps *ps, const char *category, bool global)
{
    return field(ps, ps->kept[global ? KEPT_GLOBAL_RESOURCES : KEPT_LOCAL_RESOURCES], category);
}

Object find_resource(Ps *ps, const char *category, Object key)
{
    Object found = value_at(ps, instances(ps, category, false), key);
    found = found.type != TYPE_NULL ? found : value_at(ps, instances(ps, category, true), key);
    return found.type != TYPE_NULL ? found : implicit_resource(ps, category, key);
}

void define_resource(Ps *ps, const char *category, Object key, Object instance)
{
    if (type_of(instances(ps, category, ps->vm.global)) == TYPE_NULL)
        set_field(ps, ps->kept[ps->vm.global ? KEPT_GLOBAL_RESOURCES : KEPT_LOCAL_RESOURCES],
                  category, dict_new(ps, 4));
    dict_put(ps, instances(ps, category, ps->vm.global).dict, key, instance);
    if (ps->vm.global && type_of(instances(ps, category, false)) == TYPE_DICT &&
        strcmp(category, "Font") == 0)
        dict_put(ps, instances(ps, category, false).dict, key, instance);
}

void undefine_resource(Ps *ps, const char *category, Object key)
{
    for (int global = 0; global <= ps->vm.global; global++)
        if (type_of(instances(ps, category, global)) == TYPE_DICT)
            dict_remove(ps, instances(ps, category, global).dict, key);
}

static Error category_of(Ps *ps, Object name, const char **category)
{
    *category = name_of(ps, object_text(name)).name->text.at;
    budget_charge(50);
    return text_among(text_of(*category), CATEGORIES) ||
                   type_of(find_resource(ps, "Category", name)) != TYPE_NULL
               ? NO_ERROR
               : UNDEFINED;
}

/* key instance category defineresource instance */
static Error op_defineresource(Ps *ps, const Object *arg)
{
    const char *category;
    CHECKED(category_of(ps, arg[2], &category));
    if (strcmp(category, "Font") == 0 || strcmp(category, "CIDFont") == 0)
        CHECKED(register_font(ps, arg[0], arg[1]));
    define_resource(ps, category, arg[0], arg[1]);
    return push(ps, arg[1]);
}

/* key category undefineresource - */
static Error op_undefineresource(Ps *ps, const Object *arg)
{
    const char *category;
    CHECKED(category_of(ps, arg[1], &category));
    undefine_resource(ps, category, arg[0]);
    return NO_ERROR;
}

/* key category findresource instance */
static Error op_findresource(Ps *ps, const Object *arg)
{
    const char *category;
    CHECKED(category_of(ps, arg[1], &category));
    Object found = find_resource(ps, category, arg[0]);
    if (strcmp(category, "Font") == 0)
        CHECKED(find_font(ps, arg[0], &found));
    return found.type == TYPE_NULL ? UNDEFINED_RESOURCE : push(ps, found);
}

/* key category resourcestatus status size true, or false */
static Error op_resourcestatus(Ps *ps, const Object *arg)
{
    const char *category;
    CHECKED(category_of(ps, arg[1], &category));
    const bool loaded = type_of(find_resource(ps, category, arg[0])) != TYPE_NULL;
    const bool found =
        loaded || (strcmp(category, "Font") == 0 && is_standard_font(object_text(arg[0])));
    if (found) {
        push(ps, integer_object(loaded ? 0 : 2));
        push(ps, integer_object(-1));
    }
    return push(ps, boolean_object(found));
}

/* "*" matches any run and "?" any byte. */
static bool matches(Ps *ps, Text pattern, Text name)
{
    size_t p = 0, n = 0, star = SIZE_MAX, retry = 0;
    for (; n < name.length && check_budgets(ps) == NO_ERROR; budget_charge(1)) {
        if (p < pattern.length && pattern.at[p] == '*')
            star = ++p, retry = n;
        else if (p < pattern.length && (pattern.at[p] == '?' || pattern.at[p] == name.at[n]))
            p++, n++;
        else if (star != SIZE_MAX)
            p = star, n = ++retry;
        else
            return false;
    }
    while (p < pattern.length && pattern.at[p] == '*')
        p++;
    return p == pattern.length;
}

/* The subject is the scratch string, and then the keys. */
static Error resume_resourceforall(Ps *ps, Frame *frame)
{
    const Object key = item_at(frame->subject, (size_t)++frame->index);
    if (key.type == TYPE_NULL) {
        ps->frame_top = frame;
        return NO_ERROR;
    }
    CHECKED(key.type == TYPE_NAME ? push_filled(ps, item_at(frame->subject, 0), object_text(key))
                                  : push(ps, key));
    return schedule(ps, frame->object);
}

/* pattern body scratch category resourceforall - */
static Error op_resourceforall(Ps *ps, const Object *arg)
{
    const char *category;
    CHECKED(category_of(ps, arg[3], &category));
    const Object all = dict_new(ps, 0);
    for (int global = 0; global < 2; global++)
        if (type_of(instances(ps, category, global)) == TYPE_DICT)
            dict_add_all(ps, all.dict, instances(ps, category, global).dict);
    const Object list = array_new(ps, NULL, all.dict->count + 1);
    Object *next = list.array->items;
    *next++ = arg[2];
    for (size_t i = 0; i < all.dict->slots; i++)
        if (all.dict->entries[i].key.type != TYPE_NULL &&
            matches(ps, object_text(arg[0]), object_text(all.dict->entries[i].key)))
            *next++ = all.dict->entries[i].key;
    CHECKED(end_unless_ok(ps, ps->status));
    return push_frame(ps, (Frame){.object = arg[1],
                                  .kind = FRAME_LOOP,
                                  .resume = resume_resourceforall,
                                  .subject = list});
}

/* key findencoding array */
static Error op_findencoding(Ps *ps, const Object *arg)
{
    const Object found = find_resource(ps, "Encoding", arg[0]);
    return found.type == TYPE_NULL ? UNDEFINED_RESOURCE : push(ps, found);
}

/* The instances of Font are the font directories. */
void resources_start(Ps *ps)
{
    for (int global = 1; global >= 0; global--) {
        ps->vm.global = global;
        const Object fonts = dict_new(ps, 4), categories = dict_new(ps, 4);
        ps->kept[global ? KEPT_GLOBAL_RESOURCES : KEPT_LOCAL_RESOURCES] = categories;
        set_field(ps, categories, "Font", fonts);
        set_field(ps, ps->dicts.items[0], global ? "GlobalFontDirectory" : "FontDirectory", fonts);
    }
    set_field(ps, ps->dicts.items[0], "SharedFontDirectory", instances(ps, "Font", true));
}

const Operator RESOURCE_OPERATORS[] = {
    {"defineresource", "k*t", op_defineresource, 0},
    {"undefineresource", "kt", op_undefineresource, 0},
    {"findresource", "kt", op_findresource, 0},
    {"resourcestatus", "kt", op_resourcestatus, 0},
    {"resourceforall", "spst", op_resourceforall, 0},
    {"findencoding", "k", op_findencoding, 0},
    {0},
};
