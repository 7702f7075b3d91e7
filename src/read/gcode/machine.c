#include "read/gcode/machine.h"

#include "base/alloc.h"

static const struct {
    int first, last; /* in tenths */
    Action action;
} CODES[] = {
    {0, 0, TRAVEL},
    {10, 10, LINE},
    {20, 20, CLOCKWISE},
    {30, 30, COUNTER_CLOCKWISE},
    {40, 40, DWELL},
    {50, 50, CUBIC},
    {51, 51, QUADRATIC},
    {80, 90, NOTHING},
    {100, 100, SET_SYSTEM},
    {110, 110, NOTHING},
    {150, 150, NOTHING},
    {170, 170, FLAT_PLANE},
    {180, 191, UPRIGHT_PLANE},
    {200, 200, INCHES},
    {210, 210, MILLIMETRES},
    {280, 280, HOME},
    {281, 290, DWELL},
    {300, 300, HOME},
    {301, 301, DWELL},
    {310, 385, ONLY_UPRIGHT},
    {400, 400, NOTHING},
    {430, 430, NOTHING},
    {431, 432, ONLY_UPRIGHT},
    {440, 440, NOTHING},
    {490, 501, NOTHING},
    {520, 520, ONLY_UPRIGHT},
    {530, 530, MACHINE_MOVE},
    {540, 593, WORK_SYSTEM},
    {610, 640, NOTHING},
    {690, 690, NOTHING},
    {800, 800, NOTHING},
    {900, 900, ABSOLUTE},
    {901, 901, ABSOLUTE_CENTRES},
    {910, 910, RELATIVE},
    {911, 911, RELATIVE_CENTRES},
    {920, 920, SET_POSITION},
    {921, 922, NO_OFFSET},
    {930, 990, NOTHING},
};

static bool moves_across(const Words *words)
{
    return has_word(words, 'x') || has_word(words, 'y');
}

static Status refuse_code(char letter, double code)
{
    return fail("%c%g would change the path, and is not followed", letter, code);
}

static Point pair_of(const Program *program, char x, char y)
{
    return point_scale((Point){word_value(&program->words, x), word_value(&program->words, y)},
                       program->unit);
}

/* The point, with its coordinates replaced where the line gives them. */
static Point with_axes(const Words *words, Point p, Point given)
{
    return (Point){has_word(words, 'x') ? given.x : p.x, has_word(words, 'y') ? given.y : p.y};
}

static Point target(const Program *program)
{
    const Point at = program->tool.at;
    return with_axes(
        &program->words, at,
        point_add(program->relative ? at : program->offset, pair_of(program, 'x', 'y')));
}

static Status arc(Program *program, Point to)
{
    const Words *words = &program->words;
    const double sense = program->motion == CLOCKWISE ? -1 : 1;
    if (program->upright)
        return fail("arcs in the planes of G18 and G19 are not followed");
    const bool centred = has_word(words, 'i') || has_word(words, 'j');
    if (!centred && !has_word(words, 'r'))
        return fail("an arc needs I and J, or R");
    if (!centred)
        return tool_arc_of_radius(&program->tool, word_value(words, 'r') * program->unit, to,
                                  sense);
    const Point center = point_add(program->absolute_centres ? program->offset : program->tool.at,
                                   pair_of(program, 'i', 'j'));
    return tool_arc_about(&program->tool, center, to, sense, word_value(words, 'p') > 1);
}

/* A cubic with no I and J carries on smoothly from the one before. */
static void spline(Program *program, Point to)
{
    const Words *words = &program->words;
    const Point from = program->tool.at;
    const bool carries_on = !has_word(words, 'i') && !has_word(words, 'j');
    const Point first =
        point_add(from, carries_on ? point_scale(program->handle, -1) : pair_of(program, 'i', 'j'));
    program->handle = pair_of(program, 'p', 'q');
    if (program->motion == QUADRATIC)
        tool_cubic(&program->tool, point_lerp(from, first, 2.0 / 3), point_lerp(to, first, 2.0 / 3),
                   to);
    else
        tool_cubic(&program->tool, first, point_add(to, program->handle), to);
}

static Status travel(Program *program, Point to)
{
    program->lift = program->last_command;
    program->commands_here = 0;
    program->travel_height = program->lowest = program->height;
    return tool_travel(&program->tool, to);
}

static Status check_values(const Words *words, const char *letters)
{
    for (; *letters; letters++)
        if (!isfinite(word_value(words, *letters)))
            return fail("the value of %c cannot be worked out: only parameters that are set in the "
                        "file, and + - * /, are followed",
                        *letters - 'a' + 'A');
    return STATUS_OK;
}

