/* TrueType outlines, in Type 42 fonts and CID fonts of type 2. Instructions are passed over. */
#include "read/ps/fonts/font.h"

#include <stdlib.h>

enum { MAX_COMPONENT_DEPTH = 16, MAX_GLYPH_POINTS = 1 << 20, LARGEST_GLYPH = 1 << 20 };
enum { ON_CURVE = 1, X_SHORT = 2, REPEATS = 8, X_SAME = 16 };
enum {
    WORD_ARGUMENTS = 1,
    OFFSET_ARGUMENTS = 2,
    HAS_SCALE = 8,
    MORE_COMPONENTS = 32,
    HAS_XY_SCALE = 64,
    HAS_MATRIX = 128
};

typedef enum { TABLE_HEAD, TABLE_HHEA, TABLE_HMTX, TABLE_LOCA, TABLE_GLYF, TABLE_COUNT } Table;

typedef struct {
    Point at;
    uint8_t flags;
    bool ends_contour;
} GlyphPoint;

typedef struct {
    Ps *ps;
    Object sfnts, directory;
    size_t metrics_size; /* before each glyph of the directory */
    size_t tables[TABLE_COUNT];
    ARRAY(GlyphPoint) points;
    double left; /* the glyph's least x, as it declares it */
} TrueType;

/* Copies from the strings as if they were joined; what lies beyond them is zero. A string of odd
 * length ends in a byte of padding. */
static void fetch(const TrueType *font, size_t offset, char *bytes, size_t count)
{
    memset(bytes, 0, count);
    for (size_t i = 0; count > 0 && i < font->sfnts.length; i++, font->ps->fuel--) {
        const Text part = object_text(item_at(font->sfnts, i));
        const size_t length = part.length - part.length % 2;
        const size_t taken = offset >= length          ? 0
                             : length - offset < count ? length - offset
                                                       : count;
        memcpy(bytes, part.at + (taken > 0 ? offset : 0), taken);
        offset -= offset < length ? offset : length;
        bytes += taken;
        count -= taken;
    }
}

static uint32_t number_at(const TrueType *font, size_t offset, size_t size)
{
    char bytes[4];
    fetch(font, offset, bytes, size);
    return big_endian((Text){bytes, size}, 0, size);
}

static void find_tables(TrueType *font)
{
    for (size_t i = 0, count = number_at(font, 4, 2); i < count && i < 64; i++) {
        char entry[16];
        fetch(font, 12 + 16 * i, entry, sizeof entry);
        const int table = word_index((Text){entry, 4}, "head hhea hmtx loca glyf");
        if (table >= 0)
            font->tables[table] = big_endian((Text){entry, sizeof entry}, 8, 4);
    }
}

typedef struct {
    Text data;
    size_t at;
} Bytes;

/* Reading past the end leaves `at` beyond the data's length. */
static uint32_t next(Bytes *reader, size_t size)
{
    reader->at += size;
    return big_endian(reader->data, reader->at - size, size);
}

static double next_signed(Bytes *reader, size_t size)
{
    const uint32_t bits = next(reader, size);
    return size == 1 ? (int8_t)bits : (int16_t)bits;
}

/* The flags for y are those for x, shifted by one. */
static void read_coordinates(Bytes *reader, GlyphPoint *points, size_t count, unsigned axis)
{
    double value = 0;
    for (size_t i = 0; i < count; i++) {
        const unsigned flags = (unsigned)points[i].flags >> axis;
        value += flags & X_SHORT  ? (flags & X_SAME ? 1.0 : -1.0) * next(reader, 1)
                 : flags & X_SAME ? 0
                                  : next_signed(reader, 2);
        *(axis == 0 ? &points[i].at.x : &points[i].at.y) = value;
    }
}

