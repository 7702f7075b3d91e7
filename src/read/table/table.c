/* Tables of points. Each curve goes downstream as a bare polyline with its further columns. */
#include "base/alloc.h"
#include "read/table/layout.h"

#include <stdlib.h>

typedef struct {
    Rows rows;
    Layout layout;
    const TableOptions *options;
    Sink *sink;
    Point turn, tilt; /* the cosine and sine of the view's azimuth and elevation */
    size_t line;      /* that messages name */
    char *curve_name;
    Path path;
    ARRAY(double) weights, depths;
    ARRAY(Point) tangents;
} Table;

static size_t table_line(void *table)
{
    return ((const Table *)table)->line;
}

/* The decimal mark of a cell that is a number, or 0 if nothing settles it. */
static char decimal_mark(Table *table, CellKind kind)
{
    Layout *layout = &table->layout;
    layout->points_seen |= kind == CELL_POINT;
    layout->commas_seen |= kind == CELL_COMMA;
    if (table->options->decimal_mark)
        return table->options->decimal_mark;
    if (kind != CELL_EITHER_POINT && kind != CELL_EITHER_COMMA)
        return kind == CELL_COMMA ? ',' : '.';
    if (layout->points_seen != layout->commas_seen)
        return layout->points_seen ? '.' : ',';
    if (layout->points_seen)
        return '\0';
    if (kind == CELL_EITHER_POINT)
        return '.';
    return table->rows.separator == ';' ? ',' : '\0';
}

static Status read_value(Table *table, size_t column, double *value)
{
    const Rows *rows = &table->rows;
    const Text cell =
        column <= rows->cells.count ? rows->cells.items[column - 1].text : text_of("");
    if (cell.length == 0)
        return fail("column %zu has no number", column);
    const bool plain = !table->layout.commas_seen && table->options->decimal_mark != ',' &&
                       !memchr(cell.at, ',', cell.length);
    const char mark = (char)(plain ? '.' : decimal_mark(table, cell_kind(cell)));
    if (!mark)
        return fail("'%.*s' may have a decimal mark or a thousands mark; give --decimal comma or "
                    "--decimal point",
                    QUOTED(cell));
    *value = cell_value(cell, mark);
    if (isnan(*value))
        return fail("'%.*s' in column %zu is not a number%s", QUOTED(cell), column,
                    table->path.points.count == 0 && !table->layout.has_header
                        ? "; if this row is a title, start it with #"
                        : "");
    return isfinite(*value) ? STATUS_OK : fail("'%.*s' is too large", QUOTED(cell));
}

/* Unused columns at the end may be missing, or hold free text. Between spaces, that must be sure
 * not to move the others. */
static bool has_its_columns(const Table *table)
{
    const Layout *layout = &table->layout;
    const size_t count = table->rows.cells.count;
    size_t last_used = 0;
    for (Role role = 0; role < ROLE_COUNT; role++)
        last_used = layout->column[role] > last_used ? layout->column[role] : last_used;
    if (count == layout->width || (count > layout->width && table->options->columns))
        return true;
    if (count < last_used || last_used == layout->width)
        return false;
    if (table->rows.separator != ' ')
        return count < layout->width;
    if (count == last_used)
        return layout->width == count + 1 && !layout->has_header;
    return cell_kind(table->rows.cells.items[count - 1].text) == CELL_TEXT;
}

static Status refuse_width(const Table *table)
{
    const size_t count = table->rows.cells.count, width = table->layout.width;
    const char *hint = "; with decimal commas, separate the columns with semicolons";
    return fail("the row has %zu %s where %zu are expected%s", count,
                count == 1 ? "column" : "columns", width,
                count > width && table->rows.separator == ',' ? hint : "");
}

static Status end_curve(Table *table)
{
    Path *path = &table->path;
    if (path_is_empty(path))
        return fault_status(path->fault);
    if (!table->options->controls && path->points.count > 2 &&
        point_equal(path_end(path), path->points.items[0]))
        path_close_over_line(path);
    const Columns columns = {.weights = table->weights.items,
                             .tangents = table->tangents.items,
                             .depths = table->depths.items};
    const Status status =
        sink_draw(table->sink, &(Shape){.path = path, .style = &BARE_STYLE, .columns = &columns});
    path_clear(path);
    table->weights.count = table->tangents.count = table->depths.count = 0;
    return status;
}

