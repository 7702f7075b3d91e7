/* The state of a machine, and what the words of a line do to it. */
#ifndef READ_GCODE_MACHINE_H
#define READ_GCODE_MACHINE_H

#include "read/gcode/tool.h"
#include "read/gcode/words.h"

/* What a G code does to the view from above. */
typedef enum {
    /* Motions, which stay in force: */
    TRAVEL,
    LINE,
    CLOCKWISE,
    COUNTER_CLOCKWISE,
    CUBIC,
    QUADRATIC,
    /* Modes: */
    FLAT_PLANE,
    UPRIGHT_PLANE,
    INCHES,
    MILLIMETRES,
    ABSOLUTE,
    RELATIVE,
    ABSOLUTE_CENTRES,
    RELATIVE_CENTRES,
    WORK_SYSTEM,
    NO_OFFSET,
    NOTHING,
    /* Those that take the line's axes for themselves: */
    DWELL,
    HOME,
    SET_POSITION,
    SET_SYSTEM,
    MACHINE_MOVE,
    ONLY_UPRIGHT,
} Action;

typedef struct {
    WordReader reader;
    Words words;
    Tool tool;
    size_t line;
    bool own; /* bzflatten wrote it, so all but its moves only works the tool */

    Action motion;
    double unit; /* in millimetres */
    bool relative, absolute_centres, upright;
    bool moved;
    double system; /* the code of the work system */
    Point offset;  /* of the program's origin, by G92 */
    Point handle;  /* from the last cubic's end to its second control point */
    double height;

    /* For finding dots: */
    size_t last_command, lift; /* hashes; the second is of what came before the last travel */
    size_t commands_here;
    double travel_height, lowest;
} Program;

Status run_words(Program *program);

#endif
