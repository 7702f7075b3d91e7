/* Leaders: an arrow, a line from it, and perhaps a text. Declared in sketch.h. */
#include "read/dxf/dimension_style.h"
#include "read/dxf/sketch.h"

enum { NO_LINE, STRAIGHT, CURVED };

/* Through the points of the code 10, and then `end` unless it is NULL. */
static void sketch_pointer(Sketch *sketch, Tags points, const Point *end, bool curved, double arrow)
{
    const int code = curved ? 11 : 10;
    for (Tags point; tags_split(&points, 10, &point);)
        sketch_point(sketch, code, tag_point(point, 10));
    if (end)
        sketch_point(sketch, code, *end);
    if (sketch->tags.count < 4) {
        sketch->tags.count = 0;
        return;
    }
    const Point tip = tag_point((Tags){sketch->tags.items, 2}, code),
                tail = tag_point((Tags){sketch->tags.items + 2, 2}, code);
    if (curved)
        sketch_point(sketch, 12, point_sub(tail, tip));
    sketch_entity(sketch, curved ? "SPLINE" : "LWPOLYLINE");
    sketch_arrow(sketch, tip, tail, arrow);
}

/* Its text is an entity apart. */
void sketch_leader(Sketch *sketch, Tags tags)
{
    const double arrow = dimension_style(sketch->defined, tags).of[DIM_ARROW];
    sketch_pointer(sketch, tags, NULL, tag_integer(tags, 72, 0) == 1,
                   tag_integer(tags, 71, 1) ? arrow : 0);
}

/* Its lines end at one point, from which a landing leads to the text. */
static void sketch_branch(Sketch *sketch, Tags branch, int line_kind, bool lands, double arrow)
{
    const Tags head = tags_before(branch, 304);
    const Point end = tag_point(head, 10);
    for (Tags line; tags_split(&branch, 304, &line);)
        sketch_pointer(sketch, line, find_tag(head, 10) ? &end : NULL, line_kind == CURVED, arrow);
    if (lands)
        sketch_line(sketch, end, point_step(end, tag_point(head, 11), tag_number(head, 40, 0)));
}

static void sketch_content(Sketch *sketch, Tags content)
{
    if (tag_integer(content, 296, 0))
        warning("block of a MULTILEADER entity left out");
    if (!find_tag(content, 304))
        return;
    sketch_text(sketch, 1, tag_text(content, 304, ""));
    sketch_text(sketch, 7, text_style_name(sketch->defined, tag_text(content, 340, "")));
    sketch_point(sketch, 10, tag_point(content, 12));
    sketch_point(sketch, 11, tag_point(content, 13));
    sketch_number(sketch, 40, tag_number(content, 41, 1));
    sketch_number(sketch, 41, tag_number(content, 43, 0));
    sketch_number(sketch, 44, tag_number(content, 45, 1));
    sketch_number(sketch, 71, tag_number(content, 171, 1));
    sketch_entity(sketch, "MTEXT");
}

/* Its geometry lies between the codes 300 and 301: the content, and a branch from each 302. */
void sketch_multileader(Sketch *sketch, Tags tags)
{
    Tags rest = tags_before(tags, 301), context = {0}, settings = {0};
    tags_split(&rest, 300, &context);
    tags_split(&tags, 301, &settings);
    const Tags content = tags_before(context, 302);
    const int line_kind = tag_integer(settings, 170, STRAIGHT);
    const bool lands = tag_integer(settings, 291, 1);
    const double arrow = tag_number(content, 140, 0);
    for (Tags branch; line_kind != NO_LINE && tags_split(&context, 302, &branch);)
        sketch_branch(sketch, branch, line_kind, lands, arrow);
    sketch_content(sketch, content);
}