static Status move(Program *program)
{
    const Words *words = &program->words;
    const bool circular = program->motion == CLOCKWISE || program->motion == COUNTER_CLOCKWISE;
    if (has_word(words, 'z'))
        program->height =
            word_value(words, 'z') * program->unit + (program->relative ? program->height : 0);
    program->lowest = lesser(program->lowest, program->height);
    if (!moves_across(words) && !(circular && (has_word(words, 'i') || has_word(words, 'j'))))
        return STATUS_OK;
    TRY(check_values(words, program->motion > LINE ? "xyijrpq" : "xy"));
    const Point to = target(program);
    program->moved = true;
    if (program->motion == TRAVEL)
        return travel(program, to);
    if (circular)
        return arc(program, to);
    if (program->motion == LINE)
        tool_line(&program->tool, to);
    else
        spline(program, to);
    return STATUS_OK;
}

/* Before any move, this only says where the tool is. */
static Status set_position(Program *program)
{
    const Point given = pair_of(program, 'x', 'y');
    TRY(check_values(&program->words, "xy"));
    if (!program->moved)
        program->tool.at = with_axes(&program->words, program->tool.at, given);
    program->offset =
        with_axes(&program->words, program->offset, point_sub(program->tool.at, given));
    return STATUS_OK;
}

/* The machine's home is taken to be the drawing's origin. */
static Status go_home(Program *program)
{
    const Words *words = &program->words;
    const Point home = {0, 0};
    if (!moves_across(words) && has_word(words, 'z'))
        return STATUS_OK;
    return travel(program, moves_across(words) ? with_axes(words, program->tool.at, home) : home);
}

/* Where the work lies on the machine plays no part, unless it changes in mid-drawing. */
static Status act_on_axes(Program *program, Action action, double code)
{
    const Words *words = &program->words;
    const bool turns =
        action == SET_SYSTEM && word_value(words, 'l') == 2 && word_value(words, 'r') != 0;
    if (action == HOME)
        return go_home(program);
    if (action == SET_POSITION || (action == SET_SYSTEM && word_value(words, 'l') == 20))
        return set_position(program);
    if (action == DWELL || (!moves_across(words) && !turns) ||
        (action == SET_SYSTEM && !program->moved && !turns))
        return STATUS_OK;
    if (action == MACHINE_MOVE && program->motion == TRAVEL)
        return go_home(program);
    const bool no_shift = code == 52 && point_equal(pair_of(program, 'x', 'y'), (Point){0, 0});
    return no_shift ? STATUS_OK : refuse_code('G', code);
}

static Status set_mode(Program *program, Action action, double code)
{
    if (action <= QUADRATIC)
        program->motion = action;
    else if (action == FLAT_PLANE || action == UPRIGHT_PLANE)
        program->upright = action == UPRIGHT_PLANE;
    else if (action == INCHES || action == MILLIMETRES)
        program->unit = action == INCHES ? 25.4 : 1;
    else if (action == ABSOLUTE || action == RELATIVE)
        program->relative = action == RELATIVE;
    else if (action == ABSOLUTE_CENTRES || action == RELATIVE_CENTRES)
        program->absolute_centres = action == ABSOLUTE_CENTRES;
    else if (action == NO_OFFSET)
        program->offset = (Point){0, 0};
    else if (action == WORK_SYSTEM && program->tool.has_cut && code != program->system)
        return refuse_code('G', code);
    else if (action == WORK_SYSTEM)
        program->system = code;
    return STATUS_OK;
}

static Status find_action(double code, Action *action)
{
    const double tenths = round(code * 10);
    for (size_t i = 0; i < COUNT_OF(CODES); i++)
        if (tenths >= CODES[i].first && tenths <= CODES[i].last) {
            *action = CODES[i].action;
            return STATUS_OK;
        }
    return refuse_code('G', code);
}

/* The modes of a line act before its move. */
Status run_words(Program *program)
{
    const Words *words = &program->words;
    Action special = NOTHING;
    double special_code = 0;
    for (size_t i = 0; i < words->m_count && !program->own; i++)
        if ((words->m[i] == 97 || words->m[i] == 98) &&
            !memchr(words->command.at, '"', words->command.length))
            return refuse_code('M', words->m[i]);
    for (size_t i = 0; i < words->g_count; i++) {
        Action action = NOTHING;
        TRY(find_action(words->g[i], &action));
        TRY(set_mode(program, action, words->g[i]));
        special = action > NOTHING ? action : special;
        special_code = action > NOTHING ? words->g[i] : special_code;
    }
    return special > NOTHING ? act_on_axes(program, special, special_code) : move(program);
}
