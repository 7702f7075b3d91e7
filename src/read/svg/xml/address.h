/* Addresses (URLs). None is ever followed out of the document. */
#ifndef READ_SVG_XML_ADDRESS_H
#define READ_SVG_XML_ADDRESS_H

#include "base/text.h"

/* Replaces each %XX by its byte, and returns the new length. */
size_t address_decode(char *text);

/* The bytes of a "data:" address, which the caller frees. NULL for any other, or if it is damaged.
 */
char *address_data(Text address, size_t *size);

#endif
