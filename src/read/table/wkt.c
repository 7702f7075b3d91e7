/* Well-known text: "POLYGON ((0 0, 4 0, 0 3, 0 0))". Each list of points is a curve, and text
 * outside the geometries, such as the other columns of a table, is passed over. Declared in
 * dialects.h. */
#include "base/number.h"
#include "read/table/dialects.h"

enum { LONGEST_TOKEN = 400, MOST_COORDINATES = 4, FIRST_ROWS = 3 };

static const char GEOMETRIES[] =
    "linestring linearring polygon triangle multipoint multilinestring "
    "multipolygon geometrycollection polyhedralsurface tin point";
static const char CURVED[] = "circularstring compoundcurve curvepolygon multicurve multisurface";

typedef struct {
    Input *input;
    Curves *curves;
    size_t depth;      /* of brackets; 0 outside a geometry */
    bool named;        /* a geometry's name has come, and not yet its bracket */
    bool measured;     /* a third coordinate is a measure, and not z */
    size_t multipoint; /* the depth within a MULTIPOINT, whose points are one curve; else 0 */
} Wkt;

static Text letters_at(const char *at)
{
    Text word = {at, 0};
    while (is_letter(at[word.length]))
        word.length++;
    return word;
}

/* The name without the Z, M or ZM that may be joined to it. */
static Text without_dimensions(Text word)
{
    word.length -= word.length > 0 && to_lower(text_end(word)[-1]) == 'm';
    word.length -= word.length > 0 && to_lower(text_end(word)[-1]) == 'z';
    return word;
}

/* Brackets, and then a point that more follow. */
static bool starts_list(const char *at)
{
    size_t numbers = 0;
    if (*at != '(')
        return false;
    at += strspn(at, "( \t\r\n");
    for (unsigned length; (length = number_scan(at).length) > 0; numbers++)
        at = skip_spaces(at + length);
    return numbers >= 2 && *skip_spaces(at + strspn(at, ")")) == ',';
}

static bool has_geometry(Text line)
{
    for (const char *at = line.at; at < text_end(line); at++) {
        const Text word = letters_at(at), name = without_dimensions(word);
        at = text_end(word);
        if (text_among(name, "point") ||
            !(text_among(name, GEOMETRIES) || text_among(name, CURVED)))
            continue;
        const char *next = skip_spaces(at);
        next = skip_spaces(text_end(letters_at(next)));
        const bool collection = *next == '(' && text_among(name, "geometrycollection");
        if (starts_list(next) || collection)
            return true;
    }
    return false;
}

static bool names_x_and_y(Text line)
{
    Rows rows = {.input = input_from_memory("", line.at, line.length)};
    const bool named = rows_next(&rows) && read_header(&rows, &(Header){0});
    input_close(rows.input);
    rows_free(&rows);
    return named;
}

/* Lone POINTs are read as rows, and so is a table that has x and y besides. */
bool is_wkt(Text start)
{
    if (!memchr(start.at, '(', start.length))
        return false;
    Text rest = start, line;
    for (size_t seen = 0; seen < FIRST_ROWS && text_split(&rest, '\n', &line);) {
        if (is_one_of(*line.at, "#%"))
            continue;
        if (seen++ == 0 && names_x_and_y(line))
            return false;
        if (has_geometry(line))
            return true;
    }
    return false;
}

static const char *token(Wkt *wkt)
{
    while (is_space(input_peek(wkt->input)))
        wkt->input->at++;
    input_fill(wkt->input, LONGEST_TOKEN);
    wkt->curves->line = input_line(wkt->input);
    return (const char *)wkt->input->at;
}

static Status read_point(Wkt *wkt)
{
    Datum point = {.line = wkt->curves->line};
    size_t count = 0;
    for (ScannedNumber number; (number = number_scan(token(wkt))).length > 0; count++) {
        wkt->input->at += number.length;
        if (count < ROLE_Z || (count == ROLE_Z && !wkt->measured))
            datum_set(&point, (Role)count, number.value);
    }
    if (count < 2 || count > MOST_COORDINATES || !is_one_of(*token(wkt), ",)"))
        return fail("a point of WKT is two to four numbers, and then a comma or a bracket");
    return curves_add(wkt->curves, &point);
}

static Status read_name(Wkt *wkt, Text word)
{
    const Text name = without_dimensions(word);
    const bool qualifies = wkt->named && name.length == 0;
    wkt->input->at += word.length;
    if (text_among(name, CURVED))
        return fail("%.*s is not read; have the arcs made into lines first", QUOTED(word));
    wkt->named = qualifies || text_among(name, GEOMETRIES);
    if (wkt->named)
        wkt->measured = word.length == name.length + 1 && to_lower(text_end(word)[-1]) == 'm';
    else if (wkt->depth > 0 && !text_among(word, "empty"))
        return fail("unexpected '%.*s' in WKT", QUOTED(word));
    if (wkt->named && !qualifies)
        wkt->multipoint = text_among(name, "multipoint") ? wkt->depth + 1 : 0;
    return STATUS_OK;
}

static void skip_comment(Input *input)
{
    while (input_peek(input) != INPUT_END && !is_one_of(input_peek(input), "\r\n"))
        input->at++;
}

static Status read_inside(Wkt *wkt, const char *at)
{
    if (number_scan(at).length > 0)
        return read_point(wkt);
    if (!is_one_of(*at, "(),"))
        return fail("unexpected '%c' in WKT", *at);
    wkt->input->at++;
    wkt->depth += *at == '(';
    if (*at != ')')
        return STATUS_OK;
    const bool within_multipoint = wkt->multipoint > 0 && wkt->depth > wkt->multipoint;
    wkt->depth--;
    return within_multipoint ? STATUS_OK : curves_end(wkt->curves);
}

Status read_wkt(Input *input, Curves *curves)
{
    Wkt wkt = {.input = input, .curves = curves};
    for (const char *at = token(&wkt); input_available(input) > 0; at = token(&wkt)) {
        if (is_letter(*at)) {
            TRY(read_name(&wkt, letters_at(at)));
            continue;
        }
        if (wkt.depth > 0 || (wkt.named && *at == '('))
            TRY(read_inside(&wkt, at));
        else if (starts_list(at))
            return fail("these points have no geometry's name, such as LINESTRING, before them");
        else if (*input->at++ == '#' && is_space(at[1]))
            skip_comment(input);
        wkt.named = false;
    }
    TRY(input->status);
    return wkt.depth > 0 ? fail("the WKT ends within a bracket") : STATUS_OK;
}
