#include "base/diag.h"

#include "base/progress.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { TEXT_SIZE = 512, PLACE_SIZE = 1024, MAX_WARNINGS = 48 };

typedef struct {
    char text[TEXT_SIZE];
    char place[PLACE_SIZE];
    size_t count; /* 0 for a note */
} Warning;

static const char *program_name = "bzpath";
static Place current;
static bool reported, muted;
static Warning warnings[MAX_WARNINGS];
static size_t warning_count;

void diag_start(const char *program)
{
    program_name = program;
    current = (Place){0};
    reported = false;
    warning_count = 0;
}

Place diag_move(Place place)
{
    const Place before = current;
    current = place;
    return before;
}

Place diag_place(void)
{
    return current;
}

static void describe_place(char text[PLACE_SIZE])
{
    const size_t line = current.line ? current.line(current.context) : 0;
    if (!current.file)
        text[0] = '\0';
    else if (line == 0)
        snprintf(text, PLACE_SIZE, "%s: ", current.file);
    else
        snprintf(text, PLACE_SIZE, "%s:%zu: ", current.file, line);
}

/* Messages quote the input, whose control characters must not reach a terminal. */
PRINTF_LIKE(2, 0) static void compose(char text[TEXT_SIZE], const char *format, va_list arguments)
{
    vsnprintf(text, TEXT_SIZE, format, arguments);
    for (char *c = text; *c; c++)
        if ((unsigned char)*c < ' ' || *c == 0x7f)
            *c = '?';
}

void diag_error(const char *format, ...)
{
    if (reported || muted)
        return;
    reported = true;
    char text[TEXT_SIZE], place[PLACE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    compose(text, format, arguments);
    va_end(arguments);
    describe_place(place);
    progress_stop();
    fprintf(stderr, "%s: %s%s\n", program_name, place, text);
}

void diag_mute_errors(bool mute)
{
    muted = mute;
}

static Warning *find_warning(const char *text)
{
    for (size_t i = 0; i < warning_count; i++)
        if (strcmp(warnings[i].text, text) == 0)
            return &warnings[i];
    if (warning_count == MAX_WARNINGS)
        return &warnings[MAX_WARNINGS - 1];
    Warning *added = &warnings[warning_count++];
    snprintf(added->text, TEXT_SIZE, "%s", warning_count < MAX_WARNINGS ? text : "other warnings");
    describe_place(added->place);
    added->count = 0;
    return added;
}

void warning(const char *format, ...)
{
    char text[TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    compose(text, format, arguments);
    va_end(arguments);
    find_warning(text)->count++;
}

void note(const char *format, ...)
{
    char text[TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    compose(text, format, arguments);
    va_end(arguments);
    if (warning_count + 1 < MAX_WARNINGS)
        find_warning(text);
}

static void print_warning(const Warning *w, WarningMode mode)
{
    const char *kind = mode == WARNINGS_FATAL ? "error under --strict" : "warning";
    char times[48] = "";
    if (w->count > 1)
        snprintf(times, sizeof times, " (%zu times)", w->count);
    fprintf(stderr, "%s: %s%s: %s%s\n", program_name, w->place, w->count > 0 ? kind : "note",
            w->text, times);
}

Status diag_flush_warnings(WarningMode mode)
{
    bool warned = false;
    progress_stop();
    for (size_t i = 0; i < warning_count && mode != WARNINGS_HIDDEN; i++) {
        print_warning(&warnings[i], mode);
        warned |= warnings[i].count > 0;
    }
    warning_count = 0;
    return warned && mode == WARNINGS_FATAL ? STATUS_FAILED : STATUS_OK;
}
