/* DXF: its sections in turn. Definitions are held, and the entities are drawn as they come, until
 * one may have a clip: that comes after them all. */
#include "base/budget.h"
#include "read/drafting.h"
#include "read/dxf/cost.h"
#include "read/dxf/entities.h"

#include <stdlib.h>

/* About what a group takes in a file. */
enum { BYTES_OF_VALUE = 8 };

/* Of the input: the texts of so much are freed together, which is quicker. */
enum { SCRATCH_BYTES = 1 << 16 };

typedef enum {
    SECTION_TABLES,
    SECTION_BLOCKS,
    SECTION_ENTITIES,
    SECTION_OBJECTS,
    SECTION_OTHER,
    SECTION_NONE
} Section;

typedef struct {
    Scanner scanner;
    Definitions defined;
    Drawer drawer;
    Arena scratch; /* for the texts of the last records */
    Section section;
    Block *block; /* that is being defined, or NULL */
    size_t line;  /* of the record that is being drawn; 0 while one is being read */
    Block held;   /* the entities that wait for the objects */
    bool has_page, holding;
} Document;

static Text next_line(const char **at)
{
    const char *start = skip_spaces(*at);
    *at = start + strcspn(start, "\r\n");
    return text_trimmed(text_between(start, *at));
}

bool is_dxf(Text start)
{
    const char *at = start.at;
    Text code = next_line(&at);
    while (text_is(code, "999")) {
        at += *at == '\r';
        at += *at == '\n';
        at += strcspn(at, "\r\n");
        code = next_line(&at);
    }
    return text_is(code, "0") && text_among(next_line(&at), "SECTION") &&
           text_is(next_line(&at), "2");
}

static size_t document_line(void *context)
{
    const Document *document = context;
    return document->line > 0 ? document->line : document->scanner.line;
}

/* Parts are drawn in millimetres, centimetres or inches. Other units, and inches in a file that
 * calls itself metric, are mostly a template's default. */
static void note_unit(const Definitions *defined, const ReadOptions *options)
{
    const double size = defined->millimetres;
    if (size == 0)
        note_assumed_unit(options, "a millimetre");
    else if (options->for_machine && size != 1 && size != 10 && (size != 25.4 || defined->metric))
        note("the file says that its unit is %g mm; if it is not, give --input-unit", size);
}

static Status start_page(Document *document)
{
    Definitions *defined = &document->defined;
    if (document->has_page)
        return STATUS_OK;
    document->has_page = true;
    const ReadOptions *options = document->drawer.options;
    note_unit(defined, options);
    if (options->unit || defined->millimetres == 0)
        defined->millimetres = options->unit ? options->unit->points / MILLIMETRE : 1;
    defined->dash_scale = defined->dash_scale > 0 ? defined->dash_scale : 1;
    const Page page = drafting_page(defined->millimetres);
    document->drawer.tolerance = reader_tolerance(options, &page);
    return sink_page(document->drawer.sink, &page);
}

/* The header has no records within it: its variables are the tags of the section itself. */
static Status begin_section(Document *document, const Record *record)
{
    const Text name = text_of(tag_text(record->tags, 2, ""));
    const int section = word_index(name, "TABLES BLOCKS ENTITIES OBJECTS");
    document->section = section < 0 ? SECTION_OTHER : (Section)section;
    if (text_among(name, "HEADER") && !document->has_page)
        read_variables(&document->defined, record->tags);
    return document->section == SECTION_ENTITIES ? start_page(document) : STATUS_OK;
}

static void take_block_record(Document *document, const Record *record)
{
    const Text type = text_of(record->type);
    budget_earn(BYTES_OF_VALUE * (double)record->tags.count);
    if (text_among(type, "BLOCK"))
        document->block = define_block(&document->defined, record);
    else if (text_among(type, "ENDBLK"))
        document->block = NULL;
    else if (document->block)
        block_add(&document->defined, document->block, record);
}

static Status take_entity(Document *document, const Record *record)
{
    budget_earn(BYTES_OF_VALUE * (double)record->tags.count);
    TRY(spend_on_copies(&document->defined, record));
    return draw_entity(&document->drawer, record);
}

static Status take_record(Document *document, const Record *record)
{
    const Text type = text_of(record->type);
    if (text_among(type, "SECTION"))
        return begin_section(document, record);
    if (text_among(type, "ENDSEC")) {
        document->section = SECTION_NONE;
        document->block = NULL;
    }
    document->holding |= may_be_clipped(record);
    if (document->section == SECTION_OBJECTS && document->holding)
        define_object(&document->defined.clips, &document->defined.arena, record);
    else if (document->section == SECTION_ENTITIES && document->holding)
        block_add(&document->defined, &document->held, record);
    else if (document->section == SECTION_ENTITIES)
        return take_entity(document, record);
    else if (document->section == SECTION_TABLES)
        define_entry(&document->defined, record);
    else if (document->section == SECTION_BLOCKS)
        take_block_record(document, record);
    return STATUS_OK;
}

static Status finish_document(Document *document)
{
    TRY(start_page(document));
    for (size_t i = 0; i < document->held.entities.count; i++) {
        document->line = document->held.entities.items[i].line;
        TRY(take_entity(document, &document->held.entities.items[i]));
    }
    if (document->drawer.drew_white && !document->drawer.drew_other)
        note("the drawing is all white, as for a dark screen, and will not show on paper; "
             "bzps --stroke black gives its lines a colour");
    return STATUS_OK;
}

static Status read_records(Document *document)
{
    for (uint64_t freed_at = 0;;) {
        Record record;
        document->line = 0;
        if (input_offset(document->scanner.input) - freed_at > SCRATCH_BYTES) {
            arena_free(&document->scratch);
            freed_at = input_offset(document->scanner.input);
        }
        TRY(scan_record(&document->scanner, &document->scratch, &record));
        if (!record.type)
            break;
        document->line = record.line;
        TRY(take_record(document, &record));
    }
    if (!document->scanner.complete && (document->section != SECTION_NONE || !document->has_page))
        return fail("the DXF file is cut short: it has no EOF");
    return finish_document(document);
}

Status read_dxf(Input *input, const ReadOptions *options, Sink *sink)
{
    Document document = {.scanner.input = input, .section = SECTION_NONE};
    budget_start(COST_OF_VALUE * options->max_ops); /* here it counts values */
    document.drawer = (Drawer){
        .defined = &document.defined, .options = options, .sink = sink, .line = &document.line};
    const Place outer =
        diag_move((Place){.file = input->name, .line = document_line, .context = &document});
    const Status status = read_records(&document);
    diag_move(outer);
    free(document.held.entities.items);
    drawer_free(&document.drawer);
    definitions_free(&document.defined);
    scanner_free(&document.scanner);
    arena_free(&document.scratch);
    return status;
}
