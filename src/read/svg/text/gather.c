/* The characters of a text element, and their lists of positions. Declared in layout.h. */
#include "base/alloc.h"
#include "codec/utf8.h"
#include "read/svg/text/layout.h"

enum { COST_OF_LETTER = 50 };

/* Runs of capitals, and how far on their small letters are. With 1 the two alternate. */
static const struct {
    uint32_t first, last, distance;
} CAPITALS[] = {{'A', 'Z', 32},     {0xc0, 0xd6, 32},   {0xd8, 0xde, 32},   {0x100, 0x12e, 1},
                {0x132, 0x136, 1},  {0x139, 0x147, 1},  {0x14a, 0x176, 1},  {0x179, 0x17d, 1},
                {0x391, 0x3a1, 32}, {0x3a3, 0x3ab, 32}, {0x400, 0x40f, 80}, {0x410, 0x42f, 32}};

static uint32_t in_case(uint32_t character, bool upper)
{
    for (size_t i = 0; i < COUNT_OF(CAPITALS); i++) {
        const uint32_t distance = CAPITALS[i].distance,
                       capital = upper ? character - distance : character;
        if (capital >= CAPITALS[i].first && capital <= CAPITALS[i].last &&
            (distance > 1 || (capital - CAPITALS[i].first) % 2 == 0))
            return upper ? capital : capital + distance;
    }
    return character;
}

static const Letter *last_letter(const TextLayout *layout)
{
    return layout->letters.count > 0 ? &layout->letters.items[layout->letters.count - 1] : NULL;
}

static bool is_collapsible(const Letter *letter)
{
    return letter->character == ' ' && !text_values(letter->span)->keeps_spaces;
}

static Status check_length(const TextLayout *layout)
{
    return layout->letters.count + layout->spans.count < MAX_TEXT_LENGTH
               ? STATUS_OK
               : fail("a text element has more than %d characters and parts", MAX_TEXT_LENGTH);
}

/* As in browsers, a line's end is a space. */
static Status add_characters(TextLayout *layout, const TextSpan *span, const char *text)
{
    const int letter_case = text_values(span)->letter_case;
    while (text && *text) {
        const bool first = layout->letters.count == 0;
        Letter letter = {.character = utf8_next(&text),
                         .span = span,
                         .given = {NAN, NAN, NAN, NAN, NAN},
                         .stretch = 1};
        budget_charge(COST_OF_LETTER);
        if (is_space((int)letter.character))
            letter.character = ' ';
        if (is_collapsible(&letter) && (first || is_collapsible(last_letter(layout))))
            continue;
        if (letter_case != CASE_KEPT &&
            (letter_case != CASE_CAPITALIZE || first || last_letter(layout)->character == ' '))
            letter.character = in_case(letter.character, letter_case != CASE_LOWER);
        TRY(check_length(layout));
        APPEND(layout->letters, letter);
    }
    return STATUS_OK;
}

static TextSpan *new_span(TextLayout *layout, const Frame *frame, const TextSpan *outer)
{
    const Properties *style = &frame->style;
    TextSpan *span = arena_allocate(&layout->arena, sizeof *span);
    span->frame = *frame;
    span->outer = outer;
    span->first = layout->letters.count;
    span->opacity = 1;
    if (outer) {
        Measures of_font = frame->measures;
        of_font.viewport.y = of_font.em;
        span->shift = outer->shift + size_resolve(style->baseline_shift, &of_font, AXIS_Y);
        span->opacity = outer->opacity * style->opacity;
        span->on_path = xml_is(frame->element, "textPath") ? span : outer->on_path;
        memcpy(span->decorators, outer->decorators, sizeof span->decorators);
    }
    for (unsigned line = 0; line < LINE_COUNT; line++)
        if ((outer ? style->lines : style->inherited.text.lines) >> line & 1)
            span->decorators[line] = span;
    APPEND(layout->spans, span);
    return span;
}

static bool is_part_of_text(const Element *child, const TextSpan *outer)
{
    if (xml_is(child, "tref"))
        warning("tref left out");
    if (xml_is(child, "textPath") && !xml_among(outer->frame.element, "text a"))
        return false;
    return xml_among(child, "tspan a textPath altGlyph") && conditions_hold(child);
}

static Status gather_span(TextLayout *layout, const Frame *frame, const TextSpan *outer)
{
    const Element *element = frame->element;
    TRY(check_length(layout));
    TextSpan *span = new_span(layout, frame, outer);
    for (Element *child = element->first_child; child; child = child->next) {
        Frame inner;
        TRY(add_characters(layout, span, child->content ? child->content->before : NULL));
        TRY(enter_frame(layout->scene, frame, child, &inner));
        if (!inner.style.undisplayed && is_part_of_text(child, span))
            TRY(gather_span(layout, &inner, span));
    }
    TRY(add_characters(layout, span, element->content ? element->content->last : NULL));
    span->end = layout->letters.count;
    return STATUS_OK;
}

static bool scan_given(const char **list, const Frame *frame, int which, double *value)
{
    Size size;
    if (which == GIVEN_ROTATE)
        return css_scan_number(list, value);
    if (!css_scan_size(list, &size))
        return false;
    *value = resolve_size(frame, size, which == GIVEN_X || which == GIVEN_DX ? AXIS_X : AXIS_Y);
    return true;
}

/* What an inner span has given stays. The last angle holds for the letters that are left. */
static void give(TextLayout *layout, const TextSpan *span, int which)
{
    static const char *const NAMES[GIVEN_COUNT] = {"x", "y", "dx", "dy", "rotate"};
    const char *list = xml_attribute(span->frame.element, NAMES[which]);
    double value = NAN;
    for (size_t i = span->first; list && i < span->end; i++, budget_charge(1)) {
        const bool more = scan_given(&list, &span->frame, which, &value);
        if (!more && *skip_spaces(list)) {
            warning(MISREAD, NAMES[which]);
            return;
        }
        if (!more && which != GIVEN_ROTATE)
            return;
        Letter *letter = &layout->letters.items[i];
        letter->given[which] = given_or(letter, which, value);
    }
}

/* Inkscape saves the lines of wrapped text as spans with places, unless it is told not to. */
static bool has_placed_lines(const TextLayout *layout)
{
    for (size_t i = 1; i < layout->spans.count; i++)
        if (xml_attribute(layout->spans.items[i]->frame.element, "y"))
            return true;
    return false;
}

Status gather_letters(TextLayout *layout, const Frame *text)
{
    layout->vertical = text->style.inherited.text.vertical;
    TRY(gather_span(layout, text, NULL));
    if ((text->style.flows_in_shape || text->style.has_line_width) && !has_placed_lines(layout))
        warning("text that should wrap set on one line");
    if (last_letter(layout) && is_collapsible(last_letter(layout)))
        layout->letters.count--;
    for (size_t i = layout->spans.count; i-- > 0;) {
        TextSpan *span = layout->spans.items[i];
        span->end = span->end < layout->letters.count ? span->end : layout->letters.count;
        for (int which = 0; which < GIVEN_COUNT && xml_among(span->frame.element, "text tspan");
             which++)
            give(layout, span, which);
    }
    return STATUS_OK;
}
