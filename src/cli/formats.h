/* The output formats. */
#ifndef CLI_FORMATS_H
#define CLI_FORMATS_H

#include "read/reader.h"
#include "stage/implied/mapping.h"
#include "stage/parts/arc_limits.h"
#include "write/writer.h"

enum {
    FORMAT_PAINTS = 1 << 0, /* carries styles and clips; the others trace what is visible */
    FORMAT_PAGES = 1 << 1,
    FORMAT_TABLE = 1 << 2,
    FORMAT_MACHINE = 1 << 3,
    FORMAT_COMPOSITES = 1 << 4, /* has blend modes and graded masks */
    FORMAT_PDF = 1 << 5,        /* takes all that a PDF has, and is for programs to read */
};

typedef struct {
    const char *name, *extensions;
    Sink *(*writer)(Output *output, const WriteOptions *options);
    unsigned traits;
    Space space;
    double unit;           /* of SPACE_PAGE, in points */
    const char *grid;      /* not NULL if it has whole numbers only */
    const ArcLimits *arcs; /* NULL if it has no arcs */
} Format;

/* Each is NULL if there is none. */
const Format *format_named(const char *name);
const Format *format_of_file(const char *path);
/* The format that an input is written in when none is asked for. `input` may be NULL. */
const Format *format_like(const ReadFormat *input);

/* Whether --units, which may be NULL, turns a format of millimetres into one of inches. */
bool format_in_inches(const Format *format, const Unit *unit);

/* Whether the name is that of a kind of picture that no tool writes, such as PNG. */
bool is_foreign_file(const char *path);

#endif
