/* SVG path data, which documents hold too. */
#ifndef WRITE_PATHDATA_H
#define WRITE_PATHDATA_H

#include "write/writer.h"

/* Absolute M, L, C and Z with single spaces, and no line end. */
void write_path_data(Output *output, const Path *path, NumberFormat format);

#endif
