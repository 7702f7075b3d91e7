/* The writers. Each is the last sink of a chain, and takes paths in its format's coordinates. */
#ifndef WRITE_WRITER_H
#define WRITE_WRITER_H

#include "base/output.h"
#include "drawing/palette.h"
#include "drawing/sink.h"
#include "write/axes.h"

/* None, one value for all pens, or one for each of --pens. */
typedef struct {
    double values[PALETTE_SIZE];
    size_t count;
} ByPen;

typedef struct {
    Field fields[2 * FIELD_COUNT]; /* of a table; none for the usual x y */
    size_t field_count;
    bool round_fields;     /* all of them, and not the lengths alone */
    const ChartAxis *axes; /* x and y, for a table in their values; or NULL */
    int axis_decimals;     /* as in NumberFormat; SIGNIFICANT for as many as the axes need */
    ByPen feeds;           /* in millimetres a minute */
    ByPen powers;          /* of a laser, which then needs no pen_up or pen_down */
    const char *pen_up, *pen_down, *begin, *end, *pen_change; /* G-code; NULL if not given */
    bool inches;  /* G-code and DXF get inches, not millimetres */
    Palette pens; /* of --pens; else empty */
} WriteOptions;

/* These take lines and cubics; PostScript, SVG and path data take arcs of circles too. */
Sink *postscript_writer(Output *output, const WriteOptions *options);
Sink *pdf_writer(Output *output, const WriteOptions *options);
Sink *svg_writer(Output *output, const WriteOptions *options);
Sink *path_data_writer(Output *output, const WriteOptions *options);
Sink *points_writer(Output *output, const WriteOptions *options);
Sink *csv_writer(Output *output, const WriteOptions *options);

/* These take lines alone: in plotter units, and in millimetres. */
Sink *hpgl_writer(Output *output, const WriteOptions *options);
Sink *gcode_writer(Output *output, const WriteOptions *options);
Sink *dxf_writer(Output *output, const WriteOptions *options);

extern const char *const FIELD_NAMES[FIELD_COUNT];

/* The first member of every writer. */
typedef struct {
    Sink sink;
    Output *output;
    const WriteOptions *options;
    int decimals, least_decimals;
    bool started; /* the format's header is written */
} Writer;

void *writer_new(size_t size, const SinkType *type, Output *output, const WriteOptions *options);

/* The page callback of a writer that needs only the decimal places. */
Status writer_page(Sink *sink, const Page *page);

/* For colours, opacities and other shares of 1. */
#define SHARE_FORMAT ((NumberFormat){.decimals = 6})

/* The format for values of about this magnitude: what is far smaller is rounding error. */
NumberFormat format_for(int decimals, double magnitude);

/* The format for a path when the page has no fixed decimal places. */
NumberFormat significant_format(const Writer *writer, const Path *path);

static inline NumberFormat writer_format(const Writer *writer, const Path *path)
{
    return writer->decimals == SIGNIFICANT ? significant_format(writer, path)
                                           : (NumberFormat){.decimals = writer->decimals};
}

void write_points(Output *output, const Point *points, size_t count, NumberFormat format,
                  const PairLayout *layout);

/* Writes x, the separator, y and one more byte. */
static inline void write_point(Output *output, Point p, NumberFormat format, char between,
                               char after)
{
    write_points(output, &p, 1, format,
                 &(const PairLayout){.after = {after}, .between = between, .after_length = 1});
}

static inline void write_hex(Output *output, uint32_t value, unsigned digits)
{
    while (digits-- > 0)
        output_char(output, "0123456789abcdef"[value >> 4 * digits & 15]);
}

/* The number of lines in a row from verb i on. */
static inline size_t lines_from(const Path *path, size_t i)
{
    const size_t count = path->verbs.count;
    if (i > path->start && i < count && path->points.count == count && path->numbers.count == 0)
        return count - i - (path_last_verb(path) == VERB_CLOSE); /* the last of some polylines */
    size_t end = i;
    while (end < path->verbs.count && path->verbs.items[end] == VERB_LINE)
        end++;
    return end - i;
}

/* Whether point i of a path of lines is a close that adds no length. */
static inline bool is_idle_close(const Path *flat, size_t i)
{
    return flat->verbs.items[i] == VERB_CLOSE &&
           point_equal(flat->points.items[i], flat->points.items[i - 1]);
}

/* The pen with a round tip folded into its width and dashes, or else a tip of unit area. Lengths of
 * the original pen are multiplied by `scale`. */
typedef struct {
    Affine matrix;
    double scale;
    bool round;
} PenTip;

PenTip pen_tip(const Pen *pen);

/* For a format that strokes with a round pen alone. If the tip is another, puts a copy of the path
 * into the pen's space, adds decimals that make up for the stretch, and returns true. */
bool path_in_pen_space(Path *copy, const Path *path, PenTip tip, NumberFormat *format);

#endif
