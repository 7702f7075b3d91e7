#include "write/pathdata.h"
#include "geometry/curve/arc.h"

static void write_letter(Output *output, char letter)
{
    char *at = output_reserve(output, 2);
    at[0] = letter;
    at[1] = ' ';
    output->at += 2;
}

/* The radius keeps all its digits, since near a half turn the centre hangs on them. */
static void write_radii(Output *output, const Segment *arc)
{
    const double radius = arc_radius(arc);
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, "# # 0 0 # ", radius, radius, arc_turn(arc) > 0);
}

void write_path_data(Output *output, const Path *path, NumberFormat format)
{
    static const char LETTERS[] = {[VERB_MOVE] = 'M',
                                   [VERB_LINE] = 'L',
                                   [VERB_CUBIC] = 'C',
                                   [VERB_CLOSE] = 'Z',
                                   [VERB_ARC] = 'A'};
    const Point *p = path->points.items;
    const double *sweep = path->numbers.items;
    for (size_t i = 0; i < path->verbs.count; i++) {
        const Verb verb = (Verb)path->verbs.items[i];
        write_letter(output, LETTERS[verb]);
        if (verb == VERB_LINE) {
            const size_t more = lines_from(path, i + 1);
            write_points(output, p, more, format, PAIR_LAYOUT(' ', " L "));
            p += more;
            i += more;
        } else if (verb == VERB_ARC) {
            write_radii(output,
                        &(Segment){.verb = VERB_ARC, .degree = 3, .p = p - 1, .sweep = *sweep++});
            p += 2;
        }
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
