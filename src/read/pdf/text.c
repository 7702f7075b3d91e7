/* Text, as the outlines of its glyphs. */
#include "drawing/limits.h"
#include "read/pdf/content.h"

enum { COST_OF_GLYPH = 5, INVISIBLE = 3, FIRST_CLIPPING_MODE = 4, LAST_MODE = 7 };

static int mode_of(const Content *content)
{
    return (int)clamp(content->state.text[TEXT_MODE], 0, LAST_MODE);
}

static bool shows(const Content *content)
{
    return !content->reader->options->no_text && content->hiding == 0 &&
           mode_of(content) % FIRST_CLIPPING_MODE != INVISIBLE;
}

static Status run_glyph(Content *content, const PdfGlyph *glyph, Affine map)
{
    const PdfObject *font = content->state.font;
    const PdfObject *stream = pdf_lookup(pdf_get(font, "CharProcs"), glyph->name);
    if (stream->type != PDF_STREAM || !shows(content))
        return STATUS_OK;
    Content inner;
    content_begin(&inner, content, stream);
    inner.resources = pdf_get(font, "Resources");
    inner.kind = SHAPE_TEXT;
    inner.state.ctm =
        affine_then(value_matrix_field(&content->reader->source, font, "FontMatrix"), map);
    inner.state.pen = DEFAULT_PEN;
    const Status status = content_run_stream(&inner);
    content_end(&inner);
    return status;
}

static Status draw_glyph(Content *content, PdfFont *font, const PdfGlyph *glyph, Affine map)
{
    const int paints = mode_of(content) % FIRST_CLIPPING_MODE;
    const bool clips = mode_of(content) >= FIRST_CLIPPING_MODE;
    if (!shows(content) && !clips)
        return STATUS_OK;
    path_copy(&content->glyph, pdf_font_outline(font, glyph));
    path_transform(&content->glyph, map);
    if (clips) {
        content->clips_text = true;
        path_append(&content->text_clip, &content->glyph);
        TRY(content_spend(content, drawing_cost(&content->glyph)));
    }
    if (!shows(content))
        return STATUS_OK;
    return content_paint(
        content, &content->glyph,
        (Painting){.fills = paints != 1, .strokes = paints != 0, .kind = SHAPE_TEXT});
}

static void advance(Content *content, bool vertical, double distance)
{
    const double scaling = content->state.text[TEXT_SCALING] / 100;
    const Affine step =
        vertical ? affine_translation(0, distance) : affine_translation(distance * scaling, 0);
    content->text_matrix = affine_then(step, content->text_matrix);
}

static Status show_string(Content *content, PdfFont *font, Text string)
{
    const double *text = content->state.text, size = text[TEXT_SIZE];
    const Affine sized = {size * text[TEXT_SCALING] / 100, 0, 0, size, 0, text[TEXT_RISE]};
    const bool vertical = pdf_font_is_vertical(font),
               drawn = pdf_is(pdf_get(content->state.font, "Subtype"), "Type3");
    for (PdfGlyph glyph; pdf_font_next(font, &string, &glyph);) {
        const Affine at_pen =
            affine_then(affine_translation(-glyph.origin.x, -glyph.origin.y), sized);
        const Affine map =
            affine_then(affine_then(at_pen, content->text_matrix), content->state.ctm);
        TRY(drawn ? run_glyph(content, &glyph, map) : draw_glyph(content, font, &glyph, map));
        content_earn(content, glyph.length);
        TRY(content_spend(content, COST_OF_GLYPH));
        advance(content, vertical,
                size * (vertical ? glyph.advance.y : glyph.advance.x) +
                    text[TEXT_CHARACTER_SPACING] + (glyph.is_space ? text[TEXT_WORD_SPACING] : 0));
    }
    return STATUS_OK;
}

/* string Tj;  strings-and-thousandths TJ */
static Status op_show(Content *content, const PdfObject *arg, int variant)
{
    PdfFont *font = pdf_font(content->reader->fonts, content->state.font);
    (void)variant;
    for (size_t i = 0; i < pdf_one_or_more(arg); i++) {
        const PdfObject *item = pdf_one_of(arg, i);
        if (item->type == PDF_NUMBER)
            advance(content, pdf_font_is_vertical(font),
                    -item->number / 1000 * content->state.text[TEXT_SIZE]);
        else
            TRY(show_string(content, font, pdf_string(item)));
    }
    return STATUS_OK;
}

static void start_line(Content *content, Affine matrix)
{
    content->text_matrix = content->line_matrix = matrix;
}

static void move_line(Content *content, Point by)
{
    start_line(content, affine_then(affine_translation(by.x, by.y), content->line_matrix));
}

/* x y Td, and TD */
static Status op_move(Content *content, const PdfObject *arg, int sets_leading)
{
    if (sets_leading)
        content->state.text[TEXT_LEADING] = -arg[1].number;
    move_line(content, operand_point(arg));
    return STATUS_OK;
}

/* T*;  string ' */
static Status op_next_line(Content *content, const PdfObject *arg, int has_string)
{
    move_line(content, (Point){0, -content->state.text[TEXT_LEADING]});
    return has_string ? op_show(content, arg, 0) : STATUS_OK;
}

/* word-spacing character-spacing string " */
static Status op_spaced_line(Content *content, const PdfObject *arg, int variant)
{
    (void)variant;
    content->state.text[TEXT_WORD_SPACING] = arg[0].number;
    content->state.text[TEXT_CHARACTER_SPACING] = arg[1].number;
    return op_next_line(content, arg + 2, true);
}

/* BT;  a b c d e f Tm */
static Status op_matrix(Content *content, const PdfObject *arg, int given)
{
    start_line(content, given ? operand_matrix(arg) : IDENTITY);
    return STATUS_OK;
}

/* ET */
static Status op_end(Content *content, const PdfObject *arg, int variant)
{
    (void)arg, (void)variant;
    TRY(check_path(&content->text_clip));
    if (content->clips_text)
        content_clip(content, (Fill){.path = &content->text_clip, .rule = FILL_NONZERO});
    content->clips_text = false;
    path_clear(&content->text_clip);
    return STATUS_OK;
}

/* number Tc, and its kin */
static Status op_setting(Content *content, const PdfObject *arg, int setting)
{
    content->state.text[setting] = arg->number;
    return STATUS_OK;
}

/* name size Tf */
static Status op_font(Content *content, const PdfObject *arg, int variant)
{
    (void)variant;
    content->state.font = content_resource(content, "Font", arg->text);
    return op_setting(content, arg + 1, TEXT_SIZE);
}

const PdfOperator PDF_TEXT_OPERATORS[] = {{"BT", "", op_matrix, false},
                                          {"ET", "", op_end, 0},
                                          {"Tm", "nnnnnn", op_matrix, true},
                                          {"Td", "nn", op_move, false},
                                          {"TD", "nn", op_move, true},
                                          {"T*", "", op_next_line, false},
                                          {"'", "s", op_next_line, true},
                                          {"\"", "nns", op_spaced_line, 0},
                                          {"Tj", "s", op_show, 0},
                                          {"TJ", "a", op_show, 0},
                                          {"Tf", "/n", op_font, 0},
                                          {"Tc", "n", op_setting, TEXT_CHARACTER_SPACING},
                                          {"Tw", "n", op_setting, TEXT_WORD_SPACING},
                                          {"Tz", "n", op_setting, TEXT_SCALING},
                                          {"TL", "n", op_setting, TEXT_LEADING},
                                          {"Ts", "n", op_setting, TEXT_RISE},
                                          {"Tr", "n", op_setting, TEXT_MODE},
                                          {0}};
