#include "font/style.h"

#include "base/alloc.h"
#include "geometry/curve/point.h"

/* Each is more than all that counts for less. */
enum { WRONG_SIDE = 1000, WRONG_SLANT = 10000, PER_WIDTH = 1000000 };

const double FONT_WIDTHS[NAMED_WIDTHS] = {50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200};

bool name_has_any(Text name, const char *words)
{
    Text rest = text_of(words), word;
    while (text_split(&rest, ' ', &word))
        for (size_t i = 0; i + word.length <= name.length && i < LONGEST_FONT_NAME; i++)
            if (text_equal((Text){name.at + i, word.length}, word))
                return true;
    return false;
}

FontStyle style_of_name(Text name)
{
    static const struct {
        const char *words;
        double weight;
    } WEIGHTS[] = {{"Thin", 100},
                   {"Light", 300},
                   {"Medium", 500},
                   {"Bold bold", BOLD_WEIGHT},
                   {"Demi Semib SemiB", LEAST_BOLD},
                   {"Black Heavy", 900}};
    FontStyle style = REGULAR_STYLE;
    for (size_t i = 0; i < COUNT_OF(WEIGHTS); i++)
        if (name_has_any(name, WEIGHTS[i].words))
            style.weight = WEIGHTS[i].weight;
    style.width = name_has_any(name, "Narrow Cond") ? 75 : style.width;
    style.italic = name_has_any(name, "Ital Obli");
    return style;
}

static double distance_preferring(bool less, double wanted, double given)
{
    return fabs(given - wanted) + (given != wanted && (given < wanted) != less ? WRONG_SIDE : 0);
}

/* From 400 to 500, heavier ones up to 500 come first, and then the lighter ones. */
static double weight_distance(double wanted, double given)
{
    if (wanted >= 400 && given >= wanted && given <= 500)
        return given - wanted;
    return given == wanted ? 0 : 100 + distance_preferring(wanted <= 500, wanted, given);
}

double style_distance(FontStyle wanted, FontStyle face, double heaviest)
{
    return PER_WIDTH * round(distance_preferring(wanted.width <= 100, wanted.width, face.width)) +
           (wanted.italic != face.italic ? WRONG_SLANT : 0) +
           round(weight_distance(wanted.weight, clamp(wanted.weight, face.weight, heaviest)));
}
