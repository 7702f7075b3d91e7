#include "read/table/rows.h"

#include "base/alloc.h"
#include "base/number.h"
#include "read/table/cell.h"

#include <stdlib.h>

enum { CONTROL_Z = 0x1a };

/* What word processors and spreadsheets write in place of ASCII. */
static const struct {
    const char *bytes;
    char plain;
} LOOKALIKES[] = {
    {"\xe2\x88\x92", '-'}, {"\xe2\x80\x93", '-'}, {"\xc2\xa0", ' '},     {"\xe2\x80\xaf", ' '},
    {"\xe2\x80\x89", ' '}, {"\xe2\x80\x8b", ' '}, {"\xef\xbb\xbf", ' '}, {"\xe2\x80\x9c", '"'},
    {"\xe2\x80\x9d", '"'}, {"\xa0", ' '},
};

static char take_plain(Input *input)
{
    for (size_t i = 0; *input->at >= 0x80 && i < COUNT_OF(LOOKALIKES); i++)
        if (input_starts_with(input, LOOKALIKES[i].bytes)) {
            input_skip(input, strlen(LOOKALIKES[i].bytes));
            return LOOKALIKES[i].plain;
        }
    if (*input->at == 0xef && input_fill(input, 3) && input->at[1] == 0xbc && input->at[2] > 0x80 &&
        input->at[2] < 0xa0) {
        input->at += 3; /* a full-width digit or sign */
        return (char)(input->at[-1] - 0x60);
    }
    const int c = input_get(input);
    if (c == CONTROL_Z)
        return ' ';
    return (char)(c == 0 ? '?' : c);
}

/* Whether a quote that opens a cell closes nearby. If not, it is just a character. */
static bool quote_closes(Input *input)
{
    input_fill(input, 4096);
    return memchr(input->at, '"', input_available(input)) != NULL;
}

/* A quoted cell may hold line ends. CR CR LF, left by a second conversion, is one line end. */
static bool read_line(Rows *rows)
{
    Input *input = rows->input;
    if (input_peek(input) == INPUT_END)
        return false;
    rows->line = input_line(input);
    rows->text.count = 0;
    bool quoted = false;
    char before = ',';
    for (int c; (c = input_peek(input)) != INPUT_END && (quoted || (c != '\n' && c != '\r'));) {
        const char plain = take_plain(input);
        if (plain == '"')
            quoted = !quoted && is_one_of(before, ",;\t\"") && quote_closes(input) &&
                     (rows->text.count == 0 || *rows->text.items != '#');
        APPEND(rows->text, before = plain);
    }
    APPEND(rows->text, '\0');
    input_skip_line_end(input);
    return true;
}

/* Returns the end of a quoted cell, or NULL if this is not one. */
static const char *closing_quote(const char *at, const char *end)
{
    if (at == end || *at != '"')
        return NULL;
    for (at++; at < end; at++)
        if (*at == '"' && (++at == end || *at != '"'))
            return at;
    return NULL;
}

/* Whether blanks part the numbers, and tabs are only before or after them all. */
static bool tabs_only_pad(Text line, char usual)
{
    const Text inner = text_trimmed(line);
    return strspn(inner.at, "0123456789+-.,eEdD ") >= inner.length &&
           memchr(inner.at, ' ', inner.length) && (usual != '\t' || cell_kind(inner) == CELL_TEXT);
}

static char find_separator(Text line, const Rows *rows)
{
    const char usual = rows->usual;
    bool seen[UINT8_MAX + 1] = {0}, gap = false;
    for (const char *at = line.at; at < text_end(line); at++) {
        const char *quote = closing_quote(at, text_end(line));
        at = quote ? quote - 1 : at;
        seen[(uint8_t)*at] = true;
        gap |= *at == ' ' && at > line.at && is_digit(at[-1]) &&
               number_scan(skip_spaces(at)).length > 0;
    }
    seen['\t'] = seen['\t'] && !tabs_only_pad(line, usual);
    if (usual != ' ' && seen[(uint8_t)usual])
        return usual;
    if (seen['|'] && !rows->bars_count &&
        (*skip_spaces(line.at) == '|' || !(seen[';'] || seen['\t'] || seen[','] || seen[' '])))
        return '|';
    if (seen[';'])
        return ';';
    if (seen['\t'])
        return usual == ' ' ? ' ' : '\t';
    /* Where blanks part the numbers, the commas are within them. */
    const bool blanks_part = gap || (usual == ' ' && seen[' '] && !strstr(line.at, ", "));
    return seen[','] && !blanks_part ? ',' : ' ';
}

static bool ends_cell(char c, char separator)
{
    return c == separator || (separator == ' ' && c == '\t');
}

