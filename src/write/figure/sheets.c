/* Writes the figure: encapsulated, centred on paper, or tiled over sheets. Declared in canvas.h. */
#include "stage/implied/cull.h"
#include "write/figure/canvas.h"
#include "write/postscript.h"

#include <stdio.h>

static const double FOOTER = 10 * MILLIMETRE, OVERLAP = 10 * MILLIMETRE, BAR = 100 * MILLIMETRE;
static const double MARK_RADIUS = 2.5 * MILLIMETRE, NOTE_SIZE = 8;

typedef struct {
    Box area;
    Point step;
    size_t columns, rows;
} Tiles;

Box printable_area(const FigureOptions *options)
{
    Box area = box_padded((Box){{0, 0}, options->paper}, -PAPER_MARGIN);
    area.min.y += options->tile ? FOOTER : 0;
    return area;
}

static Status draw_figure(const Surface *surface, const Figure *figure, size_t page)
{
    Canvas canvas;
    canvas_open(&canvas, figure, page, surface);
    draw_body(&canvas);
    set_title(&canvas, figure, (Point){box_center(figure->body).x, figure->body.min.y});
    return canvas_close(&canvas);
}

/* Marks lie in the middle of each overlap, so that those of neighbouring sheets coincide. */
static void draw_alignment(Canvas *canvas, const Tiles *tiles, size_t column, size_t row)
{
    const Box trim = box_padded(tiles->area, -OVERLAP / 2);
    const Point corners[] = {
        trim.min, {trim.max.x, trim.min.y}, trim.max, {trim.min.x, trim.max.y}};
    const bool joined[] = {row + 1 < tiles->rows, column + 1 < tiles->columns, row > 0, column > 0};
    for (size_t i = 0; i < 4; i++) {
        const Point p = corners[i];
        if (joined[i])
            canvas_line(canvas, p, corners[(i + 1) % 4]);
        canvas_dash(canvas, gray(0.6), 0.3);
        if (!joined[i] && !joined[(i + 3) % 4])
            continue;
        canvas_circle(canvas, p, MARK_RADIUS);
        canvas_line(canvas, (Point){p.x - OVERLAP / 2, p.y}, (Point){p.x + OVERLAP / 2, p.y});
        canvas_line(canvas, (Point){p.x, p.y - OVERLAP / 2}, (Point){p.x, p.y + OVERLAP / 2});
        canvas_paint(canvas, NO_COLOR, BLACK, 0.3);
    }
}

static void draw_footer(Canvas *canvas, const Tiles *tiles, size_t column, size_t row)
{
    const Point start = {PAPER_MARGIN, PAPER_MARGIN};
    char note[200];
    canvas_line(canvas, start, (Point){start.x + BAR, start.y});
    for (int i = 0; i <= 10; i++) {
        const double x = start.x + BAR * i / 10;
        canvas_line(canvas, (Point){x, start.y}, (Point){x, start.y + (i % 5 == 0 ? 6 : 3)});
    }
    canvas_paint(canvas, NO_COLOR, BLACK, 0.4);
    snprintf(note, sizeof note,
             "Sheet %zu of %zu: row %zu, column %zu. The bar is 10 cm long at true size.",
             row * tiles->columns + column + 1, tiles->rows * tiles->columns, row + 1, column + 1);
    canvas_text(canvas, text_of(note), (Point){start.x, start.y + 11}, NOTE_SIZE, BLACK);
}

static Status plan_tiles(const Figure *figure, Tiles *tiles)
{
    *tiles = (Tiles){.area = printable_area(figure->options), .columns = 1, .rows = 1};
    if (!figure->options->tile)
        return STATUS_OK;
    const Point size = box_size(figure->box);
    tiles->step = point_sub(box_size(tiles->area), (Point){OVERLAP, OVERLAP});
    const double columns = greater(ceil((size.x - OVERLAP) / tiles->step.x), 1),
                 rows = greater(ceil((size.y - OVERLAP) / tiles->step.y), 1);
    if (columns * rows > MAX_SHEETS)
        return fail("the figure would take %.0f sheets; the limit is %d", columns * rows,
                    MAX_SHEETS);
    tiles->columns = (size_t)columns;
    tiles->rows = (size_t)rows;
    return STATUS_OK;
}

