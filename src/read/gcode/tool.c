#include "read/gcode/tool.h"

static unsigned signs_of(const Tool *tool)
{
    return (tool->now.spindle == SPINDLE_ON ? SPINS : 0U) | (tool->now.power != 0 ? POWERED : 0U) |
           (tool->lifted ? 0U : LOWERED);
}

static Status end_excursion(Tool *tool, Excursion *excursion, Step step)
{
    const Excursion done = *excursion;
    *excursion = (Excursion){0};
    tool->has_worked |= done.begun;
    return done.begun ? moves_add(tool->moves, step, done.signs | LOWERED, NULL) : STATUS_OK;
}

/* From a height that is not known, the tool is taken to go down to the work if it reaches 0. */
static double rise_to(const Tool *tool, double height)
{
    if (isnan(height))
        return 0;
    return tool->height_known ? height - tool->now.height : height > 0 ? 1 : -1;
}

static void change_height(Tool *tool, double height, Step step)
{
    if (rise_to(tool, height) < 0) {
        tool->moves->hops |= tool->fed_lifted;
        tool->lifted = tool->fed_lifted = false;
    }
    tool->moves->reaches_zero |= step == STEP_FEED && height <= 0;
    tool->height_known = !isnan(height);
    tool->now.height = isnan(height) ? tool->now.height : height;
}

/* A rapid descent is a mill's approach, unless it reaches the surface. Below that, the tool has
 * marked even if it is never lifted. */
Status tool_set_height(Tool *tool, double height, Step step)
{
    const double rise = rise_to(tool, height);
    const bool in_work = tool->plunge.begun || tool->came_by == STEP_FEED || !tool->has_moved;
    change_height(tool, height, step);
    tool->lifted |= rise > 0 && height > 0 && in_work;
    if (rise < 0 && (tool->placed || height < 0) &&
        (step == STEP_FEED || (tool->placed && height <= 0) || tool->own)) {
        tool->plunge.begun = true;
        tool->plunge.signs |= signs_of(tool);
    }
    if (rise < 0 && height < 0 && step == STEP_FEED)
        return moves_add(tool->moves, STEP_PLUNGE, signs_of(tool), NULL);
    return rise > 0 ? end_excursion(tool, &tool->plunge, STEP_PLUNGE) : STATUS_OK;
}

Status tool_retract(Tool *tool)
{
    tool->height_known = false;
    return end_excursion(tool, &tool->plunge, STEP_PLUNGE);
}

Status tool_drill(Tool *tool)
{
    tool->plunge = (Excursion){.begun = true, .signs = SPINS | POWERED};
    return tool_retract(tool);
}

static void arrive(Tool *tool, Step step, Point at)
{
    const bool parked = step == STEP_RAPID && tool->came_by == STEP_RAPID;
    tool->lifted_unseen = tool->commands > 0 || (parked && tool->lifted_unseen);
    tool->at = at;
    tool->came_by = step;
    tool->has_moved = tool->placed = true;
    tool->has_worked |= step == STEP_FEED;
    tool->on_arrival = tool->now;
    tool->plunge = tool->switching = (Excursion){0};
    tool->commands = 0;
}

Status tool_move(Tool *tool, Step step, const Path *path, double height, bool extrudes)
{
    TRY(fault_status(path->fault));
    if (step == STEP_RAPID && rise_to(tool, height) > 0)
        TRY(tool_set_height(tool, height, step));
    if (height != tool->now.height)
        change_height(tool, height, step);
    tool->lifted &= step == STEP_FEED;
    tool->fed_lifted = tool->lifted;
    for (PathCursor c = path_cursor(path); path_next(&c);)
        if (c.piece > 0)
            TRY(moves_add(tool->moves, step, signs_of(tool) | (extrudes ? EXTRUDES : 0U),
                          &c.segment));
    arrive(tool, step, path_end(path));
    return STATUS_OK;
}

/* If such commands lifted the pen before it came, then two more lower it and lift it again. */
Status tool_unknown_command(Tool *tool)
{
    const bool dot = ++tool->commands == 2 && tool->lifted_unseen && tool->placed && tool->own;
    return dot ? moves_add(tool->moves, STEP_SWITCH, 0, NULL) : STATUS_OK;
}

/* What a laser gives out. A controller that is never told to switch it on goes by S alone. */
static double output_of(const Tool *tool, ToolSettings settings)
{
    if (settings.spindle == SPINDLE_OFF)
        return 0;
    return tool->power_given ? settings.power : settings.spindle == SPINDLE_ON;
}

static bool is_as_on_arrival(const Tool *tool)
{
    const ToolSettings now = tool->now, then = tool->on_arrival;
    return output_of(tool, now) == output_of(tool, then) && now.servo == then.servo &&
           (!tool->own || (now.height == then.height &&
                           (now.spindle == SPINDLE_ON) == (then.spindle == SPINDLE_ON)));
}

Status tool_end_line(Tool *tool)
{
    if (!tool->placed || is_as_on_arrival(tool))
        return end_excursion(tool, &tool->switching, STEP_SWITCH);
    tool->switching.begun = true;
    tool->switching.signs |= signs_of(tool);
    return STATUS_OK;
}
