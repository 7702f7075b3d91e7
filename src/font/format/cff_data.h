/* The two structures that CFF is built of: the INDEX and the DICT. */
#ifndef FONT_FORMAT_CFF_DATA_H
#define FONT_FORMAT_CFF_DATA_H

#include "base/bytes.h"

/* Starts as {0}, which is empty. */
typedef struct {
    size_t count, offset_size;
    Text offsets, items;
} CffIndex;

/* Moves the cursor past the INDEX; beyond its data, if the INDEX is cut short. */
CffIndex cff_read_index(ByteCursor *cursor);

/* Its `at` is NULL if there is no such item. */
Text cff_item(const CffIndex *index, size_t number);

/* A key after the escape byte is CFF_ESCAPED more than its own code. */
enum { CFF_ESCAPED = 32, CFF_KEYS = CFF_ESCAPED + 40, CFF_OPERANDS = 6 };

/* The first operands of each key. Those that are not given are 0. */
typedef struct {
    bool has[CFF_KEYS];
    double operands[CFF_KEYS][CFF_OPERANDS];
} CffDict;

void cff_read_dict(Text data, CffDict *dict);

#endif
