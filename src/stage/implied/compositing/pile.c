#include "stage/implied/compositing/pile.h"

#include "stage/implied/compositing/blending.h"

/* What some coats come to, as bounds. Ink is how far a channel is from the paper's, times the
 * alpha; so on paper the ink alone is the colour. */
typedef struct {
    Span ink[4], alpha;
} Film;

typedef struct {
    const Coat *top, *end; /* those that are still to be laid, from the end */
    ColorSpace space;
    size_t channels;
    bool everywhere; /* and not where the coats have their colours */
} Mixer;

static bool is_blended(const Veil *veil)
{
    while (veil && veil->blend == BLEND_NORMAL)
        veil = veil->outer;
    return veil != NULL;
}

ColorSpace pile_space(const Pile *pile)
{
    bool has[COLOR_CMYK + 1] = {false}, blended = false;
    for (const Coat *coat = pile->items; coat < pile->items + pile->count; coat++) {
        const Image *image = coat_image(coat);
        has[image && !image->stencil ? image->space : coat->color.space] = true;
        blended |= is_blended(coat->veil);
    }
    if (has[COLOR_RGB] || (blended && pile->count > 1))
        return COLOR_RGB;
    return has[COLOR_CMYK] ? COLOR_CMYK : COLOR_GRAY;
}

static Span only(double value)
{
    return (Span){value, value};
}

static Film film_of_color(const Mixer *mixer, Color color)
{
    Film film = {.alpha = only(color.opacity)};
    if (mixer->space == COLOR_RGB && color.space != COLOR_RGB)
        color = color_as_rgb(color);
    if (mixer->space == COLOR_CMYK && color.space == COLOR_GRAY)
        color = (Color){COLOR_CMYK, {0, 0, 0, 1 - color.channels[0]}, color.opacity};
    for (size_t i = 0; i < mixer->channels; i++)
        film.ink[i] = only(color.opacity * (mixer->space == COLOR_CMYK ? color.channels[i]
                                                                       : 1 - color.channels[i]));
    return film;
}

static Film film_of_any(const Paint *paint)
{
    Film film = {.alpha = paint_opacities(paint)};
    if (paint->image && (paint->image->alpha || paint->image->stencil))
        film.alpha.from = 0;
    for (size_t i = 0; i < 4; i++)
        film.ink[i] = (Span){0, film.alpha.to};
    return film;
}

static Span over(Span upper, Span alpha, Span lower)
{
    return (Span){upper.from + (1 - alpha.to) * lower.from,
                  lesser(1, upper.to + (1 - alpha.from) * lower.to)};
}

static Span either(Span a, Span b)
{
    return (Span){lesser(a.from, b.from), greater(a.to, b.to)};
}

static void lay(const Mixer *mixer, Film *film, const Film *upper, bool doubtful)
{
    for (size_t i = 0; i < mixer->channels; i++) {
        const Span ink = over(upper->ink[i], upper->alpha, film->ink[i]);
        film->ink[i] = doubtful ? either(ink, film->ink[i]) : ink;
    }
    film->alpha = (Span){doubtful ? film->alpha.from
                                  : upper->alpha.from + (1 - upper->alpha.from) * film->alpha.from,
                         upper->alpha.to + (1 - upper->alpha.to) * film->alpha.to};
}

/* False if the bounds leave it open. */
static bool rgb_of_film(const Film *film, Rgb *rgb)
{
    bool known = film->alpha.from == film->alpha.to;
    for (size_t i = 0; i < 3; i++) {
        known &= film->ink[i].from == film->ink[i].to;
        rgb->of[i] = clamp(1 - film->ink[i].to / film->alpha.to, 0, 1);
    }
    return known;
}

