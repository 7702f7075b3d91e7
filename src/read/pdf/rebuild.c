/* Finding the objects of a file whose tables are damaged. Of two with one number the later wins. */
#include "base/alloc.h"
#include "read/pdf/document.h"

#include <stdlib.h>

typedef struct {
    PdfDocument *document;
    const PdfObject *trailer;
    ARRAY(uint32_t) containers;
    bool streams_end; /* no search for the end of a stream has failed */
} Scan;

static const char *back_over(const char *at, const char *start, bool digits)
{
    while (at > start && (digits ? is_digit(at[-1]) : pdf_is_space(at[-1])))
        at--;
    return at;
}

/* The start of the next "NUMBER GENERATION obj"; the text's end if there is none. */
static const char *next_header(Text text)
{
    const char *end = text_end(text);
    for (const char *at = text.at; (at = pdf_find(text_between(at, end), "obj")) < end; at++) {
        const char *generation = back_over(back_over(at, text.at, false), text.at, true);
        const char *gap = back_over(generation, text.at, false);
        const char *number = back_over(gap, text.at, true);
        if (number < gap && gap < generation)
            return number;
    }
    return end;
}

static void consider_trailer(Scan *scan, const PdfObject *dict)
{
    if (pdf_has(dict, "Root"))
        scan->trailer = dict;
}

static void scan_trailers(Scan *scan, Text text)
{
    PdfParser parser = pdf_parser(text, NULL);
    while ((parser.at = pdf_find(text_between(parser.at, parser.end), "trailer")) < parser.end) {
        pdf_parse_keyword(&parser, "trailer");
        consider_trailer(scan, pdf_parse_kept(scan->document, &parser));
    }
}

/* What was loaded from a place that is right stays loaded. */
static void enter(PdfEntry *entry, PdfEntry found)
{
    if (entry->kind != found.kind || entry->offset != found.offset ||
        entry->container != found.container)
        *entry = found;
}

/* Enters the object that the text starts with, and returns where the next may start. */
static const char *scan_object(Scan *scan, Text text)
{
    PdfDocument *document = scan->document;
    size_t number;
    const PdfObject *object = pdf_parse_indirect(document, text, &number);
    if (!object || number > MAX_OBJECT_NUMBER)
        return text_end(text);
    enter(pdf_entry(document, number),
          (PdfEntry){.kind = ENTRY_IN_FILE, .offset = (size_t)(text.at - document->file.at)});
    if (object->type != PDF_STREAM)
        return text.at;
    consider_trailer(scan, object);
    if (pdf_has(object, "First"))
        APPEND(scan->containers, (uint32_t)number);
    const Text rest = text_between(object->stream->data, text_end(document->file));
    const char *end = scan->streams_end ? pdf_find(rest, "endstream") : text_end(rest);
    scan->streams_end = end < text_end(rest);
    return scan->streams_end ? end : rest.at;
}

/* Each object is parsed only as far as the next header, so that damage does not spread. */
static void scan_file(Scan *scan)
{
    const char *end = text_end(scan->document->file);
    for (const char *at = scan->document->file.at;
         at < end && scan->document->status == STATUS_OK;) {
        const char *header = next_header(text_between(at, end));
        scan_trailers(scan, text_between(at, header));
        if (header == end)
            break;
        const char *body = pdf_find(text_between(header, end), "obj");
        at = scan_object(scan, text_between(header, next_header(text_between(body, end))));
        at = at > body ? at : body;
    }
}

static void enter_member(PdfDocument *document, size_t number, PdfEntry member)
{
    if (number > MAX_OBJECT_NUMBER || number == member.container)
        return;
    PdfEntry *entry = pdf_entry(document, number);
    if (entry->kind != ENTRY_IN_FILE ||
        entry->offset < pdf_entry(document, member.container)->offset)
        enter(entry, member);
}

/* A file that is cut short has lost its trailer, but may still have its catalog. */
static const PdfObject *invent_trailer(PdfDocument *document)
{
    for (size_t number = document->blocks.count * ENTRIES_IN_BLOCK; number-- > 0;) {
        const PdfObject *object = pdf_load(document, number);
        if (!pdf_is(pdf_get(object, "Type"), "Catalog"))
            continue;
        const PdfObject entry[] = {{.type = PDF_NAME, .text = text_of("Root")}, *object};
        const PdfObject trailer = {
            .type = PDF_DICT,
            .list = {.items = arena_copy(&document->arena, entry, sizeof entry),
                     .count = COUNT_OF(entry)}};
        return arena_copy(&document->arena, &trailer, sizeof trailer);
    }
    return NULL;
}

void pdf_rebuild(PdfDocument *document)
{
    Scan scan = {.document = document, .streams_end = true};
    document->rebuilt = true;
    warning("damaged cross-reference table rebuilt");
    scan_file(&scan);
    if (!document->trailer && scan.trailer && document->status == STATUS_OK) {
        document->trailer = scan.trailer;
        document->status = pdf_unlock(scan.trailer, &document->security);
    }
    for (size_t i = 0; i < scan.containers.count; i++)
        pdf_visit_members(document, scan.containers.items[i], enter_member);
    if (!document->trailer || !pdf_exists(pdf_get(document->trailer, "Root")))
        document->trailer = invent_trailer(document);
    free(scan.containers.items);
}
