/* Images, with their masks. Small stencils are rules and glyphs, and are traced. */
#include "base/alloc.h"
#include "geometry/region/pixels.h"
#include "read/imaging/raster.h"
#include "read/pdf/content.h"
#include "read/pdf/stream.h"

#include <stdlib.h>

/* An image's filters may give this much more than twice what it needs. */
enum { SPARE_BYTES = 1 << 20 };
enum { SIZE_OF_MODEL = 128 };

static bool is_stencil(const PdfObject *image)
{
    return pdf_number(pdf_get(image, "ImageMask"), 0) != 0;
}

/* An inline image's own array is soon gone, so it cannot be remembered. */
const ColorModel *content_image_model(Content *content, const PdfObject *image)
{
    const PdfObject *space = pdf_get(image, "ColorSpace");
    if (is_stencil(image) || !pdf_exists(space))
        return NULL;
    if (space->type != PDF_NAME && image->type != PDF_STREAM) {
        pdf_hold(&content->reader->document, SIZE_OF_MODEL);
        return color_model_read(&content->reader->source, space);
    }
    const int device = word_index(pdf_name(space), "G DeviceGray RGB DeviceRGB CMYK DeviceCMYK");
    if (device >= 0)
        return color_model_of_device(device < 2 ? 1 : device < 4 ? 3 : 4);
    return pdf_color_model(
        content->reader,
        space->type == PDF_NAME ? content_resource(content, "ColorSpace", space->text) : space);
}

static ImageCoding coding_of(const PdfObject *filter)
{
    if (pdf_decoder(filter) == &JPEG_DECODER)
        return IMAGE_JPEG;
    return pdf_is(filter, "JPXDecode")     ? IMAGE_JPX
           : pdf_is(filter, "JBIG2Decode") ? IMAGE_JBIG2
                                           : IMAGE_SAMPLES;
}

static size_t filter_count(const PdfObject *image)
{
    return pdf_one_or_more(pdf_get(image, "Filter"));
}

/* What the first filters make of a stream, or of the data of an inline image. The caller frees it.
 */
static char *unfiltered(PdfDocument *document, const PdfObject *image, Text data, size_t filters,
                        size_t most, size_t *size)
{
    *size = data.length;
    char *bytes = image->type == PDF_STREAM ? pdf_stored_bytes(image->stream, size)
                                            : copy_text(data.at, data.length);
    if (image->type == PDF_STREAM)
        budget_earn(lesser((double)pdf_claim_size(image->stream), (double)most));
    return pdf_apply_filters(document, image, filters, most, bytes, size);
}

/* A raster, and the block that its data is in. */
typedef struct {
    Raster raster;
    char *bytes;
} Loaded;

static void prepend_globals(Loaded *loaded, Text globals)
{
    Raster *r = &loaded->raster;
    loaded->bytes = reallocate(loaded->bytes, globals.length + r->data.length + 1, 1);
    memmove(loaded->bytes + globals.length, loaded->bytes, r->data.length);
    memcpy(loaded->bytes, globals.at, globals.length);
    r->globals = globals.length;
    r->data = (Text){loaded->bytes, globals.length + r->data.length};
}

/* Only the last filter may be a coding that is carried. False if the image cannot be. */
static bool load(PdfReader *reader, const PdfObject *image, Text data, const ColorModel *model,
                 Loaded *loaded)
{
    Raster *r = &loaded->raster;
    const size_t filters = filter_count(image);
    const PdfObject *parameters = pdf_one_of(pdf_get(image, "DecodeParms"), filters - 1);
    raster_read(&reader->source, image, model, r);
    r->coding = coding_of(pdf_one_of(pdf_get(image, "Filter"), filters - 1));
    const bool coded = r->coding != IMAGE_SAMPLES;
    if (raster_size(r) == 0 || (r->coding > IMAGE_JPEG && !reader->options->keeps.pdf_codings))
        return false;
    loaded->bytes =
        unfiltered(&reader->document, image, data, filters - coded,
                   coded ? MAX_IMAGE_BYTES : 2 * raster_size(r) + SPARE_BYTES, &r->data.length);
    r->data.at = loaded->bytes;
    if (r->coding == IMAGE_JBIG2)
        prepend_globals(loaded, pdf_bytes(pdf_get(parameters, "JBIG2Globals")));
    return r->coding != IMAGE_JPEG ||
           raster_use_jpeg(r, r->data, pdf_number(pdf_get(parameters, "ColorTransform"), -1));
}

/* With no colour space it is gray, unless its coding says otherwise. */
static bool load_image(Content *content, const PdfObject *image, Text data, Loaded *loaded)
{
    const ColorModel *model = content_image_model(content, image);
    const bool spaceless = !is_stencil(image) && !pdf_has(image, "ColorSpace");
    if ((!model && !spaceless && !is_stencil(image)) ||
        !load(content->reader, image, data, spaceless ? color_model_of_device(1) : model, loaded))
        return false;
    if (loaded->raster.coding == IMAGE_JPX && spaceless)
        loaded->raster.model = NULL;
    if (loaded->raster.coding == IMAGE_JPX && pdf_number(pdf_get(image, "SMaskInData"), 0) > 0)
        warning("opacity within JPEG 2000 data left out");
    return true;
}

