/* The instructions that set pens, lines and fills. As on a plotter, values that are out of range
 * are passed over. Declared in plotter.h. */
#include "base/alloc.h"
#include "drawing/dxf_colors.h"
#include "read/drafting.h"
#include "read/hpgl/plotter.h"

#include <stdlib.h>

/* In millimetres, and in hundredths of the corners' diagonal. */
static const double USUAL_WIDTH = 0.35, USUAL_RELATIVE_WIDTH = 0.1;

static Color usual_color(size_t pen)
{
    static const uint32_t FIRST[] = {0xffffff, 0,        0xff0000, 0x00ff00,
                                     0xffff00, 0x0000ff, 0xff00ff, 0x00ffff};
    /* Further pens step through the darker hues of another palette, so that they stay apart. */
    return color_of_packed(pen < COUNT_OF(FIRST)
                               ? FIRST[pen]
                               : dxf_color((unsigned)(10 + (pen * 70 + 2 + pen / 24) % 240)));
}

static void set_all_widths(Plotter *plotter, double width)
{
    for (size_t pen = 0; pen < PEN_COUNT; pen++)
        plotter->setup.widths[pen] = width;
}

static size_t pen_numbered(double number)
{
    return number < PEN_COUNT ? (size_t)greater(number, 0)
                              : 1 + (size_t)fmod(number - 1, PEN_COUNT - 1);
}

Status use_pen(Plotter *plotter, double number)
{
    TRY(pen_numbered(number) == plotter->pen ? STATUS_OK : flush_line(plotter));
    plotter->pen = pen_numbered(number);
    return STATUS_OK;
}

Color pen_color(const Plotter *plotter)
{
    const Color color = plotter->setup.colors[plotter->pen];
    return color.space == COLOR_NONE ? usual_color(plotter->pen) : color;
}

Status hpgl_select_pen(Plotter *plotter)
{
    return use_pen(plotter, value_at(plotter, 0, 0));
}

static double usual_width(const Plotter *plotter)
{
    return plotter->setup.relative_widths ? USUAL_RELATIVE_WIDTH : USUAL_WIDTH;
}

void reset_widths(Plotter *plotter)
{
    set_all_widths(plotter, usual_width(plotter));
}

Status hpgl_set_pen_width(Plotter *plotter)
{
    const double width = greater(value_at(plotter, 0, usual_width(plotter)), 0);
    if (plotter->instruction.numbers.count > 1)
        plotter->setup.widths[pen_numbered(value_at(plotter, 1, 0))] = width;
    else
        set_all_widths(plotter, width);
    return STATUS_OK;
}

Status hpgl_set_width_units(Plotter *plotter)
{
    plotter->setup.relative_widths = value_at(plotter, 0, 0) == 1;
    reset_widths(plotter);
    return STATUS_OK;
}

Status hpgl_set_pen_color(Plotter *plotter)
{
    Setup *setup = &plotter->setup;
    const size_t count = plotter->instruction.numbers.count;
    Color color = {.space = COLOR_RGB, .opacity = 1};
    for (size_t i = 0; i < 3; i++) {
        const double *range = &setup->color_range[2 * i];
        color.channels[i] =
            clamp((value_at(plotter, i + 1, 0) - range[0]) / (range[1] - range[0]), 0, 1);
    }
    if (count == 0)
        memset(setup->colors, 0, sizeof setup->colors);
    else
        setup->colors[pen_numbered(value_at(plotter, 0, 0))] = count < 4 ? NO_COLOR : color;
    return STATUS_OK;
}

Status hpgl_set_color_range(Plotter *plotter)
{
    for (size_t i = 0; i < COUNT_OF(plotter->setup.color_range); i++)
        plotter->setup.color_range[i] = value_at(plotter, i, i % 2 ? 255 : 0);
    return STATUS_OK;
}

