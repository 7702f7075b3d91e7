/* The values of the properties of fonts and text. Declared in values.h. */
#include "base/alloc.h"
#include "drawing/css/tokens.h"
#include "read/svg/css/values.h"

/* In ems of the parent's font, as in Inkscape. */
static const double SUBSCRIPT = -0.2, SUPERSCRIPT = 0.4;

static const char WIDTH_NAMES[] = "ultra-condensed extra-condensed condensed semi-condensed normal "
                                  "semi-expanded expanded extra-expanded ultra-expanded";

static const char *const BASELINE_NAMES[] = {
    [BASELINE_AUTO] = "auto baseline use-script reset-size",
    [BASELINE_ALPHABETIC] = "alphabetic",
    [BASELINE_TOP] = "before-edge text-before-edge text-top",
    [BASELINE_HANGING] = "hanging",
    [BASELINE_MATHEMATICAL] = "mathematical",
    [BASELINE_CENTRAL] = "central",
    [BASELINE_MIDDLE] = "middle",
    [BASELINE_BOTTOM] = "after-edge text-after-edge text-bottom ideographic"};

static bool scan_font_size(const char **text, Size *size)
{
    const char *at = skip_spaces(*text);
    if (css_scan_size(text, size))
        return size->value >= 0;
    const int step =
        word_index(css_scan_name(&at),
                   "smaller larger xx-small x-small small medium large x-large xx-large xxx-large");
    if (step < 0)
        return false;
    *size = step < 2 ? size_of(step == 0 ? 1 / 1.2 : 1.2, SIZE_EM)
                     : size_of(16 * pow(1.2, step - 5), SIZE_USER);
    *text = skip_spaces(at);
    return true;
}

static double bolder(double weight)
{
    if (weight < 350)
        return 400;
    return weight < 550 ? 700 : greater(weight, 900);
}

static double lighter(double weight)
{
    if (weight < 550)
        return lesser(weight, 100);
    return weight < 750 ? 400 : 700;
}

bool font_scan_weight(const char **text, double outer, double *weight)
{
    const double named[] = {400, 700, bolder(outer), lighter(outer)};
    const char *at = skip_spaces(*text);
    Size number;
    if (css_scan_size(&at, &number)) {
        if (*number.unit || number.value < 1 || number.value > 1000)
            return false;
        *weight = number.value;
    } else {
        const int index = word_index(css_scan_name(&at), "normal bold bolder lighter");
        if (index < 0)
            return false;
        *weight = named[index];
    }
    *text = skip_spaces(at);
    return true;
}

static bool scan_width_name(const char **text, double *width)
{
    const char *at = skip_spaces(*text);
    const int index = word_index(css_scan_name(&at), WIDTH_NAMES);
    if (index < 0)
        return false;
    *width = FONT_WIDTHS[index];
    *text = skip_spaces(at);
    return true;
}

bool font_scan_width(const char **text, double *width)
{
    Size size;
    if (scan_width_name(text, width))
        return true;
    if (!css_scan_size(text, &size) || size.kind != SIZE_PERCENT || size.value <= 0)
        return false;
    *width = 100 * size.value;
    return true;
}

bool font_scan_slant(const char **text)
{
    return css_take(text, "italic") || css_take(text, "oblique");
}

/* One of the words that may come before the size in the shorthand. */
static bool scan_trait(const char **text, double outer_weight, FontValue *font)
{
    if (font_scan_slant(text))
        font->style.italic = true;
    else if (css_take(text, "small-caps"))
        font->small_caps = true;
    else
        return css_take(text, "normal") ||
               font_scan_weight(text, outer_weight, &font->style.weight) ||
               scan_width_name(text, &font->style.width);
    return true;
}

bool read_font(const Value *v)
{
    FontValue font = {.style = REGULAR_STYLE};
    const char *at = v->text;
    while (scan_trait(&at, v->parent->inherited.text.font.style.weight, &font))
        continue;
    if (!scan_font_size(&at, &font.size))
        return false;
    if (*at == '/') { /* the height of a line plays no part */
        at++;
        if (!css_take(&at, "normal") && !css_scan_size(&at, &(Size){0}))
            return false;
    }
    font.families = value_keep(v, text_trimmed(text_of(at)));
    *(FontValue *)v->field = font;
    return true;
}

bool read_families(const Value *v)
{
    if (v->word.length > 0)
        *(const char **)v->field = v->lasting ? v->text : value_keep(v, v->word);
    return true;
}

bool read_font_size(const Value *v)
{
    const char *at = v->text;
    Size size;
    if (!scan_font_size(&at, &size) || *at)
        return false;
    *(Size *)v->field = size;
    return true;
}

bool read_weight(const Value *v)
{
    return font_scan_weight(&(const char *){v->text}, v->parent->inherited.text.font.style.weight,
                            v->field);
}

bool read_font_width(const Value *v)
{
    return font_scan_width(&(const char *){v->text}, v->field);
}

bool read_slant(const Value *v)
{
    const bool slanted = font_scan_slant(&(const char *){v->text});
    if (!slanted && !text_among(v->word, "normal"))
        return false;
    *(bool *)v->field = slanted;
    return true;
}

bool read_has_word(const Value *v)
{
    bool found = false;
    Text word;
    for (const char *at = v->text; next_word(&at, &word);)
        found |= text_among(word, v->keywords);
    *(bool *)v->field = found;
    return true;
}

bool read_spacing(const Value *v)
{
    Size size = size_of(0, SIZE_USER);
    if (!text_among(v->word, "normal") && !css_parse_size(v->text, &size))
        return false;
    *(Size *)v->field = size.kind == SIZE_PERCENT ? size_of(size.value, SIZE_EM) : size;
    return true;
}

bool read_baseline(const Value *v)
{
    for (size_t i = 0; i < COUNT_OF(BASELINE_NAMES); i++)
        if (text_among(v->word, BASELINE_NAMES[i])) {
            *(Baseline *)v->field = (Baseline)i;
            return true;
        }
    return text_among(v->word, "no-change");
}

bool read_shift(const Value *v)
{
    const double shifts[] = {0, SUBSCRIPT, SUPERSCRIPT};
    const int index = word_index(v->word, "baseline sub super");
    if (index < 0)
        return css_parse_size(v->text, v->field);
    *(Size *)v->field =
        size_of(shifts[index] * v->parent->inherited.text.font.size.value, SIZE_USER);
    return true;
}

/* The line's own style and colour are passed over. */
bool read_lines(const Value *v)
{
    unsigned lines = 0;
    Text word;
    for (const char *at = v->text; next_word(&at, &word);) {
        const int line = word_index(word, "underline overline line-through");
        lines |= line >= 0 ? 1U << line : 0;
    }
    *(unsigned *)v->field = lines;
    return true;
}
