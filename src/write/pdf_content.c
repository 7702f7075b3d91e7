#include "write/pdf_content.h"

#include "base/alloc.h"
#include "write/shading.h"

#include <stdlib.h>

enum { OPACITY_STEPS = 10000 };

static const Dialect PDF = {
    .move = PAIR_LAYOUT(' ', " m\n"),
    .line = PAIR_LAYOUT(' ', " l\n"),
    .curve = "c\n",
    .close = "h\n",
    .colors = {{[COLOR_GRAY] = "# g\n", [COLOR_RGB] = "# # # rg\n", [COLOR_CMYK] = "# # # # k\n"},
               {[COLOR_GRAY] = "# G\n", [COLOR_RGB] = "# # # RG\n", [COLOR_CMYK] = "# # # # K\n"}},
    .width = "# w\n",
    .cap = "# J\n",
    .join = "# j\n",
    .miter_limit = "# M\n",
    .dash = "] # d\n"};

static const struct {
    const char *dictionary, *name;
} RESOURCES[] = {[RESOURCE_OPACITY] = {"/ExtGState", "/A#"},
                 [RESOURCE_MASK] = {"/ExtGState", "/M#"},
                 [RESOURCE_PATTERN] = {"/Pattern", "/P#"},
                 [RESOURCE_FORM] = {"/XObject", "/F#"}};

void content_open(Content *content, PdfFile *file, bool form)
{
    *content = (Content){.file = file,
                         .operators = output_spool(),
                         .device.dialect = &PDF,
                         .opacity = 1,
                         .form = form,
                         .bounds = EMPTY_BOX};
    if (form)
        device_forget(&content->device);
    else
        device_reset(&content->device);
}

void content_free(Content *content)
{
    output_free(content->operators);
    free(content->device.dashes);
    free(content->resources.items);
    path_free(&content->in_pen_space);
}

/* Writes the resource's name, and then an operator. */
static void use_resource(Content *content, ResourceKind kind, size_t number, const char *operation)
{
    APPEND(content->resources, (Resource){.kind = kind, .number = number});
    OUTPUT_NUMBERS(content->operators, EXACT_NUMBERS, RESOURCES[kind].name, (double)number);
    output_text(content->operators, operation);
}

