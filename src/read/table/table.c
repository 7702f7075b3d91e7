/* Tables of points, row by row. */
#include "base/number.h"
#include "read/table/cell.h"
#include "read/table/dialects.h"
#include "read/table/layout.h"
#include "read/table/row_kinds.h"

/* The row that parts the elements of an airfoil in MSES, whose other coordinates are small. */
static const double MSES_BREAK = 999, MSES_RANGE = 10;

#define UNIT_ADVICE \
    "the header names the unit %s, but a table's unit counts as a point; for the true size, give " \
    "--input-unit "

typedef struct {
    Rows rows;
    Layout layout;
    const TableOptions *options;
    Curves *curves;
    double largest;   /* of the coordinates so far */
    bool after_empty; /* the row before was empty */
    bool break_due;   /* an empty row has come since the last point, and parts the curves */
} Table;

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
    const Text cell = cell_at(&table->rows, column);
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
                    path_is_empty(&table->curves->path) && !table->layout.has_header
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
        last_used = layout->roles.of[role] > last_used ? layout->roles.of[role] : last_used;
    if (count == layout->roles.width || (count > layout->roles.width && table->options->columns))
        return true;
    if (count < last_used || last_used == layout->roles.width)
        return false;
    if (table->rows.separator != ' ')
        return count < layout->roles.width;
    if (count == last_used)
        return layout->roles.width == count + 1 && !layout->has_header;
    return cell_kind(table->rows.cells.items[count - 1].text) == CELL_TEXT;
}

static Status refuse_width(const Table *table)
{
    const size_t count = table->rows.cells.count, width = table->layout.roles.width;
    const char *hint = "; with decimal commas, separate the columns with semicolons";
    return fail("the row has %zu %s where %zu are expected%s", count,
                count == 1 ? "column" : "columns", width,
                count > width && table->rows.separator == ',' ? hint : "");
}

static Status read_datum(Table *table, Datum *datum)
{
    const size_t *column = table->layout.roles.of;
    const Text first = cell_at(&table->rows, 1), name = cell_at(&table->rows, column[ROLE_PATH]);
    *datum = (Datum){.name = name.length > 0 ? text_hash(name) : 0, .line = table->rows.line};
    if (is_letter(*first.at) && text_among(first, "total totals sum mean average"))
        return fail("a row of '%.*s' is not a point; remove it, or start it with #", QUOTED(first));
    TRY(has_its_columns(table) ? STATUS_OK : refuse_width(table));
    for (Role role = 0; role < ROLE_PATH; role++) {
        double value;
        if (column[role] == 0)
            continue;
        TRY(read_value(table, column[role], &value));
        datum_set(datum, role, value);
    }
    return STATUS_OK;
}

static bool is_mses_break(const Table *table, const Datum *datum)
{
    const Path *path = &table->curves->path;
    return datum->values[ROLE_X] == MSES_BREAK && datum->values[ROLE_Y] == MSES_BREAK &&
           table->layout.preamble.titled && !table->layout.has_header && path->points.count > 2 &&
           (table->layout.preamble.limits || table->largest < MSES_RANGE);
}

static Status add_point(Table *table)
{
    Curves *curves = table->curves;
    if (table->break_due && !path_is_empty(&curves->path)) {
        curves->parted = true;
        TRY(curves_end(curves));
        curves->parted = true;
    }
    table->break_due = false;
    TRY(table->rows.line == table->layout.preamble.second_curve ? curves_end(curves) : STATUS_OK);
    Datum datum;
    curves->line = table->rows.line;
    TRY(read_datum(table, &datum));
    if (is_mses_break(table, &datum)) {
        note("the row '999 999' is taken to part the elements of an airfoil, and not for a point");
        return curves_end(curves);
    }
    table->largest = greater(table->largest,
                             point_magnitude((Point){datum.values[ROLE_X], datum.values[ROLE_Y]}));
    return curves_add(curves, &datum);
}

/* A quick test, which most numbers pass. */
static bool is_plain(Text cell)
{
    return cell.length > 0 && (is_digit(*cell.at) || *cell.at == '-' || *cell.at == '.') &&
           is_digit(text_end(cell)[-1]);
}

static bool has_point(const Table *table)
{
    const size_t *column = table->layout.roles.of;
    return !isnan(cell_guess(cell_at(&table->rows, column[ROLE_X]))) &&
           !isnan(cell_guess(cell_at(&table->rows, column[ROLE_Y]))) && has_its_columns(table);
}

/* Reads on to the end. A remark is an error if any point follows it. */
static Status pass_remarks(Table *table)
{
    Rows *rows = &table->rows;
    Curves *curves = table->curves;
    const size_t line = rows->line;
    while (rows_next(rows))
        if (!rows->comment && has_point(table)) {
            curves->line = line;
            return fail(
                "this row is not a point, but line %zu is; if it is a remark, start it with #",
                rows->line);
        }
    TRY(curves_end(curves));
    curves->line = line;
    note("the rows from here on are taken for remarks, and not for points");
    return STATUS_OK;
}

