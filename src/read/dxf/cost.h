/* What the blocks that an entity inserts will cost, found before any of them is drawn. */
#ifndef READ_DXF_COST_H
#define READ_DXF_COST_H

#include "read/dxf/definitions.h"

/* In operations of the budget. */
enum { COST_OF_VALUE = 10 };

/* Whether it draws a block: an insert, or a dimension. */
bool shows_block(const Record *entity);

/* An insert's columns (the code 70) or rows (71). 1 where they would all lie in one place. */
int array_size(const Record *entity, int code);

/* Spends for each value of each copy. Reports a cycle of blocks, or too deep a nest. */
Status spend_on_copies(Definitions *defined, const Record *entity);

#endif
