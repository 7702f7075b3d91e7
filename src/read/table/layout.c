#include "read/table/layout.h"

enum { LOOKAHEAD = 60000, LONGEST_PREAMBLE = 3000000 };

static const char ROLE_NAMES[] = "x y z w dx dy path";
static const char *const SYNONYMS[ROLE_COUNT] = {[ROLE_X] = "lon lng long longitude easting",
                                                 [ROLE_Y] = "lat latitude northing",
                                                 [ROLE_W] = "weight"};

static bool parse_columns(const char *list, Layout *layout)
{
    Text rest = text_of(list), name;
    while (text_split(&rest, ',', &name)) {
        const int role = word_index(text_trimmed(name), ROLE_NAMES);
        layout->width++;
        if (role < 0 ? !text_is(text_trimmed(name), "-") : layout->column[role] > 0)
            return false;
        if (role >= 0)
            layout->column[role] = layout->width;
    }
    const size_t *column = layout->column;
    return column[ROLE_X] && column[ROLE_Y] && !column[ROLE_DX] == !column[ROLE_DY];
}

Status table_check_columns(const char *columns)
{
    if (parse_columns(columns, &(Layout){0}))
        return STATUS_OK;
    return fail_usage("--columns takes x and y, and any of z, w, dx with dy, and path, once each, "
                      "with - for a column to skip; not '%s'",
                      columns);
}

/* 3 for the name alone, 2 with a unit or as a synonym, 1 for x or y as any word of a longer name.
 */
static int name_match(Text name, Role role)
{
    int best = 0;
    for (const char *at = name.at; at < text_end(name); at++) {
        const char *start = at;
        while (at < text_end(name) && (is_letter(*at) || is_digit(*at)))
            at++;
        const Text word = text_between(start, at);
        const bool whole = word.length == name.length;
        const bool leads = start == name.at && (whole || is_one_of(*skip_spaces(at), "([/"));
        const bool named = word_index(word, ROLE_NAMES) == (int)role;
        if (named && whole)
            return 3;
        if (leads && (named || (SYNONYMS[role] && text_among(word, SYNONYMS[role]))))
            return 2;
        best |= named && role <= ROLE_Z;
    }
    return best;
}

typedef struct {
    size_t column[ROLE_COUNT], width;
    bool repeated;
} Header;

static size_t count_numbers(const Rows *rows)
{
    size_t count = 0;
    for (size_t i = 0; i < rows->cells.count; i++)
        count += cell_kind(rows->cells.items[i].text) != CELL_TEXT;
    return count;
}

/* Between spaces, the unit in "x (mm)" is not a column. */
static bool read_header(const Rows *rows, Header *header)
{
    int best[ROLE_COUNT] = {0};
    bool tied[ROLE_COUNT] = {0};
    *header = (Header){0};
    for (size_t i = 0; i < rows->cells.count; i++) {
        const Text name = rows->cells.items[i].text;
        if (rows->separator == ' ' && is_one_of(*name.at, "([/"))
            continue;
        header->width++;
        for (Role role = 0; role < ROLE_COUNT; role++) {
            const int match = name_match(name, role);
            if (match == 0 || match < best[role])
                continue;
            tied[role] = match == best[role];
            if (!tied[role])
                header->column[role] = header->width;
            best[role] = match;
        }
    }
    size_t *column = header->column;
    header->repeated = tied[ROLE_X] || tied[ROLE_Y];
    if (!column[ROLE_DX] || !column[ROLE_DY])
        column[ROLE_DX] = column[ROLE_DY] = 0;
    return column[ROLE_X] && column[ROLE_Y] && column[ROLE_X] != column[ROLE_Y];
}

bool repeats_header(const Rows *rows, const Layout *layout)
{
    Header header;
    return read_header(rows, &header) && header.column[ROLE_X] == layout->column[ROLE_X] &&
           header.column[ROLE_Y] == layout->column[ROLE_Y];
}

typedef struct {
    Layout *layout;
    const TableOptions *options;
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
    layout->data_rows += rows->cells.count > 0;
}

/* Passes over titles, and stops at a header or at a row of numbers alone. */
static void find_header(Rows *rows, Survey *survey)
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
            return;
        }
    }
}

