/* PDF's objects, as the imaging model sees them. */
#include "read/pdf/content.h"

static Value value_of(const PdfObject *object)
{
    return pdf_exists(object) ? object : NULL;
}

static Value field(Source *source, Value dict, const char *key)
{
    (void)source;
    return value_of(pdf_get(dict, key));
}

static Value item(Source *source, Value array, size_t index)
{
    (void)source;
    return value_of(pdf_item(array, index));
}

static size_t length(Source *source, Value array)
{
    (void)source;
    return pdf_length(array);
}

static bool number(Source *source, Value value, double *result)
{
    (void)source;
    *result = pdf_number(value, NAN);
    return !isnan(*result);
}

static Text name(Source *source, Value value)
{
    (void)source;
    return pdf_name(value);
}

static Text bytes(Source *source, Value value)
{
    (void)source;
    return pdf_bytes(value);
}

Source pdf_source(void)
{
    static const SourceType TYPE = {.field = field,
                                    .item = item,
                                    .length = length,
                                    .number = number,
                                    .name = name,
                                    .bytes = bytes};
    return (Source){.type = &TYPE};
}

/* What was made of an object: a thing of the imaging model, or the reason why not. */
typedef struct {
    const void *result;
    const char *flaw;
} Reading;

static const void *read_once(PdfReader *reader, const PdfObject *object, MemoKind kind)
{
    Source *source = &reader->source;
    if (!pdf_exists(object))
        return NULL;
    void **memo = pdf_memo(&reader->document, object, kind);
    Reading *known = *memo;
    if (!known) {
        known = *memo = pdf_allocate(&reader->document, sizeof *known);
        if (kind == MEMO_SHADING)
            known->result = shading_read(source, object);
        else
            known->result = color_model_read(source, object);
        known->flaw = source->flaw;
    }
    if (!known->result)
        warning("%s left out: %s", kind == MEMO_SHADING ? "shading" : "colour space", known->flaw);
    return known->result;
}

const ColorModel *pdf_color_model(PdfReader *reader, const PdfObject *space)
{
    return read_once(reader, space, MEMO_COLOR_MODEL);
}

const Shading *pdf_shading(PdfReader *reader, const PdfObject *dict)
{
    return read_once(reader, dict, MEMO_SHADING);
}

const Transfer *pdf_transfer(PdfReader *reader, const PdfObject *functions)
{
    void **memo = pdf_memo(&reader->document, functions, MEMO_TRANSFER);
    Reading *known = *memo;
    if (known)
        return known->result;
    known = *memo = pdf_allocate(&reader->document, sizeof *known);
    Value each[3];
    for (size_t i = 0; i < 3; i++) {
        const PdfObject *function = pdf_one_of(functions, functions->type == PDF_ARRAY ? i : 0);
        each[i] = pdf_exists(function) && function->type != PDF_NAME ? function : NULL;
    }
    Transfer transfer;
    if (transfer_read(&reader->source, each, &transfer))
        known->result =
            memcpy(pdf_allocate(&reader->document, sizeof transfer), &transfer, sizeof transfer);
    return known->result;
}
