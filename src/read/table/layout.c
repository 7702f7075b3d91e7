#include "read/table/layout.h"

#include "base/alloc.h"
#include "read/table/cell.h"
#include "read/table/pairs.h"
#include "read/table/row_kinds.h"

enum { LONGEST_PREAMBLE = 3000000 };

bool repeats_header(const Rows *rows, const Layout *layout)
{
    Header header;
    return read_header(rows, &header) && header.roles.of[ROLE_X] == layout->roles.of[ROLE_X] &&
           header.roles.of[ROLE_Y] == layout->roles.of[ROLE_Y];
}

typedef struct {
    Layout *layout;
    const TableOptions *options;
    bool more; /* the input goes on beyond the rows that are surveyed */
    Header header;
    size_t header_line;
    char header_separator;
    bool header_in_comment;
    size_t numbers_line; /* of the first row that may be data */
} Survey;

static size_t survey_line(void *survey)
{
    return ((const Survey *)survey)->numbers_line;
}

static void note_marks(const Rows *rows, Layout *layout)
{
    for (size_t i = 0; i < rows->cells.count; i++) {
        const CellKind kind = cell_kind(rows->cells.items[i].text);
        layout->points_seen |= kind == CELL_POINT;
        layout->commas_seen |= kind == CELL_COMMA;
    }
    layout->data_rows++;
}

/* Passes over titles, and stops at a header or at a row of numbers alone. */
static Status find_header(Rows *rows, Survey *survey)
{
    while (rows_next(rows)) {
        Header header;
        const size_t numbers = count_numbers(rows);
        if (read_header(rows, &header) && (numbers < 2 || rows->separator != ' ')) {
            survey->header = header;
            survey->header_line = rows->line;
            survey->header_separator = rows->separator;
            survey->header_in_comment = rows->comment;
        } else if (!rows->comment && numbers >= 2 &&
                   (numbers == rows->cells.count || survey->header_line)) {
            break;
        }
    }
    return STATUS_OK;
}

/* The line of a header that is not in a comment, or 0. */
static size_t names_line(const Survey *survey)
{
    return survey->header_in_comment ? 0 : survey->header_line;
}

/* A comment or a sentence may name x and y without being a header, so it must suit the rows. */
static bool header_fits(const Survey *survey, size_t cells)
{
    if (survey->header_line == 0)
        return false;
    if (survey->header_in_comment)
        return survey->header.roles.width == cells;
    return survey->header_separator != ' ' || survey->header.roles.width <= cells;
}

static Status survey_pairs(Rows *rows, Survey *survey)
{
    survey->layout->pairs = !names_line(survey) && find_pairs(rows, survey->options);
    return STATUS_OK;
}

/* Under a header, no row with numbers is passed over but one that counts the others. */
static Status survey_preamble(Rows *rows, Survey *survey)
{
    Layout *layout = survey->layout;
    layout->last_title = names_line(survey);
    const Preamble preamble =
        find_preamble(rows, layout->last_title, survey->more, survey->options);
    const bool named = layout->last_title > 0 && header_fits(survey, preamble.width);
    if (preamble.width == 0 || (named && (preamble.title || preamble.limits)))
        return STATUS_OK;
    if (layout->last_title > 0 && !named)
        survey->header_line = 0;
    layout->preamble = preamble;
    layout->last_title = preamble.last > 0 ? preamble.last : layout->last_title;
    return STATUS_OK;
}

/* Under a header, only a row of units may come before the data. */
static bool has_unit(const Rows *rows)
{
    for (size_t i = 0; i < rows->cells.count; i++) {
        const Text cell = rows->cells.items[i].text;
        if (cell.length > 0 &&
            (is_one_of(*cell.at, "([") || text_among(cell, "mm cm m in inch pt px deg s")))
            return true;
    }
    return false;
}

/* Cells of text may stand among the numbers, as labels do. */
static Status columns_by_count(const Rows *rows, const TableOptions *options, Roles *roles)
{
    const size_t numbers = count_numbers(rows);
    const char *hint = "; if these are decimal commas, separate the columns with semicolons";
    Roles packed;
    TRY(roles_of_count(numbers, options, rows->separator == ',' ? hint : "", &packed));
    *roles = packed;
    roles->width = rows->cells.count > 2 ? rows->cells.count : 2;
    for (size_t i = 0, found = 0; numbers >= 2 && i < rows->cells.count; i++) {
        if (cell_kind(rows->cells.items[i].text) == CELL_TEXT)
            continue;
        found++;
        for (Role role = 0; role < ROLE_COUNT; role++)
            roles->of[role] = packed.of[role] == found ? i + 1 : roles->of[role];
    }
    return STATUS_OK;
}

