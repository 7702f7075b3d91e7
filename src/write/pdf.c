/* PDF documents. A page's content goes out in parts as it comes, and the pages' boxes at the end.
 */
#include "base/alloc.h"
#include "stage/implied/bare_lines.h"
#include "stage/parts/ink.h"
#include "write/pdf_content.h"

#include <stdlib.h>

/* A part this large has not yet left its spool's memory, unless one path took it there. */
enum { PART_SIZE = OUTPUT_BUFFER_SIZE * 7 / 8 };

typedef struct {
    Page declared;
    Box drawn; /* its ink; of bare paths, their own box */
    size_t object, resources;
    size_t first_part; /* its streams run from here in `parts` to the next page's first */
} Sheet;

typedef struct {
    bool clips;
    double opacity;
} OpenGroup;

typedef struct {
    Writer writer;
    PdfFile file;
    ARRAY(Sheet) sheets;
    ARRAY(size_t) parts;
    ARRAY(Content) contents; /* the page's, and then that of each open group with an opacity */
    ARRAY(OpenGroup) groups;
    bool painted;
    Box ink;
    Sink *measure; /* of the ink, where that will be the page */
} PdfWriter;

static Content *top_content(const PdfWriter *pdf)
{
    return &pdf->contents.items[pdf->contents.count - 1];
}

static Sheet *last_sheet(const PdfWriter *pdf)
{
    return &pdf->sheets.items[pdf->sheets.count - 1];
}

static void push_content(PdfWriter *pdf)
{
    Content content;
    content_open(&content, &pdf->file, pdf->contents.count > 0);
    APPEND(pdf->contents, content);
}

static void pop_content(PdfWriter *pdf)
{
    content_free(top_content(pdf));
    pdf->contents.count--;
}

static Status write_part(PdfWriter *pdf)
{
    size_t number;
    TRY(content_flush(top_content(pdf), &number));
    APPEND(pdf->parts, number);
    return STATUS_OK;
}

static Status end_sheet(PdfWriter *pdf)
{
    Sheet *sheet = last_sheet(pdf);
    TRY(write_part(pdf));
    sheet->resources = pdf_file_begin(&pdf->file, pdf_file_reserve(&pdf->file));
    content_write_resources(top_content(pdf));
    pdf_file_end(&pdf->file);
    sheet->drawn = box_union(sheet->drawn, pdf->ink);
    pdf->ink = EMPTY_BOX;
    pop_content(pdf);
    return STATUS_OK;
}

static Status pdf_page(Sink *sink, const Page *page)
{
    PdfWriter *pdf = (PdfWriter *)sink;
    writer_page(sink, page);
    if (page->number > pdf->sheets.count) {
        TRY(pdf->sheets.count > 0 ? end_sheet(pdf) : STATUS_OK);
        const Sheet sheet = {.declared = *page,
                             .drawn = EMPTY_BOX,
                             .object = pdf_file_reserve(&pdf->file),
                             .first_part = pdf->parts.count};
        APPEND(pdf->sheets, sheet);
        push_content(pdf);
    }
    Page *declared = &last_sheet(pdf)->declared;
    declared->box = box_union(declared->box, page->box);
    if (page->boundless && !pdf->measure)
        pdf->measure = ink_stage(&pdf->ink);
    return sink_page(pdf->measure, page);
}

static Status pdf_draw(Sink *sink, const Shape *shape)
{
    PdfWriter *pdf = (PdfWriter *)sink;
    Content *content = top_content(pdf);
    if (!pdf->painted)
        last_sheet(pdf)->drawn = box_union(last_sheet(pdf)->drawn, path_box(shape->path));
    TRY(sink_draw(pdf->measure, shape));
    TRY(content_draw(content, shape, writer_format(&pdf->writer, shape->path)));
    return pdf->contents.count == 1 && output_offset(content->operators) > PART_SIZE
               ? write_part(pdf)
               : STATUS_OK;
}

