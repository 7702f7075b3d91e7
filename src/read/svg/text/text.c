#include "read/svg/text/text.h"

#include "read/svg/paint/paint.h"
#include "read/svg/text/layout.h"

#include <stdlib.h>

enum { COST_OF_POINT = 5, COST_OF_SPAN = 10, MOST_LETTERS_IN_A_SHAPE = 1000 };

/* Letters in a row that are of one span. */
typedef struct {
    const Letter *first, *end;
} Piece;

static Status lay_out(TextLayout *layout, const Frame *frame)
{
    TRY(gather_letters(layout, frame));
    layout->scene->styler.document->place = frame->element->source;
    set_letters(layout);
    return place_letters(layout);
}

static void layout_free(TextLayout *layout)
{
    free(layout->spans.items);
    free(layout->letters.items);
    free(layout->glyphs.items);
    arena_free(&layout->arena);
}

static bool is_set(const Letter *letter)
{
    return letter->glyph_count > 0 && !letter->off_path && span_em(letter->span) > 0;
}

/* From ems with y up. An upright letter is turned back about the middle of its square. */
static Affine glyph_place(const Letter *letter)
{
    const FontMetrics *m = &letter->span->metrics;
    const double em = span_em(letter->span), central = (m->ascent + m->descent) / 2;
    const Affine turn =
        letter->upright ? (Affine){0, 1, -1, 0, central + 0.5, central - 0.5} : IDENTITY;
    return affine_then(affine_then(turn, affine_scaling(em * letter->stretch, -em)), letter->place);
}

static void add_glyphs(const TextLayout *layout, const Letter *letter, Path *path)
{
    if (!is_set(letter) || letter->span->frame.style.inherited.hidden)
        return;
    const size_t points = path->points.count;
    Affine place = glyph_place(letter);
    for (size_t i = 0; i < letter->glyph_count; i++) {
        const SetGlyph *glyph = &layout->glyphs.items[letter->first_glyph + i];
        glyph_outline(glyph, place, path);
        place = affine_then(affine_translation(glyph->advance, 0), place);
    }
    budget_charge(COST_OF_POINT * (path->points.count - points));
}

/* Of the letters' cells, from the ascent to the descent, as SVG defines it. */
static Box text_box(const TextLayout *layout)
{
    Box box = EMPTY_BOX;
    for (size_t i = 0; i < layout->letters.count; i++) {
        const Letter *letter = &layout->letters.items[i];
        const FontMetrics *m = &letter->span->metrics;
        const double em = span_em(letter->span);
        const Box cell =
            box_between((Point){0, -em * m->ascent}, (Point){letter->width, -em * m->descent});
        if (is_set(letter))
            box = box_union(box, affine_box(letter->place, cell));
    }
    return box;
}

/* Whether the letter starts where a straight line from another's start ends. */
static bool is_in_line(const Letter *letter, const Letter *start, double length)
{
    const Point end = affine_point(start->place, (Point){length, 0});
    return affine_equal(affine_linear(letter->place), affine_linear(start->place)) &&
           point_distance(end, (Point){letter->place.e, letter->place.f}) <
               1e-6 * span_em(start->span);
}

static void add_bar(Path *path, Affine place, Box bar)
{
    path_move(path, affine_point(place, bar.min));
    path_line(path, affine_point(place, (Point){bar.max.x, bar.min.y}));
    path_line(path, affine_point(place, bar.max));
    path_line(path, affine_point(place, (Point){bar.min.x, bar.max.y}));
    path_close(path);
}

static void add_decoration(Piece piece, const TextSpan *decorator, int line, Path *path)
{
    const FontMetrics *m = &decorator->metrics;
    const double heights[LINE_COUNT] = {
        [LINE_UNDER] = m->underline, [LINE_OVER] = m->ascent, [LINE_THROUGH] = m->strikeout};
    const double em = span_em(decorator), y = -em * heights[line];
    const double half =
        em * (line == LINE_THROUGH ? m->strikeout_thickness : m->underline_thickness) / 2;
    for (const Letter *letter = piece.first; letter < piece.end;) {
        const Letter *start = letter++;
        double length = start->advance;
        if (!is_set(start))
            continue;
        while (letter < piece.end && !letter->off_path && is_in_line(letter, start, length))
            length += letter++->advance;
        add_bar(path, start->place, (Box){{0, y - half}, {length, y + half}});
    }
}