static Status follow_curve_name(Table *table)
{
    const size_t column = table->layout.column[ROLE_PATH];
    if (column == 0 || column > table->rows.cells.count)
        return STATUS_OK;
    const Text name = table->rows.cells.items[column - 1].text;
    if (name.length == 0 || (table->curve_name && text_is(name, table->curve_name)))
        return STATUS_OK;
    free(table->curve_name);
    table->curve_name = copy_text(name.at, name.length);
    return end_curve(table);
}

/* The view turns about the z axis by the azimuth, and looks down by the elevation. */
static Point project(const Table *table, Point p, double z, double *depth)
{
    const double across = point_dot(table->turn, p), away = point_cross(table->turn, p);
    *depth = away * table->tilt.x - z * table->tilt.y;
    return (Point){across, away * table->tilt.y + z * table->tilt.x};
}

static Status add_row(Table *table)
{
    const size_t *column = table->layout.column;
    double v[ROLE_PATH] = {0}, depth;
    const Text first = table->rows.cells.items[0].text;
    if (is_letter(*first.at) && text_among(first, "total totals sum mean average"))
        return fail("a row of '%.*s' is not a point; remove it, or start it with #", QUOTED(first));
    TRY(has_its_columns(table) ? STATUS_OK : refuse_width(table));
    for (Role role = 0; role < ROLE_PATH; role++)
        TRY(column[role] ? read_value(table, column[role], &v[role]) : STATUS_OK);
    if (column[ROLE_W] && !(v[ROLE_W] > 0))
        return fail("a weight must be above 0, not %g", v[ROLE_W]);
    if (column[ROLE_W])
        APPEND(table->weights, v[ROLE_W]);
    if (column[ROLE_DX])
        APPEND(table->tangents, project(table, (Point){v[ROLE_DX], v[ROLE_DY]}, 0, &depth));
    const Point p = project(table, (Point){v[ROLE_X], v[ROLE_Y]}, v[ROLE_Z], &depth);
    if (column[ROLE_Z] || table->options->viewed)
        APPEND(table->depths, depth);
    (path_is_empty(&table->path) ? path_move : path_line)(&table->path, p);
    return fault_status(table->path.fault);
}

static Status read_rows(Table *table)
{
    Rows *rows = &table->rows;
    const Layout *layout = &table->layout;
    const bool blanks_part = !layout->has_header || !is_one_of(layout->separator, ",;");
    rows->usual = layout->separator;
    rows->width = layout->width;
    while (rows_next(rows)) {
        if (rows->comment || rows->line <= layout->last_title)
            continue;
        if (rows->cells.count == 0) {
            TRY(blanks_part && !(layout->has_header && rows->separator == '\t') ? end_curve(table)
                                                                                : STATUS_OK);
        } else if (layout->has_header && !is_digit(*rows->cells.items[0].text.at) &&
                   repeats_header(rows, layout)) {
            TRY(end_curve(table));
        } else {
            TRY(follow_curve_name(table));
            table->line = rows->line;
            TRY(add_row(table));
        }
    }
    TRY(rows->input->status);
    return end_curve(table);
}

static Status check_layout(const Table *table)
{
    const Layout *layout = &table->layout;
    if (layout->data_rows == 0 && layout->last_title > 0 && !layout->has_header)
        return fail("there is no row of numbers");
    if (layout->data_rows == 0 && layout->has_header)
        warning("table with a header and no rows");
    if (layout->data_rows == 1 && layout->commas_seen && layout->separator == ' ' &&
        !layout->has_header && !table->options->decimal_mark)
        return fail("the commas may be decimal marks or may part x from y; give --decimal comma, "
                    "or put each point on a line of its own");
    return STATUS_OK;
}

Status read_table(Input *input, const ReadOptions *options, Sink *sink)
{
    const TableOptions *given = &options->table;
    Table table = {.rows.input = input,
                   .options = given,
                   .sink = sink,
                   .turn = direction_of_degrees(given->viewed ? given->azimuth : 0),
                   .tilt = direction_of_degrees(given->viewed ? given->elevation : 90)};
    const Page page = page_default();
    TRY(find_layout(input, given, &table.layout));
    TRY(check_layout(&table));
    const Place outer =
        diag_move((Place){.file = input->name, .line = table_line, .context = &table});
    Status status = sink_page(sink, &page);
    status = status == STATUS_OK ? read_rows(&table) : status;
    diag_move(outer);
    rows_free(&table.rows);
    path_free(&table.path);
    free(table.curve_name);
    free(table.weights.items);
    free(table.depths.items);
    free(table.tangents.items);
    return status;
}
