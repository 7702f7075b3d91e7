/* The programs of type 4 functions: PostScript's arithmetic and conditions, with no loops. */
#ifndef READ_IMAGING_CALCULATOR_H
#define READ_IMAGING_CALCULATOR_H

#include "base/arena.h"

typedef struct {
    const struct Instruction *instructions;
    size_t count;
} Calculation;

bool calculation_compile(Calculation *calculation, Text program, Arena *arena);

/* Replaces the operands by the results. False if the stack runs out or over. */
bool calculation_run(const Calculation *calculation, double *values, size_t operands,
                     size_t results);

#endif
