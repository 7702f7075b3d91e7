/* The interpreter of content streams: of pages, forms, pattern cells, masks and Type 3 glyphs. */
#ifndef READ_PDF_CONTENT_H
#define READ_PDF_CONTENT_H

#include "read/hidden_layers.h"
#include "read/imaging/shading.h"
#include "read/pdf/document.h"
#include "read/pdf/fonts/font.h"

/* What lasts while a document is read. */
typedef struct {
    PdfDocument document;
    const ReadOptions *options;
    Source source;
    PdfFonts *fonts;
    Map operators;
    ARRAY(const char *) layers; /* those that the content is in now, from the outermost */
    HiddenLayers hidden_layers;
    size_t tile_points;
} PdfReader;

typedef enum { INK_FILL, INK_STROKE } InkUse;

typedef struct {
    const ColorModel *model;
    Color color;              /* with a pattern, that of an uncoloured one */
    const PdfObject *pattern; /* NULL for none */
    Affine pattern_space;
    double opacity;
} Ink;

typedef enum {
    TEXT_CHARACTER_SPACING,
    TEXT_WORD_SPACING,
    TEXT_SCALING,
    TEXT_LEADING,
    TEXT_RISE,
    TEXT_MODE,
    TEXT_SIZE,
    TEXT_SETTINGS
} TextSetting;

/* A soft mask, as a Mask gives it. */
typedef struct {
    ClipChain *outline; /* NULL for none */
    double opacity;
    bool uneven;
    Paint fade;
    const GradedMask *graded;
} SoftMask;

/* Where painting goes. Layers, within them a blend mode, within that a mask, and within that clips
 * become groups only when something is painted. It is a stage too, which applies the mask's fade.
 */
typedef struct {
    Sink sink;
    PdfReader *reader;
    Painter painter;
    size_t first_layer; /* those of the reader before this are not its concern */
    ARRAY(const char *) layers;
    bool blends;
    SoftMask mask;
} Surface;

typedef struct {
    Affine ctm;
    Ink inks[2];
    Pen pen; /* but for its matrix */
    ClipChain *clip;
    SoftMask mask;
    Blend blend;
    const Transfer *transfer; /* NULL for none */
    const PdfObject *font;
    double text[TEXT_SETTINGS];
} GraphicsState;

/* A form's box clips it. But most forms stay within theirs, and are drawn without that clip. */
typedef struct {
    ClipChain *with, *without;
    Box box;
    Affine to_form;
} FormFrame;

typedef struct {
    bool hides, is_layer;
} Mark;

enum { MAX_OPERANDS = MAX_COMPONENTS + 1, COST_OF_WARNING = 20 };

/* One run of one stream. */
typedef struct Content {
    PdfReader *reader;
    Surface *surface;
    const struct Content *outer; /* the one that runs it */
    size_t depth;
    const PdfObject *stream, *resources;
    Affine pattern_space;
    FormFrame frame;
    ShapeKind kind;
    bool colors_fixed; /* in an uncoloured pattern or glyph */

    GraphicsState state;
    ARRAY(GraphicsState) saved;
    size_t outer_saves; /* by those that run it */

    Path path, glyph, text_clip;
    bool clips_path, clips_text; /* when the path, or the text object, ends */
    FillRule clip_rule;
    Affine text_matrix, line_matrix;
    ARRAY(Mark) marks;
    size_t hiding;    /* open marks that hide their content */
    size_t forgiving; /* open sections in which unknown operators are no fault */

    PdfParser parser;
    double worth; /* of a byte of the program, in bytes that earn */
    PdfObject operands[MAX_OPERANDS];
    size_t operand_count;
} Content;

typedef struct {
    const char *name;
    const char *operands; /* n number, / name, s string, a array, * any */
    Status (*run)(Content *content, const PdfObject *arg, int variant);
    int variant;
} PdfOperator;

/* Each table ends with a row that has no name. */
extern const PdfOperator PDF_STATE_OPERATORS[], PDF_COLOR_OPERATORS[], PDF_PATH_OPERATORS[],
    PDF_TEXT_OPERATORS[], PDF_FORM_OPERATORS[], PDF_IMAGE_OPERATORS[], PDF_MARK_OPERATORS[];

