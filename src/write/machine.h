/* What the formats for machines have in common. */
#ifndef WRITE_MACHINE_H
#define WRITE_MACHINE_H

#include "write/writer.h"

/* Returns a chain that ends in the writer, which then gets no line that prints with no length, and
 * no subpath that paints nothing. A dot comes as a shape of its own: a lone move. Notes say where
 * the drawing leaves the bed or its page. */
Sink *machine_front(Sink *writer);

/* Where the front keeps the box of all that it has sent, the shape in hand included. */
const Box *machine_extent(const Sink *front);

/* The index of the nearest of --pens; 0 without them. */
size_t pen_index(const WriteOptions *options, const Style *style);

static inline double value_for_pen(const ByPen *list, size_t pen, double otherwise)
{
    return list->count == 0 ? otherwise : list->values[list->count > 1 ? pen : 0];
}

/* Writes one command for each point. The layout's `after` must end in the command's first words,
 * which are `start`. */
void write_commands(Output *output, const char *start, const Point *points, size_t count,
                    NumberFormat format, const PairLayout *layout);

#endif