/* A line is painted as the span that asks for it is; LINE_COUNT stands for the glyphs. */
static Status paint_part(const TextLayout *layout, Piece piece, int line, const Box *box)
{
    const TextSpan *painter =
        line < LINE_COUNT ? piece.first->span->decorators[line] : piece.first->span;
    Path *path = &layout->scene->scratch->path;
    path_clear(path);
    if (painter && line < LINE_COUNT)
        add_decoration(piece, painter, line, path);
    for (const Letter *letter = piece.first; line == LINE_COUNT && letter < piece.end; letter++)
        add_glyphs(layout, letter, path);
    if (!painter || path_is_empty(path) || path->fault)
        return fault_status(path->fault);
    Frame frame = painter->frame;
    frame.style.inherited.fill_rule = FILL_NONZERO;
    return paint_shape(layout->scene, &frame, path, (ShapeFacts){.kind = SHAPE_TEXT, .box = box});
}

/* Those of a span and of the spans around it. They refer to the box of the whole text. */
static Status begin_span_effects(const TextLayout *layout, const TextSpan *span, size_t *open)
{
    if (!span->outer)
        return STATUS_OK;
    TRY(budget_spend(COST_OF_SPAN));
    TRY(begin_span_effects(layout, span->outer, open));
    Frame frame = layout->spans.items[0]->frame;
    frame.style.effects = span->frame.style.effects;
    return begin_effects(layout->scene, &frame, (Group){.opacity = 1}, open);
}

static Status paint_piece(const TextLayout *layout, Piece piece, const Box *box)
{
    static const int PARTS[] = {LINE_UNDER, LINE_OVER, LINE_COUNT, LINE_THROUGH};
    const TextSpan *span = piece.first->span;
    size_t open = span->opacity < 1;
    if (span->frame.style.inherited.hidden || span->opacity == 0)
        return STATUS_OK;
    TRY(begin_span_effects(layout, span, &open));
    if (span->opacity < 1)
        TRY(sink_begin_group(layout->scene->sink, &(Group){.opacity = span->opacity}));
    for (size_t i = 0; i <= LINE_COUNT; i++)
        TRY(paint_part(layout, piece, PARTS[i], box));
    return end_effects(layout->scene, open);
}

static Status paint_text(const TextLayout *layout, const Box *box)
{
    const Letter *end = layout->letters.items + layout->letters.count;
    for (Piece piece = {.end = layout->letters.items}; piece.end < end;) {
        piece.first = piece.end;
        while (piece.end < end && piece.end->span == piece.first->span &&
               piece.end - piece.first < MOST_LETTERS_IN_A_SHAPE)
            piece.end++;
        TRY(paint_piece(layout, piece, box));
    }
    return STATUS_OK;
}

Status render_text(Scene *scene, const Frame *frame)
{
    TextLayout layout = {.scene = scene};
    Status status = lay_out(&layout, frame);
    const Box box = status == STATUS_OK ? text_box(&layout) : EMPTY_BOX;
    if (!box_is_empty(box))
        status = scene->bounds ? measure_box(scene, frame, box) : paint_text(&layout, &box);
    layout_free(&layout);
    return status;
}

Status text_outline(Scene *scene, const Frame *frame, Path *outline)
{
    TextLayout layout = {.scene = scene};
    const Status status = lay_out(&layout, frame);
    for (size_t i = 0; i < layout.letters.count && status == STATUS_OK; i++)
        add_glyphs(&layout, &layout.letters.items[i], outline);
    layout_free(&layout);
    return status;
}