static KeptRaster keep_image(Content *content, const PdfObject *image, Text data)
{
    PdfReader *reader = content->reader;
    const PdfObject *soft = pdf_get(image, "SMask"),
                    *mask = soft->type == PDF_STREAM ? soft : pdf_get(image, "Mask");
    const bool masked = mask->type == PDF_STREAM && !is_stencil(image);
    Loaded samples = {0}, alpha = {0};
    KeptRaster kept = {0};
    if (load_image(content, image, data, &samples) &&
        (!masked ||
         load(reader, mask, data, mask == soft ? color_model_of_device(1) : NULL, &alpha)) &&
        alpha.raster.components <= 1) {
        samples.raster.key = mask->type == PDF_ARRAY && !is_stencil(image) ? mask : NULL;
        alpha.raster.matte = value_field(&reader->source, mask, "Matte");
        kept = raster_keep(&reader->source, &samples.raster, masked ? &alpha.raster : NULL);
    }
    free(samples.bytes);
    free(alpha.bytes);
    return kept;
}

static KeptRaster keep_once(Content *content, const PdfObject *image, Text data)
{
    PdfDocument *document = &content->reader->document;
    if (image->type != PDF_STREAM)
        return keep_image(content, image, data);
    void **memo = pdf_memo(document, image, MEMO_IMAGE);
    if (!*memo) {
        KeptRaster *kept = *memo = pdf_allocate(document, sizeof *kept);
        *kept = keep_image(content, image, data);
    }
    return *(const KeptRaster *)*memo;
}

/* The first row is at the top of the unit square. */
static Affine placement(const Content *content, double width, double height)
{
    return affine_then((Affine){1 / width, 0, 0, -1 / height, 0, 1}, content->state.ctm);
}

/* Only its area, if it cannot be carried. A stencil has one ink, which cannot be a pattern. */
static Status draw_carried(Content *content, const PdfObject *image, Text data)
{
    GraphicsState *state = &content->state;
    const Ink *ink = &state->inks[INK_FILL];
    const Keeps *keeps = &content->reader->options->keeps;
    const KeptRaster kept = keeps->images && !(is_stencil(image) && ink->pattern)
                                ? keep_once(content, image, data)
                                : (KeptRaster){0};
    Color color = is_stencil(image) ? ink->color : BLACK;
    color.opacity = ink->opacity;
    if (!kept.image)
        warn_of_image(keeps);
    else if (color.space == COLOR_NONE || color.opacity == 0 || affine_determinant(state->ctm) == 0)
        return STATUS_OK;
    TRY(surface_prepare(content->surface, state));
    return painter_draw_image(&content->surface->painter, state->clip,
                              kept.image ? raster_paint(kept, placement(content, 1, 1), color)
                                         : paint_of_image(NULL, state->ctm, BLACK));
}

static Bitmap bitmap_of(const PdfObject *image)
{
    return (Bitmap){.width = pdf_count(pdf_get(image, "Width"), MAX_MASK_PIXELS, 0),
                    .height = pdf_count(pdf_get(image, "Height"), MAX_MASK_PIXELS, 0),
                    .ink = pdf_number(pdf_item(pdf_get(image, "Decode"), 0), 0) != 0};
}

static bool is_traced(const Content *content, const PdfObject *image, Bitmap bitmap)
{
    const uint64_t pixels = (uint64_t)bitmap.width * bitmap.height;
    const bool patterned =
        content->state.inks[INK_FILL].pattern && content->reader->options->keeps.images;
    return is_stencil(image) && pixels > 0 &&
           pixels <= (content->kind == SHAPE_TEXT || patterned ? MAX_MASK_PIXELS : 1);
}

/* Into content->glyph, in the coordinates of the pixels. */
static bool trace(Content *content, const PdfObject *image, Text data, Bitmap bitmap)
{
    char *own = image->type == PDF_STREAM
                    ? NULL
                    : unfiltered(&content->reader->document, image, data, filter_count(image),
                                 MAX_STREAM_SIZE, &data.length);
    const Text bytes = own ? (Text){own, data.length} : pdf_bytes(image);
    bitmap.bytes = (const uint8_t *)bytes.at;
    path_clear(&content->glyph);
    budget_charge(bitmap.width * bitmap.height / 4);
    const bool traced = bytes.length >= (bitmap.width + 7) / 8 * bitmap.height &&
                        pixels_outline(&content->glyph, &bitmap);
    free(own);
    return traced;
}

Status content_draw_image(Content *content, const PdfObject *image, Text data)
{
    const Bitmap bitmap = bitmap_of(image);
    if (!is_traced(content, image, bitmap) || !trace(content, image, data, bitmap))
        return draw_carried(content, image, data);
    path_transform(&content->glyph,
                   placement(content, (double)bitmap.width, (double)bitmap.height));
    return content_paint(content, &content->glyph,
                         (Painting){.fills = true, .kind = content->kind});
}
