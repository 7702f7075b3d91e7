/* Values for ranges of codes or CIDs, as CMaps and lists of widths give them. */
#ifndef READ_PDF_FONTS_RANGES_H
#define READ_PDF_FONTS_RANGES_H

#include "geometry/array.h"
#include "read/pdf/object.h"

typedef struct {
    uint64_t first, last;
    uint32_t order; /* in which it was added */
    uint32_t value;
    const PdfObject *list; /* that the value is an index into, or NULL */
} Range;

/* Starts as {0}; ends with free(ranges.items). */
typedef ARRAY(Range) Ranges;

void ranges_add(Ranges *ranges, Range range);

/* Must come between adding and finding. */
void ranges_sort(Ranges *ranges);

/* Of those that hold the key, the one that starts last; or NULL. */
const Range *ranges_find(const Ranges *ranges, uint64_t key);

#endif