/* A title has words and at most one number; anything else is data, to be judged as such. */
static bool is_title(const Rows *rows)
{
    const size_t numbers = count_numbers(rows);
    const char first = *rows->cells.items[0].text.at;
    if (numbers == 0)
        return !(is_digit(first) || is_one_of(first, "-+.")) || rows->cells.count > 2;
    return numbers == 1 && rows->cells.count > 2 && rows->separator == ' ';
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

static Status refuse_columns(size_t numbers, char separator)
{
    const char *example = numbers == 3 ? "x,y,w or x,y,z or -,x,y" : "x,y,-,-";
    const char *hint = "; if these are decimal commas, separate the columns with semicolons";
    return fail("the row has %zu numbers; name the columns with --columns, such as %s%s", numbers,
                example, separator == ',' ? hint : "");
}

/* With no names to go by, the numbers of the first row are x y, and then z or dx dy. */
static Status columns_by_count(const Rows *rows, const TableOptions *options, Layout *layout)
{
    static const Role PLANE[] = {ROLE_X, ROLE_Y, ROLE_DX, ROLE_DY},
                      SPACE[] = {ROLE_X, ROLE_Y, ROLE_Z};
    const size_t numbers = count_numbers(rows);
    const bool spatial = numbers == 3 && options->viewed;
    if (numbers > 2 && !spatial && !(numbers == 4 && options->tangents))
        return refuse_columns(numbers, rows->separator);
    layout->width = rows->cells.count > 2 ? rows->cells.count : 2;
    for (size_t i = 0, found = 0; i < layout->width && found < (numbers > 2 ? numbers : 2); i++)
        if (numbers < 2 || cell_kind(rows->cells.items[i].text) != CELL_TEXT)
            layout->column[spatial ? SPACE[found++] : PLANE[found++]] = i + 1;
    return STATUS_OK;
}

/* A comment or a sentence may name x and y without being a header, so it must suit the rows. */
static bool header_fits(const Survey *survey, size_t cells)
{
    if (survey->header_line == 0)
        return false;
    if (survey->header_in_comment)
        return survey->header.width == cells;
    return survey->header_separator != ' ' || survey->header.width <= cells;
}

/* R leaves the column of quoted row names out of its header. */
static Status name_columns(const Rows *rows, Survey *survey)
{
    Layout *layout = survey->layout;
    const Header *header = &survey->header;
    layout->has_header = header_fits(survey, rows->cells.count);
    layout->separator = rows->separator;
    if (survey->options->columns) {
        parse_columns(survey->options->columns, layout);
        return STATUS_OK;
    }
    if (!layout->has_header)
        return columns_by_count(rows, survey->options, layout);
    if (header->repeated)
        return fail("the header has more than one x or y; choose with --columns");
    const size_t shift = rows->cells.count == header->width + 1 && rows->cells.items[0].quoted;
    for (Role role = 0; role < ROLE_COUNT; role++)
        layout->column[role] = header->column[role] ? header->column[role] + shift : 0;
    layout->width = header->width + shift;
    return STATUS_OK;
}

static Status survey_rows(Rows *rows, Survey *survey)
{
    Layout *layout = survey->layout;
    const bool named = layout->has_header = survey->header_line > 0 && !survey->header_in_comment;
    bool titled = false;
    layout->last_title = named ? survey->header_line : 0;
    rows->width = named ? survey->header.width : 0;
    rows->usual = (char)(named ? survey->header_separator : '\0');
    while (rows_next(rows)) {
        if (rows->comment || rows->cells.count == 0 || rows->line <= layout->last_title)
            continue;
        if (layout->data_rows == 0 && is_title(rows) && (!named || has_unit(rows))) {
            layout->last_title = rows->line;
            titled = rows->cells.count >= 2 && rows->separator != ' ';
            continue;
        }
        if (layout->data_rows == 0) {
            survey->numbers_line = rows->line;
            TRY(name_columns(rows, survey));
            layout->has_header |= titled;
            rows->usual = layout->separator;
        }
        note_marks(rows, layout);
    }
    return STATUS_OK;
}

/* Surveys the whole lines that are in the input's buffer. */
static Status survey_buffer(Input *input, bool more, const TableOptions *options, Layout *layout)
{
    *layout = (Layout){0};
    size_t size = input_available(input);
    while (more && size > 0 && input->at[size - 1] != '\n' && input->at[size - 1] != '\r')
        size--;

    Survey survey = {.layout = layout, .options = options};
    const Place outer =
        diag_move((Place){.file = input->name, .line = survey_line, .context = &survey});
    Status status = input->status;
    for (int pass = 0; pass < 2 && status == STATUS_OK; pass++) {
        Rows rows = {.input = input_from_memory(input->name, input->at, size)};
        if (pass == 0)
            find_header(&rows, &survey);
        else
            status = survey_rows(&rows, &survey);
        input_close(rows.input);
        rows_free(&rows);
    }
    diag_move(outer);
    return status;
}

Status find_layout(Input *input, const TableOptions *options, Layout *layout)
{
    for (size_t wanted = LOOKAHEAD;; wanted *= 4) {
        const bool more = input_fill(input, wanted);
        const bool lines = memchr(input->at, '\n', input_available(input)) ||
                           memchr(input->at, '\r', input_available(input));
        TRY(lines || !more ? survey_buffer(input, more, options, layout) : STATUS_OK);
        if (!more || layout->data_rows > 0)
            return STATUS_OK;
        if (lines && wanted > LONGEST_PREAMBLE)
            return fail("there is no row of numbers in the first 3 MB");
    }
}
