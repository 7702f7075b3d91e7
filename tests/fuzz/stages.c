/* The geometry behind the readers: path data is filled and stroked under itself as a clip. The
 * first byte chooses the stages. */
#include "harness.h"

#include "stage/fit.h"
#include "stage/flatten.h"
#include "stage/implied/clip.h"
#include "stage/implied/cubics.h"
#include "stage/parts/ink.h"
#include "stage/reverse.h"
#include "stage/split.h"
#include "stage/window.h"

/* Larger drawings would only take longer. */
static const double LARGEST = 1e4;

static Status paint(Sink *sink, const Shape *shape)
{
    static const double DASHES[] = {40, 0, 3, 20};
    static Path clip;
    const unsigned variety = (unsigned)shape->path->points.count;
    const Style style = {.fill.color = BLACK,
                         .rule = (FillRule)(variety % 2),
                         .stroke.color = variety % 5 ? BLACK : NO_COLOR,
                         .pen = {.matrix = {1, 0, variety % 2, 1, 0, 0},
                                 .width = 3,
                                 .cap = (Cap)(variety % 3),
                                 .join = (Join)(variety / 3 % 3),
                                 .miter_limit = 4,
                                 .dashes = DASHES,
                                 .dash_count = variety % 4,
                                 .dash_offset = 1}};
    if (box_magnitude(path_control_box(shape->path)) > LARGEST)
        return STATUS_OK;
    path_copy(&clip, shape->path);
    path_transform(&clip, affine_rotation(variety % 3 * 45));
    TRY(sink_begin_group(
        sink->next, &(Group){.clip = &clip, .rule = (FillRule)(variety / 2 % 2), .opacity = 1}));
    TRY(sink_draw(sink->next, &(Shape){.path = shape->path, .style = &style}));
    return sink_end_group(sink->next);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const SinkType PAINTER = {.draw = paint};
    if (size == 0 || size > 400)
        return 0;
    const unsigned choice = data[0];
    Box ink = EMPTY_BOX;
    const FlattenOptions how = {.straddle = choice & 1, .simplify = choice & 2};
    const Projective perspective = {{{1, 0, 0}, {0, 1, 0}, {0.02, -0.01, 1}}};
    Sink *const stages[] = {
        sink_new(sizeof(Sink), &PAINTER),
        choice & 32 ? window_stage((Window){.box = {{-50, -50}, {60, 70}},
                                            .map = perspective,
                                            .mode = (WindowMode)(choice / 64 % 3)})
                    : NULL,
        choice & 8 ? ink_stage(&ink) : clip_stage(),
        choice & 4 ? flatten_stage(&how)
                   : SINK_CHAIN(choice & 2 ? fit_stage() : NULL, split_stage(0.3),
                                choice & 1 ? reverse_stage() : NULL, cubic_stage()),
    };
    return fuzz_between(read_path_data, "", data + 1, size - 1, "",
                        sink_chain(stages, sizeof stages / sizeof(Sink *)));
}
