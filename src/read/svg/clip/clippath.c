/* A clipPath as one outline. Declared in clip.h. */
#include "drawing/limits.h"
#include "geometry/region/boolean.h"
#include "read/svg/clip/clip.h"
#include "read/svg/text/text.h"

/* For each point, in operations. */
enum { COST_OF_CORNER = 200, COST_OF_CONTROL = 2000 };

static void combine(Scene *scene, Path *result, Fill a, Fill b, OverlayMode mode)
{
    const bool flat = path_is_flat(a.path) && path_is_flat(b.path);
    budget_charge((a.path->points.count + b.path->points.count) *
                  (flat ? COST_OF_CORNER : COST_OF_CONTROL));
    overlay_fills(result, a, b, mode, scene->tolerance);
}

/* Makes `outline` its part that lies within the frame's clip, if that has one. */
static Status apply_clip(Scene *scene, const Frame *frame, Path *outline, FillRule *rule)
{
    if (!is_clipped(frame))
        return STATUS_OK;
    Path clip = {0}, both = {0};
    FillRule clip_rule = FILL_NONZERO;
    const Status status = clip_outline(scene, frame, &clip, &clip_rule);
    if (status == STATUS_OK)
        combine(scene, &both, (Fill){outline, *rule}, (Fill){&clip, clip_rule},
                OVERLAY_INTERSECTION);
    path_free(&clip);
    path_free(outline);
    *outline = both;
    *rule = FILL_NONZERO;
    return status;
}

/* A child counts if it is a shape or text, or a use of one. */
static Status child_outline(Scene *scene, const Frame *outer, Element *child, Path *outline,
                            FillRule *rule)
{
    Frame frame;
    TRY(enter_frame(scene, outer, child, &frame));
    TRY(transform_frame(scene, &frame));
    Element *used = xml_is(child, "use") && !xml_is(outer->element, "use")
                        ? referenced_element(scene, child)
                        : NULL;
    if (frame.style.undisplayed || !conditions_hold(child))
        return STATUS_OK;
    if (used) {
        const Point shift = point_attributes(&frame, "x", "y");
        Frame shifted = frame;
        shifted.map = affine_then(affine_translation(shift.x, shift.y), frame.map);
        TRY(child_outline(scene, &shifted, used, outline, rule));
    } else if (xml_is(child, "text") && scene->options->no_text) {
        warning("text in a clip left out");
    } else if (xml_is(child, "text")) {
        TRY(text_outline(scene, &frame, outline));
        path_transform(outline, frame.map);
    } else if (!frame.style.inherited.hidden && shape_outline(&frame, outline)) {
        path_drop_last_move(outline);
        path_transform(outline, frame.map);
        *rule = (FillRule)frame.style.inherited.clip_rule;
    }
    TRY(check_path(outline));
    return apply_clip(scene, &frame, outline, rule);
}

/* Appends the fill in a form that adds up with others to their union. */
static void add_to_union(Scene *scene, Path *sum, Fill fill)
{
    combine(scene, sum, fill, (Fill){&(Path){.start = 0}, FILL_NONZERO}, OVERLAY_UNION);
}

/* One shape alone, the usual case, is kept as it is. */
static Status unite_children(Scene *scene, const Frame *frame, Path *outline, FillRule *rule)
{
    Path part = {0}, sum = {0};
    Status status = STATUS_OK;
    size_t count = 0;
    for (Element *child = frame->element->first_child; child && status == STATUS_OK;
         child = child->next) {
        FillRule part_rule = FILL_NONZERO;
        path_clear(&part);
        status = child_outline(scene, frame, child, &part, &part_rule);
        if (status != STATUS_OK || path_is_empty(&part))
            continue;
        if (count++ == 0) {
            path_copy(outline, &part);
            *rule = part_rule;
        } else {
            add_to_union(scene, &sum, (Fill){&part, part_rule});
        }
    }
    if (count > 1) {
        add_to_union(scene, &sum, (Fill){outline, *rule});
        path_copy(outline, &sum);
        *rule = FILL_NONZERO;
    }
    path_free(&part);
    path_free(&sum);
    return status;
}

static Status clip_of(Scene *scene, const Frame *frame, Element *clip, Path *outline,
                      FillRule *rule)
{
    Frame outer = *frame, inner;
    TRY(enter_in_place(scene, frame, clip, &inner));
    TRY(transform_frame(scene, &inner));
    if (xml_attribute_is(clip, "clipPathUnits", "objectBoundingBox")) {
        Box box;
        TRY(measure_frame(scene, frame, BOX_FILL, &box));
        if (!has_extent(box))
            return STATUS_OK;
        inner.map = affine_then(box_map(box), inner.map);
    }
    TRY(unite_children(scene, &inner, outline, rule));
    outer.style.effects.clip = inner.style.effects.clip;
    return apply_clip(scene, &outer, outline, rule);
}

Status clip_outline(Scene *scene, const Frame *frame, Path *outline, FillRule *rule)
{
    Element *clip = frame->style.effects.clip.element;
    if (!clip)
        return basic_shape_outline(scene, frame, outline, rule);
    clip->active = true;
    scene->depth += DEPTH_OF_REFERENCE;
    const Status status = clip_of(scene, frame, clip, outline, rule);
    scene->depth -= DEPTH_OF_REFERENCE;
    clip->active = false;
    return status;
}