/* R leaves the column of quoted row names out of its header. */
static Status name_columns(const Rows *rows, Survey *survey)
{
    Layout *layout = survey->layout;
    const Roles *named = &survey->header.roles;
    layout->has_header = header_fits(survey, rows->cells.count);
    layout->separator = rows->separator;
    if (layout->has_header && !layout->unit)
        layout->unit = survey->header.unit;
    if (survey->options->columns) {
        roles_of_list(survey->options->columns, &layout->roles);
        return STATUS_OK;
    }
    if (!layout->has_header)
        return columns_by_count(rows, survey->options, &layout->roles);
    if (survey->header.repeated)
        return fail("the header has more than one x or y; choose with --columns");
    const size_t shift = rows->cells.count == named->width + 1 && rows->cells.items[0].quoted;
    for (Role role = 0; role < ROLE_COUNT; role++)
        layout->roles.of[role] = named->of[role] ? named->of[role] + shift : 0;
    layout->roles.width = named->width + shift;
    return STATUS_OK;
}

/* Stops at the first row of data, and says whether a title before it had cells as a header has. */
static bool pass_last_titles(Rows *rows, Survey *survey, bool *titled)
{
    Layout *layout = survey->layout;
    const bool named = names_line(survey) > 0;
    const size_t x = named ? survey->header.roles.of[ROLE_X] : 1;
    while (rows_next_filled(rows)) {
        if (rows->line <= layout->last_title)
            continue;
        if (!is_rule(rows) && !(is_title(rows) && (!named || has_unit(rows))))
            return true;
        layout->last_title = rows->line;
        if (is_rule(rows))
            continue;
        *titled = rows->cells.count >= 2 && rows->separator != ' ';
        layout->unit = *titled || named ? unit_in(cell_at(rows, x)) : NULL;
    }
    return false;
}

static Status survey_rows(Rows *rows, Survey *survey)
{
    Layout *layout = survey->layout;
    bool titled = false;
    layout->has_header = names_line(survey) > 0;
    if (layout->has_header) {
        rows->width = survey->header.roles.width;
        rows->usual = survey->header_separator;
    }
    if (!pass_last_titles(rows, survey, &titled))
        return STATUS_OK;
    survey->numbers_line = rows->line;
    TRY(name_columns(rows, survey));
    layout->has_header |= titled;
    rows->usual = layout->separator;
    do
        if (!is_remark(rows, &layout->roles, false))
            note_marks(rows, layout);
    while (rows_next_filled(rows));
    layout->data_rows += layout->data_rows == 0;
    return STATUS_OK;
}

/* Surveys the whole lines that are in the input's buffer. */
static Status survey_buffer(Input *input, bool more, const TableOptions *options, Layout *layout)
{
    static Status (*const PASSES[])(Rows *, Survey *) = {find_header, survey_pairs, survey_preamble,
                                                         survey_rows};
    *layout = (Layout){0};
    size_t size = input_available(input);
    while (more && size > 0 && input->at[size - 1] != '\n' && input->at[size - 1] != '\r')
        size--;

    Survey survey = {.layout = layout, .options = options, .more = more};
    const Place outer =
        diag_move((Place){.file = input->name, .line = survey_line, .context = &survey});
    Status status = input->status;
    for (size_t pass = 0; pass < COUNT_OF(PASSES) && status == STATUS_OK; pass++) {
        Rows rows = {.input = input_from_memory(input->name, input->at, size),
                     .pairs = layout->pairs,
                     .bars_count = skips_bars(options->columns)};
        status = PASSES[pass](&rows, &survey);
        input_close(rows.input);
        rows_free(&rows);
    }
    diag_move(outer);
    return status;
}

Status find_layout(Input *input, const TableOptions *options, Layout *layout)
{
    for (size_t wanted = RECOGNISED_BYTES;; wanted *= 4) {
        const bool more = input_fill(input, wanted);
        const bool lines = memchr(input->at, '\n', input_available(input)) ||
                           memchr(input->at, '\r', input_available(input));
        const bool far = wanted > LONGEST_PREAMBLE;
        TRY(lines || !more ? survey_buffer(input, more, options, layout) : STATUS_OK);
        if (!more || (layout->data_rows > 0 && (far || !layout->preamble.undecided)))
            return STATUS_OK;
        if (lines && far)
            return fail("there is no row of numbers in the first 3 MB");
    }
}
