/* What the G and M codes of the usual controllers do, as far as the view from above goes. */
#ifndef READ_GCODE_CODES_H
#define READ_GCODE_CODES_H

/* G codes of one group put each other out of force. */
typedef enum {
    GROUP_MOTION,   /* a Motion */
    GROUP_CYCLE,    /* whether moves end in a hole */
    GROUP_PLANE,    /* a Plane */
    GROUP_INCHES,   /* whether lengths are */
    GROUP_RELATIVE, /* whether ends are */
    GROUP_ABSOLUTE_CENTRES,
    GROUP_SYSTEM, /* the number of the work system, from 0 */
    MODAL_GROUPS,
    GROUP_ONCE = MODAL_GROUPS, /* an Action, for its own line */
    GROUP_IDLE,
} CodeGroup;

typedef enum { TRAVEL, LINE, CLOCKWISE, COUNTER_CLOCKWISE, CUBIC, QUADRATIC } Motion;
typedef enum { PLANE_XY, PLANE_ZX, PLANE_YZ } Plane;

typedef enum {
    NO_ACTION,
    DWELL,
    HOME,
    SET_POSITION,
    CLEAR_OFFSET,
    SET_SYSTEM,
    SHIFT,
    MACHINE_MOVE,
    PROBE,
    LEVEL_BED,
    TOOL_OFFSET,
    UNKNOWN,
    UNFOLLOWED, /* it changes the path */
} Action;

typedef struct {
    CodeGroup group;
    int value;
} Meaning;

Meaning meaning_of_g(double code);

typedef enum {
    M_UNKNOWN,
    M_IDLE, /* it cannot work a pen */
    M_END,
    M_SPINDLE_ON,
    M_SPINDLE_OFF,
    M_FAN_ON,
    M_FAN_OFF,
    M_SERVO,
    M_ABSOLUTE_FILAMENT,
    M_RELATIVE_FILAMENT,
    M_HEAT,
    M_CALL,
} Command;

Command meaning_of_m(double code);

#endif
