/* The graphics state, but for its colours and text. */
#include "base/alloc.h"
#include "base/intern.h"
#include "drawing/limits.h"
#include "read/pdf/content.h"

#include <stdlib.h>

enum {
    MAX_SAVED_STATES = 100000,
    COST_OF_SAVE = 4,
    COST_OF_PARAMETERS = 30,
    COST_OF_DASHES = 20,
    SIZE_OF_ENTRIES = 256
};

GraphicsState state_initial(Affine ctm)
{
    const Ink black = {.model = color_model_of_device(1), .color = BLACK, .opacity = 1};
    return (GraphicsState){.ctm = ctm,
                           .inks = {black, black},
                           .pen = DEFAULT_PEN,
                           .font = &PDF_NOTHING,
                           .text[TEXT_SCALING] = 100};
}

GraphicsState state_copy(const GraphicsState *state)
{
    clip_chain_hold(state->clip);
    clip_chain_hold(state->mask.outline);
    return *state;
}

void state_release(GraphicsState *state)
{
    clip_chain_release(state->clip);
    clip_chain_release(state->mask.outline);
}

void state_drop_transparency(GraphicsState *state)
{
    clip_chain_release(state->mask.outline);
    state->mask = (SoftMask){0};
    state->inks[INK_FILL].opacity = state->inks[INK_STROKE].opacity = 1;
    state->blend = BLEND_NORMAL;
}

void state_set_clip(GraphicsState *state, ClipChain *clip)
{
    clip_chain_release(state->clip);
    state->clip = clip;
}

void content_clip(Content *content, Fill fill)
{
    GraphicsState *state = &content->state;
    budget_charge(drawing_cost(fill.path));
    state_set_clip(state,
                   clip_chain_within(state->clip, fill, content->surface->painter.tolerance));
}

/* q */
static Status op_save(Content *content, const PdfObject *arg, int variant)
{
    (void)arg, (void)variant;
    if (content->outer_saves + content->saved.count == MAX_SAVED_STATES)
        return pdf_exceed(&content->reader->document, "more than 100000 graphics states are saved");
    APPEND(content->saved, state_copy(&content->state));
    return content_spend(content, COST_OF_SAVE);
}

/* Q. Viewers pass over one too many. */
static Status op_restore(Content *content, const PdfObject *arg, int variant)
{
    (void)arg, (void)variant;
    if (content->saved.count > 0) {
        state_release(&content->state);
        content->state = content->saved.items[--content->saved.count];
    }
    return STATUS_OK;
}

/* a b c d e f cm */
static Status op_concat(Content *content, const PdfObject *arg, int variant)
{
    (void)variant;
    content->state.ctm = affine_then(operand_matrix(arg), content->state.ctm);
    return STATUS_OK;
}

typedef enum { PEN_WIDTH, PEN_CAP, PEN_JOIN, PEN_MITER_LIMIT } PenSetting;

/* width w;  and J, j and M */
static Status op_pen(Content *content, const PdfObject *arg, int setting)
{
    Pen *pen = &content->state.pen;
    if (setting == PEN_WIDTH)
        pen->width = fabs(arg->number);
    else if (setting == PEN_CAP)
        pen->cap = (Cap)pdf_count(arg, CAP_SQUARE, CAP_BUTT);
    else if (setting == PEN_JOIN)
        pen->join = (Join)pdf_count(arg, JOIN_BEVEL, JOIN_MITER);
    else
        pen->miter_limit = greater(arg->number, 1);
    return STATUS_OK;
}

/* Each different list lasts as long as the program. */
static const double *kept_dashes(PdfDocument *document, const double *dashes, size_t size)
{
    const double *kept = intern(dashes, size);
    void **seen = pdf_memo(document, kept, MEMO_DASHES);
    pdf_hold(document, *seen ? 0 : SIZE_OF_ENTRIES + size);
    *seen = document;
    return kept;
}

