/* The instructions that move the pen. Curves are made in user units, which may differ in x and y.
 * Declared in plotter.h. */
#include "base/budget.h"
#include "read/drafting.h"
#include "read/hpgl/plotter.h"

/* In degrees. An arc whose chords are to span more than this is meant as a polygon. */
static const double FINEST_CHORD = 10;

/* Of an encoded number. */
enum { MOST_DIGITS = 12, FIRST_DIGIT = 63 };

/* From the pen to a point of the instruction, in user units. */
static Point step_to(const Plotter *plotter, size_t index)
{
    const Point p = pair_at(plotter, index);
    return plotter->relative ? p : point_sub(p, affine_point(plotter->to_user, plotter->at));
}

static Point place_of(const Plotter *plotter, Point p, bool relative)
{
    return relative ? point_add(plotter->at, affine_vector(plotter->from_user, p))
                    : affine_point(plotter->from_user, p);
}

static Path *start_piece(Plotter *plotter, Point from)
{
    path_clear(&plotter->piece);
    path_move(&plotter->piece, from);
    return &plotter->piece;
}

/* For a piece that was made in user units, with the pen at 0 0. */
static void place_piece(Plotter *plotter)
{
    path_transform(&plotter->piece, affine_then(affine_linear(plotter->from_user),
                                                affine_translation(plotter->at.x, plotter->at.y)));
}

static Status need(const Plotter *plotter, size_t count, bool repeated)
{
    const size_t given = plotter->instruction.numbers.count;
    if (repeated ? given % count == 0 : given >= count)
        return STATUS_OK;
    return fail("%s takes %s%zu numbers, not %zu", plotter->instruction.name,
                repeated ? "groups of " : "", count, given);
}

static Status move_to(Plotter *plotter, Point to)
{
    path_line(start_piece(plotter, plotter->at), to);
    TRY(follow_piece(plotter));
    return draw_symbol(plotter);
}

static Status plot(Plotter *plotter)
{
    TRY(need(plotter, 2, true));
    for (size_t i = 0; i < plotter->instruction.numbers.count; i += 2)
        TRY(move_to(plotter, place_of(plotter, pair_at(plotter, i), plotter->settings.relative)));
    return STATUS_OK;
}

static Status lift(Plotter *plotter)
{
    plotter->down = false;
    return flush_line(plotter);
}

Status hpgl_pen_up(Plotter *plotter)
{
    TRY(lift(plotter));
    return plot(plotter);
}

/* Coming down leaves a dot, if no line follows. */
Status hpgl_pen_down(Plotter *plotter)
{
    if (!plotter->down && !plotter->in_polygon)
        path_move(&plotter->line, plotter->at);
    plotter->down = true;
    return plot(plotter);
}

Status hpgl_plot(Plotter *plotter)
{
    plotter->settings.relative = plotter->relative;
    return plot(plotter);
}

/* `index` is that of the argument that may give the chords' angle. */
static void turn(Plotter *plotter, Point center, double degrees, size_t index)
{
    Path *piece = &plotter->piece;
    const double chord = lesser(fabs(value_at(plotter, index, 0)), 180);
    const Point from = path_end(piece), radius = point_sub(from, center);
    const double rest = fabs(degrees) > 360 ? fmod(degrees, 360) : 0;
    degrees = clamp(degrees, -360, 360);
    if (chord <= FINEST_CHORD || plotter->settings.chords_by_deviation) {
        path_turn(piece, center, degrees);
    } else {
        const int chords = (int)ceil(fabs(degrees) / chord - 1e-9);
        for (int i = 1; i <= chords; i++)
            path_line(piece, point_add(center, affine_vector(affine_rotation(degrees * i / chords),
                                                             radius)));
    }
    if (rest != 0)
        path_turn(piece, center, rest);
}

Status hpgl_arc(Plotter *plotter)
{
    TRY(need(plotter, 3, false));
    start_piece(plotter, (Point){0, 0});
    turn(plotter, step_to(plotter, 0), value_at(plotter, 2, 0), 3);
    place_piece(plotter);
    return follow_piece(plotter);
}

/* The arc turns twice as much as the two chords do. If it ends where it starts, it is a circle. */
Status hpgl_three_point_arc(Plotter *plotter)
{
    TRY(need(plotter, 4, false));
    const Point through = step_to(plotter, 0), end = step_to(plotter, 2),
                on = point_sub(end, through);
    const double sine = point_cross(through, on);
    Path *piece = start_piece(plotter, (Point){0, 0});
    if (point_length(end) <= 1e-9 * point_length(through))
        turn(plotter, point_scale(through, 0.5), 360, 4);
    else
        path_bulge(piece, end, sine == 0 ? 0 : tan(atan2(sine, point_dot(through, on)) / 2));
    place_piece(plotter);
    return follow_piece(plotter);
}

Status hpgl_bezier(Plotter *plotter)
{
    TRY(need(plotter, 6, true));
    for (size_t i = 0; i < plotter->instruction.numbers.count; i += 6) {
        Point p[3];
        for (size_t k = 0; k < 3; k++)
            p[k] = place_of(plotter, pair_at(plotter, i + 2 * k), plotter->relative);
        path_cubic(start_piece(plotter, plotter->at), p[0], p[1], p[2]);
        TRY(follow_piece(plotter));
    }
    return STATUS_OK;
}

