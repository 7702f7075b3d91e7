#include "base/output.h"

#include "base/alloc.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, LINK_SIZE = 4096 };

static const int FATAL_SIGNALS[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGPIPE,
                                    SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU, SIGABRT};

static const char *volatile unfinished_file;

static void remove_unfinished(void)
{
    if (unfinished_file)
        unlink(unfinished_file);
}

static void on_fatal_signal(int number)
{
    remove_unfinished();
    signal(number, SIG_DFL);
    raise(number);
}

/* Makes the file and arranges its removal, with no moment between for a signal to arrive in. */
static int create_guarded(char *template)
{
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    const int descriptor = mkstemp(template), reason = errno;
    unfinished_file = descriptor < 0 ? NULL : template;
    atexit(remove_unfinished);
    signal(SIGXFSZ, SIG_IGN);
    for (size_t i = 0; i < COUNT_OF(FATAL_SIGNALS); i++)
        if (signal(FATAL_SIGNALS[i], on_fatal_signal) == SIG_IGN)
            signal(FATAL_SIGNALS[i], SIG_IGN);
    sigprocmask(SIG_SETMASK, &before, NULL);
    errno = reason;
    return descriptor;
}

static Output *output_new(const char *name, int descriptor)
{
    Output *output = reallocate(NULL, sizeof *output + OUTPUT_BUFFER_SIZE, 1);
    *output = (Output){.name = name, .descriptor = descriptor};
    output->at = output->buffer;
    output->end = output->buffer + OUTPUT_BUFFER_SIZE;
    return output;
}

/* Reports errno. A reader that has gone away is nobody's fault, and gets no message. */
static void report(Output *output)
{
    if (output->status == STATUS_OK && errno != EPIPE) {
        const Place before = diag_move((Place){.file = output->name});
        diag_error("cannot write: %s", strerror(errno));
        diag_move(before);
    }
    output->status = STATUS_FAILED;
}

static char *concatenate(const char *head, size_t head_length, const char *tail)
{
    const size_t size = head_length + strlen(tail) + 1;
    char *whole = allocate(size, 1);
    snprintf(whole, size, "%.*s%s", (int)head_length, head, tail);
    return whole;
}

static char *beside(const char *path, const char *name)
{
    const char *slash = strrchr(path, '/');
    return concatenate(path, slash && *name != '/' ? (size_t)(slash + 1 - path) : 0, name);
}

/* Renaming onto a symbolic link would replace the link, not the file that it names. */
static char *follow_links(const char *path)
{
    char *name = copy_text(path, strlen(path)), link[LINK_SIZE];
    ssize_t length;
    for (int i = 0; i < MAX_LINKS && (length = readlink(name, link, sizeof link - 1)) > 0; i++) {
        link[length] = '\0';
        char *next = beside(name, link);
        free(name);
        name = next;
    }
    return name;
}

static void open_replacement(Output *output, const struct stat *old)
{
    const mode_t mask = umask(0);
    umask(mask);
    output->target = follow_links(output->name);
    output->temporary = beside(output->target, ".bzpath-XXXXXX");
    output->descriptor = create_guarded(output->temporary);
    if (output->descriptor >= 0)
        fchmod(output->descriptor, old ? old->st_mode & 0777 : 0666 & ~mask);
}

Output *output_open(const char *path)
{
    if (!path || strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0)
        return output_new("stdout", STDOUT_FILENO);
    Output *output = output_new(path, -1);
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && (!S_ISREG(old.st_mode) || strncmp(path, "/dev/fd/", 8) == 0))
        output->descriptor = open(path, O_WRONLY);
    else if (exists ? access(path, W_OK) == 0 : errno == ENOENT)
        open_replacement(output, exists ? &old : NULL);
    if (output->descriptor >= 0)
        return output;
    report(output);
    output_free(output);
    return NULL;
}

Output *output_discard(void)
{
    return output_new("nothing", -1);
}

Output *output_spool(void)
{
    Output *output = output_new("temporary file (see TMPDIR)", -1);
    output->spool = true;
    return output;
}

static void open_spool_file(Output *spool)
{
    const char *folder = getenv("TMPDIR");
    if (!folder || !*folder)
        folder = "/tmp";
    char *name = concatenate(folder, strlen(folder), "/bzpath-XXXXXX");
    spool->descriptor = mkstemp(name);
    if (spool->descriptor < 0)
        report(spool);
    else
        unlink(name);
    free(name);
}

void output_flush(Output *output)
{
    if (output->spool && output->descriptor < 0 && output->status == STATUS_OK)
        open_spool_file(output);
    const char *at = output->buffer;
    while (at < output->at && output->descriptor >= 0 && output->status == STATUS_OK) {
        const ssize_t written = write(output->descriptor, at, (size_t)(output->at - at));
        if (written >= 0)
            at += written;
        else if (errno != EINTR)
            report(output);
    }
    output->flushed = output_offset(output);
    output->at = output->buffer;
}

typedef struct {
    const Output *spool;
    uint64_t offset;
} SpoolReader;

static Status read_spool(void *state, uint8_t *bytes, size_t size, size_t *count)
{
    SpoolReader *reader = state;
    const Output *spool = reader->spool;
    TRY(spool->status);
    if (reader->offset < spool->flushed) {
        const ssize_t got = pread(spool->descriptor, bytes, size, (off_t)reader->offset);
        if (got <= 0)
            return fail("cannot read a temporary file: %s", strerror(errno));
        *count = (size_t)got;
    } else {
        const size_t left = (size_t)(output_offset(spool) - reader->offset);
        *count = left < size ? left : size;
        memcpy(bytes, spool->at - left, *count);
    }
    reader->offset += *count;
    return STATUS_OK;
}

Input *spool_input(const Output *spool, uint64_t offset)
{
    static const InputType SPOOL = {read_spool, free};
    SpoolReader *reader = allocate(1, sizeof *reader);
    *reader = (SpoolReader){spool, offset};
    return input_new(spool->name, &SPOOL, reader);
}

Status output_replay(Output *output, const Output *spool)
{
    Input *input = spool_input(spool, 0);
    for (; output->status == STATUS_OK && input_fill(input, 1); input->at = input->end)
        output_bytes(output, input->at, input_available(input));
    const Status status = input->status;
    input_close(input);
    return status == STATUS_OK ? output->status : status;
}

Status output_commit(Output *output)
{
    output_flush(output);
    if (output->descriptor >= 0 && close(output->descriptor) != 0)
        report(output);
    output->descriptor = -1;
    if (output->temporary && output->status == STATUS_OK) {
        if (rename(output->temporary, output->target) == 0)
            unfinished_file = NULL;
        else
            report(output);
    }
    return output->status;
}

void output_free(Output *output)
{
    if (!output)
        return;
    if (output->descriptor > STDERR_FILENO)
        close(output->descriptor);
    if (output->temporary) {
        remove_unfinished();
        unfinished_file = NULL;
    }
    free(output->temporary);
    free(output->target);
    free(output);
}

void output_bytes(Output *output, const void *bytes, size_t size)
{
    for (const char *from = bytes; size > 0;) {
        char *at = output_reserve(output, 1);
        const size_t room = (size_t)(output->end - at), part = size < room ? size : room;
        memcpy(at, from, part);
        output->at += part;
        from += part;
        size -= part;
    }
}

void output_text(Output *output, const char *text)
{
    output_bytes(output, text, strlen(text));
}

void output_numbers(Output *output, const char *pattern, const double *values, NumberFormat format)
{
    for (; *pattern; pattern++)
        if (*pattern == '#')
            output_number(output, *values++, format);
        else
            output_char(output, *pattern);
}
