/* Inline images: their abbreviations, and where their data ends. */
#include "base/alloc.h"
#include "codec/jpeg.h"
#include "read/imaging/raster.h"
#include "read/pdf/content.h"
#include "read/pdf/stream.h"

#include <stdlib.h>

enum { COST_OF_IMAGE = 100, BYTES_AFTER_END = 8 };

static PdfObject with_full_keys(PdfObject dict, Arena *arena)
{
    static const char *const KEYS[][2] = {
        {"BPC", "BitsPerComponent"}, {"CS", "ColorSpace"}, {"D", "Decode"},
        {"DP", "DecodeParms"},       {"F", "Filter"},      {"H", "Height"},
        {"I", "Interpolate"},        {"IM", "ImageMask"},  {"W", "Width"}};
    if (dict.list.count == 0)
        return dict;
    PdfObject *items = arena_copy(arena, dict.list.items, dict.list.count * sizeof *items);
    for (size_t i = 0; i < dict.list.count; i += 2)
        for (size_t k = 0; k < COUNT_OF(KEYS); k++)
            if (pdf_is(&items[i], KEYS[k][0]) && !pdf_has(&dict, KEYS[k][1]))
                items[i].text = text_of(KEYS[k][1]);
    qsort(items, dict.list.count / 2, 2 * sizeof *items, pdf_compare_keys);
    dict.list.items = items;
    return dict;
}

static size_t plain_size(Content *content, const PdfObject *image, size_t most)
{
    Source *source = &content->reader->source;
    Raster raster;
    raster_read(source, image, content_image_model(content, image), &raster);
    const uint64_t size = (uint64_t)raster_row_size(&raster) * raster.height;
    return size < most ? (size_t)size : most;
}

/* Only decoding shows where filtered data ends. 0 if it does not. */
static size_t filtered_size(Content *content, const PdfObject *image, Text rest)
{
    const Decoder *decoder = pdf_decoder(pdf_one_of(pdf_get(image, "Filter"), 0));
    const DecodeParameters parameters =
        pdf_decode_parameters(pdf_one_of(pdf_get(image, "DecodeParms"), 0));
    Input input = input_over(rest);
    Decoding decoding;
    if (!decoder ||
        !decoding_open(&decoding, decoder == &JPEG_DECODER ? &JPEG_COPIER : decoder, &parameters))
        return 0;
    uint8_t bytes[2 * STEP_ROOM];
    size_t count = 0;
    Decoded progress = DECODED_MORE;
    content_spend(content, decoding.size / 256);
    while (progress == DECODED_MORE &&
           content_spend(content, count / BYTES_IN_OPERATION) == STATUS_OK)
        progress = decoding_read(&decoding, &input, bytes, sizeof bytes, &count);
    decoding_close(&decoding);
    const size_t size = rest.length - input_available(&input);
    content_spend(content, size / 4);
    return progress == DECODED_ALL ? size : 0;
}

/* What looks like the keyword may be data, but then binary bytes are likely to follow. */
static bool ends_image(const char *at, const char *end)
{
    if (end - at > 2 && !pdf_is_space(at[2]))
        return false;
    for (const char *next = at + 2; next < end && next - at < BYTES_AFTER_END; next++)
        if (!is_space(*next) && ((uint8_t)*next < ' ' || (uint8_t)*next > '~'))
            return false;
    return true;
}

/* Moves past the data and the keyword EI, and gives the data. */
static Text take_inline_data(Content *content, const PdfObject *image)
{
    PdfParser *parser = &content->parser;
    parser->at += parser->at < parser->end;
    const Text rest = text_between(parser->at, parser->end);
    const bool filtered = pdf_one_or_more(pdf_get(image, "Filter")) > 0;
    const size_t size =
        filtered ? filtered_size(content, image, rest) : plain_size(content, image, rest.length);
    parser->at += size;
    if (pdf_parse_keyword(parser, "EI"))
        return (Text){rest.at, size};
    const char *at = rest.at;
    while ((at = pdf_find(text_between(at, parser->end), "EI")) < parser->end &&
           !(pdf_is_space(at[-1]) && ends_image(at, parser->end)))
        at++;
    parser->at = at < parser->end ? at + 2 : at;
    return text_between(rest.at, at);
}

/* BI entries ID data EI */
static Status op_inline_image(Content *content, const PdfObject *arg, int variant)
{
    const PdfObject image =
        with_full_keys(pdf_parse_entries(&content->parser, "ID"), content->parser.arena);
    const Text data = take_inline_data(content, &image);
    (void)arg, (void)variant;
    content_earn(content, data.length);
    TRY(content_spend(content, COST_OF_IMAGE));
    return content->hiding > 0 ? STATUS_OK : content_draw_image(content, &image, data);
}

const PdfOperator PDF_IMAGE_OPERATORS[] = {{"BI", "", op_inline_image, 0}, {0}};
