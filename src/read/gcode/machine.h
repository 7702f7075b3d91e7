/* The state of a machine, and what the words of a line do to it. */
#ifndef READ_GCODE_MACHINE_H
#define READ_GCODE_MACHINE_H

#include "read/gcode/codes.h"
#include "read/gcode/tool.h"
#include "read/gcode/words.h"

/* Starts with only the first three set; ends with path_free() of its paths. */
typedef struct {
    const Words *words; /* of the line in hand */
    Tool tool;
    double tolerance;

    int modes[MODAL_GROUPS];
    Point offset; /* of the program's origin, by G92 */
    Point handle; /* from the last cubic's end to its second control point */
    double filament;
    bool relative_filament;
    bool is_printer;  /* it heats or extrudes, and has set-up codes of its own */
    bool has_spindle; /* else a laser may be wired as its fan */
    bool ended;
    Path path, arcs;
} Machine;

/* Whatever their order, M codes and modes act before the line's move. */
Status run_words(Machine *machine);

/* motion.c: the move, if the words give one. */
Status run_motion(Machine *machine);
Status travel_to(Machine *machine, Point to);

/* Reports any of these letters whose value cannot be worked out. */
Status check_values(const Words *words, const char *letters);

static inline double length_of(const Machine *machine, char letter)
{
    return word_value(machine->words, letter) * (machine->modes[GROUP_INCHES] ? 25.4 : 1);
}

static inline Point pair_of(const Machine *machine, char x, char y)
{
    return (Point){length_of(machine, x), length_of(machine, y)};
}

/* The point, with its coordinates replaced where the line gives them. */
static inline Point with_axes(const Words *words, Point p, Point given)
{
    return (Point){has_word(words, 'x') ? given.x : p.x, has_word(words, 'y') ? given.y : p.y};
}

#endif
