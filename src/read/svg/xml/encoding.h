/* The encodings of XML besides UTF-8 and UTF-16. */
#ifndef READ_SVG_XML_ENCODING_H
#define READ_SVG_XML_ENCODING_H

#include "base/input.h"
#include "base/text.h"

/* A copy in UTF-8 of an input that is loaded whole, or NULL if it is in UTF-8 already. An encoding
 * that libc lacks is read as Windows-1252, and its name is put in `undecoded`. */
Input *xml_recoded(const Input *input, Text *undecoded);

/* For a text that the user sees. `undecoded` may be empty. */
void warn_if_undecoded(Text undecoded, Text text);

#endif
