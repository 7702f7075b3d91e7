/* A PDF file, held whole. Its objects are parsed when they are first asked for. */
#ifndef READ_PDF_DOCUMENT_H
#define READ_PDF_DOCUMENT_H

#include "base/budget.h"
#include "base/map.h"
#include "read/pdf/parser.h"
#include "read/pdf/security.h"

enum { MAX_OBJECT_NUMBER = (1 << 23) - 1, ENTRIES_IN_BLOCK = 256 };

typedef enum {
    ENTRY_UNKNOWN,
    ENTRY_FREE,
    ENTRY_IN_FILE,
    ENTRY_PACKED,  /* in an object stream that has not been opened */
    ENTRY_UNPACKED /* in one that has */
} EntryKind;

typedef struct {
    EntryKind kind;
    uint32_t container;      /* the number of its object stream */
    size_t offset;           /* in the file, or in the decoded object stream */
    const PdfObject *object; /* NULL until it is loaded */
} PdfEntry;

struct PdfStream {
    PdfObject dict;
    PdfDocument *document;
    const char *data;
    size_t number, generation;
    size_t stored_size; /* known once it has been decoded */
    bool has_earned;
    Text decoded; /* its `at` is NULL until pdf_bytes() has been asked */
};

struct PdfDocument {
    Text file; /* from the byte that offsets count from */
    const PdfObject *trailer;
    Status status; /* after a failure, objects that are not loaded yet are null */
    PdfSecurity security;

    ARRAY(PdfEntry *) blocks; /* of entries, by their numbers; NULL where there is none */
    bool rebuilt;
    size_t loading; /* objects that wait for another */

    size_t held; /* bytes of objects and decoded streams */
    Arena arena;
    ARRAY(void *) owned; /* further blocks to free */
    Map memos;
};

/* The file needs a NUL after it. Whatever the status, the document must be closed. */
Status pdf_open(PdfDocument *document, Text file);
void pdf_close(PdfDocument *document);

const PdfObject *pdf_load(PdfDocument *document, size_t number);

/* These three keep the first failure as the document's status, and return that. */
Status pdf_exceed(PdfDocument *document, const char *limit);
Status pdf_hold(PdfDocument *document, size_t bytes);

static inline Status pdf_spend(PdfDocument *document, uint64_t operations)
{
    if (document->status == STATUS_OK)
        document->status = budget_spend(operations);
    return document->status;
}

typedef enum {
    MEMO_VISITED,
    MEMO_COLOR_MODEL,
    MEMO_SHADING,
    MEMO_TRANSFER,
    MEMO_IMAGE,
    MEMO_BLENDS,
    MEMO_DASHES,
    MEMO_LAYER,
    MEMO_FONT,
    MEMO_FACE,
    MEMO_ENCODING,
    MEMO_CMAP,
    MEMO_WIDTHS,
    MEMO_VERTICAL_WIDTHS
} MemoKind;

/* Zeroed memory that lasts as long as the document, and is held against its limit. */
void *pdf_allocate(PdfDocument *document, size_t size);

/* Where to keep what has been made of an object, so that it is made once. It starts as NULL. */
void **pdf_memo(PdfDocument *document, const void *object, MemoKind kind);

/* For those who fill the table. */

/* NULL, and the document fails, if the number is too high. */
PdfEntry *pdf_entry(PdfDocument *document, size_t number);

/* Parses what follows as an object of the document. */
const PdfObject *pdf_parse_kept(PdfDocument *document, PdfParser *parser);

/* Parses "NUMBER GENERATION obj" and the object. NULL if the text does not start so. */
const PdfObject *pdf_parse_indirect(PdfDocument *document, Text text, size_t *number);

/* Calls `found` with the number and the offset of each object in an object stream. */
typedef void PdfMemberVisitor(PdfDocument *document, size_t number, PdfEntry member);
void pdf_visit_members(PdfDocument *document, uint32_t container, PdfMemberVisitor *found);

/* xref.c: reads the tables that the file's end leads to. False if they are damaged. */
bool pdf_read_tables(PdfDocument *document);

/* rebuild.c: finds the objects, and the trailer if there is none yet, by scanning; and warns. */
void pdf_rebuild(PdfDocument *document);

#endif
