/* Masks: readers turn the drawing of one into a clip, with an opacity or a graded mask. */
#ifndef STAGE_PARTS_MASK_H
#define STAGE_PARTS_MASK_H

#include "drawing/sink.h"

/* Starts as {0}, and the caller sets the first members. It ends with path_free(&mask.outline). */
typedef struct {
    bool by_alpha; /* and not by luminance */
    bool inverted;
    bool pdf_weights; /* of the colours in a graded mask's luminance; else SVG's */
    double tolerance;
    bool keep; /* the output keeps graded masks */

    Path outline; /* of all that shows at all */
    FillRule rule;
    double opacity; /* of what shows most */
    bool uneven;    /* parts show less, so this is only the mask's extent: the caller warns */
    Paint fade;     /* a gradient whose opacities are the mask's, if one says it all; else none */
    const GradedMask *graded; /* with `keep`, in place of an opacity that is uneven; else NULL */
    size_t work;              /* the points that went through overlays */
} Mask;

/* A last sink, which takes the mask's shapes and groups. It needs no page, and sink_finish()
 * completes the mask. What is not painted is black, and clear. */
Sink *mask_sink(Mask *mask);

/* Before the mask is drawn: what lies behind it over an area, in place of that. */
void mask_paint_backdrop(Sink *sink, Color color, Box area);

/* Draws a group's graded mask in the group's coordinates, as lines and cubics, with no page. */
Status mask_play(const Group *group, double tolerance, Sink *sink);

/* Whether each offset lies at the same place in both. */
bool gradients_lie_alike(const Paint *a, const Paint *b);

/* Gives a paint the opacities of a mask's fade. False, with no change, if both are gradients and
 * they lie differently. */
bool paint_under_fade(Paint *paint, const Paint *fade);

#endif
