#include "read/gcode/codes.h"

#include "base/alloc.h"

#include <math.h>
#include <stdbool.h>

/* In tenths, with the commonest first. */
static const struct {
    int first, last;
    Meaning meaning;
} G_CODES[] = {
    {10, 10, {GROUP_MOTION, LINE}},
    {0, 0, {GROUP_MOTION, TRAVEL}},
    {20, 20, {GROUP_MOTION, CLOCKWISE}},
    {30, 30, {GROUP_MOTION, COUNTER_CLOCKWISE}},
    {40, 40, {GROUP_ONCE, DWELL}},
    {50, 50, {GROUP_MOTION, CUBIC}},
    {51, 51, {GROUP_MOTION, QUADRATIC}},
    {52, 71, {GROUP_ONCE, UNFOLLOWED}}, /* NURBS; a lathe's diameters */
    {80, 90, {GROUP_IDLE, 0}},
    {100, 100, {GROUP_ONCE, SET_SYSTEM}},
    {110, 110, {GROUP_IDLE, 0}},
    {121, 121, {GROUP_ONCE, UNFOLLOWED}}, /* polar interpolation */
    {150, 150, {GROUP_IDLE, 0}},
    {160, 160, {GROUP_ONCE, UNFOLLOWED}}, /* polar coordinates */
    {170, 170, {GROUP_PLANE, PLANE_XY}},
    {180, 180, {GROUP_PLANE, PLANE_ZX}},
    {190, 190, {GROUP_PLANE, PLANE_YZ}},
    {200, 200, {GROUP_INCHES, true}},
    {210, 210, {GROUP_INCHES, false}},
    {280, 280, {GROUP_ONCE, HOME}},
    {281, 281, {GROUP_ONCE, DWELL}},
    {290, 290, {GROUP_ONCE, LEVEL_BED}},
    {300, 300, {GROUP_ONCE, HOME}},
    {301, 301, {GROUP_ONCE, DWELL}},
    {310, 385, {GROUP_ONCE, PROBE}},
    {400, 400, {GROUP_IDLE, 0}},
    {410, 421, {GROUP_ONCE, UNFOLLOWED}}, /* cutter compensation */
    {430, 430, {GROUP_IDLE, 0}},
    {431, 432, {GROUP_ONCE, TOOL_OFFSET}},
    {440, 440, {GROUP_IDLE, 0}},
    {470, 470, {GROUP_ONCE, UNFOLLOWED}}, /* engraved text */
    {490, 501, {GROUP_IDLE, 0}},
    {510, 511, {GROUP_ONCE, UNFOLLOWED}}, /* scaling and mirroring */
    {520, 520, {GROUP_ONCE, SHIFT}},
    {530, 530, {GROUP_ONCE, MACHINE_MOVE}},
    {540, 593, {GROUP_SYSTEM, 0}},
    {610, 640, {GROUP_IDLE, 0}},
    {650, 661, {GROUP_ONCE, UNFOLLOWED}}, /* macros with arguments */
    {680, 684, {GROUP_ONCE, UNFOLLOWED}}, /* rotation */
    {690, 690, {GROUP_IDLE, 0}},
    {700, 700, {GROUP_INCHES, true}},
    {710, 710, {GROUP_INCHES, false}},
    {711, 722, {GROUP_ONCE, UNFOLLOWED}}, /* a lathe's cycles */
    {730, 740, {GROUP_CYCLE, true}},
    {760, 760, {GROUP_CYCLE, true}},
    {800, 800, {GROUP_CYCLE, false}},
    {810, 890, {GROUP_CYCLE, true}},
    {900, 900, {GROUP_RELATIVE, false}},
    {901, 901, {GROUP_ABSOLUTE_CENTRES, true}},
    {910, 910, {GROUP_RELATIVE, true}},
    {911, 911, {GROUP_ABSOLUTE_CENTRES, false}},
    {920, 920, {GROUP_ONCE, SET_POSITION}},
    {921, 922, {GROUP_ONCE, CLEAR_OFFSET}},
    {923, 923, {GROUP_ONCE, UNFOLLOWED}}, /* an offset that the machine remembers */
    {930, 990, {GROUP_IDLE, 0}},
    {1100, 1290, {GROUP_SYSTEM, 0}},
    {1540, 1540, {GROUP_SYSTEM, 0}},
};

static const struct {
    int first, last;
    Command command;
} M_CODES[] = {
    {0, 1, M_IDLE},
    {2, 2, M_END},
    {3, 4, M_SPINDLE_ON},
    {5, 5, M_SPINDLE_OFF},
    {6, 6, M_IDLE},
    {13, 14, M_SPINDLE_ON},
    {18, 18, M_IDLE},
    {30, 30, M_END},
    {82, 82, M_ABSOLUTE_FILAMENT},
    {83, 83, M_RELATIVE_FILAMENT},
    {84, 84, M_IDLE},
    {97, 98, M_CALL},
    {104, 104, M_HEAT},
    {106, 106, M_FAN_ON},
    {107, 107, M_FAN_OFF},
    {109, 109, M_HEAT},
    {117, 118, M_IDLE},
    {140, 140, M_HEAT},
    {190, 190, M_HEAT},
    {280, 280, M_SERVO},
    {300, 300, M_SERVO},
    {340, 340, M_SERVO},
    {400, 400, M_IDLE},
};

/* G54 to G59 are followed by G59.1 to G59.3. The others only need numbers of their own. */
static int system_number(int tenths)
{
    return tenths > 590 ? tenths - 585 : tenths % 10 == 0 ? (tenths - 540) / 10 : -tenths;
}

Meaning meaning_of_g(double code)
{
    const double tenths = round(code * 10);
    for (size_t i = 0; i < COUNT_OF(G_CODES) && fabs(code * 10 - tenths) < 1e-6; i++)
        if (tenths >= G_CODES[i].first && tenths <= G_CODES[i].last)
            return G_CODES[i].meaning.group == GROUP_SYSTEM
                       ? (Meaning){GROUP_SYSTEM, system_number((int)tenths)}
                       : G_CODES[i].meaning;
    return (Meaning){GROUP_ONCE, isnan(code) ? UNFOLLOWED : UNKNOWN};
}

Command meaning_of_m(double code)
{
    for (size_t i = 0; i < COUNT_OF(M_CODES); i++)
        if (code >= M_CODES[i].first && code <= M_CODES[i].last)
            return M_CODES[i].command;
    return M_UNKNOWN;
}