static void split_cells(Rows *rows, Text line, char separator)
{
    const char *end = text_end(line);
    rows->separator = separator;
    if (separator == '|' && *skip_spaces(line.at) == '|')
        line = text_between(skip_spaces(line.at) + 1, end);
    for (const char *at = line.at; at <= end; at++) {
        while (at < end && (*at == ' ' || (*at == '\t' && separator != '\t')))
            at++;
        const char *start = at, *quote = closing_quote(at, end);
        for (at = quote ? quote : at; at < end && !ends_cell(*at, separator);)
            at++;
        Cell cell = {.text = text_trimmed(text_between(start, at)), .quoted = quote != NULL};
        if (quote && quote == text_end(cell.text))
            cell.text = text_trimmed(text_between(start + 1, quote - 1));
        APPEND(rows->cells, cell);
    }
    while (rows->cells.count > 0 && rows->cells.items[rows->cells.count - 1].text.length == 0)
        rows->cells.count--;
}

/* Tabs that only line the columns up, and commas before tabs, are not cells of their own. */
static void tidy_tabs(Rows *rows)
{
    size_t kept = 0;
    for (size_t i = 0; i < rows->cells.count; i++) {
        Cell cell = rows->cells.items[i];
        cell.text.length -= cell.text.length > 0 && text_end(cell.text)[-1] == ',';
        if (cell.text.length > 0 ||
            (rows->separator == '\t' && (i == 0 || rows->cells.count <= rows->width)))
            rows->cells.items[kept++] = cell;
    }
    rows->cells.count = kept;
}

/* Points as they are typed: "(1, 2) (3, 4)", "[[1, 2], [3, 4]]", "P0 = (1; 2)". Gives the inside of
 * the first, if all up to the line's end is of this form. */
static bool find_group(const char *at, Text *inside, const char **rest)
{
    const char *open = at + strcspn(at, "([{");
    const Text label = text_trimmed(text_between(at, open));
    const char *name = label.at + strspn(label.at, ",; \t");
    if (!*open || (name < text_end(label) &&
                   (!is_letter(*name) || name + strcspn(name, ",;\t") < text_end(label))))
        return false;
    open += strspn(open, "([{ ");
    const char *close = open + strspn(open, "0123456789+-.eE,; \t");
    if (!is_one_of(*close, ")]}") || number_scan(open).length == 0)
        return false;
    *inside = text_trimmed(text_between(open, close));
    *rest = close + strspn(close, ")]},; \t");
    return true;
}

static bool is_all_groups(const char *at)
{
    Text inside;
    while (find_group(at, &inside, &at))
        if (!*at)
            return true;
    return false;
}

/* A spreadsheet's error values start as comments do. */
static bool starts_comment(const char *at)
{
    return *at == '#' && !text_among((Text){at, strcspn(at, ",;\t ")},
                                     "#N/A #VALUE! #DIV/0! #REF! #NUM! #NAME? #NULL!");
}

static Text without_comment(Rows *rows)
{
    char *at = rows->text.items;
    const char *first = skip_spaces(at);
    rows->comment = starts_comment(first) || *first == '%' || strncmp(first, "```", 3) == 0;
    if (rows->comment)
        return text_of(first + 1);
    char *mark = at + strcspn(at, "#\"");
    if (mark > at && is_space(mark[-1]) && starts_comment(mark) && !strpbrk(mark, ";\t"))
        *mark = '\0';
    return text_of(at);
}

static const char *take_number(Rows *rows, const char *at)
{
    const Text number = {at, strcspn(at, ",; \t")};
    if (number.length > 0)
        APPEND(rows->cells, (Cell){.text = number});
    at = skip_spaces(text_end(number));
    return skip_spaces(at + is_one_of(*at, ",;"));
}

bool rows_next(Rows *rows)
{
    Text line = text_of("");
    rows->cells.count = 0;
    if (!rows->groups || !*rows->groups) {
        if (!read_line(rows))
            return false;
        line = without_comment(rows);
        const bool several =
            rows->pairs ? number_scan(skip_spaces(line.at)).length > 0 : is_all_groups(line.at);
        rows->groups = several && !rows->comment ? line.at : NULL;
        rows->separator = ' ';
        if (line.length == strspn(line.at, "[]{}(), "))
            return true;
    }
    if (rows->groups && rows->pairs) {
        rows->groups = take_number(rows, take_number(rows, skip_spaces(rows->groups)));
        return true;
    }
    if (rows->groups)
        find_group(rows->groups, &line, &rows->groups);
    split_cells(rows, line, find_separator(line, rows));
    if (rows->separator == '\t' || rows->separator == ' ')
        tidy_tabs(rows);
    return true;
}

bool rows_next_filled(Rows *rows)
{
    while (rows_next(rows))
        if (!rows->comment && rows->cells.count > 0)
            return true;
    return false;
}

void rows_free(Rows *rows)
{
    free(rows->cells.items);
    free(rows->text.items);
}