static bool is_missing(Text cell)
{
    return text_among(cell, "nan -nan +nan na");
}

/* In a spreadsheet's table with a header, empty rows mean nothing. */
static bool empty_row_parts(const Table *table)
{
    const Layout *layout = &table->layout;
    const bool from_spreadsheet =
        layout->has_header && (is_one_of(layout->separator, ",;") || table->rows.separator == '\t');
    return !from_spreadsheet && !table->options->no_breaks;
}

static Status read_row(Table *table)
{
    const Rows *rows = &table->rows;
    const Layout *layout = &table->layout;
    const Text x = cell_at(rows, layout->roles.of[ROLE_X]),
               y = cell_at(rows, layout->roles.of[ROLE_Y]);
    if (is_plain(x) && is_plain(y))
        return add_point(table);
    if ((layout->has_header && repeats_header(rows, layout)) || (is_missing(x) && is_missing(y)))
        return curves_end(table->curves);
    if (has_point(table))
        return add_point(table);
    if (is_directive(rows))
        return *cell_at(rows, 1).at == '@' ? STATUS_OK : curves_end(table->curves);
    if (is_rule(rows) && strpbrk(rows->text.items, "|+"))
        return STATUS_OK;
    const bool remark = table->curves->last.line > 0 &&
                        (is_rule(rows) || is_remark(rows, &layout->roles, table->after_empty));
    return remark ? pass_remarks(table) : add_point(table);
}

static Status read_rows(Table *table)
{
    Rows *rows = &table->rows;
    const Layout *layout = &table->layout;
    rows->usual = layout->separator;
    rows->width = layout->roles.width;
    rows->pairs = layout->pairs;
    while (rows_next(rows)) {
        if (rows->comment || rows->line <= layout->last_title)
            continue;
        const bool empty = rows->cells.count == 0;
        if (empty)
            table->break_due |= empty_row_parts(table);
        else
            TRY(read_row(table));
        table->after_empty = empty;
    }
    return rows->input->status;
}

static Status check_layout(const Table *table)
{
    const Layout *layout = &table->layout;
    table->curves->line = 1;
    if (layout->data_rows == 0 && layout->last_title > 0 && !layout->has_header)
        return fail("there is no row of numbers");
    if (layout->data_rows == 0 && layout->has_header)
        warning("table with a header and no rows");
    if (layout->data_rows == 1 && layout->commas_seen && layout->separator == ' ' &&
        !layout->has_header && !table->options->decimal_mark)
        return fail("the commas may be decimal marks or may part x from y; give --decimal comma or "
                    "--decimal point");
    return STATUS_OK;
}

/* A transform that scales has presumably seen to it. */
static void note_unit(const Unit *unit, const ReadOptions *options)
{
    char scale[NUMBER_SIZE + 1];
    if (!unit)
        note_assumed_unit(options, "a point");
    if (!unit || unit->points == 1 || !options->physical || fabs(options->stretch - 1) > 1e-9)
        return;
    const bool known = text_among(text_of(unit->name), "mm cm m px in inch inches");
    *number_print(scale, unit->points / MILLIMETRE, EXACT_NUMBERS) = '\0';
    if (known)
        note(UNIT_ADVICE "%.2s", unit->name, unit->name);
    else
        note(UNIT_ADVICE "mm --transform 'scale(%s)'", unit->name, scale);
}

static Status read_plain_table(Input *input, const ReadOptions *options, Curves *curves)
{
    Table table = {.rows = {.input = input, .bars_count = skips_bars(options->table.columns)},
                   .options = &options->table,
                   .curves = curves};
    TRY(find_layout(input, table.options, &table.layout));
    TRY(check_layout(&table));
    note_unit(table.layout.unit, options);
    note_preamble(&table.layout.preamble, &curves->line);
    const Status status = read_rows(&table);
    rows_free(&table.rows);
    return status;
}

static Status read_curves(Input *input, const ReadOptions *options, Curves *curves)
{
    const Page page = page_default();
    TRY(sink_page(curves->sink, &page));
    input_fill(input, RECOGNISED_BYTES);
    const Text start = text_trimmed((Text){(const char *)input->at, input_available(input)});
    if (is_json(start) || is_wkt(start)) {
        note_unit(NULL, options);
        TRY((is_json(start) ? read_json : read_wkt)(input, curves));
    } else {
        TRY(read_plain_table(input, options, curves));
    }
    return curves_end(curves);
}

Status read_table(Input *input, const ReadOptions *options, Sink *sink)
{
    Curves curves = curves_new(&options->table, sink);
    const Place outer = diag_move(curves_place(&curves, input->name));
    const Status status = read_curves(input, options, &curves);
    diag_move(outer);
    curves_free(&curves);
    return status;
}
