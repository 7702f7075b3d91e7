/* Remembers what was made of small paths, since letters and markers come again in other places. */
#ifndef GEOMETRY_REGION_MEMO_H
#define GEOMETRY_REGION_MEMO_H

#include "geometry/curve/path.h"

enum { MEMO_SETTINGS = 8 };

/* Work that gives the same result, moved along, for a path that is moved. */
typedef struct {
    void (*make)(Path *result, const Path *path, const void *context);
    const void *context;
    double tolerance;
    double settings[MEMO_SETTINGS]; /* all else that the result depends on */
} Recipe;

typedef struct MemoSlot MemoSlot;

/* Starts as {0}, and serves one `make`. Its size is bounded. */
typedef struct {
    MemoSlot *slots;
    size_t points;
} Memo;

/* Appends what the recipe makes of the path. Paths count as the same if they differ only by a shift
 * and by rounding. The memo may be NULL. */
void memo_make(Memo *memo, Path *result, const Path *path, const Recipe *recipe);

void memo_free(Memo *memo);

#endif
