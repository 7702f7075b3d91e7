/* The faces that a font's characters come from. */
#ifndef FONT_CHOICE_H
#define FONT_CHOICE_H

#include "base/arena.h"
#include "base/map.h"
#include "font/installed/match.h"
#include "font/text.h"

struct Fonts {
    Catalog *catalog;
    Arena arena;
    Map chosen;    /* by style and families */
    Map fallbacks; /* by character: the Listing of an installed face that has it */
    Map layouts;   /* by face and script */
    ARRAY(Font *) fonts;
    Work setting; /* for searches and layout tables. Each character that is set raises it */
};

/* A face, and the style in which it is wanted. */
typedef struct {
    Listing *listing;
    FontStyle style;
    Text stands_for; /* the name that it stands in for, if it does */
} Choice;

struct Font {
    Fonts *fonts;
    FontStyle style;
    Text families, unmatched; /* only as many families are looked for as the characters need */
    ARRAY(Choice) choices;
    bool measured;
    FontMetrics metrics;
};

/* The first face of the font; its listing is NULL if there is none. */
Choice first_choice(Font *font);

/* The first face that has the character, of the font's or of all that are installed. Failing that
 * it is the first face, and glyph 0. */
Choice choice_for(Font *font, uint32_t character, size_t *glyph);

#endif
