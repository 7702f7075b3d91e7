/* Numbers, lengths, references and transforms. */
#include "read/svg/syntax.h"

#include "base/alloc.h"
#include "base/number.h"

typedef struct {
    const char *name;
    double factor;
    SizeKind kind;
} Suffix;

static const Suffix SIZE_SUFFIXES[] = {
    {"", 1, SIZE_USER},           {"px", 1, SIZE_USER},         {"%", 0.01, SIZE_PERCENT},
    {"pt", 96.0 / 72, SIZE_USER}, {"mm", 96 / 25.4, SIZE_USER}, {"cm", 96 / 2.54, SIZE_USER},
    {"in", 96, SIZE_USER},        {"pc", 16, SIZE_USER},        {"q", 96 / 101.6, SIZE_USER},
    {"em", 1, SIZE_EM},           {"ex", 0.5, SIZE_EM},         {0}};

static const Suffix ANGLE_SUFFIXES[] = {{"", 1, SIZE_USER},           {"deg", 1, SIZE_USER},
                                        {"rad", 180 / PI, SIZE_USER}, {"grad", 0.9, SIZE_USER},
                                        {"turn", 360, SIZE_USER},     {0}};

static const char *skip_separator(const char *at)
{
    at = skip_spaces(at);
    return *at == ',' ? skip_spaces(at + 1) : at;
}

bool svg_scan_number(const char **text, double *value)
{
    const char *at = skip_spaces(*text);
    const ScannedNumber number = number_scan(at);
    if (number.length == 0 || !isfinite(number.value))
        return false;
    *value = number.value;
    *text = skip_separator(at + number.length);
    return true;
}

static bool scan_with_suffix(const char **text, const Suffix *suffix, Size *size)
{
    const char *at = skip_spaces(*text);
    const ScannedNumber number = number_scan(at);
    Text unit = {at + number.length, 0};
    while (is_letter(*text_end(unit)) || *text_end(unit) == '%')
        unit.length++;
    while (suffix->name && !(*suffix->name ? text_among(unit, suffix->name) : unit.length == 0))
        suffix++;
    if (number.length == 0 || !suffix->name || !isfinite(number.value * suffix->factor))
        return false;
    *size = (Size){number.value * suffix->factor, suffix->kind};
    *text = skip_separator(text_end(unit));
    return true;
}

bool svg_scan_size(const char **text, Size *size)
{
    return scan_with_suffix(text, SIZE_SUFFIXES, size);
}

bool svg_scan_angle(const char **text, double *degrees)
{
    Size size;
    if (!scan_with_suffix(text, ANGLE_SUFFIXES, &size))
        return false;
    *degrees = size.value;
    return true;
}

bool svg_parse_size(const char *text, Size *size)
{
    Size scanned;
    if (!svg_scan_size(&text, &scanned) || *text)
        return false;
    *size = scanned;
    return true;
}

bool svg_parse_fraction(const char *text, double *fraction)
{
    Size size;
    if (!svg_parse_size(text, &size))
        return false;
    *fraction = clamp(size.value, 0, 1);
    return true;
}

bool svg_scan_url(const char **text, Text *id)
{
    const char *at = skip_spaces(*text), *close = strchr(at, ')');
    if (!close || close - at < 4 || !text_among((Text){at, 4}, "url("))
        return false;
    Text inside = text_trimmed(text_between(at + 4, close));
    if (inside.length >= 2 && is_one_of(*inside.at, "\"'"))
        inside = text_trimmed((Text){inside.at + 1, inside.length - 2});
    *id = inside.length > 0 && *inside.at == '#' ? (Text){inside.at + 1, inside.length - 1}
                                                 : (Text){inside.at, 0};
    *text = skip_spaces(close + 1);
    return true;
}

