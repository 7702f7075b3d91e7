/* The imaging model's view of a reader's objects. PostScript and PDF describe functions, colour
 * spaces and shadings by the same dictionaries, but each has objects of its own. */
#ifndef READ_IMAGING_VALUE_H
#define READ_IMAGING_VALUE_H

#include "base/arena.h"
#include "base/budget.h"
#include "geometry/curve/affine.h"

/* One of the reader's objects, which lasts as long as the Source's arena. NULL is none. */
typedef const void *Value;

typedef struct Source Source;

/* None of these is given NULL. Each takes a value of any type, and finds nothing in a wrong one. */
typedef struct {
    Value (*field)(Source *source, Value dict, const char *key);
    Value (*item)(Source *source, Value array, size_t index);
    size_t (*length)(Source *source, Value array);
    bool (*number)(Source *source, Value value, double *number); /* a boolean is 0 or 1 */
    Text (*name)(Source *source, Value value);
    /* Those of a string, or all those of a stream or a file, decoded. They last like a Value. */
    Text (*bytes)(Source *source, Value value);
    /* PostScript's alone; else NULL. Runs a procedure, and puts the results in its operands' place.
     */
    bool (*call)(Source *source, Value procedure, double *values, size_t operands, size_t results);
} SourceType;

/* What is read from it lives in `arena`. Whatever gives NULL or false has set `flaw`. */
struct Source {
    const SourceType *type;
    void *reader;
    Arena arena;
    const char *flaw; /* such as "malformed function" */
};

/* These take NULL too. */
Value value_field(Source *source, Value dict, const char *key);
Value value_item(Source *source, Value array, size_t index);
size_t value_length(Source *source, Value array);
double value_number(Source *source, Value value, double otherwise);
Text value_name(Source *source, Value value);
Text value_bytes(Source *source, Value value);
double value_number_field(Source *source, Value dict, const char *key, double otherwise);

/* The first `count` items of an array. False, with nothing changed, unless all are numbers. */
bool value_numbers_field(Source *source, Value dict, const char *key, double *numbers,
                         size_t count);

/* The identity, and an empty box, where the entry is missing or malformed. */
Affine value_matrix_field(Source *source, Value dict, const char *key);
Box value_box_field(Source *source, Value dict, const char *key);

/* The bytes of a dictionary's DataSource, or else its own. */
Text value_data(Source *source, Value dict);

/* Sets the flaw, and gives false. */
bool source_refuse(Source *source, const char *flaw);

#endif
