#include "cli/values.h"

#include "base/alloc.h"
#include "base/number.h"
#include "base/text.h"
#include "drawing/css/color.h"
#include "drawing/limits.h"

static const double MAX_COUNT = 1e15, LEAST_LENGTH = 1e-50;

/* In points. */
enum { LEAST_PAPER = 144 };

Status wrong_value(const Option *option, const char *text, const char *expected)
{
    return fail_usage("--%s takes %s, not '%s'", option->name, expected, text);
}

static bool scan_number(const char **text, double *value)
{
    const ScannedNumber number = number_scan(*text);
    *text += number.length;
    *value = number.value;
    return number.length > 0 && fabs(number.value) <= MAX_COORDINATE;
}

static bool is_number(const char *text, double *value)
{
    return scan_number(&text, value) && !*text;
}

bool scan_signed_length(const char **text, Length *length)
{
    if (!scan_number(text, &length->value))
        return false;
    const char *at = *text;
    const Unit *unit = at[0] && at[1] ? unit_named((char[]){at[0], at[1], '\0'}) : NULL;
    length->on_page = unit != NULL;
    length->value *= unit ? unit->points : 1;
    *text += unit ? 2 : 0;
    return true;
}

bool scan_length(const char **text, Length *length)
{
    return scan_signed_length(text, length) &&
           (length->value == 0 || length->value >= LEAST_LENGTH);
}

Status parse_flag(const Option *option, const char *text)
{
    (void)text;
    *(bool *)option->target = true;
    return STATUS_OK;
}

Status parse_text(const Option *option, const char *text)
{
    *(const char **)option->target = text;
    return STATUS_OK;
}

Status parse_count(const Option *option, const char *text)
{
    double value;
    if (!is_number(text, &value) || value < 1 || value > MAX_COUNT || value != floor(value))
        return wrong_value(option, text, "a whole number from 1");
    *(size_t *)option->target = (size_t)lesser(value, (double)SIZE_MAX / 2);
    return STATUS_OK;
}

Status parse_number(const Option *option, const char *text)
{
    return is_number(text, option->target) ? STATUS_OK : wrong_value(option, text, "a number");
}

Status parse_distance(const Option *option, const char *text)
{
    const char *at = text;
    return scan_length(&at, option->target) && !*at
               ? STATUS_OK
               : wrong_value(option, text, "a length such as 2 or 0.5mm (pt, mm, cm, in, px)");
}

Status parse_length(const Option *option, const char *text)
{
    const char *at = text;
    Length *length = option->target;
    return scan_length(&at, length) && !*at && length->value > 0
               ? STATUS_OK
               : wrong_value(option, text,
                             "a length above 0, such as 0.1 or 0.05mm (pt, mm, cm, in, px)");
}

Status parse_numbers(const Option *option, const char *text)
{
    Numbers *numbers = option->target;
    size_t wanted = 1;
    for (const char *c = option->value; *c; c++)
        wanted += *c == ',';
    numbers->count = 0;
    for (const char *at = skip_spaces(text);;) {
        double value;
        if (!scan_number(&at, &value) || (*at && *at != ',' && !is_space(*at)))
            return wrong_value(option, text, "numbers parted by commas");
        APPEND(*numbers, value);
        at = skip_spaces(at);
        if (!*at)
            break;
        at = skip_spaces(at + (*at == ','));
    }
    return strstr(option->value, "...") || numbers->count == wanted
               ? STATUS_OK
               : wrong_value(option, text, option->value);
}

Status parse_choice(const Option *option, const char *text)
{
    Text rest = text_of(option->value), word;
    for (int index = 0; text_split(&rest, '|', &word); index++)
        if (text_equal_folded(word, text_of(text))) {
            *(int *)option->target = index;
            return STATUS_OK;
        }
    return wrong_value(option, text, option->value);
}

static bool scan_size(const char *text, Point *size)
{
    Length width, height = {0};
    if (!scan_length(&text, &width))
        return false;
    const bool both = *text == 'x';
    text += both;
    if (both && (!scan_length(&text, &height) || height.value == 0))
        return false;
    const Unit *shared = both && !width.on_page && height.on_page ? unit_named(text - 2) : NULL;
    *size = (Point){width.value * (shared ? shared->points : 1), height.value};
    return !*text && size->x > 0;
}

Status parse_size(const Option *option, const char *text)
{
    return scan_size(text, option->target)
               ? STATUS_OK
               : wrong_value(option, text,
                             "a width, or a width and a height, such as 8cm or 8x5cm");
}

Status parse_paper(const Option *option, const char *text)
{
    Point *paper = option->target;
    if (paper_named(text, paper) ||
        (scan_size(text, paper) && lesser(paper->x, paper->y) >= LEAST_PAPER))
        return STATUS_OK;
    return wrong_value(option, text,
                       "one of " PAPER_NAMES ", or a size from 2x2in such as 297x210mm");
}

Status parse_color(const Option *option, const char *text)
{
    Color *color = option->target;
    const bool none = text_among(text_of(text), "none");
    if (!none && !css_parse_color(text, color))
        return wrong_value(option, text,
                           "a colour such as red, '#c03' or 'rgb(200,0,50)', or none");
    *color = !none && color->opacity > 0 ? *color : NO_COLOR;
    return STATUS_OK;
}
