#include "read/gcode/machine.h"

/* What the G codes of a line ask for, besides modes. */
typedef struct {
    Action action;
    double code; /* of the action */
    bool names_motion;
} Request;

static Status refuse_code(char letter, double code)
{
    return fail("%c%g would change the path, and is not followed", letter, code);
}

/* One that cannot be worked out is taken to be on. */
static double power_given(const Words *words, char letter, double otherwise)
{
    const double value = has_word(words, letter) ? word_value(words, letter) : otherwise;
    return isfinite(value) ? value : 1;
}

static void set_power(Tool *tool, double power)
{
    tool->now.power = power;
    tool->power_given = true;
}

/* A spindle that was not switched off may work a pen by its direction. */
static Status start_spindle(Machine *machine)
{
    Tool *tool = &machine->tool;
    const bool idle = tool->now.spindle != SPINDLE_OFF && !has_word(machine->words, 's');
    tool->now.spindle = SPINDLE_ON;
    machine->has_spindle = true;
    return idle ? tool_unknown_command(tool) : STATUS_OK;
}

static Status switch_fan(Machine *machine, bool on)
{
    if (machine->has_spindle)
        return tool_unknown_command(&machine->tool);
    machine->tool.now.spindle = on ? SPINDLE_ON : SPINDLE_OFF;
    if (on)
        set_power(&machine->tool, power_given(machine->words, 's', 255));
    return STATUS_OK;
}

static Status run_command(Machine *machine, double code)
{
    const Words *words = machine->words;
    Tool *tool = &machine->tool;
    const Command command = meaning_of_m(code);
    const bool filament = command == M_ABSOLUTE_FILAMENT || command == M_RELATIVE_FILAMENT;
    if (command == M_CALL && !tool->own && !memchr(words->command.at, '"', words->command.length))
        return refuse_code('M', code);
    if (command == M_UNKNOWN || command == M_CALL)
        return tool_unknown_command(tool);
    if (command == M_SPINDLE_ON)
        return start_spindle(machine);
    if (command == M_FAN_ON || command == M_FAN_OFF)
        return switch_fan(machine, command == M_FAN_ON);
    if (command == M_SPINDLE_OFF)
        tool->now.spindle = SPINDLE_OFF;
    if (command == M_SERVO)
        tool->now.servo = power_given(words, 's', tool->now.servo);
    if (filament)
        machine->relative_filament = command == M_RELATIVE_FILAMENT;
    machine->is_printer |= filament || command == M_HEAT;
    machine->ended |= command == M_END;
    return STATUS_OK;
}

/* Controllers differ over some codes, which the words beside them tell apart. */
static Meaning meaning_here(const Machine *machine, double code)
{
    const Words *words = machine->words;
    const Meaning meaning = meaning_of_g(code);
    const bool spline = meaning.group == GROUP_MOTION && meaning.value >= CUBIC;
    if ((code == 70 || code == 71) && has_any_word(words, "ipqu"))
        return (Meaning){GROUP_ONCE, UNFOLLOWED}; /* a lathe's cycle, or a circle of holes */
    if ((spline && !has_any_word(words, "xy")) ||
        (machine->is_printer && !machine->tool.own &&
         (meaning.group == GROUP_SYSTEM ? code > 100
                                        : meaning.group == GROUP_CYCLE && meaning.value)))
        return (Meaning){GROUP_ONCE, UNKNOWN};
    return meaning;
}

/* Where the work lies on the machine plays no part, unless it changes in mid-drawing. */
static Status set_mode(Machine *machine, double code, Request *request)
{
    const Meaning meaning = meaning_here(machine, code);
    const bool shifts = meaning.group == GROUP_SYSTEM && machine->tool.has_worked &&
                        meaning.value != machine->modes[GROUP_SYSTEM];
    if (shifts || (meaning.group == GROUP_ONCE && meaning.value == UNFOLLOWED))
        return refuse_code('G', code);
    if (meaning.group < MODAL_GROUPS)
        machine->modes[meaning.group] = meaning.value;
    if (meaning.group == GROUP_MOTION) {
        machine->modes[GROUP_CYCLE] = false;
        request->names_motion = true;
    } else if (meaning.group == GROUP_ONCE && meaning.value == CLEAR_OFFSET) {
        machine->offset = (Point){0, 0};
    } else if (meaning.group == GROUP_ONCE &&
               (request->action == NO_ACTION || meaning.value != DWELL)) {
        request->action = (Action)meaning.value;
        request->code = code;
    }
    return STATUS_OK;
}

static Status refuse_across(Machine *machine, double code)
{
    return has_any_word(machine->words, "xy") ? refuse_code('G', code) : STATUS_OK;
}

static Status do_nothing(Machine *machine, double code)
{
    (void)machine;
    (void)code;
    return STATUS_OK;
}

/* The machine's home is taken to be the drawing's origin. */
static Status go_home(Machine *machine, double code)
{
    const Words *words = machine->words;
    const bool all = !has_any_word(words, "xyz") && code != 53;
    TRY(code == 53 && machine->modes[GROUP_MOTION] != TRAVEL ? refuse_across(machine, code)
                                                             : STATUS_OK);
    TRY(all || has_word(words, 'z') ? tool_retract(&machine->tool) : STATUS_OK);
    if (code == 53 && has_word(words, 'z')) /* it may as well lower a pen */
        TRY(tool_unknown_command(&machine->tool));
    if (!all && !has_any_word(words, "xy"))
        return STATUS_OK;
    TRY(travel_to(machine,
                  all ? (Point){0, 0} : with_axes(words, machine->tool.at, (Point){0, 0})));
    machine->tool.placed = false;
    return STATUS_OK;
}

