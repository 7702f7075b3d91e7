/* Annotations. The appearances of those that print are drawn, where the output keeps them. */
#include "read/pdf/content.h"

enum { HIDDEN_FLAG = 2, PRINT_FLAG = 4, NO_VIEW_FLAG = 32, COST_OF_ANNOTATION = 20 };

static bool has_flag(const PdfObject *annotation, size_t flags)
{
    return pdf_count(pdf_get(annotation, "F"), UINT32_MAX, 0) & flags;
}

static bool is_seen(const PdfObject *annotation)
{
    const PdfObject *subtype = pdf_get(annotation, "Subtype");
    const double border = pdf_number(pdf_get(pdf_get(annotation, "BS"), "W"),
                                     pdf_number(pdf_item(pdf_get(annotation, "Border"), 2), 1));
    if (!pdf_exists(annotation) || has_flag(annotation, HIDDEN_FLAG | NO_VIEW_FLAG))
        return false;
    return !pdf_is(subtype, "Popup") && (!pdf_is(subtype, "Link") || border > 0);
}

/* The form's box, under its own matrix, is stretched to fill the annotation's rectangle. */
static bool find_placement(Source *source, const PdfObject *annotation, const PdfObject *form,
                           Affine *map)
{
    const Box box = value_box_field(source, form, "BBox"),
              to = value_box_field(source, annotation, "Rect");
    if (box_is_empty(box) || box_is_empty(to))
        return false;
    const Box from = affine_box(value_matrix_field(source, form, "Matrix"), box);
    const double x = box_size(to).x / box_size(from).x, y = box_size(to).y / box_size(from).y;
    *map = (Affine){x, 0, 0, y, to.min.x - x * from.min.x, to.min.y - y * from.min.y};
    return isfinite(x * y) && x * y > 0;
}

/* It has one form, or one for each of its states; a box that is not ticked often has none. */
static Status draw_appearance(Content *page, const PdfObject *annotation, const PdfObject *normal)
{
    const PdfObject *form = normal->type == PDF_STREAM
                                ? normal
                                : pdf_lookup(normal, pdf_name(pdf_get(annotation, "AS")));
    Affine map;
    if (form->type != PDF_STREAM || !find_placement(&page->reader->source, annotation, form, &map))
        return STATUS_OK;
    page->state.ctm = affine_then(map, page->pattern_space);
    page->state.blend = blend_named(pdf_get(annotation, "BM"));
    TRY(content_begin_mark(page, pdf_get(annotation, "OC")));
    const Status status = page->hiding > 0 ? STATUS_OK : content_draw_form(page, form);
    content_end_mark(page);
    return status;
}

Status content_draw_annotations(Content *page, const PdfObject *annotations)
{
    while (page->marks.count > 0)
        content_end_mark(page);
    content_reset(page, page->pattern_space, page->surface);
    for (size_t i = 0; i < pdf_length(annotations); i++) {
        const PdfObject *annotation = pdf_item(annotations, i),
                        *normal = pdf_get(pdf_get(annotation, "AP"), "N");
        const bool prints = has_flag(annotation, PRINT_FLAG) && !has_flag(annotation, HIDDEN_FLAG);
        TRY(content_spend(page, COST_OF_ANNOTATION));
        if (page->reader->options->keeps.annotations && prints && pdf_exists(normal))
            TRY(draw_appearance(page, annotation, normal));
        else if (is_seen(annotation))
            warning("annotation left out");
    }
    return STATUS_OK;
}
