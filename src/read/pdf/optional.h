/* Optional content: which groups a viewer shows when it opens the file, and what they are called.
 */
#ifndef READ_PDF_OPTIONAL_H
#define READ_PDF_OPTIONAL_H

#include "read/pdf/document.h"

/* Must come before pdf_is_shown(). */
void pdf_configure_layers(PdfDocument *document);

/* Both take a group, a membership dictionary, or a null object for content that is not optional. */
bool pdf_is_shown(PdfDocument *document, const PdfObject *optional);

/* UTF-8, from intern_text(); NULL if it has none. */
const char *pdf_layer_name(PdfDocument *document, const PdfObject *optional);

#endif
