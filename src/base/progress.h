/* One line on a terminal that says how far a long run has got. A timer draws it, so a report costs
 * a few stores, and the seconds go on counting within a long computation. */
#ifndef BASE_PROGRESS_H
#define BASE_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Does nothing, and is false, unless standard error is a terminal. */
bool progress_start(const char *program);

/* `stage` must last, and reads well before a count: "--visible: shape". A total of 0 is unknown. */
void progress(const char *stage, size_t done, size_t total);

/* How much of a file has been read. */
void progress_of_input(uint64_t done, uint64_t size);

/* Clears the line for good. A signal handler may call it. */
void progress_stop(void);

/* The same, if this descriptor, which is about to be read or written, is a terminal. */
void progress_yield_to(int descriptor);

#endif
