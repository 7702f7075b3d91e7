/* Images as objects of a PDF file. */
#ifndef WRITE_PDF_IMAGE_H
#define WRITE_PDF_IMAGE_H

#include "drawing/image.h"
#include "write/pdf/file.h"

/* Gives the number of its object, which is written at the first call. */
Status pdf_image(PdfFile *file, const Image *image, size_t *number);

#endif
