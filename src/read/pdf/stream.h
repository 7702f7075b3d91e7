/* The filters of streams and of inline images. */
#ifndef READ_PDF_STREAM_H
#define READ_PDF_STREAM_H

#include "codec/decoder.h"
#include "read/pdf/object.h"

/* By a filter's name or its abbreviation; NULL if there is none. */
const Decoder *pdf_decoder(const PdfObject *name);

DecodeParameters pdf_decode_parameters(const PdfObject *dict);

/* The decoded bytes as pdf_bytes() gives them, but for the caller to free. */
char *pdf_decode(const PdfStream *stream, size_t *size);

#endif
