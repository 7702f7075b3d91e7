#include "write/machine.h"

#include "stage/implied/rounding.h"

/* A drawing is far off its page when it passes an edge by this share of the page's size. */
static const double FAR_OFF = 0.1;

typedef struct {
    Sink sink;
    double steps, step; /* of the printed grid: to the unit, and the length of one */
    double millimetres; /* in a unit */
    double tolerance;
    double overhang; /* how far below 0 a move may seem to go that only touches an axis */
    Box page, extent;
    Path subpath, kept;
} MachineFront;

static Status front_page(Sink *sink, const Page *page)
{
    MachineFront *front = (MachineFront *)sink;
    const double points = affine_max_stretch(page->to_page);
    front->steps = printed_steps(page);
    front->step = front->steps > 0 ? 1 / front->steps : 0;
    front->tolerance = page->tolerance + page->rounding;
    front->overhang = greater(front->overhang, greater(front->step / 2, 1e-9));
    front->millimetres = points / MILLIMETRE;
    front->page = box_union(front->page, page->box);
    if (box_is_empty(page->box) && page->paper.x > 0)
        front->page = box_union(front->page, (Box){.max = point_scale(page->paper, 1 / points)});
    return sink_page(sink->next, page);
}

/* The quick test that most paths pass: all lines, each longer than a step, but for idle closes.
 * If it does, its points are added to the box. */
static bool is_plain(const Path *path, double step, Box *extent)
{
    const Point *p = path->points.items;
    const uint8_t *verbs = path->verbs.items;
    if (!path_is_flat(path) || path_last_verb(path) == VERB_MOVE)
        return false;
    Box box = box_with(*extent, p[0]);
    for (size_t i = 1; i < path->points.count; i++) {
        if (point_magnitude(point_sub(p[i], p[i - 1])) <= step && verbs[i] != VERB_MOVE &&
            !(verbs[i] == VERB_CLOSE && verbs[i - 1] != VERB_MOVE && point_equal(p[i], p[i - 1])))
            return false;
        box = box_with(box, p[i]);
    }
    *extent = box;
    return true;
}

static void add_without_repeats(Path *out, const Segment *segment, double steps)
{
    const Point end = point_on_grid(segment_end(segment), steps);
    if (segment->verb == VERB_MOVE) {
        path_clear(out);
        path_move(out, end);
    } else if (segment->verb == VERB_CLOSE) {
        if (out->verbs.count > 1)
            path_close_over_line(out);
    } else if (segment->verb != VERB_LINE) {
        if (!segment_is_point(segment))
            path_add(out, segment);
    } else if (out->fault == FAULT_NONE && !point_equal(end, point_on_grid(path_end(out), steps))) {
        path_line(out, end);
    }
}

static Status send(MachineFront *front, const Shape *shape, Path *path)
{
    front->extent = box_union(front->extent, path_box(path));
    if (!path_is_flat(path)) /* an arc bulges to both sides of the curve that it stands for */
        front->overhang = greater(front->overhang, front->tolerance);
    const Status status = sink_draw_path(front->sink.next, shape, path);
    path_clear(path);
    return status;
}

/* A subpath that has a length, but prints with none, is a dot whatever its caps. */
static Status send_cleaned(MachineFront *front, const Shape *shape)
{
    bool moved = false;
    for (PathCursor c = path_cursor(shape->path); path_next(&c);) {
        moved = c.piece > 0 && (moved || !segment_is_point(&c.segment));
        add_without_repeats(&front->subpath, &c.segment, front->steps);
        if (!path_at_subpath_end(&c))
            continue;
        if (front->subpath.verbs.count != 1) {
            path_append(&front->kept, &front->subpath);
        } else if (moved || c.piece == 0 || style_paints_dots(shape->style)) {
            TRY(send(front, shape, &front->kept));
            TRY(send(front, shape, &front->subpath));
        }
    }
    return send(front, shape, &front->kept);
}

static Status front_draw(Sink *sink, const Shape *shape)
{
    MachineFront *front = (MachineFront *)sink;
    return is_plain(shape->path, front->step, &front->extent) ? sink_draw(sink->next, shape)
                                                              : send_cleaned(front, shape);
}

static Status front_finish(Sink *sink)
{
    const MachineFront *front = (MachineFront *)sink;
    const Box page = front->page;
    const Point least = point_scale(front->extent.min, front->millimetres);
    if (lesser(front->extent.min.x, front->extent.min.y) < -front->overhang)
        note("moves go below 0 0, where most beds end: x from %.4g mm, y from %.4g mm; "
             "--crop with a --margin, or --paper, moves the drawing, and --window cuts it",
             least.x + 0.0, least.y + 0.0);
    if (!box_is_empty(page) &&
        !box_holds(box_padded(page, FAR_OFF * point_magnitude(box_size(page))), front->extent))
        note("moves go far off the page, which cuts nothing; --window does");
    return sink_finish(sink->next);
}

static void front_release(Sink *sink)
{
    MachineFront *front = (MachineFront *)sink;
    path_free(&front->subpath);
    path_free(&front->kept);
}

Sink *machine_front(Sink *writer)
{
    static const SinkType TYPE = {
        .page = front_page, .draw = front_draw, .finish = front_finish, .release = front_release};
    MachineFront *front = sink_new(sizeof *front, &TYPE);
    front->page = front->extent = EMPTY_BOX;
    return SINK_CHAIN(&front->sink, writer);
}

const Box *machine_extent(const Sink *front)
{
    return &((const MachineFront *)front)->extent;
}

size_t pen_index(const WriteOptions *options, const Style *style)
{
    const Palette *pens = &options->pens;
    return pens->count > 0 ? nearest_color(pens->colors, pens->count, traced_color(style)) : 0;
}

/* The start of a command that does not come is still in the buffer, and is taken back. */
void write_commands(Output *output, const char *start, const Point *points, size_t count,
                    NumberFormat format, const PairLayout *layout)
{
    if (count == 0)
        return;
    output_text(output, start);
    write_points(output, points, count, format, layout);
    output->at -= strlen(start);
}
