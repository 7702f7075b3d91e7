#include "read/svg/css/conditions.h"

#include "base/alloc.h"
#include "drawing/css/color.h"
#include "drawing/css/numbers.h"
#include "drawing/css/tokens.h"
#include "read/svg/css/selector.h"

#include <stdlib.h>

typedef struct Scanner {
    const char *at;
    Point screen;
    /* Answers what stands in a pair of parentheses, after the name of a function or none. */
    bool (*test)(const struct Scanner *scanner, Text function, const char *inside);
} Scanner;

static const struct {
    const char *names, *value;
} PREFERENCES[] = {
    {"prefers-color-scheme", "light"},
    {"prefers-reduced-motion prefers-reduced-transparency prefers-contrast", "no-preference"},
    {"forced-colors inverted-colors scripting", "none"},
    {"hover any-hover", "hover"},
    {"pointer any-pointer", "fine"},
    {"color-gamut", "srgb"},
    {"dynamic-range", "standard"},
};

static const char *const COLOR_PROPERTIES = "color fill stroke stop-color background-color";

static bool scan_condition(Scanner *s, size_t depth);

static bool scan_term(Scanner *s, size_t depth)
{
    bool negated = false;
    while (css_take(&s->at, "not"))
        negated = !negated;
    s->at = skip_spaces(s->at);
    const Text name = css_scan_name(&s->at);
    if (*s->at != '(')
        return negated != text_among(name, "all screen");
    const size_t length = css_span(++s->at, ")");
    char *inside = copy_text(s->at, length);
    s->at += length + (s->at[length] == ')');
    Scanner inner = *s;
    const char *first = inner.at = skip_spaces(inside);
    const bool compound = name.length == 0 && (*first == '(' || css_take(&first, "not"));
    const bool holds = compound ? depth < MAX_CSS_DEPTH && scan_condition(&inner, depth + 1)
                                : s->test(s, name, inner.at);
    free(inside);
    return holds != negated;
}

static bool scan_condition(Scanner *s, size_t depth)
{
    bool holds = scan_term(s, depth);
    for (;;)
        if (css_take(&s->at, "and"))
            holds &= scan_term(s, depth);
        else if (css_take(&s->at, "or"))
            holds |= scan_term(s, depth);
        else
            return holds;
}

/* NaN for a feature that is no number. */
static double feature_value(Text name, Point screen)
{
    const double values[] = {screen.x, screen.y, screen.x / screen.y, screen.x, screen.y, 1, 1,
                             8,        0};
    const int index = word_index(name, "width height aspect-ratio device-width device-height "
                                       "resolution device-pixel-ratio color monochrome");
    return index >= 0 ? values[index] : NAN;
}

/* A feature, a length, a ratio or a resolution; NaN for anything else. */
static double scan_quantity(const char **text, Point screen)
{
    static const Measures BROWSER = {.em = 16, .rem = 16, .dpi = CSS_DPI};
    Size size;
    double value, divisor;
    *text = skip_spaces(*text);
    if (css_scan_size(text, &size))
        value = size_resolve(size, &BROWSER, AXIS_X);
    else if (css_scan_number(text, &value))
        value /= text_among(css_scan_name(text), "dpi") ? CSS_DPI : 1;
    else
        return feature_value(css_scan_name(text), screen);
    if (**text != '/')
        return value;
    ++*text;
    return css_scan_number(text, &divisor) ? value / divisor : NAN;
}

/* Such as "400px < width <= 700px". A feature alone holds unless it is zero. */
static bool range_holds(const char *at, Point screen)
{
    double left = scan_quantity(&at, screen);
    bool holds = left > 0 || is_one_of(*skip_spaces(at), "<=>");
    while (is_one_of(*(at = skip_spaces(at)), "<=>")) {
        const char sign = *at++;
        const bool or_equal = sign == '=' || *at == '=';
        at += *at == '=';
        const double right = scan_quantity(&at, screen);
        holds &= (sign == '<' && left < right) || (sign == '>' && left > right) ||
                 (or_equal && left == right);
        left = right;
    }
    return holds;
}

static bool take_prefix(Text *name, const char *prefix)
{
    const size_t length = strlen(prefix);
    if (name->length <= length || !text_among((Text){name->at, length}, prefix))
        return false;
    *name = (Text){name->at + length, name->length - length};
    return true;
}

static bool test_feature(const Scanner *s, Text function, const char *inside)
{
    const char *at = inside;
    Text name = css_scan_name(&at);
    const bool valued = *(at = skip_spaces(at)) == ':';
    at += valued;
    if (function.length > 0)
        return false;
    for (size_t i = 0; i < COUNT_OF(PREFERENCES); i++)
        if (text_among(name, PREFERENCES[i].names))
            return valued ? css_take(&at, PREFERENCES[i].value)
                          : !text_among(text_of(PREFERENCES[i].value), "none no-preference");
    if (text_among(name, "orientation"))
        return !valued || css_take(&at, s->screen.x > s->screen.y ? "landscape" : "portrait");
    if (!valued)
        return range_holds(inside, s->screen);
    take_prefix(&name, "-webkit-");
    const bool least = take_prefix(&name, "min-"), most = take_prefix(&name, "max-");
    const double actual = feature_value(name, s->screen), given = scan_quantity(&at, s->screen);
    return actual == given || (least && actual > given) || (most && actual < given);
}

/* A browser knows far more than is read here, so all holds but another maker's extensions, and
 * colours and selectors that cannot be read: for those the fallback is the better choice. */
static bool test_support(const Scanner *s, Text function, const char *inside)
{
    (void)s;
    if (text_among(function, "selector")) {
        Arena arena = {0};
        const bool readable = selectors_parse(inside, NULL, &arena);
        arena_free(&arena);
        return readable;
    }
    Text name = css_scan_name(&inside);
    inside = skip_spaces(inside);
    if (function.length > 0 || *inside++ != ':' || !*skip_spaces(inside))
        return false;
    if (text_among(name, COLOR_PROPERTIES))
        return css_parse_color(inside, &(Color){0}) || css_take_function(&inside, "var") ||
               css_take_function(&inside, "url") ||
               text_among(text_trimmed(text_of(inside)),
                          "none currentColor context-fill context-stroke");
    return !take_prefix(&name, "-moz-") && !take_prefix(&name, "-ms-") &&
           !take_prefix(&name, "-o-");
}

bool media_holds(const char *queries, Point screen)
{
    Scanner s = {.at = skip_spaces(queries), .screen = screen, .test = test_feature};
    bool holds = !*s.at;
    while (*s.at && !holds) {
        const bool negated = !css_take(&s.at, "only") && css_take(&s.at, "not");
        holds = scan_condition(&s, 0) != negated;
        s.at += css_span(s.at, ",");
        s.at += *s.at == ',';
    }
    return holds;
}

bool supports_holds(const char *condition)
{
    return scan_condition(&(Scanner){.at = condition, .test = test_support}, 0);
}
