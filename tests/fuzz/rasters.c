/* A PNG or JPEG file, as an SVG image holds it. The samples become PNG again. */
#include "harness.h"

#include "read/svg/image/image.h"
#include "write/svg/raster.h"

/* More would only take longer. */
static const double MOST_PIXELS = 1e5;

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Text file = {(const char *)data, size};
    const Point pixels = raster_extent(file);
    diag_start("fuzz");
    const Image *image = pixels.x * pixels.y <= MOST_PIXELS ? raster_image(file, false) : NULL;
    if (!image)
        return 0;
    Image samples = *image;
    samples.png = (Stored){0};
    Output *output = output_discard();
    write_raster(output, &samples, 0);
    output_free(output);
    return 0;
}
