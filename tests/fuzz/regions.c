/* The stages from paths to the picture. The first two bytes choose them. The rest are shapes on a
 * coarse grid with fine nudges, so that edges often coincide or nearly do. */
#include "harness.h"

#include "stage/centerline.h"
#include "stage/flatten.h"
#include "stage/hatch.h"
#include "stage/implied/clip.h"
#include "stage/implied/untangle.h"
#include "stage/offset.h"
#include "stage/outline.h"
#include "stage/parts/ink.h"
#include "stage/visible.h"
#include "stage/weld.h"
#include "stage/window.h"

static const double TOLERANCE = 0.1;

typedef struct {
    const uint8_t *at, *end;
    double far;
} Bytes;

static unsigned next_byte(Bytes *bytes)
{
    return bytes->at < bytes->end ? *bytes->at++ : 0;
}

static double next_coordinate(Bytes *bytes)
{
    static const double NUDGES[] = {0, 0, 1e-12, 1e-4, 0.002, -0.005, 0.02, 0.7};
    const unsigned byte = next_byte(bytes);
    return bytes->far + (byte & 31) + NUDGES[byte >> 5];
}

static Point next_point(Bytes *bytes)
{
    const double x = next_coordinate(bytes);
    return (Point){x, next_coordinate(bytes)};
}

static void add_segment(Path *path, Bytes *bytes, unsigned kind)
{
    Point p[4] = {path_end(path)};
    for (size_t i = 1; i <= (kind < 3 ? 1 : 3); i++)
        p[i] = next_point(bytes);
    if (kind == 0)
        path_move(path, p[1]);
    else if (kind == 2)
        path_arc_to(path, (Point){9, 9 - next_byte(bytes) % 9}, 0, false, true, p[1]);
    else if (kind == 1)
        path_line(path, p[1]);
    else
        path_bezier(path, p, kind == 4 ? (const double[]){1, 3, 0.5, 1} : NULL, 3);
}

static void next_path(Path *path, Bytes *bytes)
{
    path_clear(path);
    path_move(path, next_point(bytes));
    for (unsigned kind; bytes->at < bytes->end && (kind = next_byte(bytes) % 7) < 6;) {
        if (kind == 5)
            path_close(path);
        else
            add_segment(path, bytes, kind);
    }
}

static Style style_of(unsigned paints, unsigned pen)
{
    static const double DASHES[] = {4, 0, 3}, WIDTHS[] = {0, 0.5, 2, 20};
    const Color color = {.space = COLOR_GRAY, .channels = {(paints >> 2 & 3) / 3.0}, .opacity = 1};
    return (Style){.fill.color = paints & 1 ? color : NO_COLOR,
                   .stroke.color = paints & 2 ? color : NO_COLOR,
                   .rule = (FillRule)(paints >> 4 & 1),
                   .pen = {.matrix = {1, 0, pen >> 7, 1, 0, 0},
                           .width = WIDTHS[pen & 3],
                           .cap = (Cap)(pen % 3),
                           .join = (Join)(pen / 3 % 3),
                           .miter_limit = 4,
                           .dashes = DASHES,
                           .dash_count = pen >> 5 & 3}};
}

static Status draw_all(Sink *sink, Bytes *bytes, Path *path)
{
    size_t depth = 0;
    while (bytes->at < bytes->end) {
        const unsigned paints = next_byte(bytes);
        const Style style = style_of(paints, next_byte(bytes));
        const Group group = {
            .clip = paints & 1 ? path : NULL, .rule = style.rule, .opacity = paints & 2 ? 0.5 : 1};
        next_path(path, bytes);
        if (paints >> 5 == 7) {
            depth++;
            TRY(sink_begin_group(sink, &group));
        } else if (paints >> 5 == 6 && depth > 0) {
            depth--;
            TRY(sink_end_group(sink));
        } else {
            TRY(sink_draw(sink, &(Shape){.path = path, .style = &style}));
        }
    }
    for (; depth > 0; depth--)
        TRY(sink_end_group(sink));
    return sink_finish(sink);
}

static Sink *stages_of(unsigned choice, unsigned more, double far, Box *ink)
{
    static const double DISTANCES[] = {-3, -0.01, 0.5, 12};
    const Window window = {.box = {{far + 4, far + 4}, {far + 20, far + 24}},
                           .map = projective_of_affine(IDENTITY),
                           .mode = (WindowMode)(more % 3)};
    const Hatching hatching = {
        .spacing.value = 1, .angles = {0, 45}, .angle_count = 2, .shade = more & 4};
    Sink *const stages[] = {
        intake_stage((Intake){.tolerance.value = TOLERANCE}),
        choice & 1 ? window_stage(window) : NULL,
        choice & 2 ? ink_stage(ink) : NULL,
        outline_stage(choice & 4 ? OUTLINE_ALL : OUTLINE_WHITE),
        clip_stage(),
        choice & 8 ? visible_stage(more & 8) : NULL,
        choice & 16 ? weld_stage() : NULL,
        choice & 32
            ? offset_stage((Length){.value = DISTANCES[more >> 4 & 3]}, (Join)(more >> 6 & 1))
            : NULL,
        more % 5 < 2 ? centerline_stage((Length){.value = more % 5 ? 40 : 3}) : NULL,
        choice & 64 ? hatch_stage(&hatching) : NULL,
        choice & 128 ? SINK_CHAIN(flatten_stage(&(FlattenOptions){0}), untangle_stage()) : NULL,
    };
    return sink_chain(stages, sizeof stages / sizeof(Sink *));
}

/* No drawing this small comes near a limit, so a failure is a finding too. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size > 120)
        return 0;
    Bytes bytes = {.at = data, .end = data + size};
    const unsigned choice = next_byte(&bytes), more = next_byte(&bytes);
    const Page page = page_default();
    Box ink = EMPTY_BOX;
    Path path = {0};
    bytes.far = more >> 7 ? 1e7 : 0;
    diag_start("fuzz");
    Sink *sink = stages_of(choice, more, bytes.far, &ink);
    if (sink_page(sink, &page) != STATUS_OK || draw_all(sink, &bytes, &path) != STATUS_OK)
        abort();
    sink_free(sink);
    path_free(&path);
    return 0;
}