/* Lengths that are all zero make a solid line. */
static Status set_dashes(Content *content, const PdfObject *array, double offset)
{
    Pen *pen = &content->state.pen;
    const size_t count = pdf_length(array);
    double *dashes = allocate(count + 1, sizeof *dashes), sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += dashes[i] = fabs(pdf_number(pdf_item(array, i), 0));
    pen->dashes =
        sum > 0 ? kept_dashes(&content->reader->document, dashes, count * sizeof *dashes) : NULL;
    pen->dash_count = sum > 0 ? count : 0;
    pen->dash_offset = sum > 0 ? offset : 0;
    free(dashes);
    return content_spend(content, COST_OF_DASHES + 4 * count);
}

/* lengths offset d */
static Status op_dash(Content *content, const PdfObject *arg, int variant)
{
    (void)variant;
    return set_dashes(content, arg, arg[1].number);
}

Blend blend_named(const PdfObject *names)
{
    for (size_t i = 0; i < pdf_one_or_more(names); i++, budget_charge(BLEND_COUNT))
        for (Blend blend = BLEND_NORMAL; blend < BLEND_COUNT; blend++)
            if (pdf_is(pdf_one_of(names, i), BLEND_NAMES[blend].pdf))
                return blend;
    return BLEND_NORMAL;
}

static void take_transparency(GraphicsState *state, const PdfObject *dict)
{
    const PdfObject *mode = pdf_get(dict, "BM");
    Ink *fill = &state->inks[INK_FILL], *stroke = &state->inks[INK_STROKE];
    fill->opacity = clamp(pdf_number(pdf_get(dict, "ca"), fill->opacity), 0, 1);
    stroke->opacity = clamp(pdf_number(pdf_get(dict, "CA"), stroke->opacity), 0, 1);
    if (pdf_exists(mode))
        state->blend = blend_named(mode);
}

/* name gs */
static Status op_parameters(Content *content, const PdfObject *arg, int variant)
{
    static const char *const PEN_KEYS[] = {
        [PEN_WIDTH] = "LW", [PEN_CAP] = "LC", [PEN_JOIN] = "LJ", [PEN_MITER_LIMIT] = "ML"};
    const PdfObject *dict = content_resource(content, "ExtGState", arg->text);
    const PdfObject *dashes = pdf_get(dict, "D"), *font = pdf_get(dict, "Font"),
                    *mask = pdf_get(dict, "SMask"),
                    *transfer = pdf_get(dict, pdf_has(dict, "TR2") ? "TR2" : "TR");
    (void)variant;
    for (int i = PEN_WIDTH; i <= PEN_MITER_LIMIT; i++)
        if (pdf_get(dict, PEN_KEYS[i])->type == PDF_NUMBER)
            op_pen(content, pdf_get(dict, PEN_KEYS[i]), i);
    if (pdf_exists(dashes))
        TRY(set_dashes(content, pdf_item(dashes, 0), pdf_number(pdf_item(dashes, 1), 0)));
    if (pdf_exists(font)) {
        content->state.font = pdf_item(font, 0);
        content->state.text[TEXT_SIZE] = pdf_number(pdf_item(font, 1), 0);
    }
    if (pdf_exists(transfer))
        content->state.transfer = pdf_transfer(content->reader, transfer);
    take_transparency(&content->state, dict);
    TRY(pdf_exists(mask) ? content_set_mask(content, mask) : STATUS_OK);
    return content_spend(content, COST_OF_PARAMETERS);
}

const PdfOperator PDF_STATE_OPERATORS[] = {{"q", "", op_save, 0},
                                           {"Q", "", op_restore, 0},
                                           {"cm", "nnnnnn", op_concat, 0},
                                           {"w", "n", op_pen, PEN_WIDTH},
                                           {"J", "n", op_pen, PEN_CAP},
                                           {"j", "n", op_pen, PEN_JOIN},
                                           {"M", "n", op_pen, PEN_MITER_LIMIT},
                                           {"d", "an", op_dash, 0},
                                           {"gs", "/", op_parameters, 0},
                                           {0}};
