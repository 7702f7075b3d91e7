/* bzbbox --list: a row of CSV for each shape. */
#ifndef WRITE_LIST_H
#define WRITE_LIST_H

#include "write/writer.h"

/* It takes shapes that have been numbered. */
Sink *list_writer(Output *output);

#endif
