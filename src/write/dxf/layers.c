#include "write/dxf/layers.h"

#include "base/alloc.h"
#include "codec/utf8.h"

#include <stdio.h>
#include <stdlib.h>

/* DXF allows 255 bytes, and room is left for one more character and for a number. */
enum { LONGEST_NAME = 224, NAME_SIZE = 256 };

/* Release 12 is in Latin-1. Its escape for other characters has a backslash, which some programs
 * refuse in a name, so only their numbers are written. */
static size_t spell(char name[NAME_SIZE], const char *text, bool modern)
{
    size_t length = 0;
    while (*text && length < LONGEST_NAME) {
        const uint32_t c = utf8_next(&text);
        const bool inner_space = c == ' ' && modern && length > 0 && *text;
        if (c > 0xa0 && modern)
            length += utf8_put((uint8_t *)name + length, c);
        else if (c > 0xff)
            length += (size_t)snprintf(name + length, NAME_SIZE - length, "U%04X", (unsigned)c);
        else if (inner_space || c > 0xa0 ||
                 (c > ' ' && c < 0x7f && !is_one_of((int)c, "<>/\\\":;?*|=,`^")))
            name[length++] = (char)c;
        else
            name[length++] = '_';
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
    for (size_t number = layers->list.count + 1; !claim(layers, name); number++)
        snprintf(name + length, NAME_SIZE - length, "_%zu", number);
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
