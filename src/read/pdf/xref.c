/* Cross-reference tables and streams. The newest is read first, so an entry is set only once. */
#include "base/bytes.h"
#include "read/pdf/document.h"
#include "read/pdf/stream.h"

#include <stdlib.h>

enum { FIELDS = 3, WIDEST_FIELD = 8 };

static bool enter(PdfDocument *document, size_t number, PdfEntry found)
{
    PdfEntry *entry = number <= MAX_OBJECT_NUMBER ? pdf_entry(document, number) : NULL;
    if (entry && entry->kind == ENTRY_UNKNOWN)
        *entry = found;
    return entry && pdf_spend(document, 1) == STATUS_OK;
}

/* Objects that a table calls free may be in the stream that its trailer names. So the rows are gone
 * through twice, and the free ones are entered last. */
static bool read_rows(PdfDocument *document, PdfParser *parser, EntryKind wanted)
{
    size_t first, count, offset, generation;
    while (pdf_parse_count(parser, &first) && pdf_parse_count(parser, &count))
        for (size_t i = 0; i < count; i++) {
            if (!pdf_parse_count(parser, &offset) || !pdf_parse_count(parser, &generation))
                return false;
            const bool used = pdf_parse_keyword(parser, "n");
            const EntryKind kind = used && offset > 0 ? ENTRY_IN_FILE : ENTRY_FREE;
            if ((!used && !pdf_parse_keyword(parser, "f")) ||
                (kind == wanted &&
                 !enter(document, first + i, (PdfEntry){.kind = kind, .offset = offset})))
                return false;
        }
    return pdf_parse_keyword(parser, "trailer");
}

static size_t next_field(ByteCursor *cursor, size_t width)
{
    const uint64_t high = width > 4 ? bytes_next(cursor, width - 4) : 0;
    return (size_t)(high << 32 | bytes_next(cursor, width > 4 ? 4 : width));
}

static PdfEntry next_row(ByteCursor *cursor, const size_t widths[FIELDS])
{
    const size_t type = widths[0] > 0 ? next_field(cursor, widths[0]) : 1;
    const size_t where = next_field(cursor, widths[1]);
    cursor->at += widths[2];
    if (type == 1 && where > 0)
        return (PdfEntry){.kind = ENTRY_IN_FILE, .offset = where};
    if (type == 2 && where <= MAX_OBJECT_NUMBER)
        return (PdfEntry){.kind = ENTRY_PACKED, .container = (uint32_t)where};
    return (PdfEntry){.kind = ENTRY_FREE};
}

static bool read_packed_rows(PdfDocument *document, const PdfObject *stream, Text rows)
{
    const PdfObject *index = pdf_get(stream, "Index");
    const size_t size = pdf_count(pdf_get(stream, "Size"), SIZE_MAX, 0);
    ByteCursor cursor = {.data = rows};
    size_t widths[FIELDS];
    for (size_t i = 0; i < FIELDS; i++)
        widths[i] = pdf_count(pdf_item(pdf_get(stream, "W"), i), WIDEST_FIELD, 0);
    for (size_t part = 0; part == 0 || part < pdf_length(index); part += 2) {
        const size_t first = pdf_count(pdf_item(index, part), MAX_OBJECT_NUMBER, 0);
        const size_t count = pdf_count(pdf_item(index, part + 1), SIZE_MAX, size);
        for (size_t i = 0; i < count; i++) {
            const PdfEntry entry = next_row(&cursor, widths);
            if (widths[1] == 0 || bytes_overrun(&cursor) || !enter(document, first + i, entry))
                return false;
        }
    }
    return true;
}

/* These give the section's trailer; NULL if it is damaged. */

static const PdfObject *read_stream(PdfDocument *document, Text text)
{
    size_t number, size;
    const PdfObject *stream = text.at ? pdf_parse_indirect(document, text, &number) : NULL;
    if (!stream || stream->type != PDF_STREAM || !pdf_is(pdf_get(stream, "Type"), "XRef"))
        return NULL;
    char *rows = pdf_decode(stream->stream, &size);
    const bool whole = read_packed_rows(document, stream, (Text){rows, size});
    free(rows);
    return whole ? stream : NULL;
}

static const PdfObject *read_section(PdfDocument *document, size_t offset)
{
    if (offset >= document->file.length)
        return NULL;
    PdfParser parser = pdf_parser(bytes_from(document->file, offset), NULL);
    if (!pdf_parse_keyword(&parser, "xref"))
        return read_stream(document, text_between(parser.at, parser.end));
    PdfParser again = parser;
    if (!read_rows(document, &parser, ENTRY_IN_FILE))
        return NULL;
    const PdfObject *trailer = pdf_parse_kept(document, &parser);
    const size_t hybrid = pdf_count(pdf_get(trailer, "XRefStm"), SIZE_MAX, 0);
    if (hybrid > 0 && !read_stream(document, bytes_from(document->file, hybrid)))
        return NULL;
    return trailer->type == PDF_DICT && read_rows(document, &again, ENTRY_FREE) ? trailer : NULL;
}

static bool find_start(Text file, size_t *offset)
{
    for (size_t at = file.length; at-- > 0;) {
        PdfParser parser = pdf_parser(bytes_from(file, at), NULL);
        if (file.at[at] == 's' && pdf_parse_keyword(&parser, "startxref"))
            return pdf_parse_count(&parser, offset);
    }
    return false;
}

/* A cycle shows when the chain comes back to where it was at the last power of two. */
bool pdf_read_tables(PdfDocument *document)
{
    const PdfObject *newest = NULL;
    size_t offset = 0, mark = 0;
    if (!find_start(document->file, &offset))
        return false;
    for (size_t sections = 1; offset != mark && document->status == STATUS_OK; sections++) {
        const PdfObject *trailer = read_section(document, offset);
        if (!trailer)
            return false;
        newest = newest ? newest : trailer;
        mark = (sections & (sections - 1)) == 0 ? offset : mark;
        offset = pdf_count(pdf_get(trailer, "Prev"), SIZE_MAX, 0);
        if (offset == 0)
            break;
    }
    document->trailer = newest;
    return newest != NULL;
}
