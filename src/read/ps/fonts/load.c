/* Running installed font programs. Declared in font.h.
 *
 * Many files find fonts that they never use, so at first only a font's clear text is run. Its
 * CharStrings and Private are then empty and unreadable, until a glyph or the program needs them.
 */
#include "font/format/type1.h"
#include "read/ps/file.h"
#include "read/ps/fonts/store.h"

#include <stdlib.h>

static const char *const DEFERRED_PARTS[] = {"CharStrings", "Private"};

static Input *open_program(Listing *listing)
{
    size_t size;
    char *text = type1_joined(listing_bytes(listing), &size);
    Input *program = input_from_memory("font", text, size);
    free(text);
    return program;
}

/* The program runs among standard definitions, and leaves no trace on the stacks. It gives the font
 * that it defines or leaves behind, and null if it fails. */
static Error run_font_program(Ps *ps, Input *program, Object *font)
{
    const size_t operands = operand_count(ps), dicts = ps->dicts.count;
    const Object state = ps->kept[KEPT_ERROR_STATE], pending = field(ps, state, "newerror");
    const Object file = with_flags(file_new(ps, program), EXECUTABLE);
    ps->kept[KEPT_LAST_FONT] = NULL_OBJECT;
    CHECKED(begin_dict(ps, ps->dicts.items[0]));
    CHECKED(begin_dict(ps, dict_new(ps, 0)));
    const Error error = call(ps, file);
    const bool left = operand_count(ps) > operands;
    *font =
        ps->kept[KEPT_LAST_FONT].type == TYPE_NULL && left ? ps->top[-1] : ps->kept[KEPT_LAST_FONT];
    *font = error == NO_ERROR && font_type(ps, *font) >= 0 ? *font : NULL_OBJECT;
    ps->top = left ? ps->operands + operands : ps->top;
    keep_dicts(ps, dicts);
    set_field(ps, state, "newerror", pending);
    return error == ENDING ? error : NO_ERROR;
}

static Error run_clear_text(Ps *ps, Object number, Input *program, Object *font)
{
    const char *cipher = strstr((const char *)program->at, "currentfile eexec");
    if (!cipher)
        return run_font_program(ps, program, font);
    Input *clear =
        input_from_memory(program->name, program->at, (size_t)(cipher - (const char *)program->at));
    input_close(program);
    CHECKED(run_font_program(ps, clear, font));
    const Object origin = array_new(ps, (const Object[]){number, *font}, 2);
    for (size_t i = 0; i < COUNT_OF(DEFERRED_PARTS) && font->type == TYPE_DICT; i++) {
        const Object part = dict_new(ps, 1);
        set_field(ps, part, ".Origin", origin);
        set_field(ps, *font, DEFERRED_PARTS[i], part);
        part.dict->access = NO_ACCESS | DEFERRED;
    }
    return NO_ERROR;
}

Error load_font(Ps *ps, Listing *listing, Object *font)
{
    Dict *loaded = font_store(ps)->loaded.dict;
    const Object number = listing_number(ps, listing), *known = dict_get(ps, loaded, number);
    *font = known ? *known : NULL_OBJECT;
    if (known || !listing_bytes(listing).at)
        return NO_ERROR;
    dict_put(ps, loaded, number, NULL_OBJECT);
    CHECKED(run_clear_text(ps, number, open_program(listing), font));
    dict_put(ps, loaded, number, *font);
    return NO_ERROR;
}

Error complete_font(Ps *ps, Object part)
{
    if (!is_deferred(part))
        return NO_ERROR;
    const Object origin = field(ps, part, ".Origin");
    const bool global = ps->vm.global;
    Listing *listing = numbered_listing(ps, item_at(origin, 0));
    Object whole = NULL_OBJECT;
    part.dict->access = READ_ONLY;
    ps->vm.global = true;
    const Error error = listing ? run_font_program(ps, open_program(listing), &whole) : NO_ERROR;
    ps->vm.global = global;
    for (size_t i = 0; i < COUNT_OF(DEFERRED_PARTS); i++) {
        const Object to = field(ps, item_at(origin, 1), DEFERRED_PARTS[i]),
                     from = field(ps, whole, DEFERRED_PARTS[i]);
        if (to.type != TYPE_DICT || from.type != TYPE_DICT)
            continue;
        dict_remove(ps, to.dict, name_for(ps, ".Origin"));
        dict_add_all(ps, to.dict, from.dict);
        to.dict->access = from.dict->access;
    }
    if (listing && whole.type == TYPE_NULL && !ps->options->no_text)
        warning("text left out: the installed font %s is damaged", listing->path);
    return error;
}
