/* PDF documents. A page's content goes out in parts as it comes, and the pages' boxes at the end.
 */
#include "base/alloc.h"
#include "stage/implied/bare_lines.h"
#include "stage/parts/ink.h"
#include "write/pdf/painter.h"

#include <stdlib.h>

/* A part this large has not yet left its spool's memory, unless one path took it there. */
enum { PART_SIZE = OUTPUT_BUFFER_SIZE * 7 / 8 };

typedef struct {
    Page declared;
    Box drawn; /* its ink; of bare paths, their own box */
    size_t object, resources;
    bool blends;
    size_t first_part; /* its streams run from here in `parts` to the next page's first */
} Sheet;

typedef struct {
    Sink sink; /* any measure of the page's ink follows, and then its painter */
    PdfShared shared;
    ARRAY(Sheet) sheets;
    ARRAY(size_t) parts;
    Content *content; /* of the page */
    bool painted;
    Box ink;
    bool measured; /* the ink will be the page */
} PdfWriter;

static Sheet *last_sheet(const PdfWriter *pdf)
{
    return &pdf->sheets.items[pdf->sheets.count - 1];
}

static Status write_part(PdfWriter *pdf)
{
    size_t number;
    TRY(content_flush(pdf->content, &number));
    APPEND(pdf->parts, number);
    return STATUS_OK;
}

static void begin_sheet(PdfWriter *pdf, const Page *page)
{
    const Sheet sheet = {.declared = *page,
                         .drawn = EMPTY_BOX,
                         .object = pdf_file_reserve(&pdf->shared.file),
                         .first_part = pdf->parts.count};
    APPEND(pdf->sheets, sheet);
    sink_free(pdf->sink.next);
    content_free(pdf->content);
    pdf->content = content_new(&pdf->shared, false);
    pdf->sink.next =
        SINK_CHAIN(pdf->measured ? ink_stage(&pdf->ink) : NULL, pdf_painter(pdf->content));
}

static Status end_sheet(PdfWriter *pdf)
{
    Sheet *sheet = last_sheet(pdf);
    content_set_layer(pdf->content, NULL);
    TRY(write_part(pdf));
    sheet->resources = pdf_file_begin_new(&pdf->shared.file);
    content_write_resources(pdf->content);
    pdf_file_end(&pdf->shared.file);
    sheet->blends = pdf->content->blends;
    sheet->drawn = box_union(sheet->drawn, pdf->ink);
    pdf->ink = EMPTY_BOX;
    return STATUS_OK;
}

static Status pdf_page(Sink *sink, const Page *page)
{
    PdfWriter *pdf = (PdfWriter *)sink;
    pdf->shared.file.compact = page->compact;
    if (page->number > pdf->sheets.count) {
        TRY(pdf->sheets.count > 0 ? end_sheet(pdf) : STATUS_OK);
        begin_sheet(pdf, page);
    }
    Page *declared = &last_sheet(pdf)->declared;
    declared->box = box_union(declared->box, page->box);
    if (page->boundless && !pdf->measured)
        sink->next = SINK_CHAIN(ink_stage(&pdf->ink), sink->next);
    pdf->measured |= page->boundless;
    return sink_page(sink->next, page);
}

static Status pdf_draw(Sink *sink, const Shape *shape)
{
    PdfWriter *pdf = (PdfWriter *)sink;
    if (!pdf->painted)
        last_sheet(pdf)->drawn = box_union(last_sheet(pdf)->drawn, path_box(shape->path));
    TRY(sink_draw(sink->next, shape));
    return output_offset(pdf->content->operators) > PART_SIZE ? write_part(pdf) : STATUS_OK;
}

/* A box that a document gives only at its end holds for the pages before too. */
static Box media_box(const PdfWriter *pdf, const Sheet *sheet)
{
    const Page *page = &sheet->declared;
    Box box =
        box_is_empty(page->box) && page->box_grows ? last_sheet(pdf)->declared.box : page->box;
    if (box_is_empty(box) && (!pdf->painted || page->boundless))
        box = sheet->drawn;
    if (box_is_empty(box)) {
        box = (Box){{0, 0}, page->paper};
        if (page->paper.x == 0)
            paper_named("letter", &box.max);
    }
    return box_size(box).x > 0 && box_size(box).y > 0 ? box : box_padded(box, 0.5);
}

