/* Errors and warnings: "TOOL: FILE:LINE: what is wrong" on standard error. */
#ifndef BASE_DIAG_H
#define BASE_DIAG_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __GNUC__
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#else
#define PRINTF_LIKE(text, first)
#endif

/* Also the exit status. A status other than STATUS_OK has been reported already. */
typedef enum { STATUS_OK, STATUS_FAILED, STATUS_USAGE } Status;

/* Returns from the calling function when `call` does not succeed. */
#define TRY(call) \
    do { \
        const Status tried_ = (call); \
        if (tried_ != STATUS_OK) \
            return tried_; \
    } while (0)

/* Where reading has got to. The line is asked for only when a message needs it; 0 means none. */
typedef struct {
    const char *file;
    size_t (*line)(void *context);
    void *context;
} Place;

typedef enum { WARNINGS_SHOWN, WARNINGS_HIDDEN, WARNINGS_FATAL } WarningMode;

/* Starts afresh under this program name, with no error, warnings or place. */
void diag_start(const char *program);

/* Sets the place that messages name, and returns the one before for the caller to put back. */
Place diag_move(Place place);
Place diag_place(void);

/* Reports an error at the current place. The first error wins: later ones print nothing. */
PRINTF_LIKE(1, 2) void diag_error(const char *format, ...);
#define fail(...) (diag_error(__VA_ARGS__), STATUS_FAILED)
#define fail_usage(...) (diag_error(__VA_ARGS__), STATUS_USAGE)

/* While they are muted, errors are not reported: for an attempt that may fail. */
void diag_mute_errors(bool mute);

/* Counts a warning. Those with the same text become one line, with the place of the first. */
PRINTF_LIKE(1, 2) void warning(const char *format, ...);

/* Advice about a result that may well be right. It is given once, and is never fatal. */
PRINTF_LIKE(1, 2) void note(const char *format, ...);

/* Prints and forgets the warnings and notes so far. Fails if there is a warning and it is fatal. */
Status diag_flush_warnings(WarningMode mode);

#endif
