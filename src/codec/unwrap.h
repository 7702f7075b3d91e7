/* Inputs that decode another input, which they own and close. */
#ifndef CODEC_UNWRAP_H
#define CODEC_UNWRAP_H

#include "base/input.h"

/* Unwraps gzip, turns UTF-16 into UTF-8 and drops a byte-order mark, where the content has them.
 * Returns the input to read and close in place of `input`. */
Input *input_decoded(Input *input);

#endif
