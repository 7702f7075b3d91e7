#include "write/pathdata.h"

void write_path_data(Output *output, const Path *path, NumberFormat format)
{
    static const char LETTERS[] = {
        [VERB_MOVE] = 'M', [VERB_LINE] = 'L', [VERB_CUBIC] = 'C', [VERB_CLOSE] = 'Z'};
    const Point *p = path->points.items;
    for (size_t i = 0; i < path->verbs.count; i++) {
        const Verb verb = (Verb)path->verbs.items[i];
        char *at = output_reserve(output, 2);
        at[0] = LETTERS[verb];
        at[1] = ' ';
        output->at += 2;
        const size_t count = verb == VERB_CUBIC ? 3 : 1;
        write_points(output, p, verb == VERB_CLOSE ? 0 : count, format, PAIR_LAYOUT(' ', " "));
        p += count;
    }
    /* The last space is still in the buffer. */
    output->at -= !path_is_empty(path);
}

static Status path_data_draw(Sink *sink, const Shape *shape)
{
    const Writer *writer = (Writer *)sink;
    write_path_data(writer->output, shape->path, writer_format(writer, shape->path));
    output_char(writer->output, '\n');
    return writer->output->status;
}

Sink *path_data_writer(Output *output, const WriteOptions *options)
{
    static const SinkType TYPE = {.page = writer_page, .draw = path_data_draw};
    return writer_new(sizeof(Writer), &TYPE, output, options);
}
