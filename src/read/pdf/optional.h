/* Optional content: which groups a viewer shows when it opens the file, and what they are called.
 */
#ifndef READ_PDF_OPTIONAL_H
#define READ_PDF_OPTIONAL_H

#include "read/hidden_layers.h"
#include "read/pdf/document.h"

/* Must come before pdf_is_shown(). */
void pdf_configure_layers(PdfDocument *document, const ReadOptions *options);

/* Both take a group, a membership dictionary, or a null object for content that is not optional. */
bool pdf_is_shown(PdfDocument *document, const PdfObject *optional);

/* UTF-8, from intern_text(); NULL if it has none, or if the content is `shown` and the layer not,
 * or the reverse. */
const char *pdf_layer_name(PdfDocument *document, const PdfObject *optional, bool shown);

#endif
