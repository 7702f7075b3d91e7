/* What the readers of glyph outlines share. They report nothing: their callers do. */
#ifndef FONT_OUTLINE_H
#define FONT_OUTLINE_H

#include "base/bytes.h"
#include "geometry/curve/path.h"

typedef enum { FONT_OK, FONT_DAMAGED, FONT_TOO_COSTLY } FontResult;

/* Returns from the calling function when `call` does not succeed. */
#define FONT_TRY(call) \
    do { \
        const FontResult result_ = (call); \
        if (result_ != FONT_OK) \
            return result_; \
    } while (0)

/* A budget of steps, each worth about a byte of a charstring. Whatever spends the last of them ends
 * with FONT_TOO_COSTLY. */
typedef struct {
    size_t spent, limit;
} Work;

static inline FontResult work_spend(Work *work, size_t steps)
{
    work->spent += steps;
    return work->spent <= work->limit ? FONT_OK : FONT_TOO_COSTLY;
}

/* In the glyph's own units. */
typedef struct {
    Point bearing, advance;
} GlyphMetrics;

#endif