static int compare_resources(const void *first, const void *second)
{
    const Resource *a = first, *b = second;
    if (a->kind != b->kind)
        return a->kind < b->kind ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

void content_write_resources(Content *content)
{
    Output *output = content->file->output;
    const Resource *all = content->resources.items;
    const size_t count = content->resources.count;
    if (count > 0)
        qsort(content->resources.items, count, sizeof *all, compare_resources);
    output_text(output, "<<");
    for (size_t i = 0; i < count; i++) {
        if (i > 0 && compare_resources(&all[i - 1], &all[i]) == 0)
            continue;
        const char *dictionary = RESOURCES[all[i].kind].dictionary;
        if (i == 0 || strcmp(dictionary, RESOURCES[all[i - 1].kind].dictionary) != 0) {
            output_text(output, i > 0 ? ">> " : " ");
            output_text(output, dictionary);
            output_text(output, " <<\n");
        }
        const double number = (double)all[i].number, opacity = number / OPACITY_STEPS;
        OUTPUT_NUMBERS(output, EXACT_NUMBERS, RESOURCES[all[i].kind].name, number);
        if (all[i].kind == RESOURCE_OPACITY)
            OUTPUT_NUMBERS(output, SHARE_FORMAT, " << /ca # /CA # >>", opacity, opacity);
        else
            pdf_file_refer(output, all[i].number);
        output_char(output, '\n');
    }
    output_text(output, count > 0 ? ">> >>" : " >>");
}

static void set_opacity(Content *content, double opacity)
{
    if (opacity != content->opacity)
        use_resource(content, RESOURCE_OPACITY, (size_t)round(clamp(opacity, 0, 1) * OPACITY_STEPS),
                     " gs\n");
    content->opacity = opacity;
}

void content_restore(Content *content)
{
    output_text(content->operators, "Q\n");
    device_forget(&content->device);
    content->opacity = content->resources.count > 0 ? -1 : 1;
}

static Status write_form(Content *form, const char *group, size_t *number)
{
    PdfFile *file = form->file;
    const Box box = box_padded(form->bounds, 1);
    *number = pdf_file_begin(file, pdf_file_reserve(file));
    OUTPUT_NUMBERS(file->output, SHARE_FORMAT,
                   "<< /Type /XObject /Subtype /Form /BBox [# # # #] /Group ", box.min.x, box.min.y,
                   box.max.x, box.max.y);
    output_text(file->output, group);
    output_text(file->output, " /Resources ");
    content_write_resources(form);
    return pdf_file_end_stream(file, form->operators);
}

static void set_shading(Content *content, const Shading *shading, Shade shade, Affine matrix,
                        bool stroking)
{
    PdfFile *file = content->file;
    const size_t number = pdf_file_begin(file, pdf_file_reserve(file));
    output_text(file->output, "<< /PatternType 2 /Matrix ");
    write_matrix(file->output, matrix);
    output_text(file->output, " /Shading\n");
    write_shading(file->output, shading, shade);
    output_text(file->output, " >>");
    pdf_file_end(file);
    output_text(content->operators, stroking ? "/Pattern CS " : "/Pattern cs ");
    use_resource(content, RESOURCE_PATTERN, number, stroking ? " SCN\n" : " scn\n");
    device_forget_color(&content->device, stroking);
}

static bool opacity_varies(const Paint *paint)
{
    const Span opacities = paint_opacities(paint);
    return opacities.from != opacities.to;
}

/* An opacity that varies is left to the caller's mask. */
static void set_paint(Content *content, const Paint *paint, bool stroking, Box box)
{
    Shading shading;
    const bool shaded = paint->gradient && shading_for(&shading, paint, box);
    set_opacity(content, opacity_varies(paint) ? 1 : paint_opacities(paint).from);
    if (!shaded) {
        device_set_color(&content->device, content->operators, stroking, paint->color);
        return;
    }
    set_shading(content, &shading, SHADE_COLORS, paint->matrix, stroking);
    free(shading.stops);
}

/* A soft mask that paints a gradient's opacities in greys, or the mean if it repeats too often. */
static Status set_mask(Content *content, const Paint *paint, Box box)
{
    PdfFile *file = content->file;
    Shading shading;
    if (!shading_for(&shading, paint, box)) {
        set_opacity(content, paint->color.opacity);
        return STATUS_OK;
    }
    Content mask;
    size_t form;
    content_open(&mask, file, true);
    mask.bounds = box = box_padded(box, 1);
    set_shading(&mask, &shading, SHADE_OPACITIES, paint->matrix, false);
    free(shading.stops);
    OUTPUT_NUMBERS(mask.operators, SHARE_FORMAT, "# # # # re f\n", box.min.x, box.min.y,
                   box_size(box).x, box_size(box).y);
    const Status status = write_form(&mask, "<< /S /Transparency /CS /DeviceGray >>", &form);
    content_free(&mask);
    const size_t state = pdf_file_begin(file, pdf_file_reserve(file));
    OUTPUT_NUMBERS(file->output, EXACT_NUMBERS, "<< /SMask << /S /Luminosity /G # 0 R >> >>",
                   (double)form);
    pdf_file_end(file);
    set_opacity(content, 1);
    use_resource(content, RESOURCE_MASK, state, " gs\n");
    return status;
}

/* Only forms and gradients need them. */
static Box note_bounds(Content *content, const Shape *shape)
{
    if (!content->form && !shape->style->fill.gradient && !shape->style->stroke.gradient)
        return EMPTY_BOX;
    const Box box = shape_bounds(shape);
    content->bounds = box_union(content->bounds, box);
    return box;
}

/* `pen` is NULL for the fill. A pen's matrix lasts until the state is restored. */
static Status paint_path(Content *content, const Shape *shape, const Pen *pen, NumberFormat format)
{
    static const char *const FILLS[] = {[FILL_NONZERO] = "f\n", [FILL_EVENODD] = "f*\n"};
    Output *output = content->operators;
    const Paint *paint = pen ? &shape->style->stroke : &shape->style->fill;
    const PenTip tip = pen ? pen_tip(pen) : (PenTip){.round = true};
    const Box box = note_bounds(content, shape);
    const bool mapped = path_in_pen_space(&content->in_pen_space, shape->path, tip, &format);
    if (mapped)
        output_text(output, "q\n");
    set_paint(content, paint, pen, box);
    if (pen)
        device_set_pen(&content->device, output, pen, tip.scale);
    if (mapped)
        OUTPUT_NUMBERS(output, format_for(SIGNIFICANT, 1), "# # # # 0 0 cm\n", tip.matrix.a,
                       tip.matrix.b, tip.matrix.c, tip.matrix.d);
    write_path_operators(output, &PDF, mapped ? &content->in_pen_space : shape->path, format);
    output_text(output, pen ? "S\n" : FILLS[shape->style->rule]);
    if (mapped)
        content_restore(content);
    return fault_status(content->in_pen_space.fault);
}

/* Paint whose opacity varies is a group under a mask. Ghostscript applies a mask twice to a pattern
 * that is painted straight under it. */
static Status paint_part(Content *content, const Shape *shape, const Pen *pen, NumberFormat format)
{
    const Paint *paint = pen ? &shape->style->stroke : &shape->style->fill;
    if (!opacity_varies(paint))
        return paint_path(content, shape, pen, format);
    Content group;
    content_open(&group, content->file, true);
    output_text(content->operators, "q\n");
    Status status = paint_path(&group, shape, pen, format);
    if (status == STATUS_OK)
        status = set_mask(content, paint, group.bounds);
    if (status == STATUS_OK)
        status = content_draw_group(content, &group, content->opacity);
    content_restore(content);
    content_free(&group);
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
    const Box box = note_bounds(content, shape);
    set_paint(content, &style->fill, false, box);
    set_paint(content, &style->stroke, true, box);
    device_set_pen(&content->device, content->operators, &style->pen, pen_tip(&style->pen).scale);
    write_path_operators(content->operators, &PDF, shape->path, format);
    output_text(content->operators, style->rule == FILL_EVENODD ? "B*\n" : "B\n");
    return content->operators->status;
}

Status content_draw(Content *content, const Shape *shape, NumberFormat format)
{
    const Style *style = shape->style;
    if (paints_at_once(style))
        return fill_and_stroke(content, shape, format);
    TRY(style_fills(style) ? paint_part(content, shape, NULL, format) : STATUS_OK);
    TRY(style_strokes(style) ? paint_part(content, shape, &style->pen, format) : STATUS_OK);
    return content->operators->status;
}

void content_begin_clip(Content *content, const Group *group, NumberFormat format)
{
    output_text(content->operators, path_is_empty(group->clip) ? "q\n0 0 0 0 re\n" : "q\n");
    write_path_operators(content->operators, &PDF, group->clip, format);
    output_text(content->operators, group->rule == FILL_EVENODD ? "W* n\n" : "W n\n");
}

Status content_draw_group(Content *content, Content *group, double opacity)
{
    size_t form;
    if (box_is_empty(group->bounds))
        return STATUS_OK;
    TRY(write_form(group, "<< /S /Transparency /I true >>", &form));
    content->bounds = box_union(content->bounds, group->bounds);
    set_opacity(content, opacity);
    use_resource(content, RESOURCE_FORM, form, " Do\n");
    return STATUS_OK;
}

Status content_flush(Content *content, size_t *number)
{
    *number = pdf_file_begin(content->file, pdf_file_reserve(content->file));
    output_text(content->file->output, "<<");
    const Status status = pdf_file_end_stream(content->file, content->operators);
    output_free(content->operators);
    content->operators = output_spool();
    return status;
}
