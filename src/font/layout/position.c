/* Kerning, from GPOS or the kern table, and the places of accents. Declared in layout.h. */
#include "font/layout/layout.h"

enum { PAIR = 2, MARK_TO_BASE = 4, MARK_TO_MARK = 6 };
enum { X_PLACEMENT = 1, Y_PLACEMENT = 2, X_ADVANCE = 4, LAST_VALUE_FIELD = 0x80 };
enum { KERN_PAIR = 6, MAX_KERN_TABLES = 16, MAX_MARKS = 32 };

static const double ACCENT_GAP = 0.06;

static double in_ems(const GlyphSpan *span, size_t at, double units)
{
    return units * span->glyphs[at].scale / span->layout->units;
}

/* A value has a field for each bit of its format. */
static size_t value_size(uint32_t format)
{
    size_t size = 0;
    for (uint32_t bit = 1; bit <= LAST_VALUE_FIELD; bit <<= 1)
        size += format & bit ? 2 : 0;
    return size;
}

static void apply_value(GlyphSpan *span, size_t at, uint32_t format, Text value)
{
    SetGlyph *glyph = &span->glyphs[at];
    ByteCursor cursor = {.data = value};
    glyph->offset.x += format & X_PLACEMENT ? in_ems(span, at, bytes_next_signed(&cursor, 2)) : 0;
    glyph->offset.y += format & Y_PLACEMENT ? in_ems(span, at, bytes_next_signed(&cursor, 2)) : 0;
    glyph->advance += format & X_ADVANCE ? in_ems(span, at, bytes_next_signed(&cursor, 2)) : 0;
}

/* The letter after the one at `at`; the span's count if there is none, or that is an accent. */
static size_t next_letter(const GlyphSpan *span, size_t at)
{
    size_t next = span->glyphs[at].is_mark ? span->count : at + 1;
    while (next < span->count && span->glyphs[next].is_mark && next - at <= MAX_MARKS)
        next++;
    return next;
}

static Text listed_pair(Text set, size_t second, size_t size)
{
    const size_t count = big_endian(set, 0, 2), stride = 2 + size,
                 index = first_record_from(bytes_from(set, 2), count, stride, 2, (uint32_t)second);
    return index < count && big_endian(set, 2 + stride * index, 2) == second
               ? bytes_part(set, 4 + stride * index, size)
               : (Text){0};
}

static Text classed_pair(Text table, size_t first, size_t second, size_t size)
{
    const size_t row = glyph_class(table_at(table, 8), first),
                 column = glyph_class(table_at(table, 10), second),
                 columns = big_endian(table, 14, 2);
    return row < big_endian(table, 12, 2) && column < columns
               ? bytes_part(table, 16 + size * (row * columns + column), size)
               : (Text){0};
}

static bool apply_pair(GlyphSpan *span, size_t at, const Subtable *subtable)
{
    const Text table = subtable->data;
    const size_t next = next_letter(span, at), first = span->glyphs[at].index;
    size_t index;
    if (subtable->type != PAIR || next == span->count ||
        !is_covered(table_at(table, 2), first, &index))
        return false;
    const uint32_t formats[] = {big_endian(table, 4, 2), big_endian(table, 6, 2)};
    const size_t size = value_size(formats[0]) + value_size(formats[1]),
                 second = span->glyphs[next].index;
    const Text values = big_endian(table, 0, 2) == 1
                            ? listed_pair(table_at(table, 10 + 2 * index), second, size)
                            : classed_pair(table, first, second, size);
    apply_value(span, at, formats[0], values);
    apply_value(span, next, formats[1], bytes_from(values, value_size(formats[0])));
    return values.at != NULL;
}

/* Apple's headers are longer than Microsoft's, and differ in their bits. A horizontal subtable of
 * plain pairs has none of Apple's set, and only Microsoft's lowest. */
static double kern_value(Text table, size_t first, size_t second)
{
    const bool apple = big_endian(table, 0, 2) == 1;
    const size_t count = big_endian(table, apple ? 6 : 2, 2), header = apple ? 8 : 6;
    const uint32_t key = (uint32_t)(first << 16 | second);
    double value = 0;
    table = bytes_from(table, apple ? 8 : 4);
    for (size_t i = 0; i < count && i < MAX_KERN_TABLES; i++) {
        const Text pairs = bytes_from(table, header + 8);
        const size_t length = big_endian(table, header, 2),
                     index = first_record_from(pairs, length, KERN_PAIR, 4, key);
        if (big_endian(table, 4, 2) == !apple && index < length &&
            big_endian(pairs, KERN_PAIR * index, 4) == key)
            value += signed_big_endian(pairs, KERN_PAIR * index + 4, 2);
        table = bytes_from(table, apple ? big_endian(table, 0, 4) : big_endian(table, 2, 2));
    }
    return value;
}

