#include "read/pdf/document.h"

#include "base/alloc.h"
#include "base/bytes.h"

#include <stdlib.h>

enum { MAX_HELD = 400 << 20, MAX_LOADING = 32, BYTES_HELD_IN_OPERATION = 8 };

Status pdf_exceed(PdfDocument *document, const char *limit)
{
    if (document->status == STATUS_OK)
        document->status = fail("%s, which is the limit", limit);
    return document->status;
}

Status pdf_hold(PdfDocument *document, size_t bytes)
{
    document->held += bytes;
    if (document->held > MAX_HELD)
        return pdf_exceed(document, "the objects of the PDF file take more than 400 MB");
    return pdf_spend(document, bytes / BYTES_HELD_IN_OPERATION);
}

void *pdf_allocate(PdfDocument *document, size_t size)
{
    pdf_hold(document, size);
    return arena_allocate(&document->arena, size);
}

void **pdf_memo(PdfDocument *document, const void *object, MemoKind kind)
{
    const uintptr_t words[] = {(uintptr_t)object, kind};
    Text key = {(const char *)words, sizeof words};
    void **place = map_get(&document->memos, key);
    if (!place) {
        key.at = memcpy(pdf_allocate(document, sizeof words), words, sizeof words);
        place = *map_slot(&document->memos, key) = pdf_allocate(document, sizeof *place);
    }
    return place;
}

static PdfEntry *find_entry(const PdfDocument *document, size_t number)
{
    const size_t block = number / ENTRIES_IN_BLOCK;
    if (block >= document->blocks.count || !document->blocks.items[block])
        return NULL;
    return &document->blocks.items[block][number % ENTRIES_IN_BLOCK];
}

PdfEntry *pdf_entry(PdfDocument *document, size_t number)
{
    if (number > MAX_OBJECT_NUMBER) {
        pdf_exceed(document, "an object's number is above 8388607");
        return NULL;
    }
    while (document->blocks.count <= number / ENTRIES_IN_BLOCK)
        APPEND(document->blocks, NULL);
    PdfEntry **block = &document->blocks.items[number / ENTRIES_IN_BLOCK];
    if (!*block)
        *block = pdf_allocate(document, ENTRIES_IN_BLOCK * sizeof **block);
    return find_entry(document, number);
}

const PdfObject *pdf_parse_kept(PdfDocument *document, PdfParser *parser)
{
    PdfParser own = pdf_parser(text_between(parser->at, parser->end), &document->arena);
    own.document = document;
    own.cipher = parser->cipher;
    const PdfObject object = pdf_parse(&own);
    pdf_parser_free(&own);
    if (own.limit)
        pdf_exceed(document, own.limit);
    pdf_hold(document, own.allocated + sizeof object);
    pdf_spend(document, (size_t)(own.at - parser->at) / 4);
    parser->at = own.at;
    if (object.type == PDF_WORD || object.type == PDF_END)
        return &PDF_NOTHING;
    return arena_copy(&document->arena, &object, sizeof object);
}

static const char *after_line_end(const char *at)
{
    const char *end = at + strspn(at, " ");
    if (*end != '\r' && *end != '\n')
        return at;
    return end + (end[0] == '\r' && end[1] == '\n' ? 2 : 1);
}

const PdfObject *pdf_parse_indirect(PdfDocument *document, Text text, size_t *number)
{
    PdfParser parser = pdf_parser(text, NULL);
    size_t generation;
    if (!pdf_parse_count(&parser, number) || !pdf_parse_count(&parser, &generation) ||
        !pdf_parse_keyword(&parser, "obj"))
        return NULL;
    const PdfCipher cipher = pdf_cipher_of_object(&document->security.strings, *number, generation);
    parser.cipher = &cipher;
    const PdfObject *object = pdf_parse_kept(document, &parser);
    if (object->type != PDF_DICT || !pdf_parse_keyword(&parser, "stream"))
        return object;
    const PdfStream stream = {.dict = *object,
                              .document = document,
                              .data = after_line_end(parser.at),
                              .number = *number,
                              .generation = generation};
    const PdfObject whole = {.type = PDF_STREAM,
                             .stream = arena_copy(&document->arena, &stream, sizeof stream)};
    return arena_copy(&document->arena, &whole, sizeof whole);
}

