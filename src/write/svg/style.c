#include "write/svg/style.h"

#include "codec/utf8.h"

void write_attribute(Output *output, const char *name, const char *text)
{
    output_char(output, ' ');
    output_text(output, name);
    output_text(output, "=\"");
    while (*text) {
        const uint32_t c = utf8_next(&text);
        const bool plain = c >= ' ' && c < 0x7f && c != '"' && c != '&' && c != '<' && c != '>';
        if (plain) {
            output_char(output, (char)c);
        } else {
            output_text(output, "&#");
            OUTPUT_NUMBERS(output, EXACT_NUMBERS, "#;",
                           c < ' ' || c == 0xfffe || c == 0xffff ? REPLACEMENT_CHARACTER : c);
        }
    }
    output_char(output, '"');
}

static void write_name(Output *output, const char *before, const char *kind, size_t number,
                       const char *after)
{
    output_text(output, before);
    output_text(output, "bzpath-");
    output_text(output, kind);
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, "-#", (double)number);
    output_text(output, after);
}

void write_own_id(Output *output, const char *kind, size_t number)
{
    write_name(output, " id=\"", kind, number, "\"");
}

void write_reference(Output *output, const char *name, const char *kind, size_t number)
{
    output_char(output, ' ');
    output_text(output, name);
    write_name(output, "=\"url(#", kind, number, ")\"");
}

void write_link(Output *output, const char *kind, size_t number)
{
    write_name(output, LINK_START "#", kind, number, "\"");
}

void write_extent(Output *output, Box box)
{
    OUTPUT_NUMBERS(output, format_for(SIGNIFICANT, box_magnitude(box)),
                   " x=\"#\" y=\"#\" width=\"#\" height=\"#\"", box.min.x, box.min.y,
                   box_size(box).x, box_size(box).y);
}

void write_transform(Output *output, const char *name, Affine m)
{
    output_char(output, ' ');
    output_text(output, name);
    OUTPUT_NUMBERS(output, format_for(SIGNIFICANT, affine_max_stretch(m)),
                   "=\"matrix(# # # # # #)\"", m.a, m.b, m.c, m.d, m.e, m.f);
}

void begin_mask_element(Output *output, const char *kind, size_t number, Box box)
{
    output_text(output, "<mask");
    write_own_id(output, kind, number);
    write_attribute(output, "maskUnits", "userSpaceOnUse");
    write_extent(output, box);
    output_text(output, ">\n");
}

static void write_color(Output *output, const char *name, const char *opacity_name, Color color)
{
    char text[COLOR_TEXT_SIZE];
    write_attribute(output, name, color_text(text, color_packed(color)));
    if (color.opacity < 1) {
        output_char(output, ' ');
        output_text(output, opacity_name);
        OUTPUT_NUMBERS(output, SHARE_FORMAT, "-opacity=\"#\"", color.opacity);
    }
}

/* SVG's last circle is the larger, so a gradient that shrinks is written backwards. */
static void write_axis(Output *output, const Gradient *g, bool backwards)
{
    const NumberFormat format = format_for(SIGNIFICANT, box_magnitude(box_between(g->from, g->to)));
    const Point from = backwards ? g->to : g->from, to = backwards ? g->from : g->to;
    const double inner = lesser(g->from_radius, g->to_radius);
    if (!g->radial) {
        OUTPUT_NUMBERS(output, format, " x1=\"#\" y1=\"#\" x2=\"#\" y2=\"#\"", from.x, from.y, to.x,
                       to.y);
        return;
    }
    OUTPUT_NUMBERS(output, format, " cx=\"#\" cy=\"#\" r=\"#\" fx=\"#\" fy=\"#\"", to.x, to.y,
                   greater(g->from_radius, g->to_radius), from.x, from.y);
    OUTPUT_NUMBERS(output, format, inner > 0 ? " fr=\"#\"" : "", inner);
}

void write_gradient(Output *output, const Paint *paint, size_t number)
{
    const Gradient *g = paint->gradient;
    const bool backwards = g->radial && g->from_radius > g->to_radius;
    output_text(output, g->radial ? "<radialGradient" : "<linearGradient");
    write_own_id(output, "gradient", number);
    write_attribute(output, "gradientUnits", "userSpaceOnUse");
    write_axis(output, g, backwards);
    if (!affine_equal(paint->matrix, IDENTITY))
        write_transform(output, "gradientTransform", paint->matrix);
    if (g->spread != SPREAD_PAD)
        write_attribute(output, "spreadMethod", g->spread == SPREAD_REPEAT ? "repeat" : "reflect");
    output_text(output, ">\n");
    for (size_t i = 0; i < g->stop_count; i++) {
        const ColorStop *stop = &g->stops[backwards ? g->stop_count - 1 - i : i];
        OUTPUT_NUMBERS(output, SHARE_FORMAT, "<stop offset=\"#\"",
                       backwards ? 1 - stop->offset : stop->offset);
        write_color(output, "stop-color", "stop", stop->color);
        output_text(output, "/>\n");
    }
    output_text(output, g->radial ? "</radialGradient>\n" : "</linearGradient>\n");
}

void write_paint(Output *output, const char *name, const Paint *paint, size_t gradient_number)
{
    if (paint->gradient) {
        write_reference(output, name, "gradient", gradient_number);
    } else if (paint->color.space == COLOR_NONE) {
        write_attribute(output, name, "none");
    } else {
        write_color(output, name, name, paint->color);
    }
}

void write_pen(Output *output, const Pen *pen, double scale, double hairline)
{
    static const char *const CAPS[] = {"butt", "round", "square"};
    static const char *const JOINS[] = {"miter", "round", "bevel"};
    const double width = pen->width * scale;
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, " stroke-width=\"#\"", width > 0 ? width : hairline);
    if (pen->cap != CAP_BUTT)
        write_attribute(output, "stroke-linecap", CAPS[pen->cap]);
    if (pen->join != JOIN_MITER)
        write_attribute(output, "stroke-linejoin", JOINS[pen->join]);
    else if (pen->miter_limit != 4)
        OUTPUT_NUMBERS(output, EXACT_NUMBERS, " stroke-miterlimit=\"#\"", pen->miter_limit);
    for (size_t i = 0; i < pen->dash_count; i++)
        OUTPUT_NUMBERS(output, EXACT_NUMBERS, i == 0 ? " stroke-dasharray=\"#" : " #",
                       pen->dashes[i] * scale);
    if (pen->dash_count > 0)
        OUTPUT_NUMBERS(output, EXACT_NUMBERS,
                       pen->dash_offset != 0 ? "\" stroke-dashoffset=\"#\"" : "\"",
                       pen->dash_offset * scale);
}
