/* What clips or masks an element, as one outline. */
#ifndef READ_SVG_CLIP_CLIP_H
#define READ_SVG_CLIP_CLIP_H

#include "read/svg/scene.h"

static inline bool is_clipped(const Frame *frame)
{
    const ClipValue clip = frame->style.effects.clip;
    return clip.shape || (clip.element && !clip.element->active);
}

static inline bool is_masked(const Frame *frame)
{
    return frame->style.effects.mask && !frame->style.effects.mask->active;
}

/* mask.c: begins the group that stands for the mask of a frame that is masked. */
Status begin_mask(Scene *scene, const Frame *frame);
/* Whether the element's filter only says how the mask that holds it is read, which is followed. */
bool filter_sets_mask_type(const Scene *scene, const Element *element);

/* Each of these gives an outline in the root's user units, to an empty path and to FILL_NONZERO. */

/* clippath.c: for a frame that is clipped. */
Status clip_outline(Scene *scene, const Frame *frame, Path *outline, FillRule *rule);

/* basic_shapes.c: for one whose clip is no element. */
Status basic_shape_outline(Scene *scene, const Frame *frame, Path *outline, FillRule *rule);

#endif
