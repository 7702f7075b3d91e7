#include "read/pdf/pages.h"

#include "base/alloc.h"

enum { MAX_TREE_DEPTH = 2000 };

#define LETTER_BOX ((Box){{0, 0}, {612, 792}})

static const char *const KEYS[PAGE_INHERITED] = {[PAGE_RESOURCES] = "Resources",
                                                 [PAGE_MEDIA_BOX] = "MediaBox",
                                                 [PAGE_CROP_BOX] = "CropBox",
                                                 [PAGE_ROTATE] = "Rotate"};

static bool visit_once(PdfDocument *document, const PdfObject *kids)
{
    void **visited = pdf_memo(document, kids, MEMO_VISITED);
    if (*visited) {
        warning("branch that comes again in the tree of pages left out");
        return false;
    }
    *visited = document;
    return true;
}

/* A page that is lost keeps its place, so that the others keep their numbers. */
static Status list_branch(PdfDocument *document, PdfPage node, size_t depth, size_t last,
                          PdfPages *pages)
{
    const PdfObject *kids = pdf_get(node.dict, "Kids");
    if (depth > MAX_TREE_DEPTH)
        return pdf_exceed(document, "the tree of pages is more than 2000 deep");
    for (size_t i = 0; i < PAGE_INHERITED; i++)
        if (pdf_has(node.dict, KEYS[i]))
            node.inherited[i] = pdf_get(node.dict, KEYS[i]);
    if (kids->type != PDF_ARRAY) {
        APPEND(*pages, node);
        return pdf_hold(document, sizeof node);
    }
    const size_t count = visit_once(document, kids) ? pdf_length(kids) : 0;
    for (size_t i = 0; i < count && pages->count < last; i++) {
        node.dict = pdf_item(kids, i);
        TRY(list_branch(document, node, depth + 1, last, pages));
    }
    return document->status;
}

Status pdf_list_pages(PdfDocument *document, size_t last, PdfPages *pages)
{
    PdfPage root = {.dict = pdf_get(pdf_get(document->trailer, "Root"), "Pages")};
    for (size_t i = 0; i < PAGE_INHERITED; i++)
        root.inherited[i] = &PDF_NOTHING;
    TRY(list_branch(document, root, 0, last, pages));
    if (pages->count == last) {
        const size_t count = pdf_count(pdf_get(root.dict, "Count"), document->file.length / 4, 0);
        TRY(pdf_hold(document, count * sizeof root));
        while (pages->count < count)
            APPEND(*pages, root);
    }
    return pages->count > 0 ? STATUS_OK : fail("the PDF file has no pages");
}

/* The part of `outer` that the array covers; `otherwise` if that has no area. */
static Box box_within(const PdfObject *array, Box outer, Box otherwise)
{
    double v[4] = {0};
    pdf_numbers(array, v, 4);
    const Box box = box_intersection(box_between((Point){v[0], v[1]}, (Point){v[2], v[3]}), outer);
    return box.min.x < box.max.x && box.min.y < box.max.y ? box : otherwise;
}

Affine pdf_page_space(const PdfPage *page, Point *size)
{
    const Box plane = {{-HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, HUGE_VAL}};
    const Box media = box_within(page->inherited[PAGE_MEDIA_BOX], plane, LETTER_BOX);
    const Box crop = box_within(page->inherited[PAGE_CROP_BOX], media, media);
    const double turns = trunc(fmod(pdf_number(page->inherited[PAGE_ROTATE], 0), 360) / 90);
    const double given = pdf_number(pdf_get(page->dict, "UserUnit"), 1),
                 unit = given > 0 ? given : 1;
    const Affine turned = affine_then(affine_rotation(-90 * turns), affine_scaling(unit, unit));
    const Box shown = affine_box(turned, crop);
    *size = box_size(shown);
    return affine_then(turned, affine_translation(-shown.min.x, -shown.min.y));
}
