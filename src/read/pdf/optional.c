#include "read/pdf/optional.h"

#include "base/alloc.h"
#include "base/bytes.h"
#include "base/intern.h"
#include "codec/unwrap.h"
#include "codec/utf8.h"

#include <stdlib.h>

enum { DEEPEST_EXPRESSION = 32, COST_OF_GROUP = 5 };

typedef struct {
    bool off;
    const char *name; /* NULL until it is asked for */
} Layer;

static Layer *layer_of(PdfDocument *document, const PdfObject *group)
{
    void **memo = pdf_memo(document, group, MEMO_LAYER);
    pdf_spend(document, COST_OF_GROUP);
    if (!*memo)
        *memo = arena_allocate(&document->arena, sizeof(Layer));
    return *memo;
}

static void switch_all(PdfDocument *document, const PdfObject *groups, bool off)
{
    for (size_t i = 0; i < pdf_length(groups); i++)
        layer_of(document, pdf_item(groups, i))->off = off;
}

/* Groups may say for themselves whether they are for the screen. */
static void apply_usage(PdfDocument *document, const PdfObject *groups)
{
    for (size_t i = 0; i < pdf_length(groups) && pdf_spend(document, COST_OF_GROUP) == STATUS_OK;
         i++) {
        const PdfObject *group = pdf_item(groups, i);
        if (pdf_is(pdf_get(pdf_get(pdf_get(group, "Usage"), "View"), "ViewState"), "OFF"))
            layer_of(document, group)->off = true;
    }
}

static const char *group_name(PdfDocument *document, const PdfObject *group);

static void show_wanted(PdfDocument *document, const PdfObject *groups, const ReadOptions *options)
{
    for (size_t i = 0; options->layers.count > 0 && i < pdf_length(groups); i++) {
        const char *name = group_name(document, pdf_item(groups, i));
        if (name && layer_is_asked_for(options, name))
            layer_of(document, pdf_item(groups, i))->off = false;
    }
}

void pdf_configure_layers(PdfDocument *document, const ReadOptions *options)
{
    const PdfObject *properties = pdf_get(pdf_get(document->trailer, "Root"), "OCProperties");
    const PdfObject *defaults = pdf_get(properties, "D"), *usages = pdf_get(defaults, "AS");
    if (pdf_is(pdf_get(defaults, "BaseState"), "OFF"))
        switch_all(document, pdf_get(properties, "OCGs"), true);
    switch_all(document, pdf_get(defaults, "ON"), false);
    switch_all(document, pdf_get(defaults, "OFF"), true);
    for (size_t i = 0; i < pdf_length(usages); i++)
        if (pdf_is(pdf_get(pdf_item(usages, i), "Event"), "View"))
            apply_usage(document, pdf_get(pdf_item(usages, i), "OCGs"));
    show_wanted(document, pdf_get(properties, "OCGs"), options);
}

/* A group, or an array of And, Or or Not and its operands. */
static bool holds(PdfDocument *document, const PdfObject *expression, size_t depth)
{
    if (expression->type != PDF_ARRAY)
        return !layer_of(document, expression)->off;
    if (depth == DEEPEST_EXPRESSION)
        pdf_exceed(document, "the condition of a layer nests more than 32 deep");
    size_t held = 0;
    for (size_t i = 1;
         i < pdf_length(expression) && pdf_spend(document, COST_OF_GROUP) == STATUS_OK; i++)
        held += holds(document, pdf_item(expression, i), depth + 1);
    if (pdf_is(pdf_item(expression, 0), "And"))
        return held + 1 == pdf_length(expression);
    return pdf_is(pdf_item(expression, 0), "Not") ? held == 0 : held > 0;
}

static bool policy_holds(PdfDocument *document, const PdfObject *membership)
{
    const PdfObject *groups = pdf_get(membership, "OCGs");
    size_t on = 0, off = 0;
    for (size_t i = 0; i < pdf_one_or_more(groups); i++)
        if (pdf_exists(pdf_one_of(groups, i)))
            ++*(layer_of(document, pdf_one_of(groups, i))->off ? &off : &on);
    const bool outcomes[] = {on > 0, off == 0, off > 0, on == 0};
    pdf_spend(document, pdf_length(groups));
    return on + off == 0 ||
           outcomes[1 + word_index(pdf_name(pdf_get(membership, "P")), "AllOn AnyOff AllOff")];
}

bool pdf_is_shown(PdfDocument *document, const PdfObject *optional)
{
    if (!pdf_is(pdf_get(optional, "Type"), "OCMD"))
        return !pdf_exists(optional) || holds(document, optional, 0);
    return pdf_has(optional, "VE") ? holds(document, pdf_get(optional, "VE"), 0)
                                   : policy_holds(document, optional);
}

/* PDFDocEncoding is Latin-1 but for these, from 0x80 on, and some accents among the controls. */
static const uint16_t DOCUMENT_SIGNS[] = {
    0x2022, 0x2020, 0x2021, 0x2026, 0x2014, 0x2013, 0x0192, 0x2044, 0x2039, 0x203a, 0x2212,
    0x2030, 0x201e, 0x201c, 0x201d, 0x2018, 0x2019, 0x201a, 0x2122, 0xfb01, 0xfb02, 0x0141,
    0x0152, 0x0160, 0x0178, 0x017d, 0x0131, 0x0142, 0x0153, 0x0161, 0x017e, 0xfffd, 0x20ac};

static const char *from_document_encoding(Text text)
{
    uint8_t *bytes = allocate(text.length + 1, UTF8_MAX);
    size_t size = 0;
    for (size_t i = 0; i < text.length; i++) {
        const uint8_t byte = (uint8_t)text.at[i];
        size +=
            utf8_put(bytes + size,
                     byte - 0x80U < COUNT_OF(DOCUMENT_SIGNS) ? DOCUMENT_SIGNS[byte - 0x80] : byte);
    }
    const char *name = intern_text(text_of((const char *)bytes));
    free(bytes);
    return name;
}

/* A text string is in Unicode if it starts with a byte-order mark. */
static const char *text_string(Text text)
{
    const uint32_t mark = big_endian(text, 0, 2);
    if (mark != 0xfeff && mark != 0xfffe && big_endian(text, 0, 3) != 0xefbbbf)
        return from_document_encoding(text);
    Input *input = input_decoded(
        input_from_memory("name", text.at, mark == 0xefbb ? text.length : text.length / 2 * 2));
    input_fill(input, SIZE_MAX);
    const char *name = intern_text(text_of((const char *)input->at));
    input_close(input);
    return name;
}

static const char *group_name(PdfDocument *document, const PdfObject *group)
{
    const Text name = pdf_string(pdf_get(group, "Name"));
    if (name.length == 0)
        return NULL;
    Layer *layer = layer_of(document, group);
    if (!layer->name && pdf_hold(document, UTF8_MAX * name.length) == STATUS_OK)
        layer->name = text_string(name);
    return layer->name;
}

/* Content that follows one group through a membership dictionary is in that group's layer. */
const char *pdf_layer_name(PdfDocument *document, const PdfObject *optional, bool shown)
{
    const PdfObject *groups = pdf_get(optional, "OCGs");
    const PdfObject *group = pdf_exists(groups) ? pdf_one_of(groups, 0) : optional;
    const char *name = group_name(document, group);
    return name && layer_of(document, group)->off != shown ? name : NULL;
}
