/* The tables of type 0 functions. */
#ifndef READ_IMAGING_SAMPLED_H
#define READ_IMAGING_SAMPLED_H

#include "read/imaging/value.h"

typedef struct {
    Text data;
    unsigned bits;
    size_t inputs, outputs;
    double *sizes, *encode, *decode;
} SampleTable;

/* The table's inputs and outputs are set already. */
bool sample_table_read(Source *source, Value dict, SampleTable *table);

/* Replaces the inputs, which are shares of their domains, by the outputs. */
void sample_table_apply(const SampleTable *table, double *values);

#endif
