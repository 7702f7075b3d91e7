#include "cli/pipeline.h"

#include "base/alloc.h"
#include "stage/centerline.h"
#include "stage/dashes.h"
#include "stage/fit.h"
#include "stage/implied/clip.h"
#include "stage/implied/cubics.h"
#include "stage/implied/hairlines.h"
#include "stage/implied/intake.h"
#include "stage/implied/kerf_hint.h"
#include "stage/implied/mapping.h"
#include "stage/implied/merge.h"
#include "stage/implied/trace.h"
#include "stage/implied/untangle.h"
#include "stage/kerf.h"
#include "stage/offset.h"
#include "stage/only.h"
#include "stage/outline.h"
#include "stage/pens.h"
#include "stage/reverse.h"
#include "stage/split.h"
#include "stage/visible.h"
#include "stage/weld.h"
#include "stage/window.h"

Plan plan_for_measures(const Common *common)
{
    return (Plan){.use = OUTPUT_MEASURES,
                  .space = common->unit ? SPACE_PAGE : SPACE_OWN,
                  .unit = common->unit ? common->unit->points : 1,
                  .true_size = common->unit && common->unit != unit_named("px"),
                  .rounding = {.decimals = common->decimals, .grid = "--precision"}};
}

Plan plan_for_format(const Common *common, const Format *format)
{
    Plan plan = plan_for_measures(common);
    plan.use = format->traits & FORMAT_PAINTS ? OUTPUT_PAINTS : OUTPUT_TRACES;
    plan.for_machine = format->traits & FORMAT_MACHINE;
    plan.for_paper = plan.all_pages = format->traits & FORMAT_PAGES;
    if (!(format->traits & FORMAT_TABLE)) {
        const bool inches = format_in_inches(format, common->unit);
        plan.space = format->space;
        plan.unit = inches ? common->unit->points : format->unit;
        plan.true_size = false;
        if (common->unit && !inches)
            warning("--units left unused: %s has coordinates of its own", format->name);
    }
    plan.keeps = (Keeps){.images = format->traits & FORMAT_PAINTS,
                         .pdf_codings = format->traits & FORMAT_PDF,
                         .annotations = format->traits & FORMAT_PDF,
                         .blends = format->traits & FORMAT_COMPOSITES,
                         .masks = format->traits & FORMAT_COMPOSITES};
    if (format->grid)
        plan.rounding = (Rounding){.decimals = 0, .grid = format->grid};
    plan.rounding.tolerance_given = common->tolerance_given;
    plan.rounding.compact = format->traits & FORMAT_PDF;
    plan.rounding.physical = plan.for_machine;
    return plan;
}

Keeps plan_keeps(const Common *common, const Plan *plan)
{
    Affine affine;
    Keeps keeps = picture_is_asked(&plan->picture) ? (Keeps){0} : plan->keeps;
    if (common->transformed && !projective_is_affine(common->transform, &affine))
        keeps = (Keeps){.blends = keeps.blends, .annotations = keeps.annotations};
    for (size_t i = 0; i < common->tests.count; i++) {
        const Test *test = &common->tests.items[i];
        keeps.images_unwanted |=
            test->except && test->key == TEST_KIND && text_among(text_of(test->value), "image");
    }
    return keeps;
}

/* The conditions of the table that are not just one option. */
typedef struct {
    bool lines_only;   /* the output has no use for paint */
    bool closes_fills; /* and follows the edge that closes a fill */
    bool draws_fills;  /* an option turns fills into lines of their own, or strokes into fills */
    bool needs_fills;  /* the output or an option uses what lies under a stroke */
    bool judged;       /* shapes are numbered or chosen */
    bool whole_shapes; /* a fill and the stroke of the same path count as one shape */
    bool curved;       /* polylines stand for curves, or are to be closed */
    bool dashed;       /* dashes become lines */
    bool traced_first; /* strokes lose their paint as they come: no option needs their ink */
    bool traced_last;  /* the fills that options made or kept become lines */
    bool windowed, moved_whole, sized;
    bool respaced;     /* the output has coordinates of its own */
    bool inked;        /* some strokes become the fills of their ink */
    bool unclipped;    /* the output or an option cannot carry clips */
    bool offset_alone; /* with no --kerf, which may be what was meant */
    bool centered, hatched;
    bool hairlined; /* the output paints a fill of no area, as PostScript and PDF do */
    bool tangles;   /* chords may cross where the curves of a clean outline came close */
} Facts;

