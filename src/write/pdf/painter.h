/* Paints shapes and groups into the content of a PDF page or mask. */
#ifndef WRITE_PDF_PAINTER_H
#define WRITE_PDF_PAINTER_H

#include "write/pdf/content.h"

/* It takes one page, and owns neither the content nor what that refers to. */
Sink *pdf_painter(Content *content);

#endif
