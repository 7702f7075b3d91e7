#include "read/ps/fonts/store.h"

#include <stdlib.h>

enum { MOST_CACHED_POINTS = 1000000, POINTS_OF_ENTRY = 32 };

static void forget_glyphs(FontStore *store)
{
    for (size_t i = 0; i < store->shapes.count; i++)
        path_free(&store->shapes.items[i]->outline);
    free(store->glyphs.entries);
    arena_free(&store->arena);
    store->glyphs = (Map){0};
    store->arena = (Arena){0};
    store->shapes.count = store->size = 0;
}

static void trace_store(Ps *ps, Cell *cell)
{
    mark_objects(ps, &((FontStore *)cell)->loaded, 1);
}

static void release_store(Cell *cell)
{
    FontStore *store = (FontStore *)cell;
    forget_glyphs(store);
    free(store->shapes.items);
    free(store->listings.items);
    catalog_free(store->catalog);
}

FontStore *font_store(Ps *ps)
{
    static const CellType TYPE = {.trace = trace_store, .release = release_store};
    Object *kept = &ps->kept[KEPT_LOADED_FONTS];
    if (kept->type == TYPE_NULL) {
        FontStore *store = cell_new(ps, &TYPE, sizeof *store);
        store->catalog = catalog_new();
        store->loaded = dict_new(ps, 4);
        store->loaded.cell->global = true;
        *kept = (Object){.type = TYPE_INTERNAL, .cell = &store->cell};
    }
    return (FontStore *)kept->cell;
}

Object listing_number(Ps *ps, Listing *listing)
{
    FontStore *store = font_store(ps);
    size_t number = 0;
    while (number < store->listings.count && store->listings.items[number] != listing)
        number++;
    if (number == store->listings.count)
        APPEND(store->listings, listing);
    return size_object(number);
}

Listing *numbered_listing(Ps *ps, Object number)
{
    const FontStore *store = font_store(ps);
    return number.type == TYPE_INTEGER && (size_t)number.integer < store->listings.count
               ? store->listings.items[number.integer]
               : NULL;
}

/* Scaled copies of a font have its identity. A glyph is known by its program and not its name,
 * since fonts that are sent a glyph at a time may define one later. */
typedef struct {
    uint64_t font, program, place, with_outline;
} GlyphKey;

static GlyphKey key_of(const BaseFont *font, Object program, bool with_outline)
{
    GlyphKey key = {.font = font->identity, .with_outline = with_outline};
    if (program.type == TYPE_STRING) {
        key.program = program.cell->serial + 1ULL;
        key.place = (uint64_t)program.start << 32 | program.length;
    } else if (program.type == TYPE_INTEGER) {
        key.place = (uint64_t)program.integer;
    }
    return key;
}

static GlyphShape *keep_shape(FontStore *store, const GlyphShape *shape)
{
    if (store->size > MOST_CACHED_POINTS)
        forget_glyphs(store);
    GlyphShape *kept = arena_copy(&store->arena, shape, sizeof *shape);
    APPEND(store->shapes, kept);
    store->size += POINTS_OF_ENTRY + shape->outline.points.capacity;
    return kept;
}

Error cached_shape(Ps *ps, const BaseFont *font, const Glyph *glyph, bool with_outline,
                   const GlyphShape **shape)
{
    FontStore *store = font_store(ps);
    Object program;
    CHECKED(font->reader->find(ps, font, glyph->key, &program));
    const GlyphKey key = key_of(font, program, with_outline);
    Text text = {(const char *)&key, sizeof key};
    if ((*shape = map_get(&store->glyphs, text)))
        return NO_ERROR;
    GlyphShape read = {.matrix = IDENTITY};
    budget_charge(COST_OF_READING_GLYPH);
    const Error error =
        font->reader->read(ps, font, program, with_outline ? &read.outline : NULL, &read);
    path_drop_last_move(&read.outline);
    GlyphShape *kept = keep_shape(store, &read);
    if (error == NO_ERROR && !read.may_change) {
        text.at = arena_copy(&store->arena, &key, sizeof key);
        *map_slot(&store->glyphs, text) = kept;
    }
    *shape = kept;
    return error;
}
