/* A shape in PDF's operators. Declared in content.h. */
#include "write/pdf/content.h"
#include "write/pdf/image.h"
#include "write/shading.h"

#include <stdlib.h>

static size_t write_pattern(PdfFile *file, const Shading *shading, Shade shade, Affine matrix)
{
    const size_t number = pdf_file_begin_new(file);
    output_text(file->output, "<< /PatternType 2 /Matrix ");
    write_matrix(file->output, matrix);
    output_text(file->output, " /Shading\n");
    write_shading(file->output, shading, shade);
    output_text(file->output, " >>");
    pdf_file_end(file);
    return number;
}

/* False, with a warning, if the gradient repeats too often. One that pads suits any box. */
static bool set_gradient(Content *content, const Paint *paint, Shade shade, bool stroking, Box box)
{
    PdfFile *file = &content->shared->file;
    Shading shading;
    size_t own = 0, *number = &own;
    if (!shading_for(&shading, paint, box))
        return false;
    if (paint->gradient->spread == SPREAD_PAD && shade == SHADE_COLORS)
        number =
            pdf_file_known(file, KNOWN_PATTERN, paint->gradient, &paint->matrix, sizeof(Affine));
    if (*number == 0)
        *number = write_pattern(file, &shading, shade, paint->matrix);
    free(shading.stops);
    output_text(content->operators, stroking ? "/Pattern CS " : "/Pattern cs ");
    content_use(content, RESOURCE_PATTERN, *number, stroking ? " SCN\n" : " scn\n");
    device_forget_color(&content->device, stroking);
    return true;
}

static bool opacity_varies(const Paint *paint)
{
    const Span opacities = paint_opacities(paint);
    return opacities.from != opacities.to;
}

/* An opacity that varies is left to the caller's mask. */
static void set_paint(Content *content, const Paint *paint, bool stroking, Box box)
{
    content_set_opacity(content, opacity_varies(paint) ? 1 : paint_opacities(paint).from);
    if (!paint->gradient || !set_gradient(content, paint, SHADE_COLORS, stroking, box))
        device_set_color(&content->device, content->operators, stroking, paint->color);
}

/* A soft mask that paints a gradient's opacities in greys, or the mean if it repeats too often. */
static Status make_fade(PdfShared *shared, const Paint *paint, Box box, Compositing *how)
{
    Content *mask = content_new(shared, true);
    Status status = STATUS_OK;
    if (set_gradient(mask, paint, SHADE_OPACITIES, false, box)) {
        mask->bounds = box = box_padded(box, 1);
        OUTPUT_NUMBERS(mask->operators, SHARE_FORMAT, "# # # # re f\n", box.min.x, box.min.y,
                       box_size(box).x, box_size(box).y);
        status = content_write_mask(mask, false, false, &how->mask);
    } else {
        how->opacity = paint->color.opacity;
    }
    content_free(mask);
    return status;
}

/* Only forms and gradients need the bounds. */
static Box note_paint(Content *content, const Shape *shape)
{
    content->paints++;
    if (!content->form && !shape->style->fill.gradient && !shape->style->stroke.gradient)
        return EMPTY_BOX;
    const Box box = shape_bounds(shape);
    content->bounds = box_union(content->bounds, box);
    return box;
}

typedef enum { PAINT_FILL = 1, PAINT_STROKE = 2, PAINT_EVEN_ODD = 4 } Painting;

static const char *const PAINTERS[] = {[PAINT_FILL] = "f\n",
                                       [PAINT_STROKE] = "S\n",
                                       [PAINT_FILL | PAINT_STROKE] = "B\n",
                                       [PAINT_FILL | PAINT_EVEN_ODD] = "f*\n",
                                       [PAINT_FILL | PAINT_STROKE | PAINT_EVEN_ODD] = "B*\n"};

static unsigned filling(const Style *style)
{
    return style->rule == FILL_EVENODD ? PAINT_FILL | PAINT_EVEN_ODD : PAINT_FILL;
}

/* The latest outline as a form, which takes its paint and pen from whoever draws it. */
static Status write_outline(PdfShared *shared, unsigned painting, double reach, NumberFormat format,
                            size_t *number)
{
    const Path *outline = &shared->repeats.outline;
    const Box box = box_padded(path_control_box(outline), reach);
    Output *operators = output_spool();
    write_path_operators(operators, &PDF_DIALECT, outline, format);
    output_text(operators, PAINTERS[painting]);
    *number = pdf_file_begin_new(&shared->file);
    OUTPUT_NUMBERS(shared->file.output, EXACT_NUMBERS, "<</Subtype/Form/BBox[# # # #]",
                   floor(box.min.x), floor(box.min.y), ceil(box.max.x), ceil(box.max.y));
    const Status status = pdf_file_end_stream(&shared->file, operators);
    output_free(operators);
    return status;
}

