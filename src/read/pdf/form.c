/* External objects: forms, and the groups that they may be. */
#include "read/pdf/content.h"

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

/* The opacity, the mask and the clip apply to the group as a whole, and not again within it. */
static Status run_group(Content *form)
{
    GraphicsState *state = &form->state;
    Painter *outer = &form->surface->painter;
    const double opacity = state->inks[INK_FILL].opacity;
    Surface surface;
    TRY(surface_prepare(form->surface, state));
    TRY(painter_open(outer, state->clip));
    TRY(opacity < 1 ? sink_begin_group(outer->sink, &(Group){.opacity = opacity}) : STATUS_OK);
    surface_open(&surface, form->reader, outer->sink, state->clip ? state->clip->box : outer->area,
                 outer->tolerance);
    state_drop_transparency(state);
    state_set_clip(state, NULL);
    form->surface = &surface;
    const Status status = surface_close(&surface, run_form(form));
    form->surface = NULL;
    return status == STATUS_OK && opacity < 1 ? sink_end_group(outer->sink) : status;
}

static bool is_transparent(const GraphicsState *state)
{
    return state->inks[INK_FILL].opacity < 1 || state->inks[INK_STROKE].opacity < 1 ||
           state->mask.outline || state->blends;
}

Status content_draw_form(Content *content, const PdfObject *stream)
{
    const bool group = is_transparent(&content->state) && pdf_has(stream, "Group");
    if (group && content->state.inks[INK_FILL].opacity == 0)
        return STATUS_OK;
    Content form;
    content_begin(&form, content, stream);
    const Status status = group ? run_group(&form) : run_form(&form);
    content_end(&form);
    return status;
}

static Status draw_object(Content *content, const PdfObject *object)
{
    const PdfObject *subtype = pdf_get(object, "Subtype");
    if (content->hiding > 0 || !pdf_exists(object))
        return STATUS_OK;
    if (object->type == PDF_STREAM && pdf_is(subtype, "Image"))
        return content_draw_image(content, object);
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