static Facts facts_of(const Common *common, const Plan *plan)
{
    const Picture *picture = &plan->picture;
    const bool pictured = picture_is_asked(picture);
    Facts is = {.lines_only = plan->use != OUTPUT_PAINTS,
                .closes_fills = plan->use == OUTPUT_TRACES,
                .draws_fills = picture_draws_fills(picture),
                .judged = plan->numbers || common->tests.count > 0,
                .curved = common->curve.kind || common->curve.closed,
                .dashed = plan->dashes || plan->for_machine,
                .windowed = !box_is_empty(common->window),
                .sized = sizing_is_asked(&common->sizing),
                .respaced = plan->space != SPACE_OWN,
                .inked = picture->outline || picture->visible,
                .unclipped = plan->use == OUTPUT_TRACES || pictured,
                .offset_alone = picture->offsets && !picture->kerfs,
                .centered = picture->centerline.value > 0,
                .hatched = picture_hatches(picture),
                .hairlined = plan->all_pages,
                .tangles = pictured && plan->flatten && !flatten_samples(plan->flatten)};
    is.needs_fills = !is.lines_only || is.draws_fills || picture->visible;
    is.whole_shapes = !is.lines_only || is.judged || is.centered;
    is.traced_first = is.lines_only && !picture->outline;
    is.traced_last = is.lines_only && pictured;
    is.moved_whole = common->transformed && !is.windowed;
    return is;
}

static Intake intake_of(const Common *common, const Plan *plan)
{
    return (Intake){.tolerance = common->read.tolerance,
                    .unit = common->read.unit,
                    .page = common->page,
                    .all_pages = plan->all_pages,
                    .images = plan->images || sizing_is_asked(&common->sizing),
                    .several_inputs = common->file_count > 1};
}

static Window window_of(const Common *common, const Plan *plan, const Facts *is)
{
    const WindowMode mode = !is->lines_only || is->inked ? WINDOW_INK : WINDOW_LINES;
    return (Window){.box = common->window,
                    .on_page = common->window_on_page,
                    .map = common->transform,
                    .mode = plan->areas ? WINDOW_AREAS : mode};
}

static Rounding rounding_of(const Plan *plan)
{
    Rounding rounding = plan->rounding;
    rounding.approximates = picture_is_asked(&plan->picture) || plan->pieces.fit || plan->sort ||
                            (plan->flatten && plan->flatten->simplify);
    return rounding;
}

/* A stage is made only if its condition holds. */
#define ROW(condition, stage) ((condition) ? (stage) : NULL)
#define ALWAYS true

Sink *build_pipeline(const Common *common, const Plan *plan)
{
    const Facts is = facts_of(common, plan);
    const Picture *picture = &plan->picture;
    const Pieces *pieces = &plan->pieces;
    /* clang-format off */
    Sink *const stages[] = {
        ROW(ALWAYS,                  intake_stage(intake_of(common, plan))),
        ROW(is.whole_shapes,         merge_stage()),
        ROW(is.judged,               judge_stage(&common->tests, plan->numbers)),
        ROW(is.lines_only,           doubled_outline_stage()),
        ROW(is.curved,               curve_stage(&common->curve)),
        ROW(is.dashed,               dash_stage(is.needs_fills)),
        ROW(is.traced_first,         trace_stage(is.closes_fills, is.needs_fills)),
        ROW(is.moved_whole,          transform_stage(common->transform)),
        ROW(is.windowed,             window_stage(window_of(common, plan, &is))),
        ROW(is.sized,                size_stage(&common->sizing, common->tolerance)),
        ROW(is.respaced,             space_stage(plan->space, plan->unit)),
        ROW(ALWAYS,                  rounding_stage(rounding_of(plan))),

        ROW(is.inked,                outline_stage(picture->outline ? OUTLINE_ALL : OUTLINE_WHITE)),
        ROW(is.unclipped,            clip_stage()),
        ROW(picture->visible,        visible_stage(is.lines_only && !is.draws_fills)),
        ROW(common->tests.count > 0, only_stage()),
        ROW(picture->weld,           weld_stage()),
        ROW(picture->kerfs,          kerf_stage(picture_kerf(picture))),
        ROW(is.offset_alone,         kerf_hint_stage()),
        ROW(picture->offsets,        offset_stage(picture->offset, picture_join(picture))),
        ROW(is.centered,             centerline_stage(picture->centerline)),
        ROW(is.hatched,              hatch_stage(&picture->hatching)),
        ROW(is.traced_last,          trace_picture_stage()),
        ROW(is.hairlined,            hairline_stage()),

        ROW(pieces->fit,             fit_stage()),
        ROW(pieces->split > 0,       split_stage(pieces->split)),
        ROW(pieces->reverse,         reverse_stage()),
        ROW(pieces->basis,           basis_stage(*pieces->basis)),
        ROW(pieces->cubics,          cubic_stage()),

        ROW(is.tangles,              untangle_reserve_stage()),
        ROW(plan->flatten,           flatten_stage(plan->flatten)),
        ROW(is.tangles,              untangle_stage()),
        ROW(plan->pens,              pens_stage(plan->pens)),
        ROW(plan->sort,              sort_stage(plan->sort)),
        ROW(plan->knife,             knife_stage(plan->knife)),
        ROW(ALWAYS,                  plan->writer),
    };
    /* clang-format on */
    return sink_chain(stages, COUNT_OF(stages));
}
