/* The moves of a job, as seen from above. Which of them mark is known only at its end, so they wait
 * in a spool until then. Lengths are millimetres. */
#ifndef READ_GCODE_MOVES_H
#define READ_GCODE_MOVES_H

#include "base/output.h"
#include "drawing/sink.h"

/* The signs that a tool is at work. */
enum { EXTRUDES = 1, SPINS = 2, POWERED = 4, LOWERED = 8, ALL_SIGNS = 15 };

typedef enum {
    STEP_RAPID,
    STEP_FEED,
    /* In one place: */
    STEP_PLUNGE,
    STEP_SWITCH, /* the tool was switched, and then switched back */
} Step;

/* Starts as {.spool = output_spool()}; ends with output_free(spool). */
typedef struct {
    Output *spool;
    size_t line;   /* of the program, for messages */
    double spent;  /* as in Shape */
    bool all_mark; /* whatever their signs */

    bool fed_with[ALL_SIGNS + 1];
    bool has_rapids, has_plunges;
    bool reaches_zero; /* some feed goes down to a height of 0 */
    bool hops;         /* the tool is lifted, fed to another place, and lowered again */
} Moves;

/* `segment` is NULL for a step in one place. */
Status moves_add(Moves *moves, Step step, unsigned signs, const Segment *segment);

/* Each run of moves that mark is a shape, and so is each dot where none of those starts or ends. */
Status moves_draw(Moves *moves, Sink *sink);

#endif
