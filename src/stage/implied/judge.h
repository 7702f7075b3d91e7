/* Numbers shapes as they are read, and holds them against the tests of --only and --except. */
#ifndef STAGE_IMPLIED_JUDGE_H
#define STAGE_IMPLIED_JUDGE_H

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

#endif
