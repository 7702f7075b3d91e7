/* The codes within a text: from its characters to words, each in one format. */
#ifndef READ_DXF_MARKUP_H
#define READ_DXF_MARKUP_H

#include "read/dxf/drawer.h"

enum { UNDERLINED = 1, OVERLINED = 2, STRUCK = 4 };

typedef struct {
    Font *font;
    double height; /* of a capital */
    double width;  /* a factor */
    double slant;  /* degrees */
    Color color;
    unsigned rules; /* the lines along it */
    int column;     /* of its paragraph: 0 left, 1 centred, 2 right */
} TextFormat;

typedef enum {
    WORD_LETTERS,
    WORD_SPACES, /* after which a line may end */
    WORD_TAB,
    WORD_BREAK,
    WORD_ABOVE, /* the upper part of a stack; the lower is the next word */
    WORD_BELOW
} WordKind;

typedef struct {
    WordKind kind;
    TextFormat format;
    size_t start, length; /* in the letters */
    double advance;       /* these two are for the caller to set */
    Point at;
} Word;

/* Starts as {0}. */
typedef struct {
    ARRAY(char) letters;
    ARRAY(Word) words;
} Markup;

/* The text is in UTF-8. Only one that is `formatted`, as MTEXT is, has words of other kinds than
 * letters. */
void read_markup(Markup *markup, Drawer *drawer, const char *text, TextFormat format,
                 bool formatted);

Text word_text(const Markup *markup, const Word *word);
void markup_free(Markup *markup);

#endif
