/* The structure of a PDF file: numbered objects, written once from front to back. */
#ifndef WRITE_PDF_FILE_H
#define WRITE_PDF_FILE_H

#include "codec/deflate.h"
#include "geometry/array.h"
#include "write/known.h"

/* Starts as {.output = ...}. */
typedef struct {
    Output *output;
    ARRAY(uint64_t) offsets; /* of object 1, 2, ... */
    Known known;
    Deflater *deflater;
    Output *deflated; /* a spool, while a stream is made */
    bool compact;     /* size counts for more than time */
    bool beyond_1_4;  /* it uses what came with PDF 1.5 */
} PdfFile;

/* The number of an object that is yet to be written. */
size_t pdf_file_reserve(PdfFile *file);

/* Its value goes to the output between these two. The first returns `number`. */
size_t pdf_file_begin(PdfFile *file, size_t number);
void pdf_file_end(PdfFile *file);

static inline size_t pdf_file_begin_new(PdfFile *file)
{
    return pdf_file_begin(file, pdf_file_reserve(file));
}

typedef enum {
    KNOWN_IMAGE,
    KNOWN_STENCIL,
    KNOWN_MASK,
    KNOWN_PATTERN,
    KNOWN_OUTLINE,
    KNOWN_LAYER
} KnownKind;

/* Where the number of the object for a thing is kept, which is 0 until the caller sets it. A thing
 * is known by its address and by further bytes, no more than those of a matrix. */
size_t *pdf_file_known(PdfFile *file, KnownKind kind, const void *address, const void *bytes,
                       size_t size);

/* Each ends an object whose dictionary is still open, with a stream: the content of a spool, some
 * bytes as they are, or the one stream that pdf_file_deflater() was given. */
Status pdf_file_end_stream(PdfFile *file, const Output *spool);
Status pdf_file_end_bytes(PdfFile *file, const void *bytes, size_t size);
Status pdf_file_end_deflated(PdfFile *file);
Deflater *pdf_file_deflater(PdfFile *file);

/* " N 0 R" */
void pdf_file_refer(Output *output, size_t number);

/* Writes the table of objects and the trailer. */
Status pdf_file_finish(PdfFile *file, size_t catalog);
void pdf_file_free(PdfFile *file);

#endif
