#include "drawing/css/numbers.h"

#include "base/number.h"
#include "drawing/css/tokens.h"

typedef struct {
    char name[5];
    double factor;
    SizeKind kind;
} Suffix;

/* Each table starts with the plain number, and ends with no factor. */
static const Suffix SIZE_SUFFIXES[] = {{"", 1, SIZE_USER},
                                       {"px", 1, SIZE_USER},
                                       {"%", 0.01, SIZE_PERCENT},
                                       {"pt", 96.0 / 72, SIZE_PHYSICAL},
                                       {"mm", 96 / 25.4, SIZE_PHYSICAL},
                                       {"cm", 96 / 2.54, SIZE_PHYSICAL},
                                       {"in", 96, SIZE_PHYSICAL},
                                       {"pc", 16, SIZE_PHYSICAL},
                                       {"q", 96 / 101.6, SIZE_PHYSICAL},
                                       {"em", 1, SIZE_EM},
                                       {"ex", 0.5, SIZE_EM},
                                       {"ch", 0.5, SIZE_EM},
                                       {"rem", 1, SIZE_REM},
                                       {"", 0, SIZE_AUTO}};

static const Suffix ANGLE_SUFFIXES[] = {{"", 1, SIZE_USER},           {"deg", 1, SIZE_USER},
                                        {"rad", 180 / PI, SIZE_USER}, {"grad", 0.9, SIZE_USER},
                                        {"turn", 360, SIZE_USER},     {"", 0, SIZE_AUTO}};

static double extent_along(Point viewport, Axis axis)
{
    if (axis == AXIS_BOTH)
        return point_length(viewport) / sqrt(2);
    return axis == AXIS_X ? viewport.x : viewport.y;
}

double size_resolve(Size size, const Measures *measures, Axis axis)
{
    switch (size.kind) {
    case SIZE_PHYSICAL:
        return size.value * (measures->dpi / CSS_DPI);
    case SIZE_EM:
        return size.value * measures->em;
    case SIZE_REM:
        return size.value * measures->rem;
    case SIZE_PERCENT:
        return size.value * extent_along(measures->viewport, axis);
    default:
        return size.value;
    }
}

const char *css_skip_separator(const char *text)
{
    text = skip_spaces(text);
    return *text == ',' ? skip_spaces(text + 1) : text;
}

bool css_scan_number(const char **text, double *value)
{
    const char *at = skip_spaces(*text);
    const ScannedNumber number = number_scan(at);
    if (number.length == 0 || !isfinite(number.value))
        return false;
    *value = number.value;
    *text = css_skip_separator(at + number.length);
    return true;
}

static bool scan_literal(const char **at, const Suffix *suffix, Size *size)
{
    const ScannedNumber number = number_scan(*at);
    Text unit = {*at + number.length, 0};
    while (is_letter(*text_end(unit)) || *text_end(unit) == '%')
        unit.length++;
    while (unit.length > 0 && suffix->factor > 0 && !text_among(unit, suffix->name))
        suffix++;
    *size = size_of(number.value * suffix->factor, suffix->kind);
    memcpy(size->unit, suffix->name, sizeof size->unit - 1);
    *at = text_end(unit);
    return number.length > 0 && suffix->factor > 0;
}

static bool scan_sum(const char **at, const Suffix *suffixes, size_t depth, Size *sum);

/* A literal, or calc(). */
static bool scan_operand(const char **at, const Suffix *suffixes, size_t depth, Size *size)
{
    *at = skip_spaces(*at);
    if (depth > 0 && **at == '(')
        ++*at;
    else if (!is_letter(**at) || !css_take_function(at, "calc"))
        return scan_literal(at, suffixes, size);
    return depth < MAX_CSS_DEPTH && scan_sum(at, suffixes, depth + 1, size) && *(*at)++ == ')';
}

static bool scan_product(const char **at, const Suffix *suffixes, size_t depth, Size *product)
{
    if (!scan_operand(at, suffixes, depth, product))
        return false;
    while (is_one_of(*(*at = skip_spaces(*at)), "*/")) {
        const bool divides = *(*at)++ == '/';
        Size factor;
        if (!scan_operand(at, suffixes, depth, &factor) ||
            (*factor.unit && (divides || *product->unit)))
            return false;
        const double value =
            divides ? product->value / factor.value : product->value * factor.value;
        *product = *factor.unit ? factor : *product;
        product->value = value;
    }
    return true;
}

/* A Size has one kind, so the terms are all absolute or all relative to one thing. */
static bool scan_sum(const char **at, const Suffix *suffixes, size_t depth, Size *sum)
{
    if (!scan_product(at, suffixes, depth, sum))
        return false;
    while (is_one_of(**at, "+-")) {
        const double sign = *(*at)++ == '-' ? -1 : 1;
        Size term;
        if (!scan_product(at, suffixes, depth, &term) ||
            (term.kind != sum->kind && (term.kind > SIZE_PHYSICAL || sum->kind > SIZE_PHYSICAL)))
            return false;
        sum->value += sign * term.value;
    }
    return true;
}

static bool scan_quantity(const char **text, const Suffix *suffixes, Size *size)
{
    const char *at = *text;
    Size scanned;
    if (!scan_operand(&at, suffixes, 0, &scanned) || !isfinite(scanned.value))
        return false;
    *size = scanned;
    *text = css_skip_separator(at);
    return true;
}

bool css_scan_size(const char **text, Size *size)
{
    return scan_quantity(text, SIZE_SUFFIXES, size);
}

bool css_scan_angle(const char **text, double *degrees)
{
    Size size;
    if (!scan_quantity(text, ANGLE_SUFFIXES, &size))
        return false;
    *degrees = size.value;
    return true;
}

bool css_scan_position(const char **text, Size position[2])
{
    const char *at = skip_spaces(*text);
    Size scanned[2] = {size_of(0.5, SIZE_PERCENT), size_of(0.5, SIZE_PERCENT)};
    for (size_t i = 0; i < 2 && *at && *at != ')'; i++) {
        if (css_scan_size(&at, &scanned[i]))
            continue;
        const int side = word_index(css_scan_name(&at), "left right top bottom center");
        if (side < 0)
            return false;
        if (side < 4)
            scanned[side / 2] = size_of(side % 2, SIZE_PERCENT);
        at = skip_spaces(at);
    }
    memcpy(position, scanned, sizeof scanned);
    *text = at;
    return true;
}

bool css_scan_url(const char **text, Text *address)
{
    const char *at = *text;
    if (!css_take_function(&at, "url"))
        return false;
    const size_t length = is_one_of(*at, "\"'") ? css_span(at, ")") : strcspn(at, ")");
    if (!at[length])
        return false;
    *address = css_unquoted((Text){at, length});
    *text = skip_spaces(at + length + 1);
    return true;
}

bool css_parse_size(const char *text, Size *size)
{
    Size scanned;
    if (!css_scan_size(&text, &scanned) || *text)
        return false;
    *size = scanned;
    return true;
}

bool css_parse_fraction(const char *text, double *fraction)
{
    Size size;
    if (!css_parse_size(text, &size) || (*size.unit && size.kind != SIZE_PERCENT))
        return false;
    *fraction = clamp(size.value, 0, 1);
    return true;
}