static Error read_simple(TrueType *font, Bytes *reader, size_t contours)
{
    const size_t first = font->points.count, ends = reader->at;
    const size_t count = big_endian(reader->data, ends + 2 * contours - 2, 2) + 1U;
    reader->at += 2 * contours;
    const size_t instructions = next(reader, 2);
    reader->at += instructions;
    while (font->points.count < first + count) {
        const uint8_t flags = (uint8_t)next(reader, 1);
        for (size_t repeats = flags & REPEATS ? next(reader, 1) + 1U : 1;
             repeats > 0 && font->points.count < first + count; repeats--)
            APPEND(font->points, (GlyphPoint){.flags = flags});
    }
    for (size_t i = 0; i < contours; i++) {
        const size_t last = big_endian(reader->data, ends + 2 * i, 2);
        font->points.items[first + (last < count ? last : count - 1)].ends_contour = true;
    }
    read_coordinates(reader, font->points.items + first, count, 0);
    read_coordinates(reader, font->points.items + first, count, 1);
    charge(font->ps, 4 * count);
    return reader->at > reader->data.length || font->points.count > MAX_GLYPH_POINTS ? INVALID_FONT
                                                                                     : NO_ERROR;
}

static Affine read_component_matrix(Bytes *reader, uint32_t flags)
{
    const size_t count = flags & HAS_MATRIX     ? 4
                         : flags & HAS_XY_SCALE ? 2
                                                : (flags & HAS_SCALE) != 0;
    double v[4] = {1};
    for (size_t i = 0; i < count; i++)
        v[i] = next_signed(reader, 2) / 0x4000;
    return count == 4 ? (Affine){v[0], v[1], v[2], v[3], 0, 0}
                      : affine_scaling(v[0], v[count == 2]);
}

static Error read_points(TrueType *font, size_t index, int depth);

/* A component is placed by an offset, or so that one of its points meets one that came before. */
static Error read_composite(TrueType *font, Bytes *reader, int depth)
{
    const size_t first = font->points.count;
    for (uint32_t flags = MORE_COMPONENTS; flags & MORE_COMPONENTS;) {
        flags = next(reader, 2);
        const size_t index = next(reader, 2), size = flags & WORD_ARGUMENTS ? 2 : 1,
                     start = font->points.count;
        const double a = flags & OFFSET_ARGUMENTS ? next_signed(reader, size) : next(reader, size);
        const double b = flags & OFFSET_ARGUMENTS ? next_signed(reader, size) : next(reader, size);
        const Affine matrix = read_component_matrix(reader, flags);
        CHECKED(reader->at > reader->data.length ? INVALID_FONT
                                                 : read_points(font, index, depth + 1));
        GlyphPoint *points = font->points.items;
        Point shift = {a, b};
        if (!(flags & OFFSET_ARGUMENTS)) {
            if (first + (size_t)a >= start || start + (size_t)b >= font->points.count)
                return INVALID_FONT;
            shift = point_sub(points[first + (size_t)a].at,
                              affine_vector(matrix, points[start + (size_t)b].at));
        }
        for (size_t i = start; i < font->points.count; i++)
            points[i].at = point_add(affine_vector(matrix, points[i].at), shift);
    }
    return NO_ERROR;
}

static Text directory_entry(const TrueType *font, size_t index)
{
    return object_text(font->directory.type == TYPE_DICT
                           ? value_at(font->ps, font->directory, size_object(index))
                           : item_at(font->directory, index));
}

static Text glyph_bytes(const TrueType *font, size_t index)
{
    if (font->directory.type != TYPE_NULL) {
        const Text entry = directory_entry(font, index);
        return entry.length > font->metrics_size
                   ? text_between(entry.at + font->metrics_size, text_end(entry))
                   : text_of("");
    }
    const size_t size = number_at(font, font->tables[TABLE_HEAD] + 50, 2) ? 4 : 2,
                 at = font->tables[TABLE_LOCA] + size * index;
    const size_t from = number_at(font, at, size) * (4 / size),
                 to = number_at(font, at + size, size) * (4 / size);
    const Object copy =
        string_new(font->ps, NULL, to > from && to - from <= LARGEST_GLYPH ? to - from : 0);
    fetch(font, font->tables[TABLE_GLYF] + from, (char *)bytes_of(copy), copy.length);
    return object_text(copy);
}

