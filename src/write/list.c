#include "write/list.h"

#include "base/alloc.h"
#include "write/cells.h"

#include <stdlib.h>

typedef struct {
    Writer writer;
    ARRAY(char *) ids; /* for each open group, its own or else the one outside it; or NULL */
} ListWriter;

static const char *group_id(const ListWriter *list)
{
    return list->ids.count > 0 ? list->ids.items[list->ids.count - 1] : NULL;
}

/* The line that closes a subpath counts if it has a length, and a fill has one unasked. */
static size_t count_segments(const Shape *shape)
{
    const bool closes = style_fills(shape->style) && !style_strokes(shape->style);
    size_t count = 0;
    Point start = {0, 0};
    for (PathCursor c = path_cursor(shape->path); path_next(&c);) {
        if (c.segment.verb == VERB_MOVE)
            start = c.segment.p[0];
        else
            count += !segment_is_idle_close(&c.segment);
        count += closes && path_at_subpath_end(&c) && !point_equal(segment_end(&c.segment), start);
    }
    return count;
}

static Status list_draw(Sink *sink, const Shape *shape)
{
    ListWriter *list = (ListWriter *)sink;
    Output *output = list->writer.output;
    const Box box = path_box(shape->path);
    if (!list->writer.started)
        output_text(output, "shape,kind,color,layer,id,segments,xmin,ymin,xmax,ymax\n");
    list->writer.started = true;
    for (Field field = FIELD_SHAPE; field <= FIELD_LAYER; field++) {
        write_shape_cell(output, shape, field, ',');
        output_char(output, ',');
    }
    write_name_cell(output, shape->id ? shape->id : group_id(list), ',');
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, ",#,", (double)count_segments(shape));
    OUTPUT_NUMBERS(output, writer_format(&list->writer, shape->path), "#,#,#,#\n", box.min.x,
                   box.min.y, box.max.x, box.max.y);
    return output->status;
}

static Status list_begin_group(Sink *sink, const Group *group)
{
    ListWriter *list = (ListWriter *)sink;
    const char *id = group->id ? group->id : group_id(list);
    APPEND(list->ids, id ? copy_text(id, strlen(id)) : NULL);
    return STATUS_OK;
}

static Status list_end_group(Sink *sink)
{
    ListWriter *list = (ListWriter *)sink;
    free(list->ids.items[--list->ids.count]);
    return STATUS_OK;
}

static Status list_finish(Sink *sink)
{
    return ((Writer *)sink)->started ? STATUS_OK : fail("there is no path to list");
}

static void list_release(Sink *sink)
{
    ListWriter *list = (ListWriter *)sink;
    while (list->ids.count > 0)
        list_end_group(sink);
    free(list->ids.items);
}

Sink *list_writer(Output *output)
{
    static const SinkType TYPE = {.page = writer_page,
                                  .draw = list_draw,
                                  .begin_group = list_begin_group,
                                  .end_group = list_end_group,
                                  .finish = list_finish,
                                  .release = list_release};
    return writer_new(sizeof(ListWriter), &TYPE, output, NULL);
}
