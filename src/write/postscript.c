/* PostScript: bare paths as they are, and a document around anything more. */
#include "write/postscript.h"

#include "stage/parts/ink.h"

typedef struct {
    Writer writer; /* its output is the body's */
    Output *file;
    Output *spool; /* holds the first page of what may be EPS, until it is known to be the last */
    Document document;
    Page page;         /* the latest */
    bool bare_pending; /* bare paths have been written, and are still the current path */
    Box ink;
    bool measured; /* a box is promised for the trailer, and none is declared yet */
} DocumentWriter;

static void paint_into(DocumentWriter *d, Output *output)
{
    sink_free(d->writer.sink.next);
    d->writer.sink.next =
        SINK_CHAIN(d->measured ? ink_stage(&d->ink) : NULL, postscript_painter(output, NULL));
    d->writer.output = output;
}

static void write_head(DocumentWriter *d)
{
    Document *document = &d->document;
    document->pages = document->encapsulated;
    if (document->encapsulated)
        document->paper = (Point){0, 0};
    write_document_start(d->file, document);
    write_page_start(d->file, 1);
}

static Status start_document(DocumentWriter *d)
{
    if (d->writer.started)
        return STATUS_OK;
    d->writer.started = true;
    output_text(d->file, d->bare_pending ? "stroke\n" : "");
    d->document.encapsulated &= !box_is_empty(d->document.box) || d->document.box_follows;
    if (!d->document.encapsulated) {
        write_head(d);
        return STATUS_OK;
    }
    paint_into(d, d->spool = output_spool());
    return sink_page(d->writer.sink.next, &d->page);
}

static Status end_page(DocumentWriter *d, bool last)
{
    if (d->writer.output == d->spool) {
        d->document.encapsulated = last;
        write_head(d);
        TRY(output_replay(d->file, d->spool));
        paint_into(d, d->file);
    }
    output_text(d->file, "showpage\n");
    return d->file->status;
}

static Status document_page(Sink *sink, const Page *page)
{
    DocumentWriter *d = (DocumentWriter *)sink;
    Document *document = &d->document;
    if (d->page.number == 0) {
        *document = (Document){.encapsulated = !page->printable,
                               .box = EMPTY_BOX,
                               .box_follows = page->box_grows,
                               .paper = page->paper,
                               .landscape = page->landscape};
        d->measured = page->box_grows && box_is_empty(page->box);
        paint_into(d, d->file);
    }
    if (page->number > d->page.number && d->page.number > 0) {
        TRY(start_document(d));
        TRY(end_page(d, false));
        write_page_start(d->file, page->number);
        write_page_setup(d->file, document, page, d->page.paper);
    }
    document->box = box_union(document->box, page->box);
    d->page = *page;
    return sink_page(sink->next, page);
}

/* Among painted paths, a bare one is stroked: left bare, it would become part of the next. */
static Status document_draw(Sink *sink, const Shape *shape)
{
    DocumentWriter *d = (DocumentWriter *)sink;
    if (style_is_bare(shape->style) && d->writer.started) {
        const Style line = {.stroke.color = BLACK, .pen = DEFAULT_PEN};
        const Shape stroked = {.path = shape->path, .style = &line};
        return sink_draw(sink->next, &stroked);
    }
    d->document.images |= shape->style->fill.image != NULL;
    TRY(style_is_bare(shape->style) ? STATUS_OK : start_document(d));
    d->bare_pending = !d->writer.started;
    return sink_draw(sink->next, shape);
}

static Status document_begin_group(Sink *sink, const Group *group)
{
    TRY(start_document((DocumentWriter *)sink));
    return sink_begin_group(sink->next, group);
}

static Status document_finish(Sink *sink)
{
    DocumentWriter *d = (DocumentWriter *)sink;
    Document *document = &d->document;
    if (d->page.number > 0 && !d->bare_pending && !box_is_empty(document->box))
        TRY(start_document(d));
    if (!d->writer.started)
        return d->file->status;
    if (document->box_follows && box_is_empty(document->box))
        document->box = box_is_empty(d->ink) ? (Box){{0, 0}, {0, 0}} : d->ink;
    TRY(end_page(d, true));
    write_document_end(d->file, document, d->page.number);
    return d->file->status;
}

static void document_release(Sink *sink)
{
    output_free(((DocumentWriter *)sink)->spool);
}

Sink *postscript_writer(Output *output, const WriteOptions *options)
{
    static const SinkType TYPE = {.page = document_page,
                                  .draw = document_draw,
                                  .begin_group = document_begin_group,
                                  .finish = document_finish,
                                  .release = document_release};
    DocumentWriter *d = writer_new(sizeof *d, &TYPE, output, options);
    d->file = output;
    d->ink = EMPTY_BOX;
    return &d->writer.sink;
}