/* As far as there is something under it, the upper film takes the blend's colour. */
static void blend_with(Film *upper, const Film *lower, Blend blend)
{
    Rgb source, backdrop;
    if (blend == BLEND_NORMAL || upper->alpha.to == 0 || lower->alpha.to == 0)
        return;
    if (!rgb_of_film(upper, &source) || !rgb_of_film(lower, &backdrop)) {
        for (size_t i = 0; i < 3; i++)
            upper->ink[i] = (Span){0, upper->alpha.to};
        return;
    }
    const Rgb mixed = blended(blend, backdrop, source);
    for (size_t i = 0; i < 3; i++)
        upper->ink[i] = only(upper->alpha.to *
                             (1 - source.of[i] + lower->alpha.to * (source.of[i] - mixed.of[i])));
}

static Span times(Span a, Span b)
{
    return (Span){a.from * b.from, a.to * b.to};
}

static void fade(Film *film, Span opacity)
{
    for (size_t i = 0; i < 4; i++)
        film->ink[i] = times(film->ink[i], opacity);
    film->alpha = times(film->alpha, opacity);
}

/* What a mask lets through. Its drawing is gray, unless only its alpha counts. */
static Span level_of(const Mixer *mixer, const GradedMask *mask, const Film *drawing)
{
    const Span ink = mask->by_alpha ? only(0) : drawing->ink[mixer->channels - 1];
    const Span level = {greater(drawing->alpha.from - ink.to, 0),
                        greater(drawing->alpha.to - ink.from, 0)};
    return mask->inverted ? (Span){1 - level.to, 1 - level.from} : level;
}

/* The veil directly within `outer` that holds the other; NULL if there is none. */
static const Veil *veil_within(const Veil *outer, const Veil *veil)
{
    while (veil && veil->outer != outer)
        veil = veil->outer;
    return veil;
}

static Film film_of_veil(Mixer *mixer, const Veil *veil);

static void lay_veil(Mixer *mixer, Film *film, const Veil *veil)
{
    const Veil *lowest = veil_within(veil, mixer->end[-1].veil);
    const Film drawing = lowest && lowest->is_mask ? film_of_veil(mixer, lowest) : (Film){0};
    Film group = film_of_veil(mixer, veil);
    fade(&group,
         times(only(veil->opacity), veil->mask ? level_of(mixer, veil->mask, &drawing) : only(1)));
    blend_with(&group, film, veil->blend);
    lay(mixer, film, &group, false);
}

static void lay_coat(Mixer *mixer, Film *film)
{
    const Coat *coat = --mixer->end;
    const Film own = coat->varied && mixer->everywhere ? film_of_any(coat->varied)
                                                       : film_of_color(mixer, coat->color);
    lay(mixer, film, &own, coat->doubtful);
}

/* Lays the coats for as long as they are within the veil. */
static Film film_of_veil(Mixer *mixer, const Veil *veil)
{
    Film film = {0};
    while (mixer->end > mixer->top) {
        const Veil *own = mixer->end[-1].veil, *inner = veil_within(veil, own);
        if (inner)
            lay_veil(mixer, &film, inner);
        else if (own == veil)
            lay_coat(mixer, &film);
        else
            break;
    }
    return film;
}

static Film film_of_pile(const Pile *pile, ColorSpace space, bool everywhere)
{
    Mixer mixer = {pile->items, pile->items + pile->count, space, color_channels(space),
                   everywhere};
    return film_of_veil(&mixer, NULL);
}

Color pile_color(const Pile *pile, ColorSpace space)
{
    const Film film = film_of_pile(pile, space, false);
    Color color = {.space = space, .opacity = 1};
    for (size_t i = 0; i < color_channels(space); i++) {
        const double ink = clamp((film.ink[i].from + film.ink[i].to) / 2, 0, 1);
        color.channels[i] = space == COLOR_CMYK ? ink : 1 - ink;
    }
    return color;
}

double pile_contrast(const Pile *pile)
{
    const ColorSpace space = pile_space(pile);
    const Film film = film_of_pile(pile, space, true);
    double most = 0;
    for (size_t i = 0; i < color_channels(space); i++)
        most = greater(most, film.ink[i].to - film.ink[i].from);
    return most;
}
