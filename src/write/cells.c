#include "write/cells.h"

#include "base/text.h"

static bool is_plain_word(const char *name)
{
    const char *at = name;
    while (is_letter(*at) || is_digit(*at) || *at == '_' || (at > name && is_one_of(*at, ".-")))
        at++;
    return at > name && !*at;
}

/* A spreadsheet takes a cell that starts with an apostrophe for text. */
void write_name_cell(Output *output, const char *name, char separator)
{
    if (!name)
        name = "";
    if (is_plain_word(name) || (!*name && separator == ',')) {
        output_text(output, name);
        return;
    }
    const char *first = name;
    while (*first && (unsigned char)*first <= ' ')
        first++;
    output_text(output, is_one_of(*first, "=+-@") ? "\"'" : "\"");
    for (; *name; name++) {
        if (*name == '"')
            output_char(output, '"');
        output_char(output, (char)((unsigned char)*name < ' ' || *name == 0x7f ? ' ' : *name));
    }
    output_char(output, '"');
}

void write_shape_cell(Output *output, const Shape *shape, Field field, char separator)
{
    char text[COLOR_TEXT_SIZE];
    if (field == FIELD_SHAPE)
        output_number(output, (double)shape->origin.number, EXACT_NUMBERS);
    else if (field == FIELD_KIND)
        output_text(output, origin_kind_name(&shape->origin));
    else if (field == FIELD_COLOR)
        output_text(output, color_text(text, traced_color(shape->style)));
    else
        write_name_cell(output, shape->origin.layer, separator);
}
