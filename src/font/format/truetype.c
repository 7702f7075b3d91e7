#include "font/format/truetype.h"

#include "base/alloc.h"
#include "font/format/sfnt.h"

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

enum { COST_OF_COMPONENT = 100, COST_OF_POINT = 4 };

typedef struct {
    Point at;
    uint8_t flags;
    bool ends_contour;
} GlyphPoint;

typedef struct {
    const TrueType *font;
    Work *work;
    ARRAY(GlyphPoint) points;
    double left; /* the glyph's least x, as it declares it */
} Reading;

static uint32_t number_at(const TrueType *font, size_t offset, size_t size)
{
    return big_endian(font->fetch(font->source, offset, size), 0, size);
}

FontResult truetype_start(TrueType *font, size_t directory)
{
    const size_t count = number_at(font, directory + 4, 2);
    for (size_t i = 0; i < count && i < MAX_SFNT_TABLES; i++) {
        const Text entry =
            font->fetch(font->source, directory + SFNT_HEADER + SFNT_ENTRY * i, SFNT_ENTRY);
        const int table =
            entry.at ? word_index((Text){entry.at, 4}, "head hhea hmtx loca glyf") : -1;
        if (table >= 0)
            font->tables[table] = big_endian(entry, 8, 4);
        if (table == TABLE_GLYF)
            font->glyf_size = big_endian(entry, 12, 4);
    }
    font->em = font->tables[TABLE_HEAD] > 0 ? number_at(font, font->tables[TABLE_HEAD] + 18, 2) : 0;
    return font->em > 0 ? FONT_OK : FONT_DAMAGED;
}

/* The flags for y are those for x, shifted by one. */
static void read_coordinates(ByteCursor *reader, GlyphPoint *points, size_t count, unsigned axis)
{
    double value = 0;
    for (size_t i = 0; i < count; i++) {
        const unsigned flags = (unsigned)points[i].flags >> axis;
        if (flags & X_SHORT)
            value += (flags & X_SAME ? 1.0 : -1.0) * bytes_next(reader, 1);
        else if (!(flags & X_SAME))
            value += bytes_next_signed(reader, 2);
        *(axis == 0 ? &points[i].at.x : &points[i].at.y) = value;
    }
}

static FontResult read_simple(Reading *glyph, ByteCursor *reader, size_t contours)
{
    const size_t first = glyph->points.count, ends = reader->at;
    const size_t count = big_endian(reader->data, ends + 2 * contours - 2, 2) + 1U;
    reader->at += 2 * contours;
    const size_t instructions = bytes_next(reader, 2);
    reader->at += instructions;
    while (glyph->points.count < first + count) {
        const uint8_t flags = (uint8_t)bytes_next(reader, 1);
        for (size_t repeats = flags & REPEATS ? bytes_next(reader, 1) + 1U : 1;
             repeats > 0 && glyph->points.count < first + count; repeats--)
            APPEND(glyph->points, (GlyphPoint){.flags = flags});
    }
    for (size_t i = 0; i < contours; i++) {
        const size_t last = big_endian(reader->data, ends + 2 * i, 2);
        glyph->points.items[first + (last < count ? last : count - 1)].ends_contour = true;
    }
    read_coordinates(reader, glyph->points.items + first, count, 0);
    read_coordinates(reader, glyph->points.items + first, count, 1);
    if (bytes_overrun(reader) || glyph->points.count > MAX_GLYPH_POINTS)
        return FONT_DAMAGED;
    return work_spend(glyph->work, COST_OF_POINT * count);
}

static double next_scale(ByteCursor *reader)
{
    return bytes_next_signed(reader, 2) / (double)0x4000;
}

static Affine read_component_matrix(ByteCursor *reader, uint32_t flags)
{
    Affine matrix = IDENTITY;
    if (flags & (HAS_SCALE | HAS_XY_SCALE | HAS_MATRIX))
        matrix.a = matrix.d = next_scale(reader);
    if (flags & HAS_MATRIX) {
        matrix.b = next_scale(reader);
        matrix.c = next_scale(reader);
    }
    if (flags & (HAS_XY_SCALE | HAS_MATRIX))
        matrix.d = next_scale(reader);
    return matrix;
}

static double next_argument(ByteCursor *reader, uint32_t flags)
{
    const size_t size = flags & WORD_ARGUMENTS ? 2 : 1;
    return flags & OFFSET_ARGUMENTS ? (double)bytes_next_signed(reader, size)
                                    : bytes_next(reader, size);
}