static Error read_points(TrueType *font, size_t index, int depth)
{
    charge(font->ps, 100);
    CHECKED(depth > MAX_COMPONENT_DEPTH ? INVALID_FONT : check_budgets(font->ps));
    Bytes reader = {glyph_bytes(font, index), 0};
    const double contours = next_signed(&reader, 2), left = next_signed(&reader, 2);
    font->left = depth == 0 ? left : font->left;
    reader.at += 6;
    return contours > 0   ? read_simple(font, &reader, (size_t)contours)
           : contours < 0 ? read_composite(font, &reader, depth)
                          : NO_ERROR;
}

/* Between two control points in a row lies a point of the curve. */
static Point after_control(GlyphPoint control, GlyphPoint following)
{
    return following.flags & ON_CURVE ? following.at : point_lerp(control.at, following.at, 0.5);
}

static void add_contour(Path *outline, const GlyphPoint *p, size_t count)
{
    path_move(outline,
              p[count - 1].flags & ON_CURVE ? p[count - 1].at : after_control(p[count - 1], p[0]));
    for (size_t i = 0; i < count; i++)
        if (!(p[i].flags & ON_CURVE))
            path_quad(outline, p[i].at, after_control(p[i], p[(i + 1) % count]));
        else if (p[(i + count - 1) % count].flags & ON_CURVE)
            path_line(outline, p[i].at);
    path_close_over_line(outline);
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
        const TrueType joined = {.ps = ps,
                                 .sfnts = map.type == TYPE_ARRAY ? map : array_new(ps, &map, 1)};
        return number_at(&joined, (size_t)(glyph->key.integer * size), (size_t)size);
    }
    return index.type == TYPE_INTEGER && index.integer > 0 ? (size_t)index.integer : 0;
}

/* The advance, and the left side bearing. Glyphs after the last full entry share its advance. */
static Point horizontal_metrics(const TrueType *font, size_t index)
{
    const size_t full = number_at(font, font->tables[TABLE_HHEA] + 34, 2),
                 table = font->tables[TABLE_HMTX];
    if (font->metrics_size > 0)
        return (Point){big_endian(directory_entry(font, index), 0, 2),
                       (int16_t)big_endian(directory_entry(font, index), 2, 2)};
    if (full == 0 || table == 0)
        return (Point){0, font->left};
    return (Point){
        number_at(font, table + 4 * (index < full ? index : full - 1), 2),
        (int16_t)number_at(font, table + (index < full ? 4 * index + 2 : 2 * (full + index)), 2)};
}

Error read_truetype_glyph(Ps *ps, const Glyph *glyph, Path *outline, Point *advance)
{
    TrueType font = {ps,
                     field(ps, glyph->font, "sfnts"),
                     field(ps, glyph->font, "GlyphDirectory"),
                     2 * (size_t)clamp(number_field(ps, glyph->font, "MetricsCount", 0), 0, 4),
                     {0},
                     {0},
                     0};
    const size_t index = glyph_index(ps, glyph);
    find_tables(&font);
    const double em =
        font.tables[TABLE_HEAD] > 0 ? number_at(&font, font.tables[TABLE_HEAD] + 18, 2) : 0;
    const Error error = em == 0 ? INVALID_FONT : outline ? read_points(&font, index, 0) : NO_ERROR;
    const Point metrics = horizontal_metrics(&font, index);
    for (size_t first = 0, i = 0; error == NO_ERROR && i < font.points.count; i++)
        if (font.points.items[i].ends_contour) {
            if (i > first)
                add_contour(outline, font.points.items + first, i + 1 - first);
            first = i + 1;
        }
    free(font.points.items);
    CHECKED(error);
    if (outline)
        path_transform(outline, (Affine){1 / em, 0, 0, 1 / em, (metrics.y - font.left) / em, 0});
    *advance = (Point){metrics.x / em, 0};
    return NO_ERROR;
}
