#include "base/progress.h"

#include "base/number.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

enum { QUIET_SECONDS = 2, WIDEST = 79, LINE_SIZE = 256 + 4 * NUMBER_SIZE };

static const char CLEAR_LINE[] = "\r\033[K";

static const char *program_name;
static volatile sig_atomic_t running, shown, seconds, input_percent = 100;
static const char *_Atomic stage_name;
static atomic_size_t stage_done, stage_total;

static void write_to_terminal(const char *bytes, size_t size)
{
    shown = write(STDERR_FILENO, bytes, size) > 0;
}

static char *spell(char *at, const char *before, size_t count, const char *after)
{
    at = number_print(stpcpy(at, before), (double)count, (NumberFormat){.decimals = 0});
    return stpcpy(at, after);
}

static void draw_line(const char *stage)
{
    char line[LINE_SIZE], *const text = stpcpy(line, CLEAR_LINE);
    char *at = spell(stpcpy(stpcpy(stpcpy(text, program_name), ": "), stage), " ", stage_done, "");
    if (stage_total > 0)
        at = spell(at, " of ", stage_total, "");
    if (input_percent < 100)
        at = spell(at, ", ", (size_t)input_percent, "% of the input");
    at = spell(at, ", ", (size_t)seconds, " s");
    write_to_terminal(line, (size_t)((at - text < WIDEST ? at : text + WIDEST) - line));
}

/* A filter that still waits for its input stays silent, and so does a job in the background. */
static void on_alarm(int number)
{
    const int reason = errno;
    const pid_t foreground = tcgetpgrp(STDERR_FILENO);
    const char *stage = stage_name;
    (void)number;
    if (running && stage && (foreground <= 0 || foreground == getpgrp()))
        draw_line(stage);
    seconds = seconds + 1;
    alarm(running ? 1 : 0);
    errno = reason;
}

/* An alarm that the caller set is left to end the program. */
bool progress_start(const char *program)
{
    if (!isatty(STDERR_FILENO))
        return false;
    const unsigned callers = alarm(0);
    struct sigaction action = {.sa_handler = on_alarm, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    program_name = program;
    seconds = QUIET_SECONDS;
    running = callers == 0 && sigaction(SIGALRM, &action, NULL) == 0;
    alarm(running ? QUIET_SECONDS : callers);
    return running;
}

void progress(const char *stage, size_t done, size_t total)
{
    atomic_store_explicit(&stage_name, stage, memory_order_relaxed);
    atomic_store_explicit(&stage_done, done, memory_order_relaxed);
    atomic_store_explicit(&stage_total, total, memory_order_relaxed);
}

void progress_of_input(uint64_t done, uint64_t size)
{
    input_percent = done < size ? (sig_atomic_t)(100 * done / size) : 100;
}

void progress_stop(void)
{
    running = false;
    if (shown)
        write_to_terminal(CLEAR_LINE, strlen(CLEAR_LINE));
    shown = false;
}

void progress_yield_to(int descriptor)
{
    if (running && isatty(descriptor))
        progress_stop();
}
