/* Text in the encodings that libc's iconv knows, to UTF-8. */
#ifndef CODEC_CHARSET_H
#define CODEC_CHARSET_H

#include "base/text.h"

typedef struct Charset Charset;

/* Starts as {0}; ends with free(decoded.items). */
typedef struct {
    char *items;
    size_t count, capacity;
} Utf8Text;

/* Names mean what they do to browsers, so Latin-1 is Windows-1252. NULL if libc lacks it. */
Charset *charset_open(Text name);
void charset_close(Charset *charset);

/* Appends the text as UTF-8, with no NUL. A NULL charset is UTF-8. A byte that starts no character
 * is read as Windows-1252, so that names stay apart. */
void charset_decode(Charset *charset, Text text, Utf8Text *decoded);

bool is_ascii(Text text);
/* A byte that continues no character, such as a NUL, must follow the text. */
bool is_utf8(Text text);

#endif