void kern_glyphs(GlyphSpan *span)
{
    const Layout *layout = span->layout;
    apply_feature(span, layout->kerning, apply_pair);
    for (size_t at = 0; layout->kern.at && at < span->count; at++) {
        const size_t next = next_letter(span, at);
        if (next < span->count)
            span->glyphs[at].advance +=
                in_ems(span, at,
                       kern_value(layout->kern, span->glyphs[at].index, span->glyphs[next].index));
    }
}

/* The letter that the accent at `at` belongs to; `at` itself if there is none. */
static size_t letter_of(const GlyphSpan *span, size_t at)
{
    for (size_t back = 1; back <= at && back <= MAX_MARKS; back++)
        if (!span->glyphs[at - back].is_mark)
            return at - back;
    return at;
}

/* Where the origin of an accent's letter, or of an earlier accent, lies from the accent's pen. */
static Point origin_of(const GlyphSpan *span, size_t other)
{
    const SetGlyph *glyph = &span->glyphs[other];
    return (Point){glyph->offset.x - glyph->advance, glyph->offset.y};
}

static Point anchor_point(const GlyphSpan *span, size_t at, Text anchor)
{
    return (Point){in_ems(span, at, signed_big_endian(anchor, 2, 2)),
                   in_ems(span, at, signed_big_endian(anchor, 4, 2))};
}

/* An accent has a class and an anchor, and what it rests on has an anchor for each class. */
static bool apply_attachment(GlyphSpan *span, size_t at, const Subtable *subtable)
{
    SetGlyph *glyphs = span->glyphs;
    const Text table = subtable->data, marks = table_at(table, 8);
    if (!glyphs[at].is_mark || at == 0 ||
        (subtable->type != MARK_TO_BASE && subtable->type != MARK_TO_MARK))
        return false;
    const size_t other = subtable->type == MARK_TO_BASE ? letter_of(span, at) : at - 1;
    size_t mark, base;
    if (other == at || !is_native(span, other) ||
        !is_covered(table_at(table, 2), glyphs[at].index, &mark) ||
        !is_covered(table_at(table, 4), glyphs[other].index, &base))
        return false;
    const size_t class = big_endian(marks, 2 + 4 * mark, 2);
    const Text anchor =
        table_at(table_at(table, 10), 2 + 2 * (base * big_endian(table, 6, 2) + class));
    if (anchor.at)
        glyphs[at].offset =
            point_add(origin_of(span, other),
                      point_sub(anchor_point(span, other, anchor),
                                anchor_point(span, at, table_at(marks, 4 + 4 * mark))));
    return anchor.at != NULL;
}

/* From the pen of an accent that follows. */
static Box ink_of(const GlyphSpan *span, size_t at)
{
    const SetGlyph *glyph = &span->glyphs[at];
    const Path *outline = face_outline(glyph->face, glyph->index);
    const Point origin = origin_of(span, at);
    if (path_is_empty(outline) || work_spend(span->work, outline->points.count) != FONT_OK)
        return box_between(origin, glyph->offset);
    return affine_box((Affine){glyph->scale, 0, 0, glyph->scale, origin.x, origin.y},
                      path_control_box(outline));
}

/* For want of anchors, an accent is centred on its letter, and one above is kept clear of it. */
static void centre_marks(GlyphSpan *span)
{
    for (size_t at = 1; at < span->count; at++) {
        SetGlyph *glyph = &span->glyphs[at];
        const size_t letter = glyph->is_mark ? letter_of(span, at) : at;
        if (letter == at)
            continue;
        const Box own = ink_of(span, at), base = ink_of(span, letter);
        const double top = greater(base.max.y, ink_of(span, at - 1).max.y);
        glyph->offset.x = box_center(base).x - box_center(own).x;
        if (own.min.y > base.max.y / 2 && own.min.y < top)
            glyph->offset.y = top + ACCENT_GAP - own.min.y;
    }
}

void place_marks(GlyphSpan *span)
{
    bool any = false;
    for (size_t at = 0; at < span->count; at++)
        any |= span->glyphs[at].is_mark;
    if (!any)
        return;
    centre_marks(span);
    apply_feature(span, span->layout->marks, apply_attachment);
}
