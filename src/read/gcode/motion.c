/* Lines, arcs, splines and drilling cycles. Declared in machine.h. */
#include "base/budget.h"
#include "read/gcode/arcs.h"
#include "read/gcode/machine.h"
#include "read/reader.h"

/* In operations: a hole that a count repeats, and a point of a helix seen from the side. */
enum { HOLE_COST = 200, POINT_COST = 40 };

Status check_values(const Words *words, const char *letters)
{
    for (; *letters; letters++)
        if (!isfinite(word_value(words, *letters)))
            return fail("the value of %c cannot be worked out: only parameters that are set in the "
                        "file, and + - * /, are followed",
                        *letters - 'a' + 'A');
    return STATUS_OK;
}

static Point target(const Machine *machine)
{
    const Point at = machine->tool.at, from = machine->modes[GROUP_RELATIVE] ? at : machine->offset;
    return with_axes(machine->words, at, point_add(from, pair_of(machine, 'x', 'y')));
}

static double target_height(const Machine *machine)
{
    const double height = machine->tool.now.height;
    if (!has_word(machine->words, 'z'))
        return height;
    return length_of(machine, 'z') + (machine->modes[GROUP_RELATIVE] ? height : 0);
}

static Status start_path(Path *path, Point at)
{
    path_clear(path);
    path_move(path, at);
    return fault_status(path->fault);
}

Status travel_to(Machine *machine, Point to)
{
    Tool *tool = &machine->tool;
    TRY(start_path(&machine->path, tool->at));
    path_line(&machine->path, to);
    return tool_move(tool, STEP_RAPID, &machine->path, tool->now.height, false);
}

/* In the plane whose centres have these two letters, and where `origin` is the program's 0 0. */
static Status add_arc(const Machine *machine, Path *path, const char *letters, Point origin,
                      Point to, double sense)
{
    const Words *words = machine->words;
    const bool centred = has_any_word(words, letters);
    if (!centred && !has_word(words, 'r'))
        return fail("an arc needs %c and %c, or R", letters[0] - 'a' + 'A', letters[1] - 'a' + 'A');
    if (!centred)
        return add_arc_of_radius(path, length_of(machine, 'r'), to, sense);
    const Point center = point_add(machine->modes[GROUP_ABSOLUTE_CENTRES] ? origin : path_end(path),
                                   pair_of(machine, letters[0], letters[1]));
    return add_arc_about(path, center, to, sense, word_value(words, 'p') > 1);
}

/* G18 turns from Z to X, which is clockwise when X is level and Z is up. */
static Status add_upright_arc(Machine *machine, Point to, double sense)
{
    const Tool *tool = &machine->tool;
    const bool along_x = machine->modes[GROUP_PLANE] == PLANE_ZX;
    const Point level = {along_x, !along_x};
    TRY(check_values(machine->words, "zk"));
    TRY(start_path(&machine->arcs, (Point){point_dot(level, tool->at), tool->now.height}));
    TRY(add_arc(machine, &machine->arcs, along_x ? "ik" : "jk",
                (Point){point_dot(level, machine->offset), 0},
                (Point){point_dot(level, to), target_height(machine)}, along_x ? -sense : sense));
    add_upright_arcs(&machine->path, &machine->arcs, level, to, machine->tolerance);
    if (!path_is_flat(&machine->path))
        tool->moves->spent = READER_SHARE;
    return budget_spend(POINT_COST * machine->path.points.count);
}

/* A cubic with no I and J carries on smoothly from the one before. */
static void add_spline(Machine *machine, Point to)
{
    const Point from = machine->tool.at;
    const Point first =
        point_add(from, has_any_word(machine->words, "ij") ? pair_of(machine, 'i', 'j')
                                                           : point_scale(machine->handle, -1));
    machine->handle = pair_of(machine, 'p', 'q');
    if (machine->modes[GROUP_MOTION] == QUADRATIC)
        path_cubic(&machine->path, point_lerp(from, first, 2.0 / 3), point_lerp(to, first, 2.0 / 3),
                   to);
    else
        path_cubic(&machine->path, first, point_add(to, machine->handle), to);
}

static bool is_circular(Motion motion)
{
    return motion == CLOCKWISE || motion == COUNTER_CLOCKWISE;
}

static Status make_path(Machine *machine, Motion motion, Point to)
{
    const double sense = motion == CLOCKWISE ? -1 : 1;
    TRY(start_path(&machine->path, machine->tool.at));
    if (is_circular(motion) && machine->modes[GROUP_PLANE] != PLANE_XY)
        return add_upright_arc(machine, to, sense);
    if (is_circular(motion))
        return add_arc(machine, &machine->path, "ij", machine->offset, to, sense);
    if (motion <= LINE)
        path_line(&machine->path, to);
    else
        add_spline(machine, to);
    return STATUS_OK;
}

/* L, or else K, repeats a cycle, which makes more holes only if its move is relative. */
static Status drill(Machine *machine)
{
    const Words *words = machine->words;
    const char count = has_word(words, 'l') ? 'l' : 'k';
    if (machine->modes[GROUP_PLANE] != PLANE_XY)
        return fail("cycles in the planes of G18 and G19 are not followed");
    TRY(check_values(words, "xylk"));
    const double holes = has_word(words, count) ? word_value(words, count) : 1;
    const uint32_t moves = machine->modes[GROUP_RELATIVE] ? (uint32_t)clamp(holes, 1, 1e9) : 1;
    for (uint32_t i = 0; i < moves; i++) {
        TRY(budget_spend(HOLE_COST));
        if (!machine->tool.placed || !point_equal(target(machine), machine->tool.at))
            TRY(travel_to(machine, target(machine)));
        TRY(holes != 0 ? tool_drill(&machine->tool) : STATUS_OK);
    }
    return STATUS_OK;
}

/* Whether the line pushes filament out. Beside an M code, E is the number of an output. */
static bool feed_filament(Machine *machine)
{
    if (!has_word(machine->words, 'e') || machine->words->m_count > 0)
        return false;
    const bool relative = machine->relative_filament || machine->modes[GROUP_RELATIVE];
    const double given = length_of(machine, 'e'), before = machine->filament;
    machine->filament = relative ? before + given : given;
    machine->is_printer |= machine->modes[GROUP_MOTION] != TRAVEL;
    return relative ? given > 0 : given > before;
}

/* Some programs name every axis in every move, so a plunge may come with an X and a Y. */
static bool is_upright(const Machine *machine, Motion motion, Point to)
{
    const Tool *tool = &machine->tool;
    if (!has_any_word(machine->words, is_circular(motion) ? "xyijk" : "xy"))
        return true;
    return motion <= LINE && has_word(machine->words, 'z') && tool->placed &&
           point_equal(to, tool->at);
}

Status run_motion(Machine *machine)
{
    const Words *words = machine->words;
    const Motion motion = (Motion)machine->modes[GROUP_MOTION];
    const Step step = motion == TRAVEL ? STEP_RAPID : STEP_FEED;
    if (machine->modes[GROUP_CYCLE])
        return has_any_word(words, "xyz") ? drill(machine) : STATUS_OK;
    const bool extrudes = feed_filament(machine);
    const Point to = target(machine);
    if (is_upright(machine, motion, to))
        return has_word(words, 'z') ? tool_set_height(&machine->tool, target_height(machine), step)
                                    : STATUS_OK;
    TRY(check_values(words, motion > LINE ? "xyijrpq" : "xy"));
    TRY(make_path(machine, motion, to));
    machine->tool.moves->has_rapids |= step == STEP_RAPID;
    return tool_move(&machine->tool, step, &machine->path, target_height(machine), extrudes);
}
