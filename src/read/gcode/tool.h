/* The tool's state: its height, spindle, power and extrusion, and what it does in one place. */
#ifndef READ_GCODE_TOOL_H
#define READ_GCODE_TOOL_H

#include "read/gcode/moves.h"

typedef enum { SPINDLE_UNSET, SPINDLE_OFF, SPINDLE_ON } Spindle;

/* What works a laser or a pen. */
typedef struct {
    Spindle spindle;
    double power; /* S */
    double servo; /* its angle, for a pen on a printer's board */
    double height;
} ToolSettings;

/* Something that is begun, and makes a dot if it is undone in the same place. */
typedef struct {
    bool begun;
    unsigned signs; /* all that the tool has shown since */
} Excursion;

/* Starts as {.moves = ..., .own = ...}. */
typedef struct {
    Moves *moves;
    bool own; /* bzflatten wrote the job: any feed marks, and all else only works the tool */
    Point at;
    ToolSettings now;
    bool height_known, power_given;
    bool has_moved, has_worked;
    bool lifted;     /* straight up out of the work, and not lowered or sent off by a rapid since */
    bool fed_lifted; /* and fed across meanwhile */

    /* Of the place where it is: */
    Step came_by;
    bool placed; /* the program has sent it there */
    ToolSettings on_arrival;
    Excursion plunge, switching;
    size_t commands;    /* of unknown effect */
    bool lifted_unseen; /* such commands came before it set off */
} Tool;

/* Follows a path of one subpath from where the tool is, and ends at that height, which is NAN if it
 * cannot be worked out. Only a STEP_FEED may have curves. */
Status tool_move(Tool *tool, Step step, const Path *path, double height, bool extrudes);

/* Moves straight up or down. */
Status tool_set_height(Tool *tool, double height, Step step);

/* Lifts it to a height that is not known. */
Status tool_retract(Tool *tool);

/* Makes a hole where it is, whatever its state. */
Status tool_drill(Tool *tool);

/* To be told of each command whose effect is not known, and after each line. */
Status tool_unknown_command(Tool *tool);
Status tool_end_line(Tool *tool);

#endif
