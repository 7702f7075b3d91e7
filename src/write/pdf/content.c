#include "write/pdf/content.h"

#include "base/alloc.h"
#include "codec/utf8.h"

#include <stdlib.h>

enum { OPACITY_STEPS = 10000 };

const Dialect PDF_DIALECT = {
    .move = PAIR_LAYOUT(' ', " m\n"),
    .line = PAIR_LAYOUT(' ', " l\n"),
    .curve = "c\n",
    .rectangle = "# # # # re\n",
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
} RESOURCES[] = {
    [RESOURCE_OPACITY] = {"/ExtGState", "/A#"}, [RESOURCE_BLEND] = {"/ExtGState", "/B#"},
    [RESOURCE_MASK] = {"/ExtGState", "/M#"},    [RESOURCE_PATTERN] = {"/Pattern", "/P#"},
    [RESOURCE_XOBJECT] = {"/XObject", "/X#"},   [RESOURCE_LAYER] = {"/Properties", "/L#"}};

Content *content_new(PdfShared *shared, bool form)
{
    Content *content = allocate(1, sizeof *content);
    *content = (Content){.shared = shared,
                         .operators = output_spool(),
                         .device = {.dialect = &PDF_DIALECT, .brief_colors = shared->file.compact},
                         .opacity = 1,
                         .form = form,
                         .bounds = EMPTY_BOX};
    if (form)
        device_forget(&content->device);
    else
        device_reset(&content->device);
    return content;
}

void content_free(Content *content)
{
    if (!content)
        return;
    output_free(content->operators);
    free(content->device.dashes);
    free(content->resources.items);
    path_free(&content->in_pen_space);
    free(content);
}

static int compare_resources(const void *first, const void *second)
{
    const Resource *a = first, *b = second;
    if (a->kind != b->kind)
        return a->kind < b->kind ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

/* Sorts them, and keeps one of each. */
static void tidy_resources(Content *content)
{
    Resource *all = content->resources.items;
    size_t kept = 0;
    if (content->resources.count > 0)
        qsort(all, content->resources.count, sizeof *all, compare_resources);
    for (size_t i = 0; i < content->resources.count; i++)
        if (kept == 0 || compare_resources(&all[kept - 1], &all[i]) != 0)
            all[kept++] = all[i];
    content->resources.count = kept;
}

/* Tidying whenever they fill their room keeps that in step with how many differ. */
static void add_resource(Content *content, Resource resource)
{
    if (content->resources.count == content->resources.capacity) {
        tidy_resources(content);
        content->resources.items = grow(content->resources.items, &content->resources.capacity,
                                        2 * content->resources.count, sizeof resource);
    }
    APPEND(content->resources, resource);
}

void content_use(Content *content, ResourceKind kind, size_t number, const char *operation)
{
    add_resource(content, (Resource){.kind = kind, .number = number});
    OUTPUT_NUMBERS(content->operators, EXACT_NUMBERS, RESOURCES[kind].name, (double)number);
    output_text(content->operators, operation);
}

static void write_resource(Output *output, Resource resource)
{
    const double number = (double)resource.number, opacity = number / OPACITY_STEPS;
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, RESOURCES[resource.kind].name, number);
    if (resource.kind == RESOURCE_OPACITY) {
        OUTPUT_NUMBERS(output, SHARE_FORMAT, " << /ca # /CA # >>", opacity, opacity);
    } else if (resource.kind == RESOURCE_BLEND) {
        output_text(output, " << /BM /");
        output_text(output, BLEND_NAMES[resource.number].pdf);
        output_text(output, " >>");
    } else {
        pdf_file_refer(output, resource.number);
    }
    output_char(output, '\n');
}

void content_write_resources(Content *content)
{
    Output *output = content->shared->file.output;
    const Resource *all = content->resources.items;
    tidy_resources(content);
    output_text(output, "<<");
    for (size_t i = 0; i < content->resources.count; i++) {
        const char *dictionary = RESOURCES[all[i].kind].dictionary;
        if (i == 0 || strcmp(dictionary, RESOURCES[all[i - 1].kind].dictionary) != 0) {
            output_text(output, i > 0 ? ">> " : " ");
            output_text(output, dictionary);
            output_text(output, " <<\n");
        }
        write_resource(output, all[i]);
    }
    output_text(output, content->resources.count > 0 ? ">> >>" : " >>");
}

void content_set_opacity(Content *content, double opacity)
{
    if (opacity == content->opacity)
        return;
    content_use(content, RESOURCE_OPACITY, (size_t)round(clamp(opacity, 0, 1) * OPACITY_STEPS),
                " gs\n");
    content->opacity = opacity;
    content->fades = true;
}

void content_begin_clip(Content *content, const Group *group, NumberFormat format)
{
    output_text(content->operators, path_is_empty(group->clip) ? "q\n0 0 0 0 re\n" : "q\n");
    write_path_operators(content->operators, &PDF_DIALECT, group->clip, format);
    output_text(content->operators, group->rule == FILL_EVENODD ? "W* n\n" : "W n\n");
}