static inline Status content_spend(const Content *content, uint64_t operations)
{
    return pdf_spend(&content->reader->document, operations);
}

static inline void content_earn(const Content *content, size_t bytes)
{
    budget_earn(content->worth * (double)bytes);
}

static inline Point operand_point(const PdfObject *arg)
{
    return (Point){arg[0].number, arg[1].number};
}

static inline Affine operand_matrix(const PdfObject *arg)
{
    return (Affine){arg[0].number, arg[1].number, arg[2].number,
                    arg[3].number, arg[4].number, arg[5].number};
}

/* content.c */

void pdf_index_operators(PdfReader *reader);

/* Prepares a stream that `outer` runs, in a copy of its state. content_end() must follow. */
void content_begin(Content *content, const Content *outer, const PdfObject *stream);
/* The program earns `stored` bytes of the file as it runs. */
Status content_run(Content *content, Text program, size_t stored);
/* Runs its own stream, unless that is running already. */
Status content_run_stream(Content *content);
void content_end(Content *content);
/* Has it start afresh, as a page does, with this matrix and on this surface. */
void content_reset(Content *content, Affine ctm, Surface *surface);

/* Null, with a warning, if there is none. */
const PdfObject *content_resource(const Content *content, const char *category, Text name);

/* source.c */

Source pdf_source(void);
/* Each object is read once. NULL for a null one, and with a warning for one that is malformed. */
const ColorModel *pdf_color_model(PdfReader *reader, const PdfObject *space);
const Shading *pdf_shading(PdfReader *reader, const PdfObject *dict);
/* From one function or four. NULL too if they change nothing. */
const Transfer *pdf_transfer(PdfReader *reader, const PdfObject *functions);

/* state.c */

GraphicsState state_initial(Affine ctm);
GraphicsState state_copy(const GraphicsState *state);
void state_release(GraphicsState *state);
/* Makes it opaque, with no mask or blend mode. */
void state_drop_transparency(GraphicsState *state);
/* Takes the reference over. */
void state_set_clip(GraphicsState *state, ClipChain *clip);

void content_clip(Content *content, Fill fill);
/* The first that is known, of a name or an array of them. */
Blend blend_named(const PdfObject *names);

/* surface.c */

void surface_open(Surface *surface, PdfReader *reader, Sink *sink, Box area, double tolerance);
/* Must come before each thing that is sent to the painter. */
Status surface_prepare(Surface *surface, const GraphicsState *state);
/* Ends its groups if `status` is STATUS_OK, frees it, and returns the first failure. */
Status surface_close(Surface *surface, Status status);

/* paint.c */

typedef struct {
    bool fills, strokes;
    FillRule rule;
    ShapeKind kind;
} Painting;

Status content_paint(Content *content, const Path *path, Painting painting);
Status content_paint_shading(Content *content, const PdfObject *dict);

/* form.c */

/* Draws a form under its matrix and within its box. */
Status content_draw_form(Content *content, const PdfObject *stream);

/* annotations.c */
/* After the page's own content. Those that are seen but not drawn get a warning. */
Status content_draw_annotations(Content *page, const PdfObject *annotations);

/* pattern.c */

/* Paints the shape's one paint with a tiling pattern, which `matrix` places. */
Status content_paint_tiles(Content *content, const Shape *shape, const Ink *ink, Affine matrix,
                           ClipChain *clip);

/* soft_mask.c */

/* From the entry SMask of a dictionary of state parameters. */
Status content_set_mask(Content *content, const PdfObject *dict);

/* image.c */

/* Both take a stream, or the dictionary of an inline image with its keys in full. */
/* NULL for a stencil, and where the space is missing or malformed. */
const ColorModel *content_image_model(Content *content, const PdfObject *image);
/* The data is an inline image's. */
Status content_draw_image(Content *content, const PdfObject *image, Text data);

/* marks.c */

/* Begins a section in an optional content group or a membership dictionary; null for neither. */
Status content_begin_mark(Content *content, const PdfObject *optional);
void content_end_mark(Content *content);

#endif