static Affine make_matrix(const double *v, size_t count)
{
    (void)count;
    return (Affine){v[0], v[1], v[2], v[3], v[4], v[5]};
}
static Affine make_translation(const double *v, size_t count)
{
    return affine_translation(v[0], count > 1 ? v[1] : 0);
}
static Affine make_scaling(const double *v, size_t count)
{
    return affine_scaling(v[0], v[count - 1]);
}

static Affine make_rotation(const double *v, size_t count)
{
    const Affine turn = affine_rotation(v[0]);
    return count == 1 ? turn
                      : affine_then(affine_then(affine_translation(-v[1], -v[2]), turn),
                                    affine_translation(v[1], v[2]));
}

static Affine make_skew(const double *v, size_t count)
{
    const Point x = direction_of_degrees(v[0]), y = direction_of_degrees(count > 1 ? v[1] : 0);
    return (Affine){1, y.y / y.x, x.y / x.x, 1, 0, 0};
}

/* An argument is a length (l), an angle (a) or a number (n). Those of the forms that act along y
 * alone come after a first that does nothing. */
static const struct {
    const char *name, *arguments;
    Affine (*make)(const double *v, size_t count);
    unsigned counts; /* bit n is set if n arguments will do */
    size_t first;
    double neutral;
} FUNCTIONS[] = {
    {"matrix", "nnnnnn", make_matrix, 1 << 6, 0, 0},
    {"translate", "ll", make_translation, 6, 0, 0},
    {"scale", "nn", make_scaling, 6, 0, 1},
    {"rotate", "all", make_rotation, 10, 0, 0},
    {"skewX", "a", make_skew, 2, 0, 0},
    {"skewY", "a", make_skew, 2, 1, 0},
    {"skew", "aa", make_skew, 6, 0, 0},
    {"translateX", "l", make_translation, 2, 0, 0},
    {"translateY", "l", make_translation, 2, 1, 0},
    {"scaleX", "n", make_scaling, 2, 0, 1},
    {"scaleY", "n", make_scaling, 2, 1, 1},
    {"projective", "nnnnnnnnn", NULL, 1 << 9, 0, 0},
};

/* The command line has no font, and no pixels to make sense of a unit. */
static bool scan_argument(const char **text, char kind, bool units, double *value)
{
    Size size;
    if (kind != 'l' || !units)
        return kind == 'a' ? svg_scan_angle(text, value) : svg_scan_number(text, value);
    if (!svg_scan_size(text, &size))
        return false;
    *value = size.value;
    return size.kind == SIZE_USER;
}

static bool scan_function(const char **text, bool allow_projective, Projective *map)
{
    Text name = {*text, 0};
    while (is_letter(*text_end(name)))
        name.length++;
    size_t f = 0, count = 0;
    while (f < COUNT_OF(FUNCTIONS) && !text_among(name, FUNCTIONS[f].name))
        f++;
    const char *at = skip_spaces(text_end(name));
    if (f == COUNT_OF(FUNCTIONS) || *at++ != '(' || !(FUNCTIONS[f].make || allow_projective))
        return false;
    double v[10] = {FUNCTIONS[f].neutral, FUNCTIONS[f].neutral};
    for (const char *kind = FUNCTIONS[f].arguments; *kind && *at != ')'; kind++)
        if (!scan_argument(&at, *kind, !allow_projective, &v[FUNCTIONS[f].first + count++]))
            return false;
    if (*at != ')' || !(FUNCTIONS[f].counts >> count & 1))
        return false;
    if (FUNCTIONS[f].make)
        *map = projective_of_affine(FUNCTIONS[f].make(v, FUNCTIONS[f].arguments[1] ? count : 2));
    else
        memcpy(map->m, v, sizeof map->m);
    *text = skip_separator(at + 1);
    return true;
}

bool svg_parse_transform(const char *text, bool allow_projective, Projective *map)
{
    *map = projective_of_affine(IDENTITY);
    for (text = skip_spaces(text); *text;) {
        Projective next;
        if (!scan_function(&text, allow_projective, &next))
            return false;
        *map = projective_then(next, *map);
    }
    return true;
}
