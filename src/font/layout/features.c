/* What GSUB and GPOS share: scripts, features, lookups, coverage and classes. Declared in layout.h.
 */
#include "base/alloc.h"
#include "font/layout/layout.h"

#include <stdlib.h>

enum { SCRIPT_LIST = 4, FEATURE_LIST = 6, LOOKUP_LIST = 8, TAGGED_RECORD = 6, RANGE_RECORD = 6 };
enum {
    SUBSTITUTION_EXTENSION = 7,
    POSITION_EXTENSION = 9,
    COST_OF_SUBTABLE = 4,
    COST_OF_KEEPING = 64
};

typedef struct {
    Text table, language;
    uint32_t extension; /* the type of the lookups that only lead to others */
    Arena *arena;
    Work *work;
} Source;

typedef ARRAY(Subtable) Subtables;

Text table_at(Text table, size_t at)
{
    const size_t offset = big_endian(table, at, 2);
    return offset > 0 ? bytes_from(table, offset) : (Text){0};
}

/* A range has its first and last glyph, and a value. */
static Text range_of(Text table, size_t glyph)
{
    const size_t count = big_endian(table, 2, 2),
                 index = first_record_from(bytes_from(table, 6), count, RANGE_RECORD, 2,
                                           (uint32_t)glyph);
    const Text range = bytes_part(table, 4 + RANGE_RECORD * index, RANGE_RECORD);
    return index < count && big_endian(range, 0, 2) <= glyph ? range : (Text){0};
}

bool is_covered(Text coverage, size_t glyph, size_t *index)
{
    if (big_endian(coverage, 0, 2) == 1) {
        const size_t count = big_endian(coverage, 2, 2);
        *index = first_record_from(bytes_from(coverage, 4), count, 2, 2, (uint32_t)glyph);
        return *index < count && big_endian(coverage, 4 + 2 * *index, 2) == glyph;
    }
    const Text range = range_of(coverage, glyph);
    *index = big_endian(range, 4, 2) + glyph - big_endian(range, 0, 2);
    return range.at != NULL;
}

size_t glyph_class(Text classes, size_t glyph)
{
    if (big_endian(classes, 0, 2) != 1)
        return big_endian(range_of(classes, glyph), 4, 2);
    const size_t index = glyph - big_endian(classes, 2, 2);
    return index < big_endian(classes, 4, 2) ? big_endian(classes, 6 + 2 * index, 2) : 0;
}

static Text default_language(Text table, const char *script, Work *work)
{
    const char *const tags[] = {script, "DFLT", "dflt", "latn"};
    const Text list = table_at(table, SCRIPT_LIST);
    for (size_t k = 0; k < COUNT_OF(tags); k++)
        for (size_t i = 0; i < big_endian(list, 0, 2) && work_spend(work, 1) == FONT_OK; i++)
            if (text_is(bytes_part(list, 2 + TAGGED_RECORD * i, 4), tags[k]))
                return table_at(table_at(list, 6 + TAGGED_RECORD * i), 0);
    return (Text){0};
}

static void add_lookup(const Source *source, Text lookup, Subtables *subtables)
{
    const size_t count = big_endian(lookup, 4, 2);
    for (size_t i = 0; i < count && work_spend(source->work, COST_OF_KEEPING) == FONT_OK; i++) {
        Subtable subtable = {.data = table_at(lookup, 6 + 2 * i),
                             .type = big_endian(lookup, 0, 2),
                             .ends_lookup = i + 1 == count};
        if (subtable.type == source->extension) {
            subtable.type = big_endian(subtable.data, 2, 2);
            subtable.data = bytes_from(subtable.data, big_endian(subtable.data, 4, 4));
        }
        APPEND(*subtables, subtable);
    }
}

/* Marks the lookups of the features that have one of the tags. */
static void choose_lookups(const Source *source, const char *tags, bool *chosen, size_t count)
{
    const Text list = table_at(source->table, FEATURE_LIST);
    for (size_t i = 0;
         i < big_endian(source->language, 4, 2) && work_spend(source->work, 1) == FONT_OK; i++) {
        const size_t record =
            2 + TAGGED_RECORD * (size_t)big_endian(source->language, 6 + 2 * i, 2);
        const Text feature =
            text_among(bytes_part(list, record, 4), tags) ? table_at(list, record + 4) : (Text){0};
        for (size_t k = 0; k < big_endian(feature, 2, 2) && work_spend(source->work, 1) == FONT_OK;
             k++)
            if (big_endian(feature, 4 + 2 * k, 2) < count)
                chosen[big_endian(feature, 4 + 2 * k, 2)] = true;
    }
}

/* Lookups act in the order of their list, whichever feature they belong to. */
static Feature read_feature(const Source *source, const char *tags)
{
    const Text list = table_at(source->table, LOOKUP_LIST);
    const size_t count =
        work_spend(source->work, big_endian(list, 0, 2)) == FONT_OK ? big_endian(list, 0, 2) : 0;
    bool *chosen = allocate(count + 1, sizeof *chosen);
    Subtables subtables = {0};
    choose_lookups(source, tags, chosen, count);
    for (size_t i = 0; i < count; i++)
        if (chosen[i])
            add_lookup(source, table_at(list, 2 + 2 * i), &subtables);
    Feature feature = {.count = subtables.count};
    if (subtables.count > 0)
        feature.subtables =
            arena_copy(source->arena, subtables.items, subtables.count * sizeof(Subtable));
    free(subtables.items);
    free(chosen);
    return feature;
}

Layout layout_read(const Face *face, const char *script, Arena *arena, Work *work)
{
    Layout layout = {.units = face_units(face)};
    Source source = {.table = face_table(face, "GSUB"),
                     .extension = SUBSTITUTION_EXTENSION,
                     .arena = arena,
                     .work = work};
    source.language = default_language(source.table, script, work);
    layout.small_caps = read_feature(&source, "smcp");
    layout.ligatures = read_feature(&source, "liga clig");
    source.table = face_table(face, "GPOS");
    source.extension = POSITION_EXTENSION;
    source.language = default_language(source.table, script, work);
    layout.kerning = read_feature(&source, "kern");
    layout.marks = read_feature(&source, "mark mkmk");
    if (layout.kerning.count == 0)
        layout.kern = face_table(face, "kern");
    return layout;
}

static void apply_lookup(GlyphSpan *span, const Subtable *subtables, size_t count,
                         ApplySubtable *apply)
{
    for (size_t at = 0; at < span->count; at++)
        for (size_t i = 0; i < count && is_native(span, at); i++) {
            if (work_spend(span->work, COST_OF_SUBTABLE) != FONT_OK)
                return;
            if (apply(span, at, &subtables[i]))
                break;
        }
}

void apply_feature(GlyphSpan *span, Feature feature, ApplySubtable *apply)
{
    for (size_t first = 0, i = 0; i < feature.count && work_spend(span->work, 1) == FONT_OK; i++)
        if (feature.subtables[i].ends_lookup) {
            apply_lookup(span, feature.subtables + first, i + 1 - first, apply);
            first = i + 1;
        }
}
