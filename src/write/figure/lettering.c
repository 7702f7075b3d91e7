/* Text, in Helvetica: by name in PostScript, and as outlines in other formats. Declared in
 * canvas.h. */
#include "codec/utf8.h"
#include "write/figure/canvas.h"
#include "write/figure/glyphs.h"

#include <stdio.h>

static const double TITLE_SIZE = 11, TITLE_GAP = 8, LEADING = 1.25, LABEL_SIZE = 10, INDEX_SIZE = 7,
                    INDEX_DROP = 2.2, INDEX_TUCK = 0.6;
static const double DESCENT = 0.32, ASCENT = 0.96, SIDE_ROOM = 0.06, CAPITAL_HEIGHT = 0.74;
static const NumberFormat PLACE_FORMAT = {3, 0};

/* A line is an array of strings and glyph names. It is measured where it is printed, and centred in
 * the room that was kept for it. */
const char LETTERING_PROLOG[] =
    "/bzRun { { dup type /nametype eq {\n"
    "    dup currentfont /CharStrings get exch known not { pop /question } if glyphshow\n"
    "  } { show } ifelse } forall } bind def\n"
    "/bzText { gsave setrgbcolor /Helvetica exch selectfont moveto\n"
    "  gsave nulldevice 0 0 moveto 1 index bzRun currentpoint pop grestore\n"
    "  sub 2 div 0 rmoveto bzRun grestore } bind def\n"
    "/bzLabel { gsave 0 setgray moveto dup 0 1 getinterval /Helvetica-Oblique 10 selectfont show\n"
    "  -0.6 -2.2 rmoveto 1 1 index length 1 sub getinterval /Helvetica 7 selectfont show\n"
    "  grestore } bind def\n";

static double text_width(Text text, double size)
{
    double width = 0;
    for (const char *at = text.at; at < text_end(text);)
        width += size * glyph_width(utf8_next(&at));
    return width;
}

Box text_box(Text text, double size)
{
    return (Box){{-SIDE_ROOM * size, -DESCENT * size},
                 {text_width(text, size) + SIDE_ROOM * size, ASCENT * size}};
}

/* Letters, digits and plain punctuation go in strings, and all else by name or as an escape. */
static void write_character(Output *output, uint32_t c, bool *in_string)
{
    char spelling[16];
    const Text name = c == '\''  ? text_of("quotesingle")
                      : c == '`' ? text_of("grave")
                                 : glyph_name(c);
    const bool named = name.length > 0 || c > '~';
    if (named == *in_string)
        output_char(output, named ? ')' : '(');
    *in_string = !named;
    if (name.length > 0)
        output_char(output, '/');
    output_bytes(output, name.at, name.length);
    snprintf(spelling, sizeof spelling,
             named                        ? "/uni%04X"
             : is_one_of((int)c, "()\\%") ? "\\%03o"
                                          : "%c",
             (unsigned)(c < ' ' ? ' ' : c));
    output_text(output, name.length > 0 ? "" : spelling);
    if (name.length == 0 && named && (c < 0x394 || c > 0x3bc))
        warning("character that Helvetica may lack; it then shows as ?");
}

static void add_ink(Canvas *canvas, Box box, Point start)
{
    canvas->ink =
        box_union(canvas->ink, (Box){point_add(box.min, start), point_add(box.max, start)});
}

/* The Helvetica of the standard fonts. Another font of the same widths may stand in. */
static Font *lettering_font(const Canvas *canvas, bool italic)
{
    FontStyle style = REGULAR_STYLE;
    style.italic = italic;
    return fonts_choose(canvas->figure->fonts, text_of("Nimbus Sans, sans-serif"), style);
}

/* Centred in the room that was kept for it, and narrowed if it is wider. */
static void outline_text(Canvas *canvas, Font *font, Text text, Point start, double size,
                         Color color)
{
    const double room = text_width(text, size),
                 width = size * font_outline_line(font, text, IDENTITY, NULL);
    const Affine place = {width > room ? size * room / width : size, 0,      0, size,
                          start.x + greater(room - width, 0) / 2,    start.y};
    font_outline_line(font, text, place, &canvas->path);
    canvas_paint(canvas, color, NO_COLOR, 0);
}