void content_restore(Content *content)
{
    output_text(content->operators, "Q\n");
    device_forget(&content->device);
    content->opacity = content->fades ? -1 : 1;
}

/* In UTF-16 and hexadecimal, where no byte has a meaning of its own. */
static void write_text_string(Output *output, const char *text)
{
    output_text(output, "<feff");
    while (*text) {
        const uint32_t c = utf8_next(&text);
        if (c > 0xffff)
            write_hex(output, 0xd800 + ((c - 0x10000) >> 10), 4);
        write_hex(output, c > 0xffff ? 0xdc00 + (c & 0x3ff) : c, 4);
    }
    output_char(output, '>');
}

void content_begin_layer(Content *content, const char *layer)
{
    PdfFile *file = &content->shared->file;
    size_t *number = pdf_file_known(file, KNOWN_LAYER, layer, NULL, 0);
    if (*number == 0) {
        APPEND(content->shared->layers, *number = pdf_file_begin_new(file));
        output_text(file->output, "<< /Type /OCG /Name ");
        write_text_string(file->output, layer);
        output_text(file->output, " >>");
        pdf_file_end(file);
        file->beyond_1_4 = true;
    }
    output_text(content->operators, "/OC ");
    content_use(content, RESOURCE_LAYER, *number, " BDC\n");
}

void content_end_layer(Content *content)
{
    output_text(content->operators, "EMC\n");
}

void content_set_layer(Content *content, const char *layer)
{
    if (content->layer && content->layer != layer)
        content_end_layer(content);
    if (layer && layer != content->layer)
        content_begin_layer(content, layer);
    content->layer = layer;
}

static Status write_form(Content *form, const char *group, size_t *number)
{
    PdfFile *file = &form->shared->file;
    const Box box = box_padded(form->bounds, 1);
    *number = pdf_file_begin_new(file);
    OUTPUT_NUMBERS(file->output, SHARE_FORMAT,
                   "<< /Type /XObject /Subtype /Form /BBox [# # # #] /Group ", box.min.x, box.min.y,
                   box.max.x, box.max.y);
    output_text(file->output, group);
    output_text(file->output, " /Resources ");
    content_write_resources(form);
    return pdf_file_end_stream(file, form->operators);
}

static Status paint_form(Content *content, Content *group)
{
    size_t form;
    TRY(write_form(group, "<< /S /Transparency /I true >>", &form));
    content_use(content, RESOURCE_XOBJECT, form, " Do\n");
    return STATUS_OK;
}

/* One thing alone blends as a group of it would, and is not worth a form. */
static Status paint_in_place(Content *content, const Content *group)
{
    for (size_t i = 0; i < group->resources.count; i++)
        add_resource(content, group->resources.items[i]);
    return output_replay(content->operators, group->operators);
}

Status content_draw_group(Content *content, Content *group, Compositing how)
{
    if (box_is_empty(group->bounds))
        return STATUS_OK;
    const bool in_place = group->paints == 1 && !group->blends && how.opacity == 1 && !how.mask;
    content->bounds = box_union(content->bounds, group->bounds);
    content->blends |= how.blend != BLEND_NORMAL;
    content->paints++;
    content_set_opacity(content, how.opacity);
    output_text(content->operators, "q\n");
    if (how.blend != BLEND_NORMAL)
        content_use(content, RESOURCE_BLEND, how.blend, " gs\n");
    if (how.mask)
        content_use(content, RESOURCE_MASK, how.mask, " gs\n");
    TRY(in_place ? paint_in_place(content, group) : paint_form(content, group));
    output_text(content->operators, "Q\n");
    return STATUS_OK;
}

Status content_write_mask(Content *mask, bool by_alpha, bool inverted, size_t *state)
{
    PdfFile *file = &mask->shared->file;
    size_t form;
    content_set_layer(mask, NULL);
    TRY(write_form(mask, "<< /S /Transparency /CS /DeviceGray >>", &form));
    *state = pdf_file_begin_new(file);
    output_text(file->output,
                by_alpha ? "<< /SMask << /S /Alpha /G" : "<< /SMask << /S /Luminosity /G");
    pdf_file_refer(file->output, form);
    if (inverted)
        output_text(file->output, " /TR << /FunctionType 2 /Domain [0 1] /N 1 /C0 [1] /C1 [0] >>");
    output_text(file->output, " >> >>");
    pdf_file_end(file);
    return STATUS_OK;
}

Status content_flush(Content *content, size_t *number)
{
    PdfFile *file = &content->shared->file;
    *number = pdf_file_begin_new(file);
    output_text(file->output, "<<");
    const Status status = pdf_file_end_stream(file, content->operators);
    output_free(content->operators);
    content->operators = output_spool();
    return status;
}
