#include "read/table/columns.h"

#include "base/alloc.h"

static const char ROLE_NAMES[] = "x y z w dx dy path";
static const char *const SYNONYMS[ROLE_COUNT] = {[ROLE_X] = "lon lng long longitude easting",
                                                 [ROLE_Y] = "lat latitude northing",
                                                 [ROLE_W] = "weight"};

bool roles_of_list(const char *list, Roles *roles)
{
    Text rest = text_of(list), name;
    *roles = (Roles){0};
    while (text_split(&rest, ',', &name)) {
        const int role = word_index(text_trimmed(name), ROLE_NAMES);
        roles->width++;
        if (role < 0 ? !text_is(text_trimmed(name), "-") : roles->of[role] > 0)
            return false;
        if (role >= 0)
            roles->of[role] = roles->width;
    }
    const size_t *column = roles->of;
    return column[ROLE_X] && column[ROLE_Y] && !column[ROLE_DX] == !column[ROLE_DY];
}

Status table_check_columns(const char *columns)
{
    if (roles_of_list(columns, &(Roles){0}))
        return STATUS_OK;
    return fail_usage("--columns takes x and y, and any of z, w, dx with dy, and path, once each, "
                      "with - for a column to skip; not '%s'",
                      columns);
}

Status roles_of_count(size_t numbers, const TableOptions *options, const char *hint, Roles *roles)
{
    *roles = (Roles){.of = {[ROLE_X] = 1, [ROLE_Y] = 2}, .width = numbers > 2 ? numbers : 2};
    if (numbers == 3 && options->viewed) {
        roles->of[ROLE_Z] = 3;
    } else if (numbers == 4 && options->tangents) {
        roles->of[ROLE_DX] = 3;
        roles->of[ROLE_DY] = 4;
    } else if (numbers > 2) {
        return fail("the row has %zu numbers; name the columns with --columns, such as %s%s",
                    numbers, numbers == 3 ? "x,y,w or x,y,z or -,x,y" : "x,y,-,-", hint);
    }
    return STATUS_OK;
}

static bool names_role(Text word, Role role)
{
    return word_index(word, ROLE_NAMES) == (int)role ||
           (SYNONYMS[role] && text_among(word, SYNONYMS[role]));
}

Role role_named(Text name)
{
    Role role = 0;
    while (role < ROLE_COUNT && !names_role(name, role))
        role++;
    return role;
}

/* The letters and digits from `at` on. */
static Text word_at(const char *at, const char *end)
{
    const char *start = at;
    while (at < end && (is_letter(*at) || is_digit(*at)))
        at++;
    return text_between(start, at);
}

const Unit *unit_in(Text cell)
{
    static const Unit UNITS[] = {{"um", MILLIMETRE / 1000},
                                 {"mm", MILLIMETRE},
                                 {"cm", 10 * MILLIMETRE},
                                 {"m", 1000 * MILLIMETRE},
                                 {"mil", 0.072},
                                 {"in", 72},
                                 {"inch", 72},
                                 {"inches", 72},
                                 {"ft", 864},
                                 {"px", 0.75},
                                 {"pt", 1}};
    const Unit *unit = NULL;
    for (const char *at = cell.at; at < text_end(cell); at++) {
        const Text word = word_at(at, text_end(cell));
        const bool micro = at > cell.at && is_one_of((unsigned char)at[-1], "\xb5\xbc");
        at = text_end(word);
        const bool preposition = at + 1 < text_end(cell) && *at == ' ' && is_letter(at[1]);
        for (size_t i = 0; i < COUNT_OF(UNITS) && !preposition; i++)
            if (text_among(word, UNITS[i].name))
                unit = micro ? UNITS : &UNITS[i];
    }
    return unit;
}

/* 3 for the name alone, 2 with a unit or as a synonym, 1 for x or y as any word of a longer name.
 */
static int name_match(Text name, Role role)
{
    int best = 0;
    for (const char *at = name.at; at < text_end(name); at++) {
        const Text word = word_at(at, text_end(name));
        at = text_end(word);
        const bool whole = word.length == name.length;
        const bool leads = word.at == name.at && (whole || is_one_of(*skip_spaces(at), "([/"));
        const bool named = word_index(word, ROLE_NAMES) == (int)role;
        if (named && whole)
            return 3;
        if (leads && names_role(word, role))
            return 2;
        best |= named && role <= ROLE_Z;
    }
    return best;
}

typedef struct {
    int best[ROLE_COUNT];
    bool tied[ROLE_COUNT];
} Matches;

static void add_name(Roles *roles, Matches *matches, Text name)
{
    roles->width++;
    for (Role role = 0; role < ROLE_COUNT; role++) {
        const int match = name_match(name, role);
        if (match == 0 || match < matches->best[role])
            continue;
        matches->tied[role] = match == matches->best[role];
        if (!matches->tied[role])
            roles->of[role] = roles->width;
        matches->best[role] = match;
    }
}

/* Between spaces, the unit in "x (mm)" is not a column. */
bool read_header(const Rows *rows, Header *header)
{
    Matches matches = {0};
    size_t *column = header->roles.of;
    *header = (Header){0};
    for (size_t i = 0; i < rows->cells.count; i++) {
        const Text name = rows->cells.items[i].text;
        if (rows->separator != ' ' || !is_one_of(*name.at, "([/"))
            add_name(&header->roles, &matches, name);
        if (column[ROLE_X] > 0 && column[ROLE_X] == header->roles.width)
            header->unit = unit_in(name);
    }
    header->repeated = matches.tied[ROLE_X] || matches.tied[ROLE_Y];
    if (!column[ROLE_DX] || !column[ROLE_DY])
        column[ROLE_DX] = column[ROLE_DY] = 0;
    return column[ROLE_X] && column[ROLE_Y] && column[ROLE_X] != column[ROLE_Y];
}

bool skips_bars(const char *columns)
{
    Text rest = text_of(columns ? columns : "x"), name;
    for (size_t i = 0; text_split(&rest, ',', &name); i++)
        if (i % 2 == 0 && !text_is(text_trimmed(name), "-"))
            return false;
    return true;
}
