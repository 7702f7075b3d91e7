/* Running installed font programs. Declared in font.h.
 *
 * Many files find fonts that they never use, so at first only a font's clear text is run. Its
 * CharStrings and Private are then empty and unreadable, until a glyph or the program needs them.
 */
#include "read/ps/file.h"
#include "read/ps/fonts/font.h"
#include "read/ps/fonts/installed.h"

enum { COST_OF_SEARCH = 100000 };

static const char *const DEFERRED_PARTS[] = {"CharStrings", "Private"};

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

static Error run_clear_text(Ps *ps, Object file, Input *program, Object *font)
{
    const char *cipher = strstr((const char *)program->at, "currentfile eexec");
    if (!cipher)
        return run_font_program(ps, program, font);
    Input *clear =
        input_from_memory(program->name, program->at, (size_t)(cipher - (const char *)program->at));
    input_close(program);
    CHECKED(run_font_program(ps, clear, font));
    const Object origin = array_new(ps, (const Object[]){file, *font}, 2);
    for (size_t i = 0; i < COUNT_OF(DEFERRED_PARTS) && font->type == TYPE_DICT; i++) {
        const Object part = dict_new(ps, 1);
        set_field(ps, part, ".Origin", origin);
        set_field(ps, *font, DEFERRED_PARTS[i], part);
        part.dict->access = NO_ACCESS | DEFERRED;
    }
    return NO_ERROR;
}

Error load_font(Ps *ps, Text file, Object *font)
{
    Object *loaded = &ps->kept[KEPT_LOADED_FONTS];
    const Object key = name_of(ps, file);
    *loaded = loaded->type == TYPE_NULL ? dict_new(ps, 4) : *loaded;
    const Object *known = dict_get(ps, loaded->dict, key);
    *font = known ? *known : NULL_OBJECT;
    if (known)
        return NO_ERROR;
    dict_put(ps, loaded->dict, key, NULL_OBJECT);
    charge(ps, COST_OF_SEARCH);
    Input *program = open_installed_font(file);
    CHECKED(program ? run_clear_text(ps, key, program, font) : NO_ERROR);
    dict_put(ps, loaded->dict, key, *font);
    return NO_ERROR;
}

Error complete_font(Ps *ps, Object part)
{
    if (!is_deferred(part))
        return NO_ERROR;
    const Object origin = field(ps, part, ".Origin");
    const bool global = ps->vm.global;
    Input *program = open_installed_font(object_text(item_at(origin, 0)));
    Object whole = NULL_OBJECT;
    part.dict->access = READ_ONLY;
    ps->vm.global = true;
    const Error error = program ? run_font_program(ps, program, &whole) : NO_ERROR;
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
    if (whole.type == TYPE_NULL && !ps->options->no_text)
        warning("text left out: the installed font %.*s is damaged",
                QUOTED(object_text(item_at(origin, 0))));
    return error;
}
