/* HP-GL as instructions: two letters, and numbers. Device escapes, PCL and PJL are stepped over. */
#ifndef READ_HPGL_SYNTAX_H
#define READ_HPGL_SYNTAX_H

#include "base/input.h"
#include "geometry/array.h"

enum { END_OF_TEXT = 3, ESCAPE = 0x1b };

/* What the PCL before an instruction did. */
enum { PCL_EJECTS = 1, PCL_RESETS = 2, PCL_PRINTS_TEXT = 4, PCL_PRINTS_IMAGE = 8 };

/* Starts as {.input = ..., .terminator = END_OF_TEXT}. */
typedef struct {
    Input *input;
    int terminator; /* of labels */
    bool terminator_shows;
    bool unended;      /* a label ran to the end of the input */
    ARRAY(char) label; /* the last one that was given, and a NUL */
    char symbol;       /* of SM; NUL for none */
    size_t line;
    char name[3]; /* in capitals; empty at the end of the input */
    ARRAY(double) numbers;
    unsigned pcl;
} Instruction;

/* False at a byte that starts no instruction. The text of PE is left for the caller to read. */
bool next_instruction(Instruction *instruction);
void instruction_free(Instruction *instruction);

#endif
