/* Fonts that are not in the file: the 35 standard ones, others that are installed, and stand-ins.
 * Declared in font.h. */
#include "font/installed/match.h"
#include "read/ps/fonts/store.h"
#include "read/ps/operators/operators.h"

enum { COST_OF_SEARCH = 20000, FIXED_WIDTH = 600, USUAL_WIDTH = 500 };

bool is_standard_font(Text name)
{
    return standard_font_named(name, &(StandardFont){0});
}

/* It has no glyphs, and all its characters have the same advance. */
static Object empty_font(Ps *ps, StandardFamily family)
{
    const Object font = plain_font(ps);
    set_field(ps, font, ".MissingWidth",
              integer_object(family == STANDARD_COURIER ? FIXED_WIDTH : USUAL_WIDTH));
    return font;
}

/* A copy of its font, or null. */
static Error font_of_listing(Ps *ps, Listing *listing, StandardFamily family, Object *font)
{
    *font = NULL_OBJECT;
    if (listing && !listing->is_type1)
        *font = font_of_face(ps, listing, family);
    else if (listing)
        CHECKED(load_font(ps, listing, font));
    *font = font->type == TYPE_DICT ? dict_copy(ps, font->dict) : NULL_OBJECT;
    return NO_ERROR;
}

static Error find_installed(Ps *ps, Text name, Object *font)
{
    Catalog *catalog = font_store(ps)->catalog;
    Listing *listing = catalog_type1_file(catalog, name);
    return font_of_listing(ps, listing ? listing : find_by_postscript_name(catalog, name),
                           STANDARD_FAMILIES, font);
}

/* `used` is the name of what stands in for it, if anything does. */
static Error find_standard(Ps *ps, StandardFont standard, Object *font, Text *used)
{
    bool stands_in;
    Listing *listing = find_standard_font(font_store(ps)->catalog, standard, &stands_in);
    if (listing && stands_in)
        *used = text_of(listing->name);
    CHECKED(font_of_listing(ps, listing, standard.family, font));
    *font = font->type == TYPE_DICT ? *font : empty_font(ps, standard.family);
    return NO_ERROR;
}

static Error make_font(Ps *ps, Object key, Object *font)
{
    const Text name = object_text(key);
    StandardFont standard = standard_font_like(name, STANDARD_COURIER);
    Text used = {0};
    budget_charge(COST_OF_SEARCH);
    if (!standard_font_named(name, &standard)) {
        CHECKED(find_installed(ps, name, font));
        used = font->type == TYPE_NULL ? standard_font_name(standard, OWN_NAME) : used;
    }
    CHECKED(font->type == TYPE_NULL ? find_standard(ps, standard, font, &used) : NO_ERROR);
    set_field(ps, *font, "FontName", name_of(ps, name));
    if (used.at)
        set_field(ps, *font, ".StandsIn",
                  array_new(ps, (const Object[]){name_of(ps, name), name_of(ps, used)}, 2));
    CHECKED(register_font(ps, key, *font));
    define_resource(ps, "Font", key, *font);
    return NO_ERROR;
}

/* The names of a CID font and of a CMap, parted by one hyphen or two. Null if it is not that. */
static Error join_cid_font(Ps *ps, Object key, Object *font)
{
    const Text name = object_text(key);
    for (size_t i = 1; i + 1 < name.length && i < LONGEST_FONT_NAME; i++) {
        if (name.at[i] != '-')
            continue;
        const Object glyphs = find_resource(ps, "CIDFont", name_of(ps, bytes_part(name, 0, i)));
        const Object cmap = find_resource(
            ps, "CMap", name_of(ps, bytes_from(name, i + (name.at[i + 1] == '-' ? 2 : 1))));
        if (glyphs.type == TYPE_DICT && cmap.type == TYPE_DICT)
            return compose_font(ps, key, cmap, array_new(ps, &glyphs, 1), font);
    }
    return NO_ERROR;
}

Error find_font(Ps *ps, Object key, Object *font)
{
    const bool global = ps->vm.global;
    *font = find_resource(ps, "Font", key);
    if (font->type == TYPE_DICT)
        return NO_ERROR;
    *font = NULL_OBJECT;
    CHECKED(join_cid_font(ps, key, font));
    ps->vm.global = true;
    const Error error = font->type == TYPE_NULL ? make_font(ps, key, font) : NO_ERROR;
    ps->vm.global = global;
    return error;
}

void warn_of_stand_in(Ps *ps, Object font)
{
    const Object names = field(ps, font, ".StandsIn");
    if (type_of(field(ps, font, ".MissingWidth")) != TYPE_NULL)
        warn_of_no_fonts();
    else if (names.type != TYPE_NULL)
        warn_of_missing_font(object_text(item_at(names, 0)), object_text(item_at(names, 1)));
}