/* The sheets as they are written. */
typedef struct {
    Surface plain; /* with no shift, and all shown */
    const Document *document;
    Tiles tiles;
    size_t count;
    Point paper; /* of the latest */
} Sheets;

/* `drawn` is the page of the drawing that goes on it. */
static Status begin_sheet(Sheets *sheets, const Figure *figure, const Page *drawn)
{
    Page page = figure_page(figure);
    const Point before = sheets->paper;
    page.number = ++sheets->count;
    if (!sheets->plain.output) {
        const Point paper = figure->options->paper;
        page.box = paper.x > 0 ? (Box){{0, 0}, paper} : figure->box;
        return sink_page(sheets->plain.sink, &page);
    }
    write_page_start(sheets->plain.output, page.number);
    sheets->paper = drawn->paper;
    if (figure->options->paper.x == 0 && page.number > 1)
        write_page_setup(sheets->plain.output, sheets->document, drawn, before);
    output_text(sheets->plain.output, "gsave\n");
    return STATUS_OK;
}

static void end_sheet(const Sheets *sheets)
{
    if (sheets->plain.output)
        output_text(sheets->plain.output, "grestore\nshowpage\n");
}

static Status draw_whole(Sheets *sheets, const Figure *figure, size_t page)
{
    const Point paper = figure->options->paper;
    Surface surface = sheets->plain;
    TRY(begin_sheet(sheets, figure, &figure->recording.pages.items[page].page));
    if (paper.x > 0)
        surface.shift = point_sub(point_scale(paper, 0.5), box_center(figure->box));
    if (paper.x > 0 && sheets->plain.output)
        OUTPUT_NUMBERS(sheets->plain.output, EXACT_NUMBERS, "# # translate\n", surface.shift.x,
                       surface.shift.y);
    TRY(draw_figure(&surface, figure, page));
    end_sheet(sheets);
    return STATUS_OK;
}

/* The figure is centred on the whole array of sheets, which is numbered from the top left. */
static Surface tile_surface(const Sheets *sheets, const Figure *figure, size_t column, size_t row)
{
    const Tiles *tiles = &sheets->tiles;
    const Point from_middle = {((double)column - (double)(tiles->columns - 1) / 2) * tiles->step.x,
                               ((double)(tiles->rows - 1) / 2 - (double)row) * tiles->step.y};
    Surface surface = sheets->plain;
    surface.shift =
        point_sub(box_center(tiles->area), point_add(box_center(figure->box), from_middle));
    surface.shown = affine_box(affine_translation(-surface.shift.x, -surface.shift.y),
                               box_padded(tiles->area, 1));
    return surface;
}

static Status draw_clipped(const Surface *surface, const Figure *figure, size_t page, Box area)
{
    if (surface->output) {
        OUTPUT_NUMBERS(surface->output, EXACT_NUMBERS, "gsave\n# # # # rectclip\n# # translate\n",
                       area.min.x, area.min.y, box_size(area).x, box_size(area).y, surface->shift.x,
                       surface->shift.y);
        TRY(draw_figure(surface, figure, page));
        output_text(surface->output, "grestore\n");
        return STATUS_OK;
    }
    Path clip = {0};
    path_rectangle(&clip, area);
    const Status status = sink_begin_clip(surface->sink, &(Group){.opacity = 1}, &clip);
    path_free(&clip);
    TRY(status);
    TRY(draw_figure(surface, figure, page));
    return sink_end_group(surface->sink);
}

static Status draw_row(Sheets *sheets, const Figure *figure, size_t page, size_t row)
{
    for (size_t column = 0; column < sheets->tiles.columns; column++) {
        const Surface surface = tile_surface(sheets, figure, column, row);
        Canvas canvas;
        TRY(begin_sheet(sheets, figure, &figure->page));
        TRY(draw_clipped(&surface, figure, page, sheets->tiles.area));
        canvas_open(&canvas, figure, page, &sheets->plain);
        draw_alignment(&canvas, &sheets->tiles, column, row);
        draw_footer(&canvas, &sheets->tiles, column, row);
        TRY(canvas_close(&canvas));
        end_sheet(sheets);
    }
    return STATUS_OK;
}

