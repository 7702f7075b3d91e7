#include "cli/pipeline.h"

#include "base/alloc.h"
#include "stage/dashes.h"
#include "stage/implied/clip.h"
#include "stage/implied/intake.h"
#include "stage/implied/mapping.h"
#include "stage/implied/merge.h"
#include "stage/implied/trace.h"
#include "stage/offset.h"
#include "stage/outline.h"
#include "stage/visible.h"
#include "stage/weld.h"
#include "stage/window.h"

Plan plan_for_measures(const Common *common)
{
    return (Plan){.space = common->unit ? SPACE_PAGE : SPACE_OWN,
                  .unit = common->unit ? common->unit->points : 1,
                  .physical = common->unit && common->unit != unit_named("px"),
                  .rounding = {.decimals = common->decimals, .grid = "--precision"}};
}

Plan plan_for_format(const Common *common, const Format *format)
{
    Plan plan = plan_for_measures(common);
    if (!(format->traits & FORMAT_TABLE)) {
        plan.space = format->space;
        const bool inches = format_in_inches(format, common->unit);
        plan.unit = inches ? common->unit->points : format->unit;
        plan.physical = format->traits & FORMAT_MACHINE;
        plan.printed = format->traits & FORMAT_PAGES;
        if (common->unit && !inches)
            warning("--units left unused: %s has coordinates of its own", format->name);
    }
    if (format->grid)
        plan.rounding = (Rounding){.decimals = 0, .grid = format->grid};
    plan.rounding.tolerance_given = common->tolerance_given;
    plan.rounding.physical = format->traits & FORMAT_MACHINE;
    plan.all_pages = format->traits & FORMAT_PAGES;
    plan.outlines = plan.closes_fills = plan.cuts = !(format->traits & FORMAT_PAINTS);
    plan.dashes = format->traits & FORMAT_MACHINE;
    return plan;
}

static Window window_of(const Common *common, const Plan *plan)
{
    const bool widths = !plan->outlines || plan->picture.outline || plan->picture.visible;
    const WindowMode mode = widths ? WINDOW_INK : WINDOW_LINES;
    return (Window){.box = common->window,
                    .on_page = common->window_on_page,
                    .map = common->transform,
                    .mode = plan->areas ? WINDOW_AREAS : mode};
}

Sink *build_pipeline(const Common *common, Plan plan)
{
    const Intake intake = {.tolerance = common->read.tolerance,
                           .page = common->page,
                           .all_pages = plan.all_pages,
                           .images = plan.images || sizing_is_asked(&common->sizing),
                           .several_inputs = common->file_count > 1};
    const bool windowed = !box_is_empty(common->window);
    const bool judged = plan.numbers || common->tests.count > 0;
    const Picture *picture = &plan.picture;
    const bool pictured = picture_is_asked(picture);
    const bool draws_fills = picture->outline || picture->weld || picture_hatches(picture);
    const bool keeps_fills = !plan.outlines || draws_fills || picture->visible;
    plan.rounding.approximates |= pictured;
    Sink *const stages[] = {
        intake_stage(intake),
        judged ? SINK_CHAIN(merge_stage(false), judge_stage(&common->tests, plan.numbers)) : NULL,
        plan.outlines || !judged ? merge_stage(plan.outlines) : NULL,
        curve_stage(&common->curve),
        plan.dashes ? dash_stage(keeps_fills) : NULL,
        plan.outlines && !picture->outline ? trace_stage(plan.closes_fills, keeps_fills) : NULL,
        common->transformed && !windowed ? transform_stage(common->transform) : NULL,
        windowed ? window_stage(window_of(common, &plan)) : NULL,
        size_stage(&common->sizing, common->tolerance),
        space_stage(plan.space, plan.unit),
        rounding_stage(plan.rounding),
        picture->outline ? outline_stage(OUTLINE_ALL) : NULL,
        picture->visible && !picture->outline ? outline_stage(OUTLINE_WHITE) : NULL,
        plan.cuts || pictured ? clip_stage() : NULL,
        picture->visible ? visible_stage(plan.outlines && !draws_fills) : NULL,
        common->tests.count > 0 ? only_stage() : NULL,
        picture->weld ? weld_stage() : NULL,
        picture->offsets ? offset_stage(picture->offset, picture->miter ? JOIN_MITER : JOIN_ROUND)
                         : NULL,
        picture_hatches(picture) ? hatch_stage(&picture->hatching) : NULL,
        plan.outlines && pictured ? trace_stage(plan.closes_fills, false) : NULL,
        plan.tail,
    };
    return sink_chain(stages, COUNT_OF(stages));
}
