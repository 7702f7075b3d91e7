/* The data of Type 42 fonts and CID fonts of type 2, for the font library. Declared in font.h. */
#include "font/format/truetype.h"

#include "read/ps/fonts/font.h"

typedef struct {
    Ps *ps;
    Object strings, directory;
    size_t metrics_size; /* before each glyph of the directory */
} Source;

/* Reads the strings as if they were joined; what lies beyond them is zero. A string of odd length
 * ends in a byte of padding. A program may still be filling them, so they are not joined once. */
static Text fetch(const void *context, size_t offset, size_t size)
{
    const Source *source = context;
    Object copy = NULL_OBJECT;
    for (size_t i = 0, filled = 0; filled < size && i < source->strings.length; i++) {
        Text part = object_text(item_at(source->strings, i));
        charge(source->ps, 1);
        part.length -= part.length % 2;
        if (filled == 0 && bytes_within(part, offset, size))
            return bytes_part(part, offset, size);
        if (offset < part.length) {
            const size_t left = part.length - offset,
                         taken = left < size - filled ? left : size - filled;
            copy = filled == 0 ? string_new(source->ps, NULL, size) : copy;
            memcpy(bytes_of(copy) + filled, part.at + offset, taken);
            filled += taken;
        }
        offset -= offset < part.length ? offset : part.length;
    }
    return copy.type == TYPE_STRING ? object_text(copy) : (Text){0};
}

static Text directory_entry(const Source *source, size_t index)
{
    return object_text(source->directory.type == TYPE_DICT
                           ? value_at(source->ps, source->directory, size_object(index))
                           : item_at(source->directory, index));
}

static Text directory_glyph(const void *context, size_t index)
{
    const Source *source = context;
    return bytes_from(directory_entry(source, index), source->metrics_size);
}

/* CIDMap is an offset, a dictionary, a string or an array of strings. */
static size_t glyph_index(Ps *ps, const Glyph *glyph)
{
    const Object strings = field(ps, glyph->font, "CharStrings"),
                 map = field(ps, glyph->font, "CIDMap");
    const int64_t size = count_field(ps, glyph->font, "GDBytes", 2, 4);
    Object index = value_at(ps, map.type == TYPE_NULL ? strings : map, glyph->key);
    if (map.type == TYPE_NULL && index.type == TYPE_NULL)
        index = field(ps, strings, ".notdef");
    if (map.type == TYPE_INTEGER && glyph->key.type == TYPE_INTEGER)
        index = integer_object(map.integer + glyph->key.integer);
    if ((map.type == TYPE_STRING || map.type == TYPE_ARRAY) && glyph->key.type == TYPE_INTEGER &&
        glyph->key.integer >= 0 && size > 0) {
        const Source joined = {.ps = ps,
                               .strings = map.type == TYPE_ARRAY ? map : array_new(ps, &map, 1)};
        return big_endian(fetch(&joined, (size_t)(glyph->key.integer * size), (size_t)size), 0,
                          (size_t)size);
    }
    return index.type == TYPE_INTEGER && index.integer > 0 ? (size_t)index.integer : 0;
}

static bool find_metrics(const TrueType *font, const Source *source, size_t index,
                         GlyphMetrics *metrics)
{
    if (source->metrics_size == 0)
        return truetype_metrics(font, index, metrics);
    const Text entry = directory_entry(source, index);
    *metrics = (GlyphMetrics){.bearing = {signed_big_endian(entry, 2, 2), 0},
                              .advance = {big_endian(entry, 0, 2), 0}};
    return true;
}

Error read_truetype_glyph(Ps *ps, const Glyph *glyph, Path *outline, Point *advance)
{
    const Source source = {
        .ps = ps,
        .strings = field(ps, glyph->font, "sfnts"),
        .directory = field(ps, glyph->font, "GlyphDirectory"),
        .metrics_size = 2 * (size_t)clamp(number_field(ps, glyph->font, "MetricsCount", 0), 0, 4),
    };
    TrueType font = {.source = &source,
                     .fetch = fetch,
                     .glyph = source.directory.type != TYPE_NULL ? directory_glyph : NULL};
    if (truetype_start(&font, 0) != FONT_OK)
        return INVALID_FONT;
    const size_t index = glyph_index(ps, glyph);
    GlyphMetrics metrics;
    const bool measured = find_metrics(&font, &source, index, &metrics);
    *advance = (Point){metrics.advance.x / font.em, 0};
    if (!outline)
        return NO_ERROR;
    Work work = {.limit = MAX_FONT_WORK};
    const FontResult result =
        truetype_outline(&font, index, measured ? &metrics : NULL, &work, outline);
    return settle_font_work(ps, &work, result);
}