static FontResult read_points(Reading *glyph, size_t index, int depth);

/* A component is placed by an offset, or so that one of its points meets one that came before. */
static FontResult read_composite(Reading *glyph, ByteCursor *reader, int depth)
{
    const size_t first = glyph->points.count;
    for (uint32_t flags = MORE_COMPONENTS; flags & MORE_COMPONENTS;) {
        flags = bytes_next(reader, 2);
        const size_t index = bytes_next(reader, 2), start = glyph->points.count;
        const double a = next_argument(reader, flags), b = next_argument(reader, flags);
        const Affine matrix = read_component_matrix(reader, flags);
        FONT_TRY(bytes_overrun(reader) ? FONT_DAMAGED : read_points(glyph, index, depth + 1));
        GlyphPoint *points = glyph->points.items;
        Point shift = {a, b};
        if (!(flags & OFFSET_ARGUMENTS)) {
            if (first + (size_t)a >= start || start + (size_t)b >= glyph->points.count)
                return FONT_DAMAGED;
            shift = point_sub(points[first + (size_t)a].at,
                              affine_vector(matrix, points[start + (size_t)b].at));
        }
        for (size_t i = start; i < glyph->points.count; i++)
            points[i].at = point_add(affine_vector(matrix, points[i].at), shift);
    }
    return FONT_OK;
}

/* Some subsets, such as those of early FOP, have their glyphs out of order. The next offset then
 * says nothing of where one ends. */
static Text glyph_bytes(const TrueType *font, size_t index)
{
    if (font->glyph)
        return font->glyph(font->source, index);
    const size_t size = number_at(font, font->tables[TABLE_HEAD] + 50, 2) ? 4 : 2,
                 at = font->tables[TABLE_LOCA] + size * index;
    const size_t from = number_at(font, at, size) * (4 / size),
                 next = number_at(font, at + size, size) * (4 / size);
    const size_t to = next < from ? font->glyf_size : next;
    if (to <= from || to - from > LARGEST_GLYPH)
        return (Text){0};
    return font->fetch(font->source, font->tables[TABLE_GLYF] + from, to - from);
}

static FontResult read_points(Reading *glyph, size_t index, int depth)
{
    FONT_TRY(depth > MAX_COMPONENT_DEPTH ? FONT_DAMAGED
                                         : work_spend(glyph->work, COST_OF_COMPONENT));
    ByteCursor reader = {.data = glyph_bytes(glyph->font, index)};
    const int32_t contours = bytes_next_signed(&reader, 2), left = bytes_next_signed(&reader, 2);
    glyph->left = depth == 0 ? left : glyph->left;
    reader.at += 6;
    if (contours < 0)
        return read_composite(glyph, &reader, depth);
    return contours > 0 ? read_simple(glyph, &reader, (size_t)contours) : FONT_OK;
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

static void add_contours(Path *outline, const GlyphPoint *points, size_t count)
{
    for (size_t first = 0, i = 0; i < count; i++) {
        if (!points[i].ends_contour)
            continue;
        if (i > first)
            add_contour(outline, points + first, i + 1 - first);
        first = i + 1;
    }
}

/* Glyphs after the last full entry share its advance. */
bool truetype_metrics(const TrueType *font, size_t index, GlyphMetrics *metrics)
{
    const size_t full = number_at(font, font->tables[TABLE_HHEA] + 34, 2),
                 table = font->tables[TABLE_HMTX];
    *metrics = (GlyphMetrics){0};
    if (full == 0 || table == 0)
        return false;
    metrics->advance.x = number_at(font, table + 4 * (index < full ? index : full - 1), 2);
    metrics->bearing.x = bytes_signed(
        number_at(font, table + (index < full ? 4 * index + 2 : 2 * (full + index)), 2), 2);
    return true;
}

FontResult truetype_outline(const TrueType *font, size_t index, const GlyphMetrics *metrics,
                            Work *work, Path *outline)
{
    Reading glyph = {.font = font, .work = work};
    const FontResult result = read_points(&glyph, index, 0);
    const double em = font->em, shift = metrics ? metrics->bearing.x - glyph.left : 0;
    if (result == FONT_OK) {
        add_contours(outline, glyph.points.items, glyph.points.count);
        path_transform(outline, (Affine){1 / em, 0, 0, 1 / em, shift / em, 0});
    }
    free(glyph.points.items);
    return result;
}
