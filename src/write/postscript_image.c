#include "write/postscript_image.h"

#include "base/bytes.h"
#include "write/raster.h"
#include "write/shading.h"

#include <stdlib.h>

enum { GROUPS_IN_A_LINE = 15, LINE_BYTES = 4 * GROUPS_IN_A_LINE, LINES_IN_A_STRING = 1000 };

/* It starts with a space, lest it look like a comment to a spooler. */
static void write_base85_line(Output *output, const uint8_t *bytes, size_t size)
{
    output_text(output, "\n ");
    for (size_t at = 0; at < size; at += 4) {
        char digits[5];
        uint32_t group = bytes_value(bytes + at, 4, HIGH_FIRST);
        for (size_t i = sizeof digits; i-- > 0; group /= 85)
            digits[i] = (char)('!' + group % 85);
        output_bytes(output, digits, size - at < 4 ? size - at + 1 : sizeof digits);
    }
}

static void write_strings(Output *output, Input *input)
{
    while (input_peek(input) != INPUT_END) {
        output_text(output, "<~");
        for (size_t i = 0; i < LINES_IN_A_STRING && input_peek(input) != INPUT_END; i++) {
            uint8_t line[LINE_BYTES] = {0};
            write_base85_line(output, line, input_read(input, line, sizeof line));
        }
        output_text(output, "~>\n");
    }
}

static Status write_data(Output *output, const Image *image, const uint8_t *bytes)
{
    Output *spool = output_spool();
    if (image->coding == IMAGE_SAMPLES) {
        Deflater *deflater = deflater_new(spool);
        deflater_aim(deflater, spool, DEFLATE_THOROUGH);
        deflate_samples(deflater, image, bytes);
        free(deflater);
    } else {
        output_bytes(spool, bytes, image->bytes.size);
    }
    Input *input = spool_input(spool, 0);
    write_strings(output, input);
    const Status status = input->status;
    input_close(input);
    output_free(spool);
    return status;
}

/* PostScript has no samples of 16 bits. Their high bytes take their place. */
static Image narrowed(Image image, uint8_t *samples)
{
    if (image.depth == 16 && image.coding == IMAGE_SAMPLES) {
        image.depth = 8;
        for (size_t i = 0, size = image_size(&image); i < size; i++)
            samples[i] = samples[2 * i];
    }
    return image;
}

/* Its source gives the strings in turn. An image and its mask each count them in their own name. */
static Status write_dictionary(Output *output, const Image *given, bool as_stencil)
{
    uint8_t *bytes;
    TRY(image_load(given, &bytes));
    const Image image = narrowed(*given, bytes);
    output_text(output, "<< /ImageType 1");
    write_image_entries(output, &image, as_stencil);
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, "\n/ImageMatrix [# 0 0 # 0 0] /bz# 0 def /DataSource { {",
                   (double)image.width, (double)image.height, as_stencil);
    const Status status = write_data(output, &image, bytes);
    free(bytes);
    OUTPUT_NUMBERS(output, EXACT_NUMBERS, "() } bz# get /bz# bz# 1 add def }\n<<", as_stencil,
                   as_stencil, as_stencil);
    write_filter_parameters(output, &image);
    output_text(output, image.coding == IMAGE_JPEG ? " >> /DCTDecode filter >>\n"
                                                   : " >> /FlateDecode filter >>\n");
    return status;
}

static Status write_masked(Output *output, const Image *image)
{
    output_text(output, "<< /ImageType 3 /InterleaveType 3 /DataDict\n");
    TRY(write_dictionary(output, image, false));
    output_text(output, "/MaskDict ");
    TRY(write_dictionary(output, image->alpha, true));
    output_text(output, ">> ");
    return STATUS_OK;
}

static Status define_image(Output *output, const Image *image)
{
    output_text(output, " { gsave concat ");
    if (!image->stencil) {
        write_image_space(output, image);
        output_text(output, " setcolorspace");
    }
    output_char(output, '\n');
    TRY(image->alpha && !image->stencil ? write_masked(output, image)
                                        : write_dictionary(output, image, image->stencil));
    output_text(output, image->stencil ? "imagemask grestore } def\n" : "image grestore } def\n");
    return output->status;
}

Status write_postscript_image(ImageShelf *page, ImageShelf *prolog, const Paint *paint)
{
    const uintptr_t key = (uintptr_t)paint->image;
    const bool shared = prolog && (known_find(&prolog->numbers, &key, sizeof key) > 0 ||
                                   output_offset(prolog->output) < MAX_PROLOG_IMAGE_BYTES);
    ImageShelf *shelf = shared ? prolog : page;
    const char *name = shared ? "bzshared#" : "bzimage#";
    size_t *number = known_number(&shelf->numbers, &key, sizeof key);
    if (*number == 0) {
        *number = shelf->numbers.map.count;
        output_char(shelf->output, '/');
        OUTPUT_NUMBERS(shelf->output, EXACT_NUMBERS, name, (double)*number);
        TRY(define_image(shelf->output, paint->image));
    }
    write_matrix(page->output, paint->matrix);
    output_char(page->output, ' ');
    OUTPUT_NUMBERS(page->output, EXACT_NUMBERS, name, (double)*number);
    output_char(page->output, '\n');
    return page->output->status;
}
