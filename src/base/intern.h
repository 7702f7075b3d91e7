/* Bytes that last as long as the program, so that whatever refers to them can be copied freely. */
#ifndef BASE_INTERN_H
#define BASE_INTERN_H

#include "base/text.h"

/* Equal bytes give the same pointer. The copy is aligned for doubles, and followed by a NUL. */
const void *intern(const void *bytes, size_t size);

static inline const char *intern_text(Text text)
{
    return intern(text.at, text.length);
}

#endif