/* A negative type fits its pattern to each line, and 99 goes back to the last type. */
Status hpgl_set_line_type(Plotter *plotter)
{
    Settings *settings = &plotter->settings;
    const int type = abs(integer_at(plotter, 0, 0));
    if (type == 0 && plotter->instruction.numbers.count > 0)
        warning("line of dots at its points drawn solid");
    settings->last_line_type =
        settings->line_type > 0 ? settings->line_type : settings->last_line_type;
    settings->line_type = type <= LINE_TYPES ? type : settings->last_line_type;
    settings->pattern_length = value_at(plotter, 1, settings->pattern_length);
    settings->absolute_pattern = value_at(plotter, 2, settings->absolute_pattern) == 1;
    return STATUS_OK;
}

Status hpgl_define_line_type(Plotter *plotter)
{
    const int type = abs(integer_at(plotter, 0, 0));
    LinePattern pattern = {0};
    for (; pattern.count < MAX_GAPS && pattern.count + 1 < plotter->instruction.numbers.count;
         pattern.count++)
        pattern.shares[pattern.count] = greater(value_at(plotter, pattern.count + 1, 0), 0);
    for (int i = 0; i < LINE_TYPES; i++)
        if (type == 0 || type == i + 1)
            plotter->settings.patterns[i] = pattern;
    return STATUS_OK;
}

/* Pairs of a kind and a value. Triangular ends and joins are drawn round. */
Status hpgl_set_line_attributes(Plotter *plotter)
{
    static const Cap CAPS[] = {CAP_BUTT, CAP_SQUARE, CAP_ROUND, CAP_ROUND};
    static const Join JOINS[] = {JOIN_MITER, JOIN_MITER, JOIN_ROUND,
                                 JOIN_ROUND, JOIN_BEVEL, JOIN_BEVEL};
    Settings *settings = &plotter->settings;
    for (size_t i = 0; i + 1 < plotter->instruction.numbers.count; i += 2) {
        const int kind = integer_at(plotter, i, 0);
        const size_t choice = (size_t)integer_at(plotter, i + 1, 0) - 1;
        if (kind == 1 && choice < COUNT_OF(CAPS))
            settings->cap = CAPS[choice];
        else if (kind == 2 && choice < COUNT_OF(JOINS))
            settings->join = JOINS[choice];
        else if (kind == 3)
            settings->miter_limit = clamp(value_at(plotter, i + 1, 0), 1, 1000);
    }
    return STATUS_OK;
}

Status hpgl_set_fill_type(Plotter *plotter)
{
    enum { HATCHED = 3, CROSS_HATCHED, SHADED = 10 };
    Settings *settings = &plotter->settings;
    const int type = integer_at(plotter, 0, 1);
    settings->hatches = type == HATCHED || type == CROSS_HATCHED ? type - HATCHED + 1 : 0;
    settings->shade = type >= SHADED ? 0.5 : 1;
    if (type == SHADED)
        settings->shade = clamp(value_at(plotter, 1, 50) / 100, 0, 1);
    else if (type > SHADED)
        warning("pattern of a fill drawn as a tint");
    if (settings->hatches > 0 && plotter->instruction.numbers.count > 1)
        settings->hatch_spacing = fabs(value_at(plotter, 1, 0) * plotter->from_user.a);
    if (settings->hatches > 0)
        settings->hatch_angle = value_at(plotter, 2, settings->hatch_angle);
    return STATUS_OK;
}

Status hpgl_set_anchor(Plotter *plotter)
{
    const Point given = pair_at(plotter, 0);
    plotter->settings.anchor =
        plotter->instruction.numbers.count > 1 ? affine_point(plotter->from_user, given) : given;
    return STATUS_OK;
}

Status hpgl_set_transparency(Plotter *plotter)
{
    plotter->settings.opaque = value_at(plotter, 0, 1) == 0;
    return STATUS_OK;
}

Status hpgl_set_chord_mode(Plotter *plotter)
{
    plotter->settings.chords_by_deviation = value_at(plotter, 0, 0) == 1;
    return STATUS_OK;
}
