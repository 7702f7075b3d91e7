#include "base/input.h"

#include "base/alloc.h"
#include "base/progress.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_CAPACITY = 1 << 16, LEAST_READ = 4096, COUNT_BLOCK = 128 };

Input *input_new(const char *name, const InputType *type, void *state)
{
    Input *input = allocate(1, sizeof *input);
    input->name = name;
    input->type = type;
    input->state = state;
    input->buffer = grow(NULL, &input->capacity, FIRST_CAPACITY, 1);
    input->buffer[0] = '\0';
    input->at = input->end = input->counted = input->buffer;
    return input;
}

typedef struct {
    int descriptor;
    uint64_t done, size; /* the size is 0 unless it is a regular file */
} OpenFile;

static Status read_descriptor(void *state, uint8_t *bytes, size_t size, size_t *count)
{
    OpenFile *file = state;
    ssize_t got;
    progress_yield_to(file->descriptor);
    do
        got = read(file->descriptor, bytes, size);
    while (got < 0 && errno == EINTR);
    *count = got < 0 ? 0 : (size_t)got;
    progress_of_input(file->done += *count, file->size);
    return got < 0 ? fail("cannot read: %s", strerror(errno)) : STATUS_OK;
}

static void close_descriptor(void *state)
{
    const int descriptor = ((const OpenFile *)state)->descriptor;
    if (descriptor != STDIN_FILENO)
        close(descriptor);
    free(state);
}

Input *input_open(const char *path)
{
    static const InputType DESCRIPTOR = {.read = read_descriptor, .close = close_descriptor};
    const bool standard = strcmp(path, "-") == 0;
    const int descriptor = standard ? STDIN_FILENO : open(path, O_RDONLY);
    if (descriptor < 0) {
        diag_error("%s: %s", path, strerror(errno));
        return NULL;
    }
    struct stat about;
    OpenFile *state = allocate(1, sizeof *state);
    state->descriptor = descriptor;
    if (fstat(descriptor, &about) == 0 && S_ISREG(about.st_mode))
        state->size = (uint64_t)about.st_size;
    return input_new(standard ? "stdin" : path, &DESCRIPTOR, state);
}

Input *input_from_memory(const char *name, const void *bytes, size_t size)
{
    Input *input = input_new(name, NULL, NULL);
    input->buffer = reallocate(input->buffer, size + 1, 1);
    input->capacity = size + 1;
    if (size > 0)
        memcpy(input->buffer, bytes, size);
    input->buffer[size] = '\0';
    input->at = input->counted = input->buffer;
    input->end = input->buffer + size;
    input->ended = true;
    return input;
}

void input_close(Input *input)
{
    if (!input)
        return;
    if (input->type)
        input->type->close(input->state);
    free(input->buffer);
    free(input);
}

static uint8_t ends_line(uint8_t before, uint8_t byte)
{
    return (uint8_t)((byte == '\r') | ((byte == '\n') & (before != '\r')));
}

size_t input_line(Input *input)
{
    const uint8_t *at = input->counted;
    if (at >= input->at)
        return input->line_ends + 1;
    size_t ends = ends_line(input->last_counted, *at++);
    /* Blocks of a fixed size are what compilers turn into vector code. */
    for (; input->at - at >= COUNT_BLOCK; at += COUNT_BLOCK) {
        uint8_t in_block = 0;
        for (int i = 0; i < COUNT_BLOCK; i++)
            in_block = (uint8_t)(in_block + ends_line(at[i - 1], at[i]));
        ends += in_block;
    }
    for (; at < input->at; at++)
        ends += ends_line(at[-1], *at);
    input->counted = at;
    input->last_counted = at[-1];
    input->line_ends += ends;
    return input->line_ends + 1;
}

size_t input_line_at(Input *input, const void *byte)
{
    input->counted = input->buffer;
    input->line_ends = input->last_counted = 0;
    input->at = byte;
    return input_line(input);
}

static void discard_consumed(Input *input)
{
    const size_t kept = input_available(input);
    if (!input->type->unlined)
        input_line(input);
    input->discarded = input_offset(input);
    memmove(input->buffer, input->at, kept + 1);
    input->at = input->counted = input->buffer;
    input->end = input->buffer + kept;
}

static void read_more(Input *input)
{
    const size_t kept = input_available(input);
    input->buffer = grow(input->buffer, &input->capacity, kept + LEAST_READ + 1, 1);
    input->at = input->counted = input->buffer;
    size_t count = 0;
    input->status =
        input->type->read(input->state, input->buffer + kept, input->capacity - kept - 1, &count);
    input->ended = count == 0 || input->status != STATUS_OK;
    input->end = input->buffer + kept + count;
    input->buffer[kept + count] = '\0';
}

bool input_fill(Input *input, size_t wanted)
{
    if (input_available(input) < wanted && !input->ended && input->at != input->buffer)
        discard_consumed(input);
    while (input_available(input) < wanted && !input->ended)
        read_more(input);
    return input_available(input) >= wanted;
}

bool input_starts_with(Input *input, const char *text)
{
    const size_t length = strlen(text);
    return input_fill(input, length) && memcmp(input->at, text, length) == 0;
}

size_t input_read(Input *input, void *bytes, size_t count)
{
    size_t done = 0;
    while (done < count && input_fill(input, 1)) {
        const size_t available = input_available(input);
        const size_t part = count - done < available ? count - done : available;
        if (bytes)
            memcpy((char *)bytes + done, input->at, part);
        input->at += part;
        done += part;
    }
    return done;
}

static size_t line_of(void *input)
{
    return input_line(input);
}

Place input_place(Input *input)
{
    return (Place){input->name, line_of, input};
}
