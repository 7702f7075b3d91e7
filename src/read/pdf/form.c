/* External objects: forms, and the groups that they may be. */
#include "read/pdf/content.h"

enum { DEEPEST_SEARCH = 100 };

static void frame_form(Content *form)
{
    GraphicsState *state = &form->state;
    FormFrame *frame = &form->frame;
    frame->box = value_box_field(&form->reader->source, form->stream, "BBox");
    if (box_is_empty(frame->box) || !affine_invert(state->ctm, &frame->to_form))
        return;
    frame->without = state->clip;
    frame->with = clip_chain_within_box(state->clip, frame->box, state->ctm,
                                        form->surface->painter.tolerance);
    state->clip = clip_chain_hold(frame->with);
}

static Status run_form(Content *form)
{
    const Affine matrix = value_matrix_field(&form->reader->source, form->stream, "Matrix");
    form->pattern_space = form->state.ctm = affine_then(matrix, form->state.ctm);
    frame_form(form);
    return content_run_stream(form);
}

/* Whether these resources, or those of their forms, have a blend mode. */
static bool may_blend(PdfDocument *document, const PdfObject *resources, size_t depth)
{
    void **memo = pdf_memo(document, resources, MEMO_BLENDS);
    if (*memo)
        return *(bool *)*memo;
    bool *blends = *memo = pdf_allocate(document, sizeof *blends);
    const PdfObject *states = pdf_get(resources, "ExtGState"),
                    *forms = pdf_get(resources, "XObject");
    if (pdf_spend(document, 10 * (pdf_entry_count(states) + pdf_entry_count(forms))) != STATUS_OK)
        return false;
    for (size_t i = 0; i < pdf_entry_count(states) && !*blends; i++)
        *blends = blend_named(pdf_get(pdf_value(states, i), "BM")) != BLEND_NORMAL;
    for (size_t i = 0; i < pdf_entry_count(forms) && !*blends && depth < DEEPEST_SEARCH; i++)
        *blends = may_blend(document, pdf_get(pdf_value(forms, i), "Resources"), depth + 1);
    return *blends;
}

/* Isolation shows only where something within blends. */
static bool is_isolated(const Content *form)
{
    const Content *owner = form;
    if (!form->reader->options->keeps.blends ||
        pdf_number(pdf_get(pdf_get(form->stream, "Group"), "I"), 0) == 0)
        return false;
    while (owner->outer && !pdf_exists(owner->resources))
        owner = owner->outer;
    return may_blend(&form->reader->document, owner->resources, 0);
}

/* Whether it surely paints no more than one path, or one shading. */
static bool paints_once(const PdfObject *stream)
{
    Arena scratch = {0};
    PdfParser parser = pdf_parser(pdf_bytes(stream), &scratch);
    size_t paintings = 0;
    for (PdfObject token; paintings < 2 && (token = pdf_parse(&parser)).type != PDF_END;)
        if (token.type == PDF_WORD)
            paintings +=
                text_among(token.text, "f f* S sh") + 2U * text_among(token.text, "B B* Do BI BT");
    pdf_parser_free(&parser);
    arena_free(&scratch);
    return paintings < 2;
}

/* A fade applies to each shape, so those of a group would show through each other. */
static Status open_group(Content *form, Group group)
{
    GraphicsState *state = &form->state;
    if (state->mask.graded && state->mask.fade.gradient && !paints_once(form->stream))
        state->mask.fade = NO_PAINT;
    TRY(surface_prepare(form->surface, state));
    TRY(painter_open(&form->surface->painter, state->clip));
    return group_is_composited(&group) ? sink_begin_group(form->surface->painter.sink, &group)
                                       : STATUS_OK;
}

/* The opacity, the blend mode, the mask and the clip apply to the group as a whole, and not again
 * within it. */
static Status run_group(Content *form)
{
    GraphicsState *state = &form->state;
    Painter *outer = &form->surface->painter;
    const Group group = {.opacity = state->inks[INK_FILL].opacity, .isolated = is_isolated(form)};
    Surface surface;
    TRY(open_group(form, group));
    surface_open(&surface, form->reader, outer->sink, state->clip ? state->clip->box : outer->area,
                 outer->tolerance);
    state_drop_transparency(state);
    state_set_clip(state, NULL);
    form->surface = &surface;
    const Status status = surface_close(&surface, run_form(form));
    form->surface = NULL;
    return status == STATUS_OK && group_is_composited(&group) ? sink_end_group(outer->sink)
                                                              : status;
}

static bool is_transparent(const GraphicsState *state)
{
    return state->inks[INK_FILL].opacity < 1 || state->inks[INK_STROKE].opacity < 1 ||
           state->mask.outline || state->blend != BLEND_NORMAL;
}

Status content_draw_form(Content *content, const PdfObject *stream)
{
    const bool transparent = is_transparent(&content->state) && pdf_has(stream, "Group");
    if (transparent && content->state.inks[INK_FILL].opacity == 0)
        return STATUS_OK;
    Content form;
    content_begin(&form, content, stream);
    const Status status = transparent || is_isolated(&form) ? run_group(&form) : run_form(&form);
    content_end(&form);
    return status;
}

static Status draw_object(Content *content, const PdfObject *object)
{
    const PdfObject *subtype = pdf_get(object, "Subtype");
    if (content->hiding > 0 || !pdf_exists(object))
        return STATUS_OK;
    if (object->type == PDF_STREAM && pdf_is(subtype, "Image"))
        return content_draw_image(content, object, text_of(""));
    if (object->type == PDF_STREAM && (pdf_is(subtype, "Form") || pdf_has(object, "BBox")))
        return content_draw_form(content, object);
    warning("external object that is neither a form nor an image left out");
    return STATUS_OK;
}

/* name Do */
static Status op_do(Content *content, const PdfObject *arg, int variant)
{
    const PdfObject *object = content_resource(content, "XObject", arg->text);
    (void)variant;
    TRY(content_begin_mark(content, pdf_get(object, "OC")));
    const Status status = draw_object(content, object);
    content_end_mark(content);
    return status;
}

const PdfOperator PDF_FORM_OPERATORS[] = {{"Do", "/", op_do, 0}, {0}};
