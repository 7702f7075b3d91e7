#include "write/pdf/image.h"

#include "write/raster.h"

#include <stdlib.h>

/* An alpha of one bit is a stencil, which needs no transparency. */
static bool is_hard(const Image *alpha)
{
    return alpha->depth == 1;
}

static void write_dictionary(Output *output, const Image *image, bool as_stencil, size_t alpha)
{
    output_text(output, "<< /Subtype /Image");
    write_image_entries(output, image, as_stencil);
    if (as_stencil) {
        output_text(output, " /ImageMask true");
    } else if (image->space != COLOR_NONE) {
        output_text(output, " /ColorSpace ");
        write_image_space(output, image);
    }
    if (alpha > 0) {
        output_text(output, is_hard(image->alpha) ? " /Mask" : " /SMask");
        pdf_file_refer(output, alpha);
    }
}

static Status write_stream(PdfFile *file, const Image *image, const uint8_t *bytes, size_t globals)
{
    static const char *const FILTERS[] = {[IMAGE_JPEG] = " /Filter /DCTDecode",
                                          [IMAGE_JPX] = " /Filter /JPXDecode",
                                          [IMAGE_JBIG2] = " /Filter /JBIG2Decode"};
    output_text(file->output, " /DecodeParms <<");
    write_filter_parameters(file->output, image);
    if (globals > 0)
        OUTPUT_NUMBERS(file->output, EXACT_NUMBERS, " /JBIG2Globals # 0 R", (double)globals);
    output_text(file->output, " >>");
    if (image->coding == IMAGE_SAMPLES) {
        deflate_samples(pdf_file_deflater(file), image, bytes);
        return pdf_file_end_deflated(file);
    }
    output_text(file->output, FILTERS[image->coding]);
    return pdf_file_end_bytes(file, bytes + image->globals, image->bytes.size - image->globals);
}

static Status write_image(PdfFile *file, const Image *image, bool as_stencil, size_t *number)
{
    size_t *known = pdf_file_known(file, as_stencil ? KNOWN_STENCIL : KNOWN_IMAGE, image, NULL, 0);
    size_t alpha = 0, globals = 0;
    uint8_t *bytes;
    if ((*number = *known) > 0)
        return STATUS_OK;
    if (image->alpha && !as_stencil)
        TRY(write_image(file, image->alpha, is_hard(image->alpha), &alpha));
    TRY(image_load(image, &bytes));
    if (image->globals > 0) {
        globals = pdf_file_begin_new(file);
        output_text(file->output, "<<");
        pdf_file_end_bytes(file, bytes, image->globals);
    }
    file->beyond_1_4 |= image->coding == IMAGE_JPX || image->depth == 16;
    *number = *known = pdf_file_begin_new(file);
    write_dictionary(file->output, image, as_stencil, alpha);
    const Status status = write_stream(file, image, bytes, globals);
    free(bytes);
    return status;
}

Status pdf_image(PdfFile *file, const Image *image, size_t *number)
{
    return write_image(file, image, image->stencil, number);
}
