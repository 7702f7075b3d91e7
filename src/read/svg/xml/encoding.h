/* The encodings of XML besides UTF-8 and UTF-16. */
#ifndef READ_SVG_XML_ENCODING_H
#define READ_SVG_XML_ENCODING_H

#include "base/arena.h"

typedef enum { ENCODING_UTF8, ENCODING_1252, ENCODING_LATIN9, ENCODING_UNKNOWN } EncodingKind;

typedef struct {
    EncodingKind kind;
    Text name; /* as declared */
} Encoding;

/* A NUL must follow the text. */
bool is_utf8(Text text);

/* Of a whole document. Valid UTF-8 is taken for that whatever is declared,
 * since editors convert a file and leave its declaration. */
Encoding encoding_of(Text document);

/* A NUL-terminated copy in UTF-8. An unknown encoding is read as Windows-1252, so
 * that names stay apart, and gets a warning if the text is `seen` by the user. */
char *encoding_decode(Encoding encoding, Text text, bool seen, Arena *arena);

#endif
