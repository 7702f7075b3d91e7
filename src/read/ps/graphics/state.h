/* The graphics state. Paths are kept in default user space. */
#ifndef READ_PS_GRAPHICS_STATE_H
#define READ_PS_GRAPHICS_STATE_H

#include "read/imaging/painter.h"
#include "read/ps/graphics/structure.h"
#include "read/ps/machine.h"

enum { MAX_GSAVES = 20000 };

/* Device pixels to the point. Programs that round to pixels stay within 0.008 pt at this
 * resolution, and a power of two converts exactly. */
#define DEVICE_SCALE 64.0

typedef enum {
    SLOT_CLIP,        /* null for none */
    SLOT_SAVED_CLIPS, /* null, or [clip, those saved before] */
    SLOT_SPACE,       /* null for the device space of the colour */
    SLOT_COMPONENTS,  /* as they were given, in any other space */
    SLOT_PATTERN,     /* null, or the one that is the colour */
    SLOT_DASH,
    SLOT_DASH_LENGTHS,
    SLOT_FONT,
    SLOT_PAGE_DEVICE,
    SLOT_CONTROLS, /* null, or an array of the device's controls */
    SLOT_TRANSFER, /* null, or a string that holds a Transfer */
    SLOT_COUNT
} Slot;

typedef enum {
    TARGET_PAGE,
    TARGET_NOTHING,
    TARGET_OUTLINES,        /* charpath gathers what a glyph paints */
    TARGET_STROKE_OUTLINES, /* likewise, with strokes as their outlines */
} Target;

typedef struct {
    Affine ctm;  /* to default user space */
    Style style; /* its fill is the current colour; its pen has no matrix */

    Affine default_ctm; /* as the page device's Install left it */
    Point paper;        /* zero until the program asks for one */
    Target target;
    bool color_fixed;
    double spent; /* as in Shape */
    Object slots[SLOT_COUNT];
    Path path; /* anyone may add to it, but only new_path() may empty it */
} GState;

/* How far a path had been built. */
typedef struct {
    size_t verbs, points, numbers, spans, start;
    Point end; /* which a second move replaces */
} PathMark;

/* gsave copies no path. The saved one is the start of the path of the state above, until that is
 * about to be emptied, and is handed over. */
typedef struct {
    GState state;
    PathMark mark;
    bool has_path;
} SavedState;

typedef struct Graphics {
    GState now;
    ARRAY(SavedState) stack;
    size_t stack_made, stack_points; /* entries beyond the count keep their paths' memory */
    Path scratch, outlines;

    Painter painter;
    size_t tile_depth;  /* of the patterns whose cells the painter is recording */
    size_t tile_points; /* as in Tiling */
    Page page;          /* the latest that was opened */
    bool page_open, painted;
    bool
        gathers_image; /* so one that its procedures paint is left out, and memory holds only one */
    size_t pages_shown, showpages; /* EndPage may put several on a page */

    Structure structure;

    Point glyph_width; /* as the last Type 3 glyph declared it */
    Object root_font;  /* while text is being shown; else null */
} Graphics;

extern const Operator STATE_OPERATORS[], MATRIX_OPERATORS[], PATH_OPERATORS[],
    USER_PATH_OPERATORS[], PAINT_OPERATORS[], CLIP_OPERATORS[], COLOR_OPERATORS[],
    PATTERN_OPERATORS[], FORM_OPERATORS[], IMAGE_OPERATORS[], DEVICE_OPERATORS[], PAGE_OPERATORS[];

static inline GState *gstate(const Ps *ps)
{
    return &ps->graphics->now;
}

/* Whether painting can be skipped: under nulldevice, and on a page that is left out. */
static inline bool paints_nothing(const Ps *ps)
{
    const Target target = gstate(ps)->target;
    const size_t wanted = ps->options->page;
    return target == TARGET_NOTHING ||
           (target == TARGET_PAGE && wanted != 0 && ps->graphics->tile_depth == 0 &&
            wanted != ps->graphics->pages_shown + 1);
}

/* What approximations may use, in default user space. */
static inline double graphics_tolerance(const Ps *ps)
{
    return reader_tolerance(ps->options, &ps->graphics->page);
}

/* state.c */

void graphics_start(Ps *ps, Sink *sink);
void graphics_mark(Ps *ps);
void graphics_free(Ps *ps);
void graphics_reset(Ps *ps);
void new_path(Ps *ps);
/* Makes the current path a copy of another. */
void replace_path(Ps *ps, const Path *path);
Error graphics_save(Ps *ps);
/* Goes back to the state that was saved when the stack had this many entries. */
void graphics_restore_to(Ps *ps, size_t count);
Object gstate_new(Ps *ps);
void gstate_use(Ps *ps, Object state);
void gstate_copy(Ps *ps, Object to, Object from);

/* matrix.c */

Error matrix_of(Object array, Affine *matrix);
/* Empty if it is not four numbers. */
Box box_field(Ps *ps, Object dict, const char *key);
Object matrix_object(Ps *ps, Affine matrix);
Error set_ctm(Ps *ps, Affine ctm);

/* construct.c */

/* Ends the run if the path has a fault or lies beyond the limit. */
Error check_built(Ps *ps, const Path *path);
/* The current path as an array: each segment's numbers in user space, and then the object for a
 * move, a line, a curve or a close. */
Error path_as_program(Ps *ps, const Object operators[4], Object *program);

/* paint.c */

/* With the current colour and clip. `pen` is NULL to fill. */
Error paint_path(Ps *ps, const Path *path, FillRule rule, const Pen *pen);
/* Takes note that the program paints, and tells whether that is to be sent. */
bool marks_page(Ps *ps);
Origin current_origin(const Ps *ps);
/* Opens the page, and readies the painter for it. */
Error begin_painting(Ps *ps);
Pen current_pen(const Ps *ps);
/* Pops the operands of rectfill and the like, and gives their path in graphics->scratch. */
Error take_rectangles(Ps *ps);
/* Pops a matrix, if that is on top, and makes it part of the pen. */
void take_pen_matrix(Ps *ps, Pen *pen);
/* Replaces the current path by the outline of its stroke. */
Error outline_stroke(Ps *ps, const Pen *pen);

/* clip.c */

Error clip_to(Ps *ps, const Path *path, FillRule rule);
ClipChain *current_clip(const Ps *ps);

/* color.c */

/* An array. */
Object current_space(Ps *ps);
size_t current_component_count(Ps *ps);

/* pattern.c */

/* After begin_painting(). The shape has the colour for an uncoloured pattern. */
Error paint_with_pattern(Ps *ps, const Shape *shape);

#endif
