/* The filters of streams and of inline images. */
#ifndef READ_PDF_STREAM_H
#define READ_PDF_STREAM_H

#include "codec/decoder.h"
#include "read/pdf/object.h"

enum { MAX_STREAM_SIZE = 256 << 20 };

/* By a filter's name or its abbreviation; NULL if there is none. */
const Decoder *pdf_decoder(const PdfObject *name);

DecodeParameters pdf_decode_parameters(const PdfObject *dict);

/* Of a stream, in a block that the caller frees: its bytes as they are before any filter. */
char *pdf_stored_bytes(PdfStream *stream, size_t *size);

/* Takes over *size bytes, with room for a NUL, and gives what the dictionary's first `count`
 * filters make of them. More than `most` bytes give nothing. */
char *pdf_apply_filters(PdfDocument *document, const PdfObject *dict, size_t count, size_t most,
                        char *bytes, size_t *size);

/* The decoded bytes as pdf_bytes() gives them, but for the caller to free. */
char *pdf_decode(PdfStream *stream, size_t *size);

/* The bytes that a stream which has been decoded takes in the file, the first time; and then 0. */
size_t pdf_claim_size(PdfStream *stream);

#endif
