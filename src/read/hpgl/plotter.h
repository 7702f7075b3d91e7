/* The state of a plotter, and what its pen draws. Points are in plotter units. */
#ifndef READ_HPGL_PLOTTER_H
#define READ_HPGL_PLOTTER_H

#include "codec/charset.h"
#include "font/text.h"
#include "read/hpgl/lettering.h"
#include "read/hpgl/syntax.h"
#include "read/reader.h"

enum { UNITS_PER_MILLIMETRE = 40, PEN_COUNT = 256, LINE_TYPES = 8, MAX_GAPS = 20 };

/* In operations of the budget: a point that is drawn again, or that a hatch or a letter adds. */
enum { POINT_COST = 40 };

typedef struct {
    double shares[MAX_GAPS]; /* on, off, on, ... */
    size_t count;
} LinePattern;

/* What DF puts back. */
typedef struct {
    bool relative;
    bool scaled;
    double scale[7]; /* the arguments of SC */
    Box window;
    int line_type, last_line_type; /* 0 for a solid line */
    double pattern_length;
    bool absolute_pattern; /* in millimetres, and not in hundredths of the corners' diagonal */
    LinePattern patterns[LINE_TYPES]; /* from UL; a count of 0 leaves the plotter's own */
    Cap cap;
    Join join;
    double miter_limit;
    double shade;                      /* of fills, from 0 to 1 */
    int hatches;                       /* sets of lines that fill: 0, 1, or 2 that cross */
    double hatch_spacing, hatch_angle; /* a spacing of 0 is a hundredth of the corners' diagonal */
    Point anchor;                      /* one of those lines would pass through it */
    bool opaque;                       /* white hides what is under it */
    bool chords_by_deviation;
    Lettering lettering;
} Settings;

/* What IN puts back as well. */
typedef struct {
    Point corners[2]; /* P1 and P2 */
    bool corners_given;
    int quarter_turns;
    bool relative_widths;
    double widths[PEN_COUNT]; /* in millimetres, or in hundredths of the corners' diagonal */
    Color colors[PEN_COUNT];  /* none for the usual one */
    double color_range[6];
} Setup;

typedef struct {
    Instruction instruction;
    bool relative; /* that is the relative one of a pair, as PR is of PA */
    const ReadOptions *options;
    Sink *sink;
    Page page;
    double tolerance; /* for hatches */
    bool page_used, page_ended;
    Point sheet; /* as far as PS gave it, with the longer side first; else zero */

    Settings settings;
    Setup setup;
    Affine from_user, to_user;
    size_t pen;
    bool down;
    Point at;
    Path line; /* what the pen has drawn since it came down */

    bool in_polygon;
    bool starts_loop; /* the next point is the first of a subpolygon */
    Path polygon;     /* with the moves that were made with the pen up, as lines */
    Path edges;       /* without them */
    Path piece, placed;

    Point margin;    /* where a carriage return goes */
    Point label_end; /* where the last label left the pen */
    Fonts *fonts;    /* NULL until a label needs them */
    Utf8Text decoded;
    Path letters;
} Plotter;

typedef Status Operation(Plotter *plotter);

/* An argument of the instruction. */
static inline double value_at(const Plotter *plotter, size_t index, double otherwise)
{
    const Instruction *instruction = &plotter->instruction;
    return index < instruction->numbers.count ? instruction->numbers.items[index] : otherwise;
}

static inline Point pair_at(const Plotter *plotter, size_t index)
{
    return (Point){value_at(plotter, index, 0), value_at(plotter, index + 1, 0)};
}

static inline int integer_at(const Plotter *plotter, size_t index, int otherwise)
{
    return (int)clamp(value_at(plotter, index, otherwise), -1e9, 1e9);
}

/* program.c: whether two letters name one. */
bool is_instruction(const char *letters);

/* setup.c */
Operation hpgl_initialize, hpgl_set_defaults, hpgl_set_corners, hpgl_set_scale, hpgl_set_window,
    hpgl_set_rotation, hpgl_set_sheet;
/* From plotter units, which RO may have turned, to millimetres on the sheet. */
Affine to_sheet(const Plotter *plotter);

/* pens.c */
Operation hpgl_select_pen, hpgl_set_pen_width, hpgl_set_width_units, hpgl_set_pen_color,
    hpgl_set_color_range, hpgl_set_line_type, hpgl_define_line_type, hpgl_set_line_attributes,
    hpgl_set_fill_type, hpgl_set_anchor, hpgl_set_transparency, hpgl_set_chord_mode;
Status use_pen(Plotter *plotter, double number);
Color pen_color(const Plotter *plotter);
void reset_widths(Plotter *plotter);

/* moves.c */
Operation hpgl_pen_up, hpgl_pen_down, hpgl_plot, hpgl_arc, hpgl_three_point_arc, hpgl_bezier,
    hpgl_encoded_polyline, hpgl_circle, hpgl_rectangle, hpgl_wedge;

/* lettering.c */
Operation hpgl_set_letter_size, hpgl_set_direction, hpgl_set_slant, hpgl_set_extra_space,
    hpgl_set_label_origin, hpgl_set_text_path, hpgl_define_face, hpgl_select_face, hpgl_set_symbol;

/* labels.c */
Operation hpgl_label, hpgl_move_by_characters;
/* That of SM, if there is one, where the pen is. */
Status draw_symbol(Plotter *plotter);

/* ink.c */
Operation hpgl_polygon_mode, hpgl_edge_polygon, hpgl_fill_polygon, hpgl_advance_page;
/* Puts a shape on the sheet, within the window. */
Status paint(Plotter *plotter, const Shape *shape);
/* Draws what the pen has drawn so far, as is needed before its style changes. */
Status flush_line(Plotter *plotter);
/* Moves the pen, up or down, along `piece`, which starts where the pen is. */
Status follow_piece(Plotter *plotter);
/* Draws `piece` as a shape of its own, or adds it to the polygon. */
Status stroke_piece(Plotter *plotter);

#endif
