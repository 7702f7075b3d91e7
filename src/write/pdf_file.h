/* The structure of a PDF file: numbered objects, written once from front to back. */
#ifndef WRITE_PDF_FILE_H
#define WRITE_PDF_FILE_H

#include "codec/deflate.h"
#include "geometry/array.h"

/* Starts as {.output = ...}. */
typedef struct {
    Output *output;
    ARRAY(uint64_t) offsets; /* of object 1, 2, ... */
    Deflater *deflater;
} PdfFile;

/* The number of an object that is yet to be written. */
size_t pdf_file_reserve(PdfFile *file);

/* Its value goes to the output between these two. The first returns `number`. */
size_t pdf_file_begin(PdfFile *file, size_t number);
void pdf_file_end(PdfFile *file);

/* Ends an object whose dictionary is still open, with the content of a spool as its stream. */
Status pdf_file_end_stream(PdfFile *file, const Output *spool);

/* " N 0 R" */
void pdf_file_refer(Output *output, size_t number);

/* Writes the table of objects and the trailer. */
Status pdf_file_finish(PdfFile *file, size_t catalog);
void pdf_file_free(PdfFile *file);

#endif