/* It is drawn whether the pen is up or down, and leaves it where it was. */
Status hpgl_circle(Plotter *plotter)
{
    TRY(need(plotter, 1, false));
    start_piece(plotter, (Point){value_at(plotter, 0, 0), 0});
    turn(plotter, (Point){0, 0}, 360, 1);
    path_close_over_line(&plotter->piece);
    place_piece(plotter);
    if (plotter->line.verbs.count == 1)
        path_clear(&plotter->line);
    return stroke_piece(plotter);
}

/* The piece becomes the polygon, which the names that start with E edge, and the others fill. */
static Status paint_piece(Plotter *plotter)
{
    if (plotter->in_polygon)
        return STATUS_OK;
    path_copy(&plotter->polygon, &plotter->piece);
    path_copy(&plotter->edges, &plotter->piece);
    return plotter->instruction.name[0] == 'E' ? hpgl_edge_polygon(plotter)
                                               : hpgl_fill_polygon(plotter);
}

Status hpgl_rectangle(Plotter *plotter)
{
    TRY(need(plotter, 2, false));
    const Point from = plotter->at, to = place_of(plotter, pair_at(plotter, 0), plotter->relative);
    path_lines(start_piece(plotter, from), (Point[]){{to.x, from.y}, to, {from.x, to.y}}, 3);
    path_close(&plotter->piece);
    return paint_piece(plotter);
}

Status hpgl_wedge(Plotter *plotter)
{
    TRY(need(plotter, 3, false));
    const double *v = plotter->instruction.numbers.items, degrees = clamp(v[2], -360, 360);
    start_piece(plotter, point_scale(direction_of_degrees(v[1]), v[0]));
    turn(plotter, (Point){0, 0}, degrees, 3);
    if (fabs(degrees) < 360)
        path_line(&plotter->piece, (Point){0, 0});
    path_close_over_line(&plotter->piece);
    place_piece(plotter);
    return paint_piece(plotter);
}

typedef struct {
    int base;    /* of the digits: 64, or 32 after the flag 7 */
    double unit; /* after the flag > */
    bool up, absolute;
} Encoding;

static bool is_filler(int c)
{
    return c != INPUT_END && c != ESCAPE && ((c & 0x7f) <= ' ' || (c & 0x7f) == 0x7f);
}

static int next_encoded(Input *input)
{
    while (is_filler(input_peek(input)))
        input->at++;
    return input_peek(input);
}

/* Digits come least first, from 63 on, and the last is from a higher range. The sign is the lowest
 * bit. */
static Status decode_number(Input *input, int base, double *value)
{
    const int last_digits = base == 64 ? 191 : 95;
    double sum = 0;
    for (int count = 0; count < MOST_DIGITS; count++) {
        const int c = next_encoded(input) & (base == 64 ? 0xff : 0x7f);
        const int digit = c - (c >= last_digits ? last_digits : FIRST_DIGIT);
        if (digit < 0 || digit >= base)
            break;
        input->at++;
        sum += digit * pow(base, count);
        if (c >= last_digits) {
            *value = fmod(sum, 2) == 0 ? sum / 2 : (1 - sum) / 2;
            return STATUS_OK;
        }
    }
    return fail("PE has a number that is damaged or cut short");
}

static Status decode_move(Plotter *plotter, Encoding *encoding)
{
    Point p = {0, 0};
    TRY(decode_number(plotter->instruction.input, encoding->base, &p.x));
    TRY(decode_number(plotter->instruction.input, encoding->base, &p.y));
    TRY(encoding->up ? lift(plotter) : STATUS_OK);
    budget_earn(2);
    plotter->down = !encoding->up;
    const Point to = place_of(plotter, point_scale(p, encoding->unit), !encoding->absolute);
    encoding->up = encoding->absolute = false;
    return move_to(plotter, to);
}

static Status decode_flag(Plotter *plotter, Encoding *encoding, int flag)
{
    double value = 0;
    encoding->up |= flag == '<';
    encoding->absolute |= flag == '=';
    encoding->base = flag == '7' ? 32 : encoding->base;
    TRY(flag == ':' || flag == '>'
            ? decode_number(plotter->instruction.input, encoding->base, &value)
            : STATUS_OK);
    encoding->unit = flag == '>' ? exp2(-clamp(value, -26, 26)) : encoding->unit;
    return flag == ':' ? use_pen(plotter, value) : STATUS_OK;
}

/* The semicolon may be left out. Letters are digits too, so they start an instruction only where no
 * last digit follows them. */
static bool ends_here(Input *input, int base)
{
    const int c = next_encoded(input);
    if (c == INPUT_END || c == ';' || c == ESCAPE)
        return true;
    input_fill(input, 4 * (size_t)MOST_DIGITS);
    const uint8_t *at = input->at;
    if (!is_letter(at[0]) || !is_letter(at[1]))
        return false;
    const uint8_t *end = input_available(input) < 4 * (size_t)MOST_DIGITS
                             ? input->end
                             : at + 4 * (size_t)MOST_DIGITS;
    while (at < end && (is_filler(*at) || (*at >= FIRST_DIGIT && *at < FIRST_DIGIT + base)))
        at++;
    return (at == end || *at < FIRST_DIGIT + base) && is_instruction((const char *)input->at);
}

Status hpgl_encoded_polyline(Plotter *plotter)
{
    Input *input = plotter->instruction.input;
    Encoding encoding = {.base = 64, .unit = 1};
    while (!ends_here(input, encoding.base)) {
        const int c = input_peek(input);
        const bool flag = is_one_of(c & 0x7f, ":<=>7");
        input->at += flag;
        TRY(flag ? decode_flag(plotter, &encoding, c & 0x7f) : decode_move(plotter, &encoding));
    }
    return STATUS_OK;
}
