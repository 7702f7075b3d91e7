/* --only and --except. Shapes are judged as they are read, and dropped once they have hidden
 * others. */
#ifndef STAGE_ONLY_H
#define STAGE_ONLY_H

#include "drawing/sink.h"

typedef enum { TEST_COLOR, TEST_LAYER, TEST_ID, TEST_KIND, TEST_SHAPE, TEST_KEYS } TestKey;

extern const char *const TEST_NAMES[TEST_KEYS];

typedef struct {
    TestKey key;
    bool except;
    const char *value;  /* as it was given */
    uint32_t color;     /* packed */
    size_t first, last; /* of a range of shapes */
} Test;

typedef ARRAY(Test) Tests;

/* Numbers the shapes and marks those that the tests reject. With `subpaths`, or a test of numbers,
 * each subpath of a bare path becomes a shape. */
Sink *judge_stage(const Tests *tests, bool subpaths);

/* Drops the shapes that are marked, and the groups that are then empty. */
Sink *only_stage(void);

#endif
