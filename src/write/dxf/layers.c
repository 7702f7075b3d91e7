#include "write/dxf/layers.h"

#include "base/alloc.h"
#include "base/diag.h"
#include "codec/utf8.h"

#include <stdio.h>
#include <stdlib.h>

/* Release 2007 allows 255 bytes, and room is left for a number. */
enum { LONGEST_OLD_NAME = 31, LONGEST_NAME = 224, NAME_SIZE = 256, SPELLING_SIZE = 12 };

/* Release 12 has only ASCII's letters and digits and three signs, so another letter becomes its
 * number. Returns the length. */
static size_t spell_character(char *at, uint32_t c, bool modern)
{
    const bool allowed =
        modern ? c > 0xa0 || (c >= ' ' && c < 0x7f && !is_one_of((int)c, "<>/\\\":;?*|=,`^"))
               : c < 0x7f && (is_letter((int)c) || is_digit((int)c) || is_one_of((int)c, "$-"));
    if (!allowed && c > 0xa0)
        return (size_t)snprintf(at, SPELLING_SIZE, "U%04X", (unsigned)c);
    return utf8_put((uint8_t *)at, allowed ? c : '_');
}

static size_t spell(char name[NAME_SIZE], const char *text, bool modern)
{
    size_t length = 0;
    while (*text) {
        const uint32_t c = utf8_next(&text);
        const bool outer_space = c == ' ' && (length == 0 || !*text);
        const size_t added = spell_character(name + length, outer_space ? '_' : c, modern);
        if (length + added > (modern ? LONGEST_NAME : LONGEST_OLD_NAME))
            break;
        length += added;
    }
    if (length == 0)
        name[length++] = '_';
    name[length] = '\0';
    return length;
}

/* Reserves the name, unless it is taken in some case. */
static bool claim(Layers *layers, const char *name)
{
    char *key = arena_text(&layers->arena, text_of(name));
    for (char *c = key; *c; c++)
        *c = (char)to_lower(*c);
    void **slot = map_slot(&layers->of_name, text_of(key));
    const bool unused = !*slot;
    *slot = key;
    return unused;
}

static Layer *add_layer(Layers *layers, const char *text, uint32_t color)
{
    char name[NAME_SIZE];
    const size_t length = spell(name, text, layers->modern);
    for (size_t number = layers->list.count + 1; !claim(layers, name); number++) {
        const size_t room = LONGEST_OLD_NAME - (size_t)snprintf(NULL, 0, "_%zu", number);
        const size_t kept = layers->modern || length < room ? length : room;
        snprintf(name + kept, NAME_SIZE - kept, "_%zu", number);
    }
    if (strcmp(name, text) != 0 && !layers->respelt)
        note("the layer '%.*s' is written as %s, since this release of DXF limits names",
             QUOTED(text_of(text)), name);
    layers->respelt |= strcmp(name, text) != 0;
    Layer *layer = arena_allocate(&layers->arena, sizeof *layer);
    *layer = (Layer){.name = arena_text(&layers->arena, text_of(name)), .color = color};
    APPEND(layers->list, layer);
    return layer;
}

const Layer *layer_named(Layers *layers, const char *name, uint32_t color)
{
    void **slot = map_slot(&layers->of_origin, text_of(name));
    if (!*slot)
        *slot = add_layer(layers, name, color);
    return *slot;
}

const Layer *layer_of_color(Layers *layers, uint32_t color)
{
    const size_t index = palette_index(&layers->palette, color);
    if (!layers->of_palette[index]) {
        char name[NAME_SIZE];
        snprintf(name, sizeof name, "RGB_%06X", (unsigned)color);
        layers->of_palette[index] = add_layer(layers, name, color);
    }
    return layers->of_palette[index];
}

void layers_free(Layers *layers)
{
    free(layers->list.items);
    free(layers->of_origin.entries);
    free(layers->of_name.entries);
    arena_free(&layers->arena);
}
