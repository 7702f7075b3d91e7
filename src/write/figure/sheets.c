/* Writes the figure: encapsulated, centred on paper, or tiled over sheets. Declared in canvas.h. */
#include "write/figure/canvas.h"
#include "write/postscript.h"

#include <stdio.h>

static const double PAPER_MARGIN = 10 * MILLIMETRE, FOOTER = 10 * MILLIMETRE,
                    OVERLAP = 10 * MILLIMETRE, BAR = 100 * MILLIMETRE;
static const double MARK_RADIUS = 2.5 * MILLIMETRE, NOTE_SIZE = 8;

typedef struct {
    Box area;
    Point step;
    size_t columns, rows;
} Tiling;

Box printable_area(const FigureOptions *options)
{
    Box area = box_padded((Box){{0, 0}, options->paper}, -PAPER_MARGIN);
    area.min.y += options->tile ? FOOTER : 0;
    return area;
}

static Status draw_figure(Output *output, const Figure *figure, size_t page)
{
    Canvas canvas;
    canvas_open(&canvas, figure, page, output);
    draw_body(&canvas);
    set_title(&canvas, figure, (Point){box_center(figure->body).x, figure->body.min.y});
    return canvas_close(&canvas);
}

/* Marks lie in the middle of each overlap, so that those of neighbouring sheets coincide. */
static void draw_alignment(Canvas *canvas, const Tiling *tiling, size_t column, size_t row)
{
    const Box trim = box_padded(tiling->area, -OVERLAP / 2);
    const Point corners[] = {
        trim.min, {trim.max.x, trim.min.y}, trim.max, {trim.min.x, trim.max.y}};
    const bool joined[] = {row + 1 < tiling->rows, column + 1 < tiling->columns, row > 0,
                           column > 0};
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

static void draw_footer(Canvas *canvas, const Tiling *tiling, size_t column, size_t row)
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
             row * tiling->columns + column + 1, tiling->rows * tiling->columns, row + 1,
             column + 1);
    canvas_text(canvas, text_of(note), (Point){start.x, start.y + 11}, NOTE_SIZE, BLACK);
}

/* The figure is centred on the whole array of sheets, which is numbered from the top left. */
static Status draw_tile(Output *output, const Figure *figure, size_t page, const Tiling *tiling,
                        size_t sheet)
{
    const size_t column = sheet % tiling->columns, row = sheet / tiling->columns;
    const Point from_middle = {((double)column - (double)(tiling->columns - 1) / 2) *
                                   tiling->step.x,
                               ((double)(tiling->rows - 1) / 2 - (double)row) * tiling->step.y};
    const Point shift = point_sub(box_center(tiling->area),
                                  point_add(box_center(figure->box), from_middle)),
                size = box_size(tiling->area);
    Canvas canvas;
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, "gsave\n# # # # rectclip\n# # translate\n",
                   tiling->area.min.x, tiling->area.min.y, size.x, size.y, shift.x, shift.y);
    TRY(draw_figure(output, figure, page));
    output_text(output, "grestore\n");
    canvas_open(&canvas, figure, page, output);
    draw_alignment(&canvas, tiling, column, row);
    draw_footer(&canvas, tiling, column, row);
    return canvas_close(&canvas);
}

static Status plan_tiles(const Figure *figure, Tiling *tiling)
{
    *tiling = (Tiling){printable_area(figure->options), {0, 0}, 1, 1};
    if (!figure->options->tile)
        return STATUS_OK;
    const Point size = box_size(figure->box);
    tiling->step = point_sub(box_size(tiling->area), (Point){OVERLAP, OVERLAP});
    const double columns = greater(ceil((size.x - OVERLAP) / tiling->step.x), 1),
                 rows = greater(ceil((size.y - OVERLAP) / tiling->step.y), 1);
    if (columns * rows > MAX_SHEETS)
        return fail("the figure would take %.0f sheets; the limit is %d", columns * rows,
                    MAX_SHEETS);
    tiling->columns = (size_t)columns;
    tiling->rows = (size_t)rows;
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
        .pages = pages,
        .extra = lettered ? "%%DocumentNeededResources: font Helvetica Helvetica-Oblique\n" : NULL,
        .prolog = lettered ? LETTERING_PROLOG : NULL};
}

Status write_figure(Output *output, const Figure *figure)
{
    const Point paper = figure->options->paper,
                shift = point_sub(point_scale(paper, 0.5), box_center(figure->box));
    Tiling tiling;
    TRY(plan_tiles(figure, &tiling));
    const size_t sheets = tiling.columns * tiling.rows;
    const Document document = describe(figure, figure->recording.page_starts.count * sheets);
    write_document_start(output, &document);
    for (size_t i = 0; i < document.pages; i++) {
        write_page_start(output, i + 1);
        output_text(output, "gsave\n");
        if (paper.x > 0 && !figure->options->tile)
            OUTPUT_NUMBERS(output, EXACT_NUMBERS, "# # translate\n", shift.x, shift.y);
        TRY(figure->options->tile ? draw_tile(output, figure, i / sheets, &tiling, i % sheets)
                                  : draw_figure(output, figure, i));
        output_text(output, "grestore\nshowpage\n");
    }
    write_document_end(output, &document, document.pages);
    return output->status;
}
