/* The PDF reader: each page that is wanted, through the interpreter. */
#include "base/alloc.h"
#include "read/pdf/content.h"
#include "read/pdf/optional.h"
#include "read/pdf/pages.h"
#include "read/pdf/stream.h"

#include <stdio.h>
#include <stdlib.h>

enum { PLACE_SIZE = 1000 };

typedef ARRAY(char) Program;

/* A page's streams are one program, parted anywhere between tokens. */
static Status gather_program(PdfDocument *document, const PdfObject *contents, Program *program,
                             size_t *stored)
{
    for (size_t i = 0; i < pdf_one_or_more(contents) && document->status == STATUS_OK; i++) {
        const PdfObject *part = pdf_one_of(contents, i);
        size_t size = 0;
        if (part->type != PDF_STREAM) {
            warning("lost part of a page left out");
            continue;
        }
        char *bytes = pdf_decode(part->stream, &size);
        *stored += pdf_claim_size(part->stream);
        if (program->count + size > MAX_STREAM_SIZE)
            pdf_exceed(document, "a page's content inflates to more than 256 MB");
        if (program->items && document->status == STATUS_OK) {
            program->items = grow(program->items, &program->capacity, program->count + size + 2, 1);
            program->items[program->count] = '\n';
            memcpy(program->items + program->count + 1, bytes, size + 1);
            program->count += size + 1;
        }
        if (program->items)
            free(bytes);
        else
            *program = (Program){.items = bytes, .count = size, .capacity = size + 1};
    }
    return document->status;
}

static Status draw_page(PdfReader *reader, const PdfPage *source, const Page *page, Affine space,
                        Sink *sink)
{
    Program program = {0};
    size_t stored = 0;
    Surface surface;
    surface_open(&surface, reader, sink, page->box, reader_tolerance(reader->options, page));
    Content content = {.reader = reader,
                       .surface = &surface,
                       .resources = source->inherited[PAGE_RESOURCES],
                       .pattern_space = space,
                       .state = state_initial(space),
                       .text_matrix = IDENTITY,
                       .line_matrix = IDENTITY};
    Status status =
        gather_program(&reader->document, pdf_get(source->dict, "Contents"), &program, &stored);
    if (status == STATUS_OK && program.items)
        status = content_run(&content, (Text){program.items, program.count}, stored);
    free(program.items);
    if (source->dict->type != PDF_DICT ||
        (pdf_has(source->dict, "Contents") && !pdf_exists(pdf_get(source->dict, "Contents"))))
        warning("lost part of a page left out");
    if (status == STATUS_OK)
        status = content_draw_annotations(&content, pdf_get(source->dict, "Annots"));
    content_end(&content);
    return surface_close(&surface, status);
}

/* Lines mean nothing in a PDF file, so messages name the page. */
static Status read_pages(PdfReader *reader, const PdfPages *pages, const char *file, Sink *sink)
{
    const size_t wanted = reader->options->page;
    char place[PLACE_SIZE];
    Status status = STATUS_OK;
    const Place before = diag_move((Place){.file = place});
    for (size_t i = 0; i < pages->count && status == STATUS_OK; i++) {
        Page page = page_default();
        const Affine space = pdf_page_space(&pages->items[i], &page.paper);
        page.number = i + 1;
        page.box = (Box){{0, 0}, page.paper};
        page.printable = pages->count > 1 && wanted == 0;
        snprintf(place, sizeof place, "%s: page %zu", file, page.number);
        status = sink_page(sink, &page);
        if (status == STATUS_OK && (wanted == 0 || wanted == page.number))
            status = draw_page(reader, &pages->items[i], &page, space, sink);
    }
    diag_move(before);
    return status;
}

static Status read_document(PdfReader *reader, Input *input, PdfPages *pages, Sink *sink)
{
    input_fill(input, SIZE_MAX);
    TRY(input->status);
    budget_start(reader->options->max_ops);
    TRY(pdf_open(&reader->document, (Text){(const char *)input->at, input_available(input)}));
    const size_t wanted = reader->options->page;
    TRY(pdf_list_pages(&reader->document, wanted > 0 ? wanted : SIZE_MAX, pages));
    pdf_configure_layers(&reader->document, reader->options);
    pdf_index_operators(reader);
    TRY(read_pages(reader, pages, input->name, sink));
    return reader->document.status;
}

Status read_pdf(Input *input, const ReadOptions *options, Sink *sink)
{
    PdfReader reader = {.options = options, .source = pdf_source()};
    reader.fonts = pdf_fonts_new(&reader.document);
    PdfPages pages = {0};
    diag_move((Place){.file = input->name});
    const Status status = read_document(&reader, input, &pages, sink);
    free(pages.items);
    free(reader.layers.items);
    free(reader.operators.entries);
    pdf_fonts_free(reader.fonts);
    arena_free(&reader.source.arena);
    pdf_close(&reader.document);
    return status;
}
