/* Marked content, which may be optional: a layer, or hidden. */
#include "base/alloc.h"
#include "read/pdf/content.h"
#include "read/pdf/optional.h"

enum { MAX_LAYER_DEPTH = 100 };

Status content_begin_mark(Content *content, const PdfObject *optional)
{
    PdfReader *reader = content->reader;
    const bool shown = pdf_is_shown(&reader->document, optional);
    const char *layer = pdf_layer_name(&reader->document, optional, shown);
    const Mark mark = {.hides = !shown, .is_layer = layer != NULL};
    if (layer && !shown)
        note_hidden_layer(&reader->hidden_layers, "hidden", layer);
    if (layer && reader->layers.count == MAX_LAYER_DEPTH)
        return pdf_exceed(&reader->document, "layers nest more than 100 deep");
    if (layer)
        APPEND(reader->layers, layer);
    APPEND(content->marks, mark);
    content->hiding += mark.hides;
    return STATUS_OK;
}

void content_end_mark(Content *content)
{
    const Mark mark = content->marks.items[--content->marks.count];
    content->hiding -= mark.hides;
    content->reader->layers.count -= mark.is_layer;
}

/* tag BMC;  tag properties BDC */
static Status op_begin(Content *content, const PdfObject *arg, int has_properties)
{
    if (!has_properties || !pdf_is(arg, "OC") || arg[1].type != PDF_NAME)
        return content_begin_mark(content, &PDF_NOTHING);
    return content_begin_mark(content, content_resource(content, "Properties", arg[1].text));
}

/* EMC */
static Status op_end(Content *content, const PdfObject *arg, int variant)
{
    (void)arg, (void)variant;
    if (content->marks.count > 0)
        content_end_mark(content);
    return STATUS_OK;
}

const PdfOperator PDF_MARK_OPERATORS[] = {
    {"BMC", "", op_begin, false}, {"BDC", "**", op_begin, true}, {"EMC", "", op_end, 0}, {0}};