/* Before any move, this only says where the tool is. */
static Status set_position(Machine *machine, double code)
{
    (void)code;
    const Words *words = machine->words;
    Tool *tool = &machine->tool;
    const Point given = pair_of(machine, 'x', 'y');
    TRY(check_values(words, "xy"));
    if (has_word(words, 'e'))
        machine->filament = length_of(machine, 'e');
    if (has_word(words, 'z') && isfinite(length_of(machine, 'z'))) {
        tool->on_arrival.height += length_of(machine, 'z') - tool->now.height;
        tool->now.height = length_of(machine, 'z');
        tool->height_known = true;
    }
    if (!tool->has_moved && has_any_word(words, "xy")) {
        TRY(travel_to(machine, with_axes(words, tool->at, given)));
        tool->has_moved = tool->placed = false;
    }
    machine->offset = with_axes(words, machine->offset, point_sub(tool->at, given));
    return STATUS_OK;
}

/* L2 and L20 set the work system P, or with 0 the one in use. Other forms set a tool's offsets. */
static Status set_system(Machine *machine, double code)
{
    const Words *words = machine->words;
    const double form = word_value(words, 'l'), system = word_value(words, 'p');
    if (form == 2 && word_value(words, 'r') != 0)
        return refuse_code('G', code);
    if ((form == 2 || form == 20) && system > 0 && system != machine->modes[GROUP_SYSTEM] + 1)
        return STATUS_OK;
    if (form == 20)
        return set_position(machine, code);
    return machine->tool.has_moved ? refuse_across(machine, code) : STATUS_OK;
}

static Status shift(Machine *machine, double code)
{
    return point_equal(pair_of(machine, 'x', 'y'), (Point){0, 0}) ? STATUS_OK
                                                                  : refuse_code('G', code);
}

/* It stops where it touches. bzflatten's jobs probe only to lower a pen. */
static Status probe(Machine *machine, double code)
{
    Tool *tool = &machine->tool;
    tool->height_known = false;
    tool->plunge.begun |= tool->own && tool->placed;
    return machine->is_printer ? STATUS_OK : refuse_across(machine, code);
}

/* On any machine but a printer, a code with a place or a centre is likely to cut there. The
 * forms of G29 level a bed. */
static Status pass_over(Machine *machine, double code)
{
    if (!machine->is_printer && floor(code) != 29 && has_any_word(machine->words, "xyij"))
        return refuse_code('G', code);
    return tool_unknown_command(&machine->tool);
}

static Status (*const ACTIONS[])(Machine *machine, double code) = {
    [DWELL] = do_nothing,      [HOME] = go_home,         [SET_POSITION] = set_position,
    [SET_SYSTEM] = set_system, [SHIFT] = shift,          [MACHINE_MOVE] = go_home,
    [PROBE] = probe,           [LEVEL_BED] = do_nothing, [TOOL_OFFSET] = refuse_across,
    [UNKNOWN] = pass_over};

/* The axes of a line are those of its action, unless that has no use for them and a motion has. */
static bool moves(Request request)
{
    return request.action == NO_ACTION ||
           (request.names_motion && (request.action == DWELL || request.action == UNKNOWN));
}

/* Such a code takes arguments of any form, and an M among them is no command. */
static bool sets_up(Request request)
{
    return !moves(request) && (request.action == UNKNOWN || request.action == LEVEL_BED);
}

/* In bzflatten's jobs the user's codes may have any form, unless they seem to move. */
static Status check_form(const Machine *machine, Request request)
{
    const Words *words = machine->words;
    if (sets_up(request) ||
        !(words->kind == LINE_DAMAGED || (words->has_bare_letters && moves(request))) ||
        (machine->tool.own && !strpbrk(words->command.at, "xy")))
        return STATUS_OK;
    return fail("'%.*s' is not G-code", QUOTED(text_trimmed(words->line)));
}

static Status run_move(Machine *machine, Request request)
{
    const Words *words = machine->words;
    if (has_word(words, 's') && request.action != DWELL)
        set_power(&machine->tool, power_given(words, 's', 0));
    if (has_any_word(words, "abcestuvw") && !has_any_word(words, "xy") && words->m_count == 0)
        TRY(tool_unknown_command(&machine->tool));
    TRY(tool_end_line(&machine->tool));
    return run_motion(machine);
}

Status run_words(Machine *machine)
{
    const Words *words = machine->words;
    Request request = {0};
    for (size_t i = 0; i < words->g_count; i++)
        TRY(set_mode(machine, words->g[i], &request));
    TRY(check_form(machine, request));
    if (words->kind == LINE_DAMAGED && machine->tool.own)
        return tool_unknown_command(&machine->tool);
    if (request.action == UNKNOWN)
        warning("G%g left out: it is not known, and is taken to draw nothing", request.code);
    for (size_t i = 0; i < words->m_count && !sets_up(request); i++)
        TRY(run_command(machine, words->m[i]));
    if (!words->all_arguments)
        TRY(moves(request) ? run_move(machine, request)
                           : ACTIONS[request.action](machine, request.code));
    return tool_end_line(&machine->tool);
}