void pdf_visit_members(PdfDocument *document, uint32_t container, PdfMemberVisitor *found)
{
    const PdfObject *stream = pdf_load(document, container);
    const Text bytes = pdf_bytes(stream);
    const size_t first = pdf_count(pdf_get(stream, "First"), bytes.length, 0);
    PdfParser index = pdf_parser((Text){bytes.at, first}, NULL);
    size_t number, offset;
    while (pdf_parse_count(&index, &number) && pdf_parse_count(&index, &offset) &&
           pdf_spend(document, 1) == STATUS_OK)
        if (offset < bytes.length - first)
            found(document, number,
                  (PdfEntry){
                      .kind = ENTRY_UNPACKED, .container = container, .offset = first + offset});
}

static void unpack(PdfDocument *document, size_t number, PdfEntry member)
{
    PdfEntry *entry = find_entry(document, number);
    if (entry && entry->kind == ENTRY_PACKED && entry->container == member.container) {
        entry->kind = member.kind;
        entry->offset = member.offset;
    }
}

/* NULL if the object is not where the table says. */
static const PdfObject *parse_entry(PdfDocument *document, const PdfEntry *entry, size_t number)
{
    if (entry->kind == ENTRY_PACKED)
        pdf_visit_members(document, entry->container, unpack);
    if (entry->kind == ENTRY_UNPACKED) {
        const Text members = pdf_bytes(pdf_load(document, entry->container));
        PdfParser parser = pdf_parser(bytes_from(members, entry->offset), NULL);
        return parser.at ? pdf_parse_kept(document, &parser) : NULL;
    }
    if (entry->kind != ENTRY_IN_FILE || entry->offset >= document->file.length)
        return NULL;
    size_t found;
    const PdfObject *object =
        pdf_parse_indirect(document, bytes_from(document->file, entry->offset), &found);
    return object && found == number ? object : NULL;
}

/* An object is null while it is being loaded, which ends any cycle. */
const PdfObject *pdf_load(PdfDocument *document, size_t number)
{
    PdfEntry *entry = find_entry(document, number);
    if (entry && entry->object)
        return entry->object;
    if (!entry || entry->kind == ENTRY_UNKNOWN || entry->kind == ENTRY_FREE ||
        document->status != STATUS_OK)
        return &PDF_NOTHING;
    if (document->loading == MAX_LOADING) {
        pdf_exceed(document, "object streams depend on one another more than 32 deep");
        return &PDF_NOTHING;
    }
    document->loading++;
    entry->object = &PDF_NOTHING;
    const PdfObject *object = parse_entry(document, entry, number);
    if (!object && !document->rebuilt && document->trailer) {
        pdf_rebuild(document);
        entry->object = &PDF_NOTHING;
        object = parse_entry(document, entry, number);
    }
    document->loading--;
    return entry->object = object ? object : &PDF_NOTHING;
}

static void forget_tables(PdfDocument *document)
{
    document->blocks.count = 0;
    document->trailer = NULL;
}

static bool has_pages(const PdfDocument *document)
{
    return document->trailer && pdf_exists(pdf_get(pdf_get(document->trailer, "Root"), "Pages"));
}

/* Where junk comes before the header, offsets may count from either. */
static bool find_tables(PdfDocument *document, Text file)
{
    const char *header = pdf_find(file, "%PDF-");
    document->file = text_between(header, text_end(file));
    if (pdf_read_tables(document))
        return true;
    forget_tables(document);
    document->file = file;
    return header != file.at && pdf_read_tables(document);
}

Status pdf_open(PdfDocument *document, Text file)
{
    *document = (PdfDocument){0};
    if (find_tables(document, file) && document->status == STATUS_OK)
        document->status = pdf_unlock(document->trailer, &document->security);
    if (!has_pages(document) && document->status == STATUS_OK) {
        forget_tables(document);
        document->security = (PdfSecurity){0};
        pdf_rebuild(document);
    }
    TRY(document->status);
    return has_pages(document)
               ? STATUS_OK
               : fail("the PDF file is damaged or cut short: it has no tree of pages");
}

void pdf_close(PdfDocument *document)
{
    for (size_t i = 0; i < document->owned.count; i++)
        free(document->owned.items[i]);
    free(document->owned.items);
    free(document->blocks.items);
    free(document->memos.entries);
    arena_free(&document->arena);
}
