/* Buffered byte input that knows its line number. Decoders stack on it as further inputs. */
#ifndef BASE_INPUT_H
#define BASE_INPUT_H

#include "base/diag.h"

#include <stdint.h>

enum { INPUT_END = -1 };

typedef struct Input Input;

typedef struct {
    /* Gives up to `size` bytes, of which there is room for at least 4096; none at the end. */
    Status (*read)(void *state, uint8_t *bytes, size_t size, size_t *count);
    void (*close)(void *state);
    bool unlined; /* no message names a line of it, so none is counted */
} InputType;

/* Scanners may read from `at` up to `end` and move `at` forward. *end is always a NUL. */
struct Input {
    const uint8_t *at, *end;
    const char *name;
    Status status; /* a failed read is reported, and then looks like the end: check this */

    const InputType *type;
    void *state;
    uint8_t *buffer;
    size_t capacity;
    bool ended;
    uint64_t discarded;     /* bytes that came before the buffer */
    const uint8_t *counted; /* line ends before this byte are in `line_ends` */
    size_t line_ends;
    uint8_t last_counted;
};

Input *input_new(const char *name, const InputType *type, void *state);

/* "-" is standard input. Returns NULL after reporting a failure. */
Input *input_open(const char *path);

/* An input over a copy of the bytes. */
Input *input_from_memory(const char *name, const void *bytes, size_t size);

void input_close(Input *input);

/* Reads until `wanted` bytes lie between `at` and `end`; false if the input ends first. The buffer
 * grows as needed, so SIZE_MAX loads everything. Pointers into it, except `at`, become stale. */
bool input_fill(Input *input, size_t wanted);

static inline size_t input_available(const Input *input)
{
    return (size_t)(input->end - input->at);
}

static inline int input_peek(Input *input)
{
    return input->at < input->end || input_fill(input, 1) ? *input->at : INPUT_END;
}

static inline int input_get(Input *input)
{
    return input->at < input->end || input_fill(input, 1) ? *input->at++ : INPUT_END;
}

bool input_starts_with(Input *input, const char *text);

/* Moves on by `count` bytes, or to the end, and returns how many. `bytes` may be NULL. */
size_t input_read(Input *input, void *bytes, size_t count);

static inline void input_skip(Input *input, size_t count)
{
    input_read(input, NULL, count);
}

/* Where a line ends: LF, CR, CR LF, or the CR CR LF of a file that was converted twice. */
static inline void input_skip_line_end(Input *input)
{
    if (input_get(input) == '\r')
        input_skip(input, input_starts_with(input, "\r\n") ? 2 : input_peek(input) == '\n');
}

static inline uint64_t input_offset(const Input *input)
{
    return input->discarded + (uint64_t)(input->at - input->buffer);
}

/* The line of the byte at `at`, from 1. LF, CR and CR LF each end a line. */
size_t input_line(Input *input);

/* The line of any byte of an input that was loaded whole before anything was consumed. */
size_t input_line_at(Input *input, const void *byte);
/* A place that follows input_line(). */
Place input_place(Input *input);

#endif
