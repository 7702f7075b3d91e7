/* Soft masks. A mask's form is drawn when the mask is set, and kept as an outline, with its shades
 * where the output keeps them. */
#include "read/pdf/content.h"
#include "stage/parts/mask.h"

enum { COST_OF_OVERLAID_POINT = 300 };

/* Of a transfer function, only its direction counts. */
static bool inverts(const PdfObject *transfer)
{
    Source source = pdf_source();
    const bool given = pdf_exists(transfer) && transfer->type != PDF_NAME;
    const Function *function = given ? function_read(&source, transfer, 1, 1) : NULL;
    double low[MAX_COMPONENTS] = {0}, high[MAX_COMPONENTS] = {1};
    const bool falls = function && function_apply(&source, function, low) &&
                       function_apply(&source, function, high) && low[0] > high[0];
    arena_free(&source.arena);
    return falls;
}

/* What the mask is like where its form paints nothing. */
static Color backdrop_of(PdfReader *reader, const PdfObject *dict, const Mask *mask)
{
    const PdfObject *given = pdf_get(dict, "BC"), *group = pdf_get(pdf_get(dict, "G"), "Group");
    const ColorModel *model =
        mask->by_alpha || !pdf_exists(given) ? NULL : pdf_color_model(reader, pdf_get(group, "CS"));
    double components[MAX_COMPONENTS];
    Color color = BLACK;
    if (model && pdf_numbers(given, components, color_model_components(model)))
        color_model_resolve(&reader->source, model, components, &color);
    return color;
}

static Status draw_mask(Content *content, const PdfObject *form, Sink *sink)
{
    const Painter *painter = &content->surface->painter;
    Surface surface;
    Content host;
    surface_open(&surface, content->reader, sink, painter->area, painter->tolerance);
    content_begin(&host, content, &PDF_NOTHING);
    content_reset(&host, content->state.ctm, &surface);
    host.kind = SHAPE_PATH;
    const Status status = surface_close(&surface, content_draw_form(&host, form));
    content_end(&host);
    return status == STATUS_OK ? sink_finish(sink) : status;
}

Status content_set_mask(Content *content, const PdfObject *dict)
{
    const Painter *painter = &content->surface->painter;
    SoftMask *set = &content->state.mask;
    clip_chain_release(set->outline);
    *set = (SoftMask){0};
    if (pdf_get(dict, "G")->type != PDF_STREAM)
        return STATUS_OK;
    Mask mask = {.by_alpha = pdf_is(pdf_get(dict, "S"), "Alpha"),
                 .inverted = inverts(pdf_get(dict, "TR")),
                 .tolerance = painter->tolerance,
                 .pdf_weights = true,
                 .keep = content->reader->options->keeps.masks};
    Sink *sink = mask_sink(&mask);
    mask_paint_backdrop(sink, backdrop_of(content->reader, dict, &mask), painter->area);
    const Status status = draw_mask(content, pdf_get(dict, "G"), sink);
    sink_free(sink);
    *set =
        (SoftMask){.outline = clip_chain_within(
                       NULL, (Fill){.path = &mask.outline, .rule = mask.rule}, painter->tolerance),
                   .opacity = mask.opacity,
                   .uneven = mask.uneven,
                   .fade = mask.fade,
                   .graded = mask.graded};
    path_free(&mask.outline);
    return status == STATUS_OK
               ? content_spend(content, COST_OF_OVERLAID_POINT * (uint64_t)mask.work)
               : status;
}
