#include "read/pdf/object.h"

#include "read/pdf/document.h"

#include <stdlib.h>

enum { LONGEST_CHAIN = 32 };

const PdfObject PDF_NOTHING = {.type = PDF_NULL};

const PdfObject *pdf_resolved(const PdfObject *object)
{
    for (int i = 0; i < LONGEST_CHAIN && object->type == PDF_REFERENCE; i++)
        object = pdf_load(object->reference.document, object->reference.number);
    return object->type == PDF_REFERENCE ? &PDF_NOTHING : object;
}

int pdf_compare_keys(const void *a, const void *b)
{
    const Text p = ((const PdfObject *)a)->text, q = ((const PdfObject *)b)->text;
    if (p.length != q.length)
        return p.length < q.length ? -1 : 1;
    return p.length > 0 ? memcmp(p.at, q.at, p.length) : 0;
}

static const PdfObject *value_at(const PdfObject *dict, Text key)
{
    if (dict->type == PDF_STREAM)
        dict = &dict->stream->dict;
    if (dict->type != PDF_DICT || dict->list.count == 0)
        return &PDF_NOTHING;
    const PdfObject name = {.type = PDF_NAME, .text = key};
    const PdfObject *entry =
        bsearch(&name, dict->list.items, dict->list.count / 2, 2 * sizeof name, pdf_compare_keys);
    return entry ? entry + 1 : &PDF_NOTHING;
}

const PdfObject *pdf_lookup(const PdfObject *dict, Text key)
{
    return pdf_resolved(value_at(dict, key));
}

bool pdf_has(const PdfObject *dict, const char *key)
{
    return pdf_exists(value_at(dict, text_of(key)));
}

size_t pdf_length(const PdfObject *array)
{
    return array->type == PDF_ARRAY ? array->list.count : 0;
}

const PdfObject *pdf_item(const PdfObject *array, size_t index)
{
    return index < pdf_length(array) ? pdf_resolved(&array->list.items[index]) : &PDF_NOTHING;
}

double pdf_number(const PdfObject *object, double otherwise)
{
    return object->type == PDF_NUMBER || object->type == PDF_BOOLEAN ? object->number : otherwise;
}

size_t pdf_count(const PdfObject *object, size_t most, size_t otherwise)
{
    const double value = pdf_number(object, -1);
    return value >= 0 && value <= (double)most && value < (double)SIZE_MAX ? (size_t)value
                                                                           : otherwise;
}

Text pdf_name(const PdfObject *object)
{
    return object->type == PDF_NAME ? object->text : text_of("");
}

Text pdf_string(const PdfObject *object)
{
    return object->type == PDF_STRING ? object->text : text_of("");
}

bool pdf_numbers(const PdfObject *array, double *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (pdf_item(array, i)->type != PDF_NUMBER)
            return false;
    for (size_t i = 0; i < count; i++)
        numbers[i] = pdf_item(array, i)->number;
    return true;
}

size_t pdf_entry_count(const PdfObject *dict)
{
    return dict->type == PDF_DICT ? dict->list.count / 2 : 0;
}

const PdfObject *pdf_value(const PdfObject *dict, size_t index)
{
    return index < pdf_entry_count(dict) ? pdf_resolved(&dict->list.items[2 * index + 1])
                                         : &PDF_NOTHING;
}

size_t pdf_one_or_more(const PdfObject *object)
{
    return object->type == PDF_ARRAY ? object->list.count : pdf_exists(object);
}

const PdfObject *pdf_one_of(const PdfObject *object, size_t index)
{
    return object->type != PDF_ARRAY && index == 0 ? object : pdf_item(object, index);
}
