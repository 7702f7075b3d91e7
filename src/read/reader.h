/* The readers. Each pushes one input into a sink, in the input's own coordinates.
 *
 * A reader gets its input already unzipped and out of UTF-16, with the place of messages following
 * it. It stops at the first status from the sink that is not STATUS_OK and returns that. The first
 * stage refuses coordinates that are not finite and paths with a fault, and drops lone moves. */
#ifndef READ_READER_H
#define READ_READER_H

#include "base/input.h"
#include "base/text.h"
#include "drawing/keeps.h"
#include "drawing/sink.h"

typedef struct {
    const char *columns; /* --columns, checked by table_check_columns(); NULL if not given */
    char decimal_mark;   /* '.' or ','; 0 to find it from the content */
    bool controls;       /* the rows are control points, so a repeated first point closes nothing */
    bool tangents;       /* the curve is given by rows of x y dx dy */
    bool no_breaks;      /* empty rows are skipped */
    bool lengths;        /* arc lengths are asked for */
    bool viewed;         /* --view was given */
    double azimuth, elevation; /* degrees */
} TableOptions;

typedef struct {
    Length tolerance;
    double stretch; /* how much --transform will magnify; 1 without it */
    bool no_text;
    size_t page;      /* the only one that will be kept, so others need not be drawn; 0 for all */
    double dpi;       /* --dpi; 0 if not given */
    bool physical;    /* the result is in physical units, so the size of the input's unit matters */
    bool for_machine; /* and a machine will follow it, with no scale that the user chose */
    const Unit *unit; /* --input-unit, which the first stage applies; NULL if not given */
    uint64_t max_ops; /* 0 for the default budget */
    Keeps keeps;
    ARRAY(const char *) layers; /* that --only names: they are drawn even if they are hidden */
    TableOptions table;
} ReadOptions;

/* A reader that must approximate (a stroke's outline, a union of clips) stays within this share of
 * the tolerance, and says so in Shape.spent. */
#define READER_SHARE 0.125

static inline double reader_tolerance(const ReadOptions *options, const Page *page)
{
    const Page resized = page_in_unit(page, options->unit);
    return READER_SHARE * page_length(&resized, options->tolerance) / options->stretch;
}

/* For an input that names no unit. `size` is such as "a point". */
static inline void note_assumed_unit(const ReadOptions *options, const char *size)
{
    if (options->for_machine)
        note("the input names no unit, so one counts as %s; --input-unit gives another", size);
}

typedef Status Reader(Input *input, const ReadOptions *options, Sink *sink);

Reader read_postscript, read_pdf, read_svg, read_path_data, read_table, read_dxf, read_hpgl,
    read_gcode;

enum { RECOGNISED_BYTES = 60000 };

/* Judges at least that many of the first bytes of an input, trimmed and not empty. A NUL follows
 * them, after any spaces. */
typedef bool Recogniser(Text start);

/* The second says that nearly every line has two numbers, from the first such line on. */
Recogniser is_surely_table, table_has_rows;

Recogniser is_dxf;

#define DXF_BINARY_MARK "AutoCAD Binary DXF"
/* How bzflatten starts a program, whatever follows. */
#define GCODE_PROLOGUE(units) units "\nG90\nG94 F"

enum { MAX_MARKS = 4 };

typedef struct {
    const char *name;             /* for --from */
    const char *marks[MAX_MARKS]; /* first bytes that settle it */
    Recogniser *recognises;       /* may be NULL */
    Reader *read;
} ReadFormat;

/* The format of that name in any case, or NULL; and the name of format i, or NULL after the last.
 */
const ReadFormat *read_format_named(const char *name);
const char *read_format_name(size_t index);

/* Finds the format from the start of the input, and consumes nothing. NULL for a blank input. */
Status recognise_format(Input *input, const ReadFormat **format);

/* Reports a wrong value of --columns as wrong usage. */
Status table_check_columns(const char *columns);

#endif
