#include "read/pdf/stream.h"

#include "base/alloc.h"
#include "read/pdf/document.h"

#include <stdlib.h>

enum { COST_OF_FILTER = 500 };

const Decoder *pdf_decoder(const PdfObject *name)
{
    static const Decoder *const ABBREVIATED[] = {&HEX_DECODER,   &BASE85_DECODER,     &LZW_DECODER,
                                                 &FLATE_DECODER, &RUN_LENGTH_DECODER, &FAX_DECODER,
                                                 &JPEG_DECODER};
    const int index = word_index(pdf_name(name), "AHx A85 LZW Fl RL CCF DCT");
    return index >= 0 ? ABBREVIATED[index] : decoder_named(pdf_name(name));
}

static double setting(const void *dict, const char *key, double otherwise)
{
    return pdf_number(pdf_get(dict, key), otherwise);
}

DecodeParameters pdf_decode_parameters(const PdfObject *dict)
{
    return (DecodeParameters){.number = setting, .dictionary = dict, .end_marker = text_of("")};
}

/* The Length is believed only if the keyword follows there. */
static Text raw_bytes(const PdfStream *stream)
{
    const Text rest = text_between(stream->data, text_end(stream->document->file));
    const size_t length = pdf_count(pdf_get(&stream->dict, "Length"), rest.length, 0);
    PdfParser after = pdf_parser(text_between(rest.at + length, text_end(rest)), NULL);
    if (pdf_parse_keyword(&after, "endstream"))
        return (Text){rest.at, length};
    const char *end = pdf_find(rest, "endstream");
    if (end == text_end(rest))
        warning("stream with no end read as far as it goes");
    return text_between(rest.at, end);
}

static bool is_encrypted(const PdfObject *dict)
{
    const PdfObject *own = pdf_get(pdf_one_of(pdf_get(dict, "DecodeParms"), 0), "Name");
    return !pdf_is(pdf_one_of(pdf_get(dict, "Filter"), 0), "Crypt") ||
           (pdf_exists(own) && !pdf_is(own, "Identity"));
}

char *pdf_stored_bytes(PdfStream *stream, size_t *size)
{
    const Text raw = raw_bytes(stream);
    char *bytes = copy_text(raw.at, *size = stream->stored_size = raw.length);
    if (is_encrypted(&stream->dict)) {
        const PdfCipher cipher = pdf_cipher_of_object(&stream->document->security.streams,
                                                      stream->number, stream->generation);
        *size = pdf_decrypt(&cipher, (uint8_t *)bytes, raw.length);
        bytes[*size] = '\0';
    }
    pdf_spend(stream->document, raw.length / BYTES_IN_OPERATION);
    if (pdf_has(&stream->dict, "F")) {
        warning("stream in another file left out");
        *size = 0;
    }
    return bytes;
}

static char *apply_filter(PdfDocument *document, const PdfObject *name, const PdfObject *dict,
                          size_t most, char *bytes, size_t *size)
{
    const Decoder *decoder = pdf_decoder(name);
    if (pdf_is(name, "Crypt") || *size == 0)
        return bytes;
    if (!decoder) {
        warning("stream with the filter %.*s left out", QUOTED(pdf_name(name)));
        *size = 0;
        return bytes;
    }
    const DecodeParameters parameters = pdf_decode_parameters(dict);
    uint8_t *decoded;
    const Decoded end =
        decode_whole(decoder, &parameters, (Text){bytes, *size}, most, &decoded, size);
    free(bytes);
    if (end == DECODED_MORE && most == MAX_STREAM_SIZE)
        pdf_exceed(document, "a stream inflates to more than 256 MB");
    else if (end == DECODED_DAMAGED)
        warning("damaged stream read as far as it goes");
    pdf_spend(document, COST_OF_FILTER + *size / BYTES_IN_OPERATION);
    *size = end == DECODED_MORE ? 0 : *size;
    return (char *)decoded;
}

char *pdf_apply_filters(PdfDocument *document, const PdfObject *dict, size_t count, size_t most,
                        char *bytes, size_t *size)
{
    const PdfObject *filters = pdf_get(dict, "Filter"), *parameters = pdf_get(dict, "DecodeParms");
    for (size_t i = 0; i < count && pdf_spend(document, 1) == STATUS_OK; i++)
        bytes = apply_filter(document, pdf_one_of(filters, i), pdf_one_of(parameters, i), most,
                             bytes, size);
    if (document->status != STATUS_OK)
        *size = 0;
    bytes[*size] = '\0';
    return bytes;
}

char *pdf_decode(PdfStream *stream, size_t *size)
{
    return pdf_apply_filters(stream->document, &stream->dict,
                             pdf_one_or_more(pdf_get(&stream->dict, "Filter")), MAX_STREAM_SIZE,
                             pdf_stored_bytes(stream, size), size);
}

size_t pdf_claim_size(PdfStream *stream)
{
    const size_t size = stream->has_earned ? 0 : stream->stored_size;
    stream->has_earned = true;
    return size;
}

Text pdf_bytes(const PdfObject *object)
{
    if (object->type != PDF_STREAM)
        return pdf_string(object);
    PdfStream *stream = object->stream;
    if (stream->decoded.at)
        return stream->decoded;
    size_t size;
    stream->decoded = text_of("");
    if (stream->document->status != STATUS_OK)
        return stream->decoded;
    char *bytes = pdf_decode(stream, &size);
    APPEND(stream->document->owned, bytes);
    if (pdf_hold(stream->document, size) == STATUS_OK)
        stream->decoded = (Text){bytes, size};
    return stream->decoded;
}
