#include "base/output.h"

#include "base/alloc.h"
#include "base/progress.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, LINK_SIZE = 4096, LONGEST_LINE = OUTPUT_BUFFER_SIZE / 2 };

/* A pipe takes no more than the usual buffer at once, but a file takes more at less cost. */
enum { FILE_BUFFER_SIZE = 4 * OUTPUT_BUFFER_SIZE };

static const int FATAL_SIGNALS[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGPIPE,
                                    SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU, SIGABRT};

/* What must not be left as it is if the program ends now. */
static const char *volatile unfinished_file;
static const Output *volatile unfinished_stream;

static volatile sig_atomic_t amid_lines, postponed_signal;

/* Returns where it got to. A signal that is postponed cuts it short at the end of a line. */
static const char *write_bytes(int descriptor, const char *at, const char *end)
{
    for (const char *start = at; at < end;) {
        if (postponed_signal && (at == start || at[-1] == '\n'))
            break;
        const ssize_t written = write(descriptor, at, postponed_signal ? 1 : (size_t)(end - at));
        if (written < 0 && errno != EINTR)
            break;
        at += written > 0 ? written : 0;
    }
    return at;
}

static void settle_unfinished(void)
{
    const Output *stream = unfinished_stream;
    unfinished_stream = NULL;
    progress_stop();
    if (unfinished_file)
        unlink(unfinished_file);
    unfinished_file = NULL;
    if (stream && stream->flushed > 0 && stream->status == STATUS_OK)
        write_bytes(stream->descriptor, stream->last_words, strchr(stream->last_words, '\0'));
}

/* The default action is back by now, so a second signal ends the program at once. */
static void on_fatal_signal(int number)
{
    postponed_signal = amid_lines ? number : 0;
    if (amid_lines)
        return;
    settle_unfinished();
    raise(number);
}

void output_guard_the_end(void)
{
    struct sigaction action = {.sa_handler = on_fatal_signal,
                               .sa_flags = (int)(SA_RESETHAND | SA_NODEFER)},
                     before;
    sigemptyset(&action.sa_mask);
    atexit(settle_unfinished);
    signal(SIGXFSZ, SIG_IGN);
    for (size_t i = 0; i < COUNT_OF(FATAL_SIGNALS); i++)
        if (sigaction(FATAL_SIGNALS[i], NULL, &before) == 0 && before.sa_handler == SIG_DFL)
            sigaction(FATAL_SIGNALS[i], &action, NULL);
}

/* Makes the file and arranges its removal, with no moment between for a signal to arrive in. */
static int create_guarded(char *template)
{
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    const int descriptor = mkstemp(template), reason = errno;
    unfinished_file = descriptor < 0 ? NULL : template;
    output_guard_the_end();
    sigprocmask(SIG_SETMASK, &before, NULL);
    errno = reason;
    return descriptor;
}

void output_set_last_words(Output *output, const char *words)
{
    if (output->temporary || output->descriptor < 0)
        return;
    output->last_words = copy_text(words, strlen(words));
    if (output->at == output->buffer)
        output->end = output->buffer + OUTPUT_BUFFER_SIZE;
    unfinished_stream = output;
    output_guard_the_end();
}

static Output *output_new(const char *name, int descriptor, size_t size)
{
    Output *output = reallocate(NULL, sizeof *output + size, 1);
    *output = (Output){.name = name, .descriptor = descriptor};
    output->at = output->buffer;
    output->end = output->buffer + size;
    return output;
}

static Output *standard_output(void)
{
    struct stat about;
    const bool filed = fstat(STDOUT_FILENO, &about) == 0 && S_ISREG(about.st_mode);
    return output_new("stdout", STDOUT_FILENO, filed ? FILE_BUFFER_SIZE : OUTPUT_BUFFER_SIZE);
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
        return standard_output();
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    const int reason = errno;
    const bool in_place = exists && (!S_ISREG(old.st_mode) || strncmp(path, "/dev/fd/", 8) == 0);
    Output *output = output_new(path, -1, in_place ? OUTPUT_BUFFER_SIZE : FILE_BUFFER_SIZE);
    errno = reason;
    if (in_place)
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
    return output_new("nothing", -1, OUTPUT_BUFFER_SIZE);
}

Output *output_spool(void)
{
    Output *output = output_new("temporary file (see TMPDIR)", -1, FILE_BUFFER_SIZE);
    output->end = output->buffer + OUTPUT_BUFFER_SIZE; /* until it has a file */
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
    spool->end = spool->buffer + FILE_BUFFER_SIZE;
    free(name);
}

/* The end of the buffer's last whole line, unless the line after that is too long to keep back. */
static const char *last_line_end(const Output *output)
{
    const char *end = output->at;
    while (end > output->buffer && end[-1] != '\n')
        end--;
    return output->at - end < LONGEST_LINE ? end : output->at;
}

static void flush_until(Output *output, const char *end)
{
    const size_t kept = (size_t)(output->at - end);
    if (output->spool && output->descriptor < 0 && output->status == STATUS_OK)
        open_spool_file(output);
    progress_yield_to(output->descriptor);
    amid_lines = output->last_words != NULL;
    if (output->descriptor >= 0 && output->status == STATUS_OK &&
        write_bytes(output->descriptor, output->buffer, end) < end && !postponed_signal)
        report(output);
    output->flushed += (uint64_t)(end - output->buffer);
    amid_lines = false;
    if (postponed_signal)
        on_fatal_signal(postponed_signal);
    memmove(output->buffer, end, kept);
    output->at = output->buffer + kept;
}

void output_flush(Output *output)
{
    flush_until(output, output->last_words ? last_line_end(output) : output->at);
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
    static const InputType SPOOL = {.read = read_spool, .unlined = true, .close = free};
    SpoolReader *reader = allocate(1, sizeof *reader);
    *reader = (SpoolReader){.spool = spool, .offset = offset};
    return input_new(spool->name, &SPOOL, reader);
}

Status output_replay(Output *output, const Output *spool)
{
    SpoolReader reader = {.spool = spool};
    for (size_t count = 1; count > 0 && output->status == STATUS_OK; output->at += count) {
        char *at = output_reserve(output, 1);
        TRY(read_spool(&reader, (uint8_t *)at, (size_t)(output->end - at), &count));
    }
    return output->status;
}

Status output_commit(Output *output)
{
    flush_until(output, output->at);
    if (output->last_words)
        unfinished_stream = NULL;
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
    if (output->temporary || output->last_words)
        settle_unfinished();
    if (output->descriptor > STDERR_FILENO)
        close(output->descriptor);
    free(output->last_words);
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

void output_numbers(Output *output, const char *pattern, const double *values, NumberFormat format)
{
    for (; *pattern; pattern++)
        if (*pattern == '#')
            output_number(output, *values++, format);
        else
            output_char(output, *pattern);
}