/* Marks and new dashes depend on all of the drawing. Without them a row of sheets plays only its
 * own strip, with room for the miters of any line that the options give. */
static Status draw_strip(Sheets *sheets, const Figure *figure, size_t page, size_t row)
{
    const FigureOptions *options = figure->options;
    if (has_marks(options) || options->dash_count > 0 || sheets->tiles.columns == 1)
        return draw_row(sheets, figure, page, row);
    const Box shown = box_union(tile_surface(sheets, figure, 0, row).shown,
                                tile_surface(sheets, figure, sheets->tiles.columns - 1, row).shown);
    Affine back = IDENTITY;
    affine_invert(figure_map(figure), &back);
    Figure strip = *figure;
    strip.recording = (Recording){0};
    Sink *chain =
        SINK_CHAIN(cull_stage(affine_box(back, box_padded(shown, 10 * greater(options->width, 1)))),
                   recorder(&strip.recording));
    Status status = recording_play(&figure->recording, page, chain);
    if (status == STATUS_OK)
        status = draw_row(sheets, &strip, 0, row);
    sink_free(chain);
    recording_free(&strip.recording);
    return status;
}

static Status draw_sheets(Sheets *sheets, const Figure *figure)
{
    for (size_t page = 0; page < figure->recording.pages.count; page++)
        for (size_t row = 0; row < sheets->tiles.rows; row++)
            TRY(figure->options->tile ? draw_strip(sheets, figure, page, row)
                                      : draw_whole(sheets, figure, page));
    return STATUS_OK;
}

static Document describe(const Figure *figure, size_t pages)
{
    const FigureOptions *options = figure->options;
    const bool lettered =
        options->title || options->tile || options->show & (SHOW_LABELS | SHOW_GRID);
    return (Document){
        .encapsulated = pages == 1 && options->paper.x == 0,
        .box = options->paper.x > 0 ? (Box){{0, 0}, options->paper} : figure->box,
        .paper = options->paper.x > 0 || pages == 1 ? options->paper : figure->page.paper,
        .landscape = options->paper.x == 0 && figure->page.landscape,
        .pages = pages,
        .images = figure->images,
        .extra = lettered ? "%%DocumentNeededResources: font Helvetica Helvetica-Oblique\n" : NULL,
        .prolog = lettered ? LETTERING_PROLOG : NULL};
}

/* The sheets wait in a spool while their images gather in the prolog. */
static Status write_sharing_images(Sheets sheets, const Figure *figure, Document document)
{
    Output *file = sheets.plain.output;
    ImageShelf prolog = {.output = output_spool()};
    sheets.plain.output = output_spool();
    sheets.plain.prolog = &prolog;
    document.shelf = prolog.output;
    Status status = draw_sheets(&sheets, figure);
    if (status == STATUS_OK)
        status = write_document_start(file, &document);
    if (status == STATUS_OK)
        status = output_replay(file, sheets.plain.output);
    output_free(sheets.plain.output);
    output_free(prolog.output);
    known_empty(&prolog.numbers);
    return status;
}

Status write_figure(Output *output, const Figure *figure)
{
    Sheets sheets = {.plain = {.output = output, .shown = EMPTY_BOX}};
    TRY(plan_tiles(figure, &sheets.tiles));
    const Document document =
        describe(figure, figure->recording.pages.count * sheets.tiles.columns * sheets.tiles.rows);
    sheets.document = &document;
    if (figure->images && document.pages > 1) {
        TRY(write_sharing_images(sheets, figure, document));
    } else {
        TRY(write_document_start(output, &document));
        TRY(draw_sheets(&sheets, figure));
    }
    write_document_end(output, &document, document.pages);
    return output->status;
}

Status send_figure(Sink *sink, const Figure *figure)
{
    Sheets sheets = {.plain = {.sink = sink, .shown = EMPTY_BOX}};
    TRY(plan_tiles(figure, &sheets.tiles));
    TRY(draw_sheets(&sheets, figure));
    return sink_finish(sink);
}
