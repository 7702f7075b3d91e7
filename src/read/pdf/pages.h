/* The pages of a document, with what they inherit from the tree. */
#ifndef READ_PDF_PAGES_H
#define READ_PDF_PAGES_H

#include "geometry/curve/affine.h"
#include "read/pdf/document.h"

typedef enum {
    PAGE_RESOURCES,
    PAGE_MEDIA_BOX,
    PAGE_CROP_BOX,
    PAGE_ROTATE,
    PAGE_INHERITED
} Inherited;

typedef struct {
    const PdfObject *dict;
    const PdfObject *inherited[PAGE_INHERITED];
} PdfPage;

typedef ARRAY(PdfPage) PdfPages;

/* Appends them in order. There is at least one, unless it fails. Those after `last` are not read,
 * and come as blanks. */
Status pdf_list_pages(PdfDocument *document, size_t last, PdfPages *pages);

/* The map to points from the lower left of the page as a viewer shows it, and its size there. */
Affine pdf_page_space(const PdfPage *page, Point *size);

#endif
