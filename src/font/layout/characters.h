/* The little of Unicode that setting text needs. */
#ifndef FONT_LAYOUT_CHARACTERS_H
#define FONT_LAYOUT_CHARACTERS_H

#include <stdint.h>

typedef enum {
    CHARACTER_COMMON, /* it belongs to the script of its neighbours */
    CHARACTER_LATIN,
    CHARACTER_GREEK,
    CHARACTER_CYRILLIC,
    CHARACTER_MARK,      /* a combining accent */
    CHARACTER_INVISIBLE, /* a control, a joiner, a selector */
    CHARACTER_REVERSING, /* an invisible one that sets what follows from right to left */
    CHARACTER_COMPLEX    /* of a script that needs shaping, or runs from right to left */
} CharacterKind;

CharacterKind character_kind(uint32_t character);

/* The one character for a letter and its accent; 0 if none is known. */
uint32_t composed_character(uint32_t letter, uint32_t mark);

/* In ems; 0 if it is not a space of a fixed width. */
double space_width(uint32_t character);

/* The character itself if it is not a small letter of the Latin, Greek or Cyrillic alphabet. */
uint32_t capital_of(uint32_t character);

#endif
