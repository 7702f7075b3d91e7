#include "read/table/preamble.h"

#include "read/table/cell.h"
#include "read/table/row_kinds.h"

/* Of a row with both words and numbers, what tells whether it is one of the data. */
typedef struct {
    size_t cells, numbers;
    size_t second; /* the column of its second number, from 1 */
} Pattern;

static Pattern pattern_of(const Rows *rows)
{
    Pattern pattern = {.cells = rows->cells.count};
    for (size_t i = 0; i < rows->cells.count; i++)
        if (cell_kind(rows->cells.items[i].text) != CELL_TEXT && ++pattern.numbers == 2)
            pattern.second = i + 1;
    return pattern;
}

/* As "1 2x" and "1," are. */
static bool is_damaged_row(const Rows *rows)
{
    for (size_t i = 0; i < rows->cells.count; i++)
        if (is_wordy(rows->cells.items[i].text))
            return false;
    return rows->cells.count > 1 || is_one_of(rows->separator, ",;");
}

/* Stops at the first row of numbers alone. False if the rows before it may be data: one is
 * damaged, two in a row are alike, or one has two numbers within the columns of that row. */
static bool pass_titles(Rows *rows, size_t skipped, Preamble *preamble)
{
    Pattern before = {0};
    size_t earliest = SIZE_MAX;
    while (rows_next_filled(rows)) {
        const Pattern pattern = pattern_of(rows);
        if (rows->line > skipped && pattern.numbers >= 2 && pattern.numbers == pattern.cells) {
            preamble->width = pattern.cells;
            return earliest > pattern.cells;
        }
        preamble->titled = true;
        if (rows->line <= skipped || is_title(rows) || is_rule(rows))
            continue;
        preamble->last = rows->line;
        if (is_directive(rows))
            continue;
        if (is_damaged_row(rows) || (pattern.second > 0 && pattern.second == before.second &&
                                     pattern.cells == before.cells))
            return false;
        preamble->title = preamble->title ? preamble->title : rows->line;
        earliest = pattern.second > 0 && pattern.second < earliest ? pattern.second : earliest;
        before = pattern;
    }
    return false;
}

static bool read_pair(const Rows *rows, Point *pair)
{
    if (rows->cells.count != 2)
        return false;
    *pair = (Point){cell_guess(rows->cells.items[0].text), cell_guess(rows->cells.items[1].text)};
    return !isnan(pair->x) && !isnan(pair->y);
}

/* The points after a row that may count them. */
typedef struct {
    size_t count;
    size_t blocks;      /* that follow an empty row */
    size_t first_block; /* its points, if another follows */
    bool set_apart;     /* an empty row comes before the first */
    Point start, second_start, counted_start;
    size_t counted_line; /* of the point after those that the first count covers */
} Tally;

static void tally_point(Tally *tally, Point p, bool after_gap)
{
    if (tally->count == 0) {
        tally->start = p;
        tally->set_apart = after_gap;
    }
    if (after_gap && ++tally->blocks == 2) {
        tally->first_block = tally->count;
        tally->second_start = p;
    }
    tally->count++;
}

static Tally tally_points(Rows *rows, double first_count)
{
    Tally tally = {0};
    for (bool gap = false; rows_next(rows);) {
        Point p;
        if (rows->comment || !read_pair(rows, &p)) {
            gap |= rows->cells.count == 0;
            continue;
        }
        if ((double)tally.count == first_count) {
            tally.counted_start = p;
            tally.counted_line = rows->line;
        }
        tally_point(&tally, p, gap);
        gap = false;
    }
    return tally;
}

/* Both surfaces of an airfoil start at its nose. Some files count them wrongly, and some have no
 * empty rows. */
static void find_counts(Rows *rows, bool more, Preamble *preamble)
{
    const size_t line = rows->line;
    Point n;
    if (rows->groups || !read_pair(rows, &n) || lesser(n.x, n.y) < 2 || n.x != floor(n.x) ||
        n.y != floor(n.y))
        return;
    const Tally tally = tally_points(rows, n.x);
    const bool adds_up = (double)tally.count == n.x + n.y;
    const bool two_blocks = tally.set_apart && tally.blocks == 2;
    preamble->undecided = more && tally.set_apart && (double)tally.count < n.x + n.y;
    const bool exact = two_blocks && adds_up && (double)tally.first_block == n.x;
    const bool miscounted =
        two_blocks && preamble->titled && point_equal(tally.start, tally.second_start);
    const bool unparted =
        adds_up && preamble->titled && point_equal(tally.start, tally.counted_start);
    if (!more && (exact || miscounted || unparted))
        preamble->last = preamble->counts = line;
    if (preamble->counts && !two_blocks)
        preamble->second_curve = tally.counted_line;
}

static void find_limits(Rows *rows, Preamble *preamble)
{
    const size_t line = rows->line;
    if (rows_next_filled(rows) && read_pair(rows, &(Point){0, 0}))
        preamble->last = preamble->limits = line;
}

Preamble find_preamble(Rows *rows, size_t skipped, bool more, const TableOptions *options)
{
    Preamble preamble = {0};
    if (!pass_titles(rows, skipped, &preamble))
        return (Preamble){0};
    if (preamble.width == 2)
        find_counts(rows, more, &preamble);
    else if ((preamble.width == 4 || preamble.width == 5) && preamble.titled && !options->columns &&
             !options->tangents)
        find_limits(rows, &preamble);
    return preamble;
}

static void note_row(size_t *line, size_t row, const char *kind)
{
    *line = row;
    if (row > 0)
        note("this row is taken for %s, and not for a point", kind);
}

void note_preamble(const Preamble *preamble, size_t *line)
{
    note_row(line, preamble->title, "a title");
    note_row(line, preamble->limits, "the limits of a grid");
    note_row(line, preamble->counts, "the counts of the rows after it");
}