/* A form's box leaves room for the pen, to the next power of two, so that similar pens share it. */
static Status place_outline(Content *content, const Style *style, unsigned painting,
                            NumberFormat format)
{
    const Repeats *repeats = &content->shared->repeats;
    const double scale = painting & PAINT_STROKE ? ceil(log2(pen_reach(&style->pen) + 1)) : 0;
    const uint64_t key[] = {repeats->hash, painting, (uint64_t)scale};
    size_t *number = pdf_file_known(&content->shared->file, KNOWN_OUTLINE, NULL, key, sizeof key);
    if (*number == 0)
        TRY(write_outline(content->shared, painting, exp2(scale), format, number));
    OUTPUT_NUMBERS(content->operators, format, "q 1 0 0 1 # # cm", repeats->start.x,
                   repeats->start.y);
    content_use(content, RESOURCE_XOBJECT, *number, " Do Q\n");
    return STATUS_OK;
}

/* With the paints and the pen that are set. */
static Status paint_outline(Content *content, const Shape *shape, unsigned painting,
                            NumberFormat format)
{
    const Style *style = shape->style;
    if (paint_is_flat(&style->fill) && paint_is_flat(&style->stroke) &&
        repeats_include(&content->shared->repeats, shape->path))
        return place_outline(content, style, painting, format);
    write_path_operators(content->operators, &PDF_DIALECT, shape->path, format);
    output_text(content->operators, PAINTERS[painting]);
    return STATUS_OK;
}

/* `pen` is NULL for the fill. A pen's matrix lasts until the state is restored. */
static Status paint_path(Content *content, const Shape *shape, const Pen *pen, NumberFormat format)
{
    Output *output = content->operators;
    const PenTip tip = pen ? pen_tip(pen) : (PenTip){.round = true};
    set_paint(content, pen ? &shape->style->stroke : &shape->style->fill, pen,
              note_paint(content, shape));
    if (pen)
        device_set_pen(&content->device, output, pen, tip.scale);
    if (!path_in_pen_space(&content->in_pen_space, shape->path, tip, &format))
        return paint_outline(content, shape, pen ? PAINT_STROKE : filling(shape->style), format);
    OUTPUT_NUMBERS(output, format_for(SIGNIFICANT, 1), "q\n# # # # 0 0 cm\n", tip.matrix.a,
                   tip.matrix.b, tip.matrix.c, tip.matrix.d);
    write_path_operators(output, &PDF_DIALECT, &content->in_pen_space, format);
    output_text(output, "S\nQ\n");
    return fault_status(content->in_pen_space.fault);
}

/* Paint whose opacity varies is a group under a mask. Ghostscript applies a mask twice to a pattern
 * that is painted straight under it. */
static Status paint_part(Content *content, const Shape *shape, const Pen *pen, NumberFormat format)
{
    const Paint *paint = pen ? &shape->style->stroke : &shape->style->fill;
    if (!opacity_varies(paint))
        return paint_path(content, shape, pen, format);
    Content *group = content_new(content->shared, true);
    Compositing how = {.opacity = 1};
    Status status = paint_path(group, shape, pen, format);
    if (status == STATUS_OK)
        status = make_fade(content->shared, paint, group->bounds, &how);
    if (status == STATUS_OK)
        status = content_draw_group(content, group, how);
    content_free(group);
    return status;
}

/* One operator can fill and stroke, but the stroke then knocks the fill out if it lets it show. */
static bool paints_at_once(const Style *style)
{
    return paint_is_opaque(&style->fill) && paint_is_opaque(&style->stroke) &&
           pen_tip(&style->pen).round;
}

static Status fill_and_stroke(Content *content, const Shape *shape, NumberFormat format)
{
    const Style *style = shape->style;
    const Box box = note_paint(content, shape);
    set_paint(content, &style->fill, false, box);
    set_paint(content, &style->stroke, true, box);
    device_set_pen(&content->device, content->operators, &style->pen, pen_tip(&style->pen).scale);
    return paint_outline(content, shape, filling(style) | PAINT_STROKE, format);
}

/* PDF's images have their first row at the top of the unit square. */
static Status paint_image(Content *content, const Shape *shape, NumberFormat format)
{
    const Paint *paint = &shape->style->fill;
    size_t number;
    TRY(pdf_image(&content->shared->file, paint->image, &number));
    note_paint(content, shape);
    content_set_opacity(content, paint->color.opacity);
    if (paint->image->stencil)
        device_set_color(&content->device, content->operators, false, paint->color);
    if (image_is_whole(shape))
        output_text(content->operators, "q\n");
    else
        content_begin_clip(content, &(Group){.clip = shape->path, .rule = shape->style->rule},
                           format);
    const Affine m = affine_then((Affine){1, 0, 0, -1, 0, 1}, paint->matrix);
    OUTPUT_NUMBERS(content->operators, format_for(SIGNIFICANT, affine_max_stretch(m)),
                   "# # # # # # cm", m.a, m.b, m.c, m.d, m.e, m.f);
    content_use(content, RESOURCE_XOBJECT, number, " Do\nQ\n");
    return STATUS_OK;
}

Status content_draw(Content *content, const Shape *shape, NumberFormat format)
{
    const Style *style = shape->style;
    if (style->fill.image) {
        TRY(paint_image(content, shape, format));
    } else if (paints_at_once(style)) {
        TRY(fill_and_stroke(content, shape, format));
    } else {
        TRY(style_fills(style) ? paint_part(content, shape, NULL, format) : STATUS_OK);
        TRY(style_strokes(style) ? paint_part(content, shape, &style->pen, format) : STATUS_OK);
    }
    return content->operators->status;
}
