/* The charstrings of font types 1, 2 and 9, for the font library to run. Declared in font.h. */
#include "font/charstring/charstring.h"

#include "read/ps/fonts/font.h"

typedef struct {
    Ps *ps;
    Object font, private;
    Object cid_font; /* whose GlyphData holds the subroutines, or null */
    Object routines[ROUTINE_LISTS];
} FontDicts;

/* Its `at` is NULL if it is not a string. */
static Text code_of(Object string)
{
    return string.type == TYPE_STRING ? object_text(string) : (Text){0};
}

/* GlyphData may be an array of strings, and no piece of a font lies across two. */
static Text glyph_data(Ps *ps, Object font, size_t from, size_t to)
{
    const Object data = field(ps, font, "GlyphData");
    Text part = object_text(data.type == TYPE_ARRAY ? item_at(data, 0) : data);
    for (size_t i = 1;
         from >= part.length && to > part.length && i < data.length && data.type == TYPE_ARRAY;
         i++, budget_charge(1)) {
        from -= part.length;
        to -= part.length;
        part = object_text(item_at(data, i));
    }
    return from <= to && to <= part.length ? (Text){part.at + from, to - from} : (Text){0};
}

/* What lies between two offsets of `size` bytes: the one at `at`, and the one `stride` further on.
 */
static Text mapped_data(Ps *ps, Object font, size_t at, size_t stride, size_t size)
{
    const Text map = glyph_data(ps, font, at, at + stride + size);
    return map.at ? glyph_data(ps, font, big_endian(map, 0, size), big_endian(map, stride, size))
                  : map;
}

static Text routine(const void *context, RoutineList list, size_t index)
{
    const FontDicts *source = context;
    Ps *ps = source->ps;
    const Object routines = source->routines[list];
    if (routines.type == TYPE_DICT)
        return code_of(value_at(ps, routines, size_object(index)));
    if (routines.type != TYPE_NULL)
        return code_of(item_at(routines, index));
    const int64_t map = count_field(ps, source->private, "SubrMapOffset", -1, INT32_MAX),
                  size = count_field(ps, source->private, "SDBytes", 0, 4);
    if (map < 0 || size <= 0)
        return (Text){0};
    return mapped_data(ps, source->cid_font, (size_t)map + index * (size_t)size, (size_t)size,
                       (size_t)size);
}

static Text glyph_named(const void *context, const char *name)
{
    const FontDicts *source = context;
    return code_of(field(source->ps, field(source->ps, source->font, "CharStrings"), name));
}

static CharstringFont describe_font(FontDicts *source)
{
    Ps *ps = source->ps;
    const Object private = field(ps, source->font, "Private"),
                 weights = field(ps, source->font, "WeightVector");
    const bool type2 =
        number_field(ps, source->font, "CharstringType", font_type(ps, source->font)) == 2;
    CharstringFont font = {
        .type2 = type2,
        .lead = (int)clamp(number_field(ps, private, "lenIV", type2 ? NOT_ENCIPHERED : 4),
                           NOT_ENCIPHERED, 255),
        .default_width = number_field(ps, private, "defaultWidthX", 0),
        .nominal_width = number_field(ps, private, "nominalWidthX", 0),
        .source = source,
        .routine = routine,
        .glyph_named = glyph_named,
    };
    source->private = private;
    for (RoutineList list = 0; list < ROUTINE_LISTS; list++) {
        source->routines[list] =
            field(ps, private, list == LOCAL_ROUTINES ? "Subrs" : "GlobalSubrs");
        font.routine_counts[list] = source->routines[list].length;
    }
    for (size_t i = 0; i < MAX_MASTERS; i++)
        font.weights[i] = is_number(item_at(weights, i)) ? number_of(item_at(weights, i)) : 0;
    return font;
}

static Error run(Ps *ps, const CharstringFont *font, Text code, Path *outline,
                 GlyphMetrics *metrics)
{
    Work work = {.limit = MAX_FONT_WORK};
    const FontResult result = charstring_run(font, code, &work, outline, metrics);
    return settle_font_work(ps, &work, result);
}

