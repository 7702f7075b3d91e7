#include "stage/size.h"

#include "drawing/limits.h"
#include "drawing/recording.h"
#include "stage/implied/mapping.h"
#include "stage/parts/ink.h"

/* In points: how far a page may exceed the paper before it is shrunk. The sizes of papers are whole
 * points. */
static const double PAPER_SLACK = 1;

enum { FITTING_ROUNDS = 4 };

static const double EARLY_SHARE = 1.0 / 16, MOST_SPENT = 0.5;

typedef struct {
    Sink sink;
    Sizing options;
    Length tolerance;
    Recording recording; /* in points on the input's page */
    Sink *recorder;
    Box ink;
    bool painted, keeps_widths;
} SizeStage;

bool sizing_is_asked(const Sizing *sizing)
{
    return sizing->size.x > 0 || sizing->paper.x > 0 || sizing->margin.value >= 0 || sizing->crop;
}

double sizing_share(const Sizing *sizing)
{
    return sizing->size.x > 0 ? EARLY_SHARE : 1;
}

static Status size_page(Sink *sink, const Page *page)
{
    return sink_page(((SizeStage *)sink)->recorder, page);
}

static Status size_draw(Sink *sink, const Shape *shape)
{
    SizeStage *stage = (SizeStage *)sink;
    stage->painted |= !style_is_bare(shape->style);
    stage->keeps_widths |= shape->style->keeps_width;
    return shape_is_ink_only(shape) ? STATUS_OK : sink_draw(stage->recorder, shape);
}

static Status size_begin_group(Sink *sink, const Group *group)
{
    return sink_begin_group(((SizeStage *)sink)->recorder, group);
}

static Status size_end_group(Sink *sink)
{
    return sink_end_group(((SizeStage *)sink)->recorder);
}

/* The declared page, or else the ink. */
static Box body_of(const SizeStage *stage)
{
    Box declared = EMPTY_BOX;
    for (size_t i = 0; i < stage->recording.pages.count; i++)
        declared = box_union(declared, stage->recording.pages.items[i].page.box);
    const bool inked = stage->options.crop || !stage->painted || box_is_empty(declared);
    return inked && !box_is_empty(stage->ink) ? stage->ink : declared;
}

/* The scale at which the sides just fit a size with its margin. A height of 0 is any height. */
static Status fit_sides(Point sides, Point size, double margin, double *scale)
{
    if (size.y == 0)
        size.y = sides.x > 0 ? HUGE_VAL : size.x;
    const Point room = {size.x - 2 * margin, size.y - 2 * margin};
    if (!(room.x > 0 && room.y > 0))
        return fail("the margin leaves no room for the drawing");
    if (sides.x > 0 || sides.y > 0)
        *scale = lesser(room.x / sides.x, room.y / sides.y);
    return *scale * point_magnitude(sides) < MAX_COORDINATE && *scale < MAX_COORDINATE
               ? STATUS_OK
               : fail("the drawing cannot be scaled to that size");
}

/* Where the body goes, on the page. */
typedef struct {
    Affine map;
    Box page;
    bool shrunk; /* to fit the paper */
} Placing;

static Status place_body(const Sizing *options, Box body, Placing *placing)
{
    const Point sides = box_size(body), paper = options->paper;
    const double margin = greater(options->margin.value, 0);
    double scale = 1;
    if (options->size.x > 0)
        TRY(fit_sides(sides, options->size, margin, &scale));
    Point size = point_step((Point){2 * margin, 2 * margin}, sides, scale);
    const bool shrunk = paper.x > 0 && (placing->shrunk || size.x > paper.x + PAPER_SLACK ||
                                        size.y > paper.y + PAPER_SLACK);
    if (shrunk)
        TRY(fit_sides(sides, paper, options->margin.value >= 0 ? margin : PAPER_MARGIN, &scale));
    size = paper.x > 0 ? paper : size;
    const Point shift =
        point_step(point_scale(point_step(size, sides, -scale), 0.5), body.min, -scale);
    *placing = (Placing){
        .map = {scale, 0, 0, scale, shift.x, shift.y}, .page = {{0, 0}, size}, .shrunk = shrunk};
    return STATUS_OK;
}

/* Lines that keep their width take another share of the drawing at each scale. A round leaves of
 * the error about their share of the size. */
