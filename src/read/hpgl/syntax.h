/* HP-GL as instructions: two letters, and numbers. Device escapes, PCL and PJL are stepped over. */
#ifndef READ_HPGL_SYNTAX_H
#define READ_HPGL_SYNTAX_H

#include "base/input.h"
#include "geometry/array.h"

enum { END_OF_TEXT = 3 };

/* Starts as {.input = ..., .terminator = END_OF_TEXT}; ends with free(numbers.items). */
typedef struct {
    Input *input;
    int terminator; /* of labels */
    size_t line;
    char name[3]; /* in capitals; empty at the end of the input */
    ARRAY(double) numbers;
} Instruction;

/* False at a byte that starts no instruction. The text of PE is left for the caller to read. */
bool next_instruction(Instruction *instruction);

#endif
