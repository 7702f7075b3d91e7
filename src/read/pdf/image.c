/* Images are left out, but for their area. Small masks are rules and glyphs, and are traced. */
#include "base/alloc.h"
#include "geometry/region/pixels.h"
#include "read/pdf/content.h"
#include "read/pdf/stream.h"

#include <stdlib.h>

enum { COST_OF_IMAGE = 100, LONGEST_SIDE = 1 << 24, BYTES_AFTER_END = 8 };

/* Inline images abbreviate their keys. */
static const PdfObject *entry(const PdfObject *image, const char *key, const char *abbreviation)
{
    return pdf_get(image, pdf_has(image, key) || image->type == PDF_STREAM ? key : abbreviation);
}

static bool is_mask(const PdfObject *image)
{
    return pdf_number(entry(image, "ImageMask", "IM"), 0) != 0;
}

static Bitmap bitmap_of(const PdfObject *image)
{
    return (Bitmap){.width = pdf_count(entry(image, "Width", "W"), LONGEST_SIDE, 0),
                    .height = pdf_count(entry(image, "Height", "H"), LONGEST_SIDE, 0),
                    .ink = pdf_number(pdf_item(entry(image, "Decode", "D"), 0), 0) != 0};
}

static bool is_traced(const Content *content, const PdfObject *image)
{
    const Bitmap bitmap = bitmap_of(image);
    const uint64_t pixels = (uint64_t)bitmap.width * bitmap.height;
    return is_mask(image) && pixels > 0 &&
           pixels <= (content->kind == SHAPE_TEXT ? MAX_MASK_PIXELS : 1);
}

static Status leave_out(Content *content)
{
    GraphicsState *state = &content->state;
    warning("image left out");
    TRY(surface_prepare(content->surface, state));
    return painter_draw_image(&content->surface->painter, state->clip, state->ctm, (Origin){0});
}

/* The first row is at the top of the unit square. */
static Status trace_mask(Content *content, const PdfObject *image, Text bytes)
{
    Bitmap bitmap = bitmap_of(image);
    const Affine to_square = {1 / (double)bitmap.width, 0, 0, -1 / (double)bitmap.height, 0, 1};
    bitmap.bytes = (const uint8_t *)bytes.at;
    path_clear(&content->glyph);
    TRY(content_spend(content, bitmap.width * bitmap.height / 4));
    if (bytes.length < (bitmap.width + 7) / 8 * bitmap.height ||
        !pixels_outline(&content->glyph, &bitmap))
        return leave_out(content);
    path_transform(&content->glyph, affine_then(to_square, content->state.ctm));
    return content_paint(content, &content->glyph,
                         (Painting){.fills = true, .kind = content->kind});
}

Status content_draw_image(Content *content, const PdfObject *image)
{
    return is_traced(content, image) ? trace_mask(content, image, pdf_bytes(image))
                                     : leave_out(content);
}

static size_t components_of(Content *content, const PdfObject *image)
{
    const PdfObject *space = entry(image, "ColorSpace", "CS");
    const ColorModel *model = NULL;
    if (space->type == PDF_NAME &&
        !text_among(space->text, "G RGB CMYK DeviceGray DeviceRGB DeviceCMYK"))
        model =
            pdf_color_model(content->reader, content_resource(content, "ColorSpace", space->text));
    else if (space->type == PDF_NAME)
        model = color_model_read(&content->reader->source, space);
    return model ? color_model_components(model) : 1;
}

static size_t plain_size(Content *content, const PdfObject *image, size_t most)
{
    const Bitmap bitmap = bitmap_of(image);
    const uint64_t bits =
        pdf_count(entry(image, "BitsPerComponent", "BPC"), 16, 1) * components_of(content, image);
    const uint64_t size = (bitmap.width * bits + 7) / 8 * bitmap.height;
    return size < most ? (size_t)size : most;
}

/* Only decoding shows where filtered data ends. 0 if it does not. */
static size_t filtered_size(Content *content, const PdfObject *image, Text rest)
{
    const Decoder *decoder = pdf_decoder(pdf_one_of(entry(image, "Filter", "F"), 0));
    const DecodeParameters parameters =
        pdf_decode_parameters(pdf_one_of(entry(image, "DecodeParms", "DP"), 0));
    Input input = input_over(rest);
    Decoding decoding;
    if (!decoder || !decoding_open(&decoding, decoder, &parameters))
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
    const bool filtered = pdf_one_or_more(entry(image, "Filter", "F")) > 0;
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
    const PdfObject image = pdf_parse_entries(&content->parser, "ID");
    const Text data = take_inline_data(content, &image);
    (void)arg, (void)variant;
    TRY(content_spend(content, COST_OF_IMAGE));
    if (content->hiding > 0)
        return STATUS_OK;
    if (!is_traced(content, &image))
        return leave_out(content);
    size_t size = data.length;
    char *bytes =
        pdf_apply_filters(&content->reader->document, entry(&image, "Filter", "F"),
                          entry(&image, "DecodeParms", "DP"), copy_text(data.at, size), &size);
    const Status status = trace_mask(content, &image, (Text){bytes, size});
    free(bytes);
    return status;
}

const PdfOperator PDF_IMAGE_OPERATORS[] = {{"BI", "", op_inline_image, 0}, {0}};
