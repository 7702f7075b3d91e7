/* The instructions that set the size and the direction of labels. Declared in plotter.h. */
#include "read/hpgl/plotter.h"

Status hpgl_set_letter_size(Plotter *plotter)
{
    Lettering *lettering = &plotter->settings.lettering;
    const Point usual = plotter->relative ? (Point){0.75, 1.5} : (Point){0, 0};
    lettering->size = plotter->instruction.numbers.count > 1 ? pair_at(plotter, 0) : usual;
    lettering->relative_size = plotter->relative;
    return STATUS_OK;
}

Status hpgl_set_direction(Plotter *plotter)
{
    plotter->settings.lettering.direction = pair_at(plotter, 0);
    plotter->settings.lettering.relative_direction = plotter->relative;
    plotter->margin = plotter->at;
    return STATUS_OK;
}

Status hpgl_set_slant(Plotter *plotter)
{
    plotter->settings.lettering.slant = value_at(plotter, 0, 0);
    return STATUS_OK;
}

Status hpgl_set_extra_space(Plotter *plotter)
{
    plotter->settings.lettering.extra = pair_at(plotter, 0);
    return STATUS_OK;
}

Status hpgl_set_label_origin(Plotter *plotter)
{
    const int origin = integer_at(plotter, 0, 1) - 1;
    plotter->settings.lettering.origin = origin > 0 && origin < 19 && origin != 9 ? origin : 0;
    plotter->margin = plotter->at;
    return STATUS_OK;
}

Status hpgl_set_text_path(Plotter *plotter)
{
    plotter->settings.lettering.path = (integer_at(plotter, 0, 0) % 4 + 4) % 4;
    plotter->settings.lettering.lines_reversed = value_at(plotter, 1, 0) == 1;
    plotter->margin = plotter->at;
    return STATUS_OK;
}

/* Pairs of a kind and a value. */
Status hpgl_define_face(Plotter *plotter)
{
    enum { SYMBOL_SET = 1, SPACING, PITCH, HEIGHT, POSTURE, WEIGHT, ROMAN_8 = 277 };
    const Instruction *instruction = &plotter->instruction;
    Typeface *face = &plotter->settings.lettering.faces[instruction->name[0] == 'A'];
    if (instruction->numbers.count == 0)
        *face = (Typeface){0};
    for (size_t i = 0; i + 1 < instruction->numbers.count; i += 2) {
        const int kind = integer_at(plotter, i, 0);
        const double value = value_at(plotter, i + 1, 0);
        face->latin = kind == SYMBOL_SET ? value != ROMAN_8 : face->latin;
        face->proportional = kind == SPACING ? value == 1 : face->proportional;
        face->pitch = kind == PITCH ? value : face->pitch;
        face->height = kind == HEIGHT ? value : face->height;
        face->italic = kind == POSTURE ? value > 0 : face->italic;
        face->bold = kind == WEIGHT ? value > 0 && value <= 7 : face->bold;
    }
    return STATUS_OK;
}

Status hpgl_select_face(Plotter *plotter)
{
    plotter->settings.lettering.alternate = plotter->instruction.name[1] == 'A';
    return STATUS_OK;
}

Status hpgl_set_symbol(Plotter *plotter)
{
    plotter->settings.lettering.symbol = plotter->instruction.symbol;
    return STATUS_OK;
}
