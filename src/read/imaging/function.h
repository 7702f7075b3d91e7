/* Functions: sampled, exponential, stitched and calculated; arrays of them; and procedures. */
#ifndef READ_IMAGING_FUNCTION_H
#define READ_IMAGING_FUNCTION_H

#include "geometry/array.h"
#include "read/imaging/value.h"

enum { MAX_COMPONENTS = 64 };

typedef struct Function Function;

const Function *function_read(Source *source, Value value, size_t inputs, size_t outputs);

/* Replaces the inputs by the outputs. */
bool function_apply(Source *source, const Function *function, double values[MAX_COMPONENTS]);

typedef ARRAY(double) Seams;

/* Appends, in no order, the inputs between two at which a function of one input may jump. */
void function_add_seams(const Function *function, double low, double high, Seams *seams);

/* How many equal steps show its course from one seam to the next. */
size_t function_steps(const Function *function);

#endif