/* A glyph's data starts with the index of its font in FDArray, or has that in the map. */
static Error find_cid(Ps *ps, Object font, int64_t cid, Text *code, size_t *index)
{
    const Object directory = field(ps, font, "GlyphDirectory");
    const int64_t fd_size = count_field(ps, font, "FDBytes", 0, 4),
                  size = count_field(ps, font, "GDBytes", 0, 4);
    const int64_t map = count_field(ps, font, "CIDMapOffset", 0, INT32_MAX);
    if (fd_size < 0 || size < 0 || map < 0)
        return INVALID_FONT;
    if (directory.type != TYPE_NULL) {
        *code = code_of(directory.type == TYPE_DICT ? value_at(ps, directory, integer_object(cid))
                                                    : item_at(directory, (size_t)cid));
        *index = big_endian(*code, 0, (size_t)fd_size);
        *code = code->length > (size_t)fd_size ? text_between(code->at + fd_size, text_end(*code))
                                               : (Text){0};
    } else if (cid >= 0 && (double)cid < number_field(ps, font, "CIDCount", 0)) {
        const size_t at = (size_t)(map + cid * (fd_size + size));
        *index = big_endian(glyph_data(ps, font, at, at + (size_t)fd_size), 0, (size_t)fd_size);
        *code = mapped_data(ps, font, at + (size_t)fd_size, (size_t)(fd_size + size), (size_t)size);
    }
    return NO_ERROR;
}

static Error find_cid_glyph(Ps *ps, const BaseFont *font, Object key, Object *program)
{
    (void)ps, (void)font;
    *program = integer_object(key.type == TYPE_INTEGER ? key.integer : 0);
    return NO_ERROR;
}

static Error read_cid_glyph(Ps *ps, const BaseFont *base, Object cid, Path *outline,
                            GlyphShape *shape)
{
    Text code = {0};
    size_t index = 0;
    CHECKED(find_cid(ps, base->dict, cid.integer, &code, &index));
    shape->may_change = code.length == 0;
    CHECKED(code.length > 0 ? NO_ERROR : find_cid(ps, base->dict, 0, &code, &index));
    if (code.length == 0)
        return NO_ERROR;
    Glyph inner = {.matrix = IDENTITY};
    CHECKED(descend(ps, item_at(field(ps, base->dict, "FDArray"), index), &inner));
    FontDicts source = {.ps = ps, .font = inner.font, .cid_font = base->dict};
    const CharstringFont font = describe_font(&source);
    shape->matrix = inner.matrix;
    return run(ps, &font, code, outline, &shape->metrics);
}

static Error find_named_glyph(Ps *ps, const BaseFont *font, Object key, Object *program)
{
    CHECKED(complete_font(ps, font->programs));
    *program = value_at(ps, font->programs, key);
    if (program->type == TYPE_NULL)
        *program = field(ps, font->programs, ".notdef");
    return NO_ERROR;
}

static Error read_named_glyph(Ps *ps, const BaseFont *base, Object code, Path *outline,
                              GlyphShape *shape)
{
    if (code.type != TYPE_STRING) {
        shape->metrics.advance.x = number_field(ps, base->dict, ".MissingWidth", 0);
        shape->may_change = shape->metrics.advance.x == 0;
        if (outline && is_procedure(code))
            warning("glyph that a Type 1 font gives as a procedure left out");
        return NO_ERROR;
    }
    FontDicts source = {.ps = ps, .font = base->dict};
    const CharstringFont font = describe_font(&source);
    shape->has_bearing = !font.type2;
    return run(ps, &font, object_text(code), outline, &shape->metrics);
}

const GlyphReader CHARSTRING_READER = {.find = find_named_glyph, .read = read_named_glyph},
                  CID_CHARSTRING_READER = {.find = find_cid_glyph, .read = read_cid_glyph};
