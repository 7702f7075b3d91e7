/* Groups, with their layers, clips, masks and blend modes. Declared in document.h. */
#include "base/alloc.h"
#include "stage/parts/mask.h"
#include "write/svg/document.h"

enum { MOST_CROSSED = 100 };

static void write_layer(Output *output, const char *name)
{
    write_attribute(output, "xmlns:inkscape", "http://www.inkscape.org/namespaces/inkscape");
    write_attribute(output, "inkscape:groupmode", "layer");
    write_attribute(output, "inkscape:label", name);
}

static Level *open_level(const SvgWriter *svg)
{
    return &svg->levels.items[svg->levels.count - 1];
}

void enter_layer(SvgWriter *svg, const char *layer)
{
    Output *output = svg->writer.output;
    Level *level = open_level(svg);
    const char *added = layer == level->layer ? NULL : layer;
    if (added == level->added)
        return;
    output_text(output, level->added ? "</g>\n" : "");
    level->added = added;
    if (added) {
        output_text(output, "<g");
        write_layer(output, added);
        output_text(output, ">\n");
    }
}

Status define_clip(SvgWriter *svg, const Path *clip, FillRule rule)
{
    Output *output = svg->writer.output;
    output_text(output, "<clipPath");
    write_own_id(output, "clip", ++svg->clips);
    output_text(output, "><path");
    if (rule == FILL_EVENODD)
        write_attribute(output, "clip-rule", "evenodd");
    TRY(write_geometry(svg, clip, (PenTip){.round = true}));
    output_text(output, "/></clipPath>\n");
    return STATUS_OK;
}

static Status draw_mask(SvgWriter *svg, const Group *group, size_t number, Box bounds)
{
    Sink *measure = svg->measure;
    const bool whitened = svg->whitens;
    begin_mask_element(svg->writer.output, "mask", number, bounds);
    APPEND(svg->levels, (Level){.composited = true});
    svg->measure = NULL;
    svg->whitens = group->mask->by_alpha;
    const Status status = mask_play(group, svg->page.tolerance, &svg->writer.sink);
    svg->whitens = whitened;
    svg->measure = measure;
    enter_layer(svg, NULL);
    svg->levels.count--;
    output_text(svg->writer.output, "</mask>\n");
    return status;
}

/* Black is laid on white through the mask. */
static void define_inverse(Output *output, size_t number, Box bounds)
{
    begin_mask_element(output, "inverse", number, bounds);
    output_text(output, "<rect fill=\"#ffffff\"");
    write_extent(output, bounds);
    output_text(output, "/>\n<rect fill=\"#000000\"");
    write_extent(output, bounds);
    write_reference(output, "mask", "mask", number);
    output_text(output, "/>\n</mask>\n");
}

/* Many viewers know only masks by luminance, so one by alpha is painted in white. */
static Status define_mask(SvgWriter *svg, const Group *group, size_t *number)
{
    const GradedMask *mask = group->mask;
    char key[sizeof(uintptr_t) + sizeof(Affine)];
    memcpy(key, &(uintptr_t){(uintptr_t)mask}, sizeof(uintptr_t));
    memcpy(key + sizeof(uintptr_t), &group->mask_matrix, sizeof(Affine));
    if (!number_definition(svg, key, sizeof key, number))
        return STATUS_OK;
    const Box bounds = affine_box(group->mask_matrix, mask->bounds);
    TRY(draw_mask(svg, group, *number, bounds));
    if (mask->inverted)
        define_inverse(svg->writer.output, *number, bounds);
    return STATUS_OK;
}

/* In a viewer a clip keeps the blend modes within it from what lies under it. So the clipped groups
 * around a blended one end before it, and begin again inside it. This counts them. */
static size_t groups_to_cross(const SvgWriter *svg)
{
    size_t crossed = 0;
    for (size_t i = svg->levels.count - 1; !svg->levels.items[i].composited; i--)
        crossed = svg->levels.items[i].clip > 0 ? svg->levels.count - i : crossed;
    if (crossed <= MOST_CROSSED)
        return crossed;
    warning("blend mode within more than %d clips and groups does not reach out of them",
            MOST_CROSSED);
    return 0;
}

static void end_groups(Output *output, size_t count)
{
    for (; count > 0; count--)
        output_text(output, "</g>\n");
}

static void write_level(Output *output, const Level *level)
{
    if (level->is_layer)
        write_layer(output, level->layer);
    if (level->clip > 0)
        write_reference(output, "clip-path", "clip", level->clip);
}

/* The innermost that are open, without their ids. */
static void resume_groups(SvgWriter *svg, size_t count)
{
    for (size_t i = svg->levels.count - count; i < svg->levels.count; i++) {
        output_text(svg->writer.output, "<g");
        write_level(svg->writer.output, &svg->levels.items[i]);
        output_text(svg->writer.output, ">\n");
    }
}

static void write_compositing(Output *output, const Group *group, Blend blend, size_t mask)
{
    if (group->mask)
        write_reference(output, "mask", group->mask->inverted ? "inverse" : "mask", mask);
    if (group->opacity < 1)
        OUTPUT_NUMBERS(output, SHARE_FORMAT, " opacity=\"#\"", group->opacity);
    if (blend != BLEND_NORMAL) {
        output_text(output, " style=\"mix-blend-mode:");
        output_text(output, BLEND_NAMES[blend].css);
        output_char(output, '"');
    } else if (group->isolated) {
        write_attribute(output, "style", "isolation:isolate");
    }
}

Status svg_begin_group(Sink *sink, const Group *group)
{
    SvgWriter *svg = (SvgWriter *)sink;
    Output *output = svg->writer.output;
    const Blend blend = svg->whitens ? BLEND_NORMAL : group->blend;
    size_t mask = 0;
    enter_layer(svg, NULL);
    TRY(group->mask ? define_mask(svg, group, &mask) : STATUS_OK);
    TRY(group->clip ? define_clip(svg, group->clip, group->rule) : STATUS_OK);
    const Level level = {.layer = group->layer ? group->layer : open_level(svg)->layer,
                         .is_layer = group->layer != NULL,
                         .composited = group_is_composited(group),
                         .clip = group->clip ? svg->clips : 0,
                         .crossed = blend != BLEND_NORMAL ? groups_to_cross(svg) : 0};
    end_groups(output, level.crossed);
    output_text(output, "<g");
    if (group->id)
        write_attribute(output, "id", group->id);
    write_level(output, &level);
    write_compositing(output, group, blend, mask);
    output_text(output, ">\n");
    resume_groups(svg, level.crossed);
    APPEND(svg->levels, level);
    return sink_begin_group(svg->measure, group);
}

Status svg_end_group(Sink *sink)
{
    SvgWriter *svg = (SvgWriter *)sink;
    enter_layer(svg, NULL);
    const size_t crossed = svg->levels.items[--svg->levels.count].crossed;
    end_groups(svg->writer.output, crossed + 1);
    resume_groups(svg, crossed);
    return sink_end_group(svg->measure);
}
