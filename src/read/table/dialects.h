/* Points that do not come in rows. */
#ifndef READ_TABLE_DIALECTS_H
#define READ_TABLE_DIALECTS_H

#include "read/table/curves.h"

/* JSON with objects in it. Arrays alone are read as rows. */
Recogniser is_json;
Status read_json(Input *input, Curves *curves);

/* The well-known text of geographic systems, alone or as a column of a table. */
Recogniser is_wkt;
Status read_wkt(Input *input, Curves *curves);

#endif