static Status pdf_begin_group(Sink *sink, const Group *group)
{
    PdfWriter *pdf = (PdfWriter *)sink;
    APPEND(pdf->groups, (OpenGroup){.clips = group->clip != NULL, .opacity = group->opacity});
    if (group->clip)
        content_begin_clip(top_content(pdf), group, writer_format(&pdf->writer, group->clip));
    if (group->opacity < 1)
        push_content(pdf);
    return sink_begin_group(pdf->measure, group);
}

static Status pdf_end_group(Sink *sink)
{
    PdfWriter *pdf = (PdfWriter *)sink;
    const OpenGroup group = pdf->groups.items[--pdf->groups.count];
    if (group.opacity < 1) {
        TRY(content_draw_group(top_content(pdf) - 1, top_content(pdf), group.opacity));
        pop_content(pdf);
    }
    if (group.clips)
        content_restore(top_content(pdf));
    return sink_end_group(pdf->measure);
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

static void write_sheet(PdfWriter *pdf, const Sheet *sheet, size_t tree)
{
    Output *output = pdf->writer.output;
    const Box box = media_box(pdf, sheet);
    const size_t end = sheet == last_sheet(pdf) ? pdf->parts.count : sheet[1].first_part;
    pdf_file_begin(&pdf->file, sheet->object);
    OUTPUT_NUMBERS(output, SHARE_FORMAT,
                   "<< /Type /Page /Parent # 0 R /MediaBox [# # # #] /Resources # 0 R /Contents [",
                   (double)tree, box.min.x, box.min.y, box.max.x, box.max.y,
                   (double)sheet->resources);
    for (size_t i = sheet->first_part; i < end; i++)
        pdf_file_refer(output, pdf->parts.items[i]);
    output_text(output, "] >>");
    pdf_file_end(&pdf->file);
}

static Status pdf_finish(Sink *sink)
{
    PdfWriter *pdf = (PdfWriter *)sink;
    PdfFile *file = &pdf->file;
    if (pdf->sheets.count == 0)
        return STATUS_OK;
    TRY(end_sheet(pdf));
    const size_t tree = pdf_file_reserve(file), catalog = pdf_file_reserve(file);
    for (size_t i = 0; i < pdf->sheets.count; i++)
        write_sheet(pdf, &pdf->sheets.items[i], tree);
    pdf_file_begin(file, tree);
    OUTPUT_NUMBERS(file->output, EXACT_NUMBERS, "<< /Type /Pages /Count # /Kids [",
                   (double)pdf->sheets.count);
    for (size_t i = 0; i < pdf->sheets.count; i++)
        pdf_file_refer(file->output, pdf->sheets.items[i].object);
    output_text(file->output, "] >>");
    pdf_file_end(file);
    pdf_file_begin(file, catalog);
    OUTPUT_NUMBERS(file->output, EXACT_NUMBERS, "<< /Type /Catalog /Pages # 0 R >>", (double)tree);
    pdf_file_end(file);
    return pdf_file_finish(file, catalog);
}

static void pdf_release(Sink *sink)
{
    PdfWriter *pdf = (PdfWriter *)sink;
    while (pdf->contents.count > 0)
        pop_content(pdf);
    pdf_file_free(&pdf->file);
    sink_free(pdf->measure);
    free(pdf->sheets.items);
    free(pdf->parts.items);
    free(pdf->contents.items);
    free(pdf->groups.items);
}

Sink *pdf_writer(Output *output, const WriteOptions *options)
{
    static const SinkType TYPE = {.page = pdf_page,
                                  .draw = pdf_draw,
                                  .begin_group = pdf_begin_group,
                                  .end_group = pdf_end_group,
                                  .finish = pdf_finish,
                                  .release = pdf_release};
    PdfWriter *pdf = writer_new(sizeof *pdf, &TYPE, output, options);
    pdf->file.output = output;
    pdf->ink = EMPTY_BOX;
    return SINK_CHAIN(bare_line_stage(&pdf->painted), &pdf->writer.sink);
}
