/* XML's references, and the document type that declares entities. Nothing external is read. */
#ifndef READ_SVG_XML_ENTITIES_H
#define READ_SVG_XML_ENTITIES_H

#include "base/arena.h"
#include "base/diag.h"
#include "base/map.h"
#include "geometry/array.h"

#include <stdint.h>

enum { MAX_ENTITY_DEPTH = 32 };

typedef ARRAY(char) Characters;

typedef struct {
    Map values; /* NUL-terminated */
    Arena *arena;
    size_t allowance; /* bytes of expansion that are left */
    size_t depth;
} Entities;

Text xml_scan_name(const char **text);
/* Moves on past the next `mark`. Otherwise reports that `what` has no end. */
Status xml_skip_past(const char **text, const char *mark, const char *what);

/* Reads from "<!DOCTYPE" to its end. */
Status entities_declare(Entities *entities, const char **text);
/* Reads the reference at *text. A character is appended to `out`, and *replacement is NULL. For a
 * declared entity, the caller expands *replacement one level deeper. */
Status entities_scan(Entities *entities, const char **text, Characters *out,
                     const char **replacement);
/* Appends an attribute's value with all references expanded. */
Status entities_expand(Entities *entities, Text value, Characters *out);

#endif