static Status place_by_trial(SizeStage *stage, Placing *placing)
{
    for (int round = 0; round < FITTING_ROUNDS && placing->map.a != 1; round++) {
        const double scale = placing->map.a;
        Box ink = EMPTY_BOX;
        Sink *chain = SINK_CHAIN(
            transform_stage(projective_of_affine(affine_scaling(scale, scale))), ink_stage(&ink));
        Status status = STATUS_OK;
        for (size_t i = 0; i < stage->recording.pages.count && status == STATUS_OK; i++)
            status = recording_play(&stage->recording, i, chain);
        sink_free(chain);
        if (status != STATUS_OK || box_is_empty(ink))
            return status;
        stage->ink = affine_box(affine_scaling(1 / scale, 1 / scale), ink);
        TRY(place_body(&stage->options, body_of(stage), placing));
    }
    return STATUS_OK;
}

/* From the new page to own coordinates in which it starts at 0 0 too. */
static Affine page_to_own(const Page *first, Box box)
{
    Affine map = IDENTITY;
    affine_invert(affine_linear(first->from_own), &map);
    const Point corner = affine_box(map, box).min;
    return affine_then(map, affine_translation(-corner.x, -corner.y));
}

static Page new_page(const SizeStage *stage, Page page, Box box, Affine to_own)
{
    page.box = box_size(box).x > 0 && box_size(box).y > 0 ? box : EMPTY_BOX;
    page.view = EMPTY_BOX;
    page.box_grows = false;
    page.paper = stage->options.paper;
    page.printable = page.paper.x > 0;
    page = page_in_coordinates(&page, to_own);
    page.from_own = IDENTITY;
    page.own_unit = 1;
    page.tolerance = page_length(&page, stage->tolerance);
    return page;
}

typedef struct {
    Sink sink;
    double growth; /* of a share of the tolerance */
    double point;  /* in own coordinates */
} Enlarger;

static Status enlarge_spent(Sink *sink, const Shape *shape)
{
    Shape enlarged = *shape;
    Style style = *shape->style;
    style.pen.width *= style.keeps_width ? ((Enlarger *)sink)->point : 1;
    enlarged.style = &style;
    enlarged.spent *= ((Enlarger *)sink)->growth;
    if (enlarged.spent > greater(MOST_SPENT, shape->spent)) {
        warning("outline that was approximated before --size enlarged it may stray beyond the "
                "tolerance; enlarge with --transform");
        enlarged.spent = MOST_SPENT;
    }
    return sink_draw(sink->next, &enlarged);
}

static Status play_pages(const SizeStage *stage, Placing placing)
{
    static const SinkType TYPE = {.draw = enlarge_spent};
    const Recording *recording = &stage->recording;
    const Affine to_own = page_to_own(&recording->pages.items[0].page, placing.page);
    Enlarger enlarger = {.sink = {&TYPE, stage->sink.next},
                         .growth = placing.map.a * sizing_share(&stage->options),
                         .point = affine_max_stretch(to_own)};
    Sink *chain =
        SINK_CHAIN(transform_stage(projective_of_affine(affine_then(placing.map, to_own))),
                   sink_borrowed(&enlarger.sink));
    Status status = STATUS_OK;
    for (size_t i = 0; i < recording->pages.count && status == STATUS_OK; i++) {
        const Page page = new_page(stage, recording->pages.items[i].page, placing.page, to_own);
        status = sink_page(stage->sink.next, &page);
        status = status == STATUS_OK ? recording_play(recording, i, chain) : status;
    }
    sink_free(chain);
    return status;
}

static Status size_finish(Sink *sink)
{
    SizeStage *stage = (SizeStage *)sink;
    const Box body = body_of(stage);
    Placing placing = {0};
    if (stage->recording.pages.count > 0) {
        TRY(place_body(&stage->options, box_is_empty(body) ? (Box){{0, 0}, {0, 0}} : body,
                       &placing));
        TRY(stage->keeps_widths ? place_by_trial(stage, &placing) : STATUS_OK);
        if (placing.shrunk)
            note("the drawing is shrunk to %.3g%% of its size to fit the paper",
                 100 * placing.map.a);
        TRY(play_pages(stage, placing));
    }
    return sink_finish(sink->next);
}

static void size_release(Sink *sink)
{
    SizeStage *stage = (SizeStage *)sink;
    recording_free(&stage->recording);
    sink_free(stage->recorder);
}

Sink *size_stage(const Sizing *sizing, Length tolerance)
{
    static const SinkType TYPE = {.page = size_page,
                                  .draw = size_draw,
                                  .begin_group = size_begin_group,
                                  .end_group = size_end_group,
                                  .finish = size_finish,
                                  .release = size_release};
    SizeStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->options = *sizing;
    stage->tolerance = tolerance;
    stage->recorder = recorder(&stage->recording);
    stage->ink = EMPTY_BOX;
    return SINK_CHAIN(space_stage(SPACE_PAGE, 1), ink_stage(&stage->ink), &stage->sink);
}
