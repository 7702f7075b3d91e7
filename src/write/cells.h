/* The cells that describe a shape, in tables and in the list of shapes. */
#ifndef WRITE_CELLS_H
#define WRITE_CELLS_H

#include "write/writer.h"

/* A name from a file, which may be NULL, as one cell that no spreadsheet takes for a formula. */
void write_name_cell(Output *output, const char *name, char separator);

/* One of the fields from FIELD_SHAPE on, for a shape that has been numbered. */
void write_shape_cell(Output *output, const Shape *shape, Field field, char separator);

#endif