/* In points: the most that PDF asks a viewer to show. */
enum { LARGEST_PAGE = 14400 };

static void write_sheet(PdfWriter *pdf, const Sheet *sheet, size_t tree)
{
    Output *output = pdf->shared.file.output;
    const Box box = media_box(pdf, sheet);
    const size_t end = sheet == last_sheet(pdf) ? pdf->parts.count : sheet[1].first_part;
    if (point_magnitude(box_size(box)) > LARGEST_PAGE)
        note("the page is more than 200 inches (5.08 m) across, which some viewers and pdflatex "
             "refuse; --size or --paper scales it");
    pdf_file_begin(&pdf->shared.file, sheet->object);
    OUTPUT_NUMBERS(output, SHARE_FORMAT,
                   "<< /Type /Page /Parent # 0 R /MediaBox [# # # #] /Resources # 0 R /Contents [",
                   (double)tree, box.min.x, box.min.y, box.max.x, box.max.y,
                   (double)sheet->resources);
    for (size_t i = sheet->first_part; i < end; i++)
        pdf_file_refer(output, pdf->parts.items[i]);
    output_text(output, sheet->blends ? "] /Group << /S /Transparency /I true >> >>" : "] >>");
    pdf_file_end(&pdf->shared.file);
}

static void write_layers(const PdfShared *shared, const char *key)
{
    output_text(shared->file.output, key);
    for (size_t i = 0; i < shared->layers.count; i++)
        pdf_file_refer(shared->file.output, shared->layers.items[i]);
}

static size_t write_catalog(PdfShared *shared, size_t tree)
{
    Output *output = shared->file.output;
    const size_t catalog = pdf_file_begin_new(&shared->file);
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, "<< /Type /Catalog /Pages # 0 R", (double)tree);
    if (shared->layers.count > 0) {
        write_layers(shared, " /OCProperties << /OCGs [");
        write_layers(shared, "] /D << /Order [");
        output_text(output, "] >> >>");
    }
    output_text(output, shared->file.beyond_1_4 ? " /Version /1.5 >>" : " >>");
    pdf_file_end(&shared->file);
    return catalog;
}

static Status pdf_finish(Sink *sink)
{
    PdfWriter *pdf = (PdfWriter *)sink;
    PdfFile *file = &pdf->shared.file;
    if (pdf->sheets.count == 0)
        return STATUS_OK;
    TRY(end_sheet(pdf));
    const size_t tree = pdf_file_reserve(file);
    for (size_t i = 0; i < pdf->sheets.count; i++)
        write_sheet(pdf, &pdf->sheets.items[i], tree);
    pdf_file_begin(file, tree);
    OUTPUT_NUMBERS(file->output, EXACT_NUMBERS, "<< /Type /Pages /Count # /Kids [",
                   (double)pdf->sheets.count);
    for (size_t i = 0; i < pdf->sheets.count; i++)
        pdf_file_refer(file->output, pdf->sheets.items[i].object);
    output_text(file->output, "] >>");
    pdf_file_end(file);
    return pdf_file_finish(file, write_catalog(&pdf->shared, tree));
}

static void pdf_release(Sink *sink)
{
    PdfWriter *pdf = (PdfWriter *)sink;
    content_free(pdf->content);
    repeats_free(&pdf->shared.repeats);
    free(pdf->shared.layers.items);
    pdf_file_free(&pdf->shared.file);
    free(pdf->sheets.items);
    free(pdf->parts.items);
}

Sink *pdf_writer(Output *output, const WriteOptions *options)
{
    static const SinkType TYPE = {
        .page = pdf_page, .draw = pdf_draw, .finish = pdf_finish, .release = pdf_release};
    PdfWriter *pdf = sink_new(sizeof *pdf, &TYPE);
    (void)options;
    pdf->shared.file.output = output;
    pdf->ink = EMPTY_BOX;
    return SINK_CHAIN(bare_line_stage(&pdf->painted), repeat_counting_stage(&pdf->shared.repeats),
                      &pdf->sink);
}
