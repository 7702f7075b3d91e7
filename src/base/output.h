/* Buffered output. The first failed write is reported and kept; later writes are dropped. */
#ifndef BASE_OUTPUT_H
#define BASE_OUTPUT_H

#include "base/input.h"
#include "base/number.h"

#include <string.h>

enum { OUTPUT_BUFFER_SIZE = 1 << 16 };

typedef struct {
    char *at, *end; /* the free part of the buffer */
    Status status;

    const char *name;
    int descriptor; /* negative while a spool has no file, and for discarded output */
    bool spool;
    uint64_t flushed;         /* bytes that came before the buffer */
    char *temporary, *target; /* the file written, and the name that it gets on success */
    char *last_words;
    char buffer[];
} Output;

/* NULL or "-" is standard output. A regular file is written under a temporary name, which a signal
 * or exit() removes. Returns NULL after reporting a failure. */
Output *output_open(const char *path);

/* Holds text whose header is not known yet: in memory while small, then in a nameless file. */
Output *output_spool(void);

/* Drops all that is written. */
Output *output_discard(void);

static inline uint64_t output_offset(const Output *output)
{
    return output->flushed + (uint64_t)(output->at - output->buffer);
}

/* Reads a spool back from an offset. Nothing may be written to it until the input is closed. */
Input *spool_input(const Output *spool, uint64_t offset);

/* Appends all that a spool holds. */
Status output_replay(Output *output, const Output *spool);

/* For an output that a machine may be obeying as it is written. Only whole lines then go out, and
 * if any have and it is not committed, these words follow: after a failure, exit() or a signal. */
void output_set_last_words(Output *output, const char *words);

/* Has exit() and fatal signals clear the line of progress and settle what is unfinished. */
void output_guard_the_end(void);

/* Finishes the writing, and gives the file its name. */
Status output_commit(Output *output);

/* Removes the file if it was not committed. */
void output_free(Output *output);

void output_flush(Output *output);

/* Makes room for `size` bytes, at most half the buffer's size. The caller stores its new `at`. */
static inline char *output_reserve(Output *output, size_t size)
{
    if ((size_t)(output->end - output->at) < size)
        output_flush(output);
    return output->at;
}

static inline void output_char(Output *output, char c)
{
    *output_reserve(output, 1) = c;
    output->at++;
}

static inline void output_number(Output *output, double value, NumberFormat format)
{
    output->at = number_print(output_reserve(output, NUMBER_SIZE), value, format);
}

void output_bytes(Output *output, const void *bytes, size_t size);

/* Inline, so that a literal is copied with no call. */
static inline void output_text(Output *output, const char *text)
{
    const size_t size = strlen(text);
    if (size <= (size_t)(output->end - output->at)) {
        memcpy(output->at, text, size);
        output->at += size;
    } else {
        output_bytes(output, text, size);
    }
}

/* Writes the pattern with each "#" replaced by the next of the values. */
void output_numbers(Output *output, const char *pattern, const double *values, NumberFormat format);
#define OUTPUT_NUMBERS(output, format, pattern, ...) \
    output_numbers(output, pattern, (const double[]){__VA_ARGS__}, format)

#endif
