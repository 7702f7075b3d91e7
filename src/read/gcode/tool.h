/* Where the tool goes, as seen from above. Each cut from one travel to the next is a shape. */
#ifndef READ_GCODE_TOOL_H
#define READ_GCODE_TOOL_H

#include "drawing/sink.h"

/* Starts as {.sink = ...}. Lengths are millimetres. */
typedef struct {
    Sink *sink;
    Point at;
    Path path;
    bool has_cut;
    bool marked; /* it has worked at this place, which is a dot if no cut starts here */
} Tool;

Status tool_travel(Tool *tool, Point to);
void tool_line(Tool *tool, Point to);
void tool_cubic(Tool *tool, Point first, Point second, Point to);

/* `sense` is 1 for counter-clockwise and -1 for clockwise. These report an arc that cannot be. */
Status tool_arc_about(Tool *tool, Point center, Point to, double sense, bool more_turns);
/* A negative radius takes the longer way round. */
Status tool_arc_of_radius(Tool *tool, double radius, Point to, double sense);

#endif
