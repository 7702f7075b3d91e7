/* The objects of a PDF file. They never change, and last as long as their document. */
#ifndef READ_PDF_OBJECT_H
#define READ_PDF_OBJECT_H

#include "base/text.h"

#include <stdint.h>

typedef struct PdfDocument PdfDocument;
typedef struct PdfObject PdfObject;
typedef struct PdfStream PdfStream;

typedef enum {
    PDF_NULL,
    PDF_BOOLEAN,
    PDF_NUMBER,
    PDF_NAME,
    PDF_STRING,
    PDF_ARRAY,
    PDF_DICT,
    PDF_STREAM,
    PDF_REFERENCE, /* the functions below follow these, and never give one */
    PDF_WORD,      /* only from the parser: an operator or a keyword */
    PDF_END        /* only from the parser: nothing is left */
} PdfType;

struct PdfObject {
    PdfType type;
    union {
        double number; /* finite; 0 or 1 in a boolean */
        Text text;     /* of a name, a string or a word, with escapes undone */
        struct {
            const PdfObject *items; /* a dictionary has keys and values in turn, sorted by key */
            size_t count;
        } list;
        struct {
            PdfDocument *document;
            size_t number;
        } reference;
        PdfStream *stream;
    };
};

extern const PdfObject PDF_NOTHING;

/* All these take an object of any type, and find nothing in a wrong one: a null object (never
 * NULL), no items, an empty text or `otherwise`. A stream counts as its dictionary. */

const PdfObject *pdf_resolved(const PdfObject *object);
const PdfObject *pdf_lookup(const PdfObject *dict, Text key);
const PdfObject *pdf_item(const PdfObject *array, size_t index);
size_t pdf_length(const PdfObject *array);
double pdf_number(const PdfObject *object, double otherwise);
Text pdf_name(const PdfObject *object);
Text pdf_string(const PdfObject *object);

/* Whether the key is there. It loads no object. */
bool pdf_has(const PdfObject *dict, const char *key);

/* `otherwise` unless it is a number from 0 to `most`. */
size_t pdf_count(const PdfObject *object, size_t most, size_t otherwise);

/* The first `count` items. False, with nothing changed, unless all are numbers. */
bool pdf_numbers(const PdfObject *array, double *numbers, size_t count);

/* The entries of a dictionary, and the value of one of them. */
size_t pdf_entry_count(const PdfObject *dict);
const PdfObject *pdf_value(const PdfObject *dict, size_t index);

/* For an entry that may be one object or an array of them. */
size_t pdf_one_or_more(const PdfObject *object);
const PdfObject *pdf_one_of(const PdfObject *object, size_t index);

static inline const PdfObject *pdf_get(const PdfObject *dict, const char *key)
{
    return pdf_lookup(dict, text_of(key));
}

static inline bool pdf_exists(const PdfObject *object)
{
    return object->type != PDF_NULL;
}

static inline bool pdf_is(const PdfObject *object, const char *name)
{
    return object->type == PDF_NAME && text_is(object->text, name);
}

static inline bool pdf_is_word(const PdfObject *object, const char *word)
{
    return object->type == PDF_WORD && text_is(object->text, word);
}

/* The order of a dictionary's keys, for qsort() and bsearch(). */
int pdf_compare_keys(const void *a, const void *b);

/* stream.c */

/* A stream's decoded bytes, or a string's. They last as long as the document, and a NUL follows a
 * stream's. Damaged data gets a warning and gives what came before the damage. A limit that is met
 * fails the document and gives nothing. */
Text pdf_bytes(const PdfObject *object);

#endif
