/* The data of Type 42 fonts and CID fonts of type 2, for the font library. Declared in font.h. */
#include "font/format/truetype.h"

#include "read/ps/fonts/font.h"

typedef struct {
    Ps *ps;
    Object strings, directory;
    size_t metrics_size; /* before each glyph of the directory */
} FontStrings;

/* Reads the strings as if they were joined; what lies beyond them is zero. A string of odd length
 * ends in a byte of padding. A program may still be filling them, so they are not joined once. */
static Text fetch(const void *context, size_t offset, size_t size)
{
    const FontStrings *source = context;
    Object copy = NULL_OBJECT;
    for (size_t i = 0, filled = 0; filled < size && i < source->strings.length; i++) {
        Text part = object_text(item_at(source->strings, i));
        budget_charge(1);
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

static Text directory_entry(const FontStrings *source, size_t index)
{
    return object_text(source->directory.type == TYPE_DICT
                           ? value_at(source->ps, source->directory, size_object(index))
                           : item_at(source->directory, index));
}

static Text directory_glyph(const void *context, size_t index)
{
    const FontStrings *source = context;
    return bytes_from(directory_entry(source, index), source->metrics_size);
}

/* CIDMap is an offset, a dictionary, a string or an array of strings. */
static Object index_of_cid(Ps *ps, Object font, Object map, Object cid)
{
    const int64_t size = count_field(ps, font, "GDBytes", 2, 4);
    if (map.type == TYPE_DICT || cid.type != TYPE_INTEGER)
        return value_at(ps, map, cid);
    if (map.type == TYPE_INTEGER)
        return integer_object(map.integer + cid.integer);
    if ((map.type != TYPE_STRING && map.type != TYPE_ARRAY) || cid.integer < 0 || size <= 0)
        return NULL_OBJECT;
    const FontStrings joined = {.ps = ps,
                                .strings = map.type == TYPE_ARRAY ? map : array_new(ps, &map, 1)};
    return integer_object(
        big_endian(fetch(&joined, (size_t)(cid.integer * size), (size_t)size), 0, (size_t)size));
}

static Error find_glyph(Ps *ps, const BaseFont *font, Object key, Object *program)
{
    const Object map = field(ps, font->dict, "CIDMap"),
                 names = field(ps, font->dict, "CharStrings");
    Object index =
        map.type == TYPE_NULL ? value_at(ps, names, key) : index_of_cid(ps, font->dict, map, key);
    if (map.type == TYPE_NULL && index.type == TYPE_NULL)
        index = field(ps, names, ".notdef");
    *program = index.type == TYPE_INTEGER && index.integer > 0 ? index : integer_object(0);
    return NO_ERROR;
}

static bool find_metrics(const TrueType *font, const FontStrings *source, size_t index,
                         GlyphMetrics *metrics)
{
    if (source->metrics_size == 0)
        return truetype_metrics(font, index, metrics);
    const Text entry = directory_entry(source, index);
    *metrics = (GlyphMetrics){.bearing = {signed_big_endian(entry, 2, 2), 0},
                              .advance = {big_endian(entry, 0, 2), 0}};
    return true;
}

static Error read_glyph(Ps *ps, const BaseFont *base, Object program, Path *outline,
                        GlyphShape *shape)
{
    const FontStrings source = {
        .ps = ps,
        .strings = field(ps, base->dict, "sfnts"),
        .directory = field(ps, base->dict, "GlyphDirectory"),
        .metrics_size = 2 * (size_t)clamp(number_field(ps, base->dict, "MetricsCount", 0), 0, 4),
    };
    TrueType font = {.source = &source,
                     .fetch = fetch,
                     .glyph = source.directory.type != TYPE_NULL ? directory_glyph : NULL};
    if (truetype_start(&font, 0) != FONT_OK)
        return INVALID_FONT;
    const size_t index = (size_t)program.integer;
    GlyphMetrics metrics;
    const bool measured = find_metrics(&font, &source, index, &metrics);
    shape->metrics.advance.x = metrics.advance.x / font.em;
    shape->may_change = metrics.advance.x == 0;
    if (!outline)
        return NO_ERROR;
    Work work = {.limit = MAX_FONT_WORK};
    const FontResult result =
        truetype_outline(&font, index, measured ? &metrics : NULL, &work, outline);
    shape->may_change = path_is_empty(outline);
    return settle_font_work(ps, &work, result);
}

const GlyphReader TRUETYPE_READER = {.find = find_glyph, .read = read_glyph};