static void outline_label(Canvas *canvas, Text name, Point start)
{
    const Text letter = {name.at, 1}, index = {name.at + 1, name.length - 1};
    const Point lowered = {start.x + text_width(letter, LABEL_SIZE) - INDEX_TUCK,
                           start.y - INDEX_DROP};
    outline_text(canvas, lettering_font(canvas, true), letter, start, LABEL_SIZE, BLACK);
    outline_text(canvas, lettering_font(canvas, false), index, lowered, INDEX_SIZE, BLACK);
}

void canvas_text(Canvas *canvas, Text text, Point start, double size, Color color)
{
    Output *output = canvas->surface ? canvas->surface->output : NULL;
    bool in_string = false;
    add_ink(canvas, text_box(text, size), start);
    if (canvas->surface && !output)
        outline_text(canvas, lettering_font(canvas, false), text, start, size, color);
    if (!output)
        return;
    color = color_as_rgb(color);
    output_char(output, '[');
    uint64_t line_start = output_offset(output);
    for (const char *at = text.at; at < text_end(text);) {
        if (output_offset(output) - line_start > 120) {
            output_text(output, in_string ? "\\\n" : "\n");
            line_start = output_offset(output);
        }
        write_character(output, utf8_next(&at), &in_string);
    }
    output_text(output, in_string ? ")]" : "]");
    OUTPUT_NUMBERS(output, PLACE_FORMAT, " # # # # # # # bzText\n", text_width(text, size), start.x,
                   start.y, size, color.channels[0], color.channels[1], color.channels[2]);
}

Box label_box(Text name)
{
    return (Box){{0, -INDEX_DROP - 0.3},
                 {text_width((Text){name.at, 1}, LABEL_SIZE) +
                      text_width((Text){name.at + 1, name.length - 1}, INDEX_SIZE),
                  CAPITAL_HEIGHT * LABEL_SIZE}};
}

void canvas_label(Canvas *canvas, Text name, Point start)
{
    add_ink(canvas, box_padded(label_box(name), 0.5), start);
    Output *output = canvas->surface ? canvas->surface->output : NULL;
    if (canvas->surface && !output)
        outline_label(canvas, name, start);
    if (!output)
        return;
    output_char(output, '(');
    output_bytes(output, name.at, name.length);
    OUTPUT_NUMBERS(output, PLACE_FORMAT, ") # # bzLabel\n", start.x, start.y);
}

Text number_text(char text[NUMBER_SIZE], double value, NumberFormat format)
{
    char *end = number_print(text, value, format);
    *end = '\0';
    return text_between(text, end);
}

/* As many words as fit, and at least one. */
static Text take_line(const char **at, double width)
{
    Text line = {*at, strcspn(*at, " \n")};
    for (double used = text_width(line, TITLE_SIZE); *text_end(line) == ' ';) {
        const Text word = {text_end(line), 1 + strcspn(text_end(line) + 1, " \n")};
        if ((used += text_width(word, TITLE_SIZE)) > width)
            break;
        line.length += word.length;
    }
    *at = text_end(line) + (*text_end(line) != '\0');
    return line;
}

Box set_title(Canvas *canvas, const Figure *figure, Point top)
{
    Box box = EMPTY_BOX;
    double baseline = top.y - TITLE_GAP - CAPITAL_HEIGHT * TITLE_SIZE;
    for (const char *at = figure->options->title; at && *at; baseline -= LEADING * TITLE_SIZE) {
        const Text line = take_line(&at, figure->title_width - 2 * SIDE_ROOM * TITLE_SIZE);
        const Point start = {top.x - text_width(line, TITLE_SIZE) / 2, baseline};
        const Box own = text_box(line, TITLE_SIZE);
        box = box_union(box, (Box){point_add(own.min, start), point_add(own.max, start)});
        if (canvas)
            canvas_text(canvas, line, start, TITLE_SIZE, BLACK);
    }
    return box;
}
