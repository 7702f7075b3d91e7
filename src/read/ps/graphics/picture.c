/* From the planes that an image's sources gave to the rows that the imaging model takes. */
#include "read/ps/graphics/picture.h"

#include "base/alloc.h"
#include "codec/rows.h"
#include "read/imaging/samples.h"
#include "read/ps/file.h"
#include "read/ps/graphics/source.h"

#include <stdlib.h>

/* What DCTDecode gives for every sample. */
enum { JPEG_GREY = 0x80 };

static Text text_of_plane(const Plane *plane)
{
    return (Text){plane->items, plane->count};
}

/* One of the channels that are interleaved in some rows. */
typedef struct {
    const Plane *plane;
    size_t index, count;
} Channel;

static size_t given_row_size(const Raster *r, Channel channel)
{
    return row_sizes(r->width, channel.count * r->depth).row;
}

/* Gives the raster the rows that all these channels have, one for each of its components. */
static void interleave(Raster *r, const Channel *channels, Plane *rows)
{
    const size_t row_size = raster_row_size(r);
    size_t count = r->height;
    for (size_t i = 0; i < r->components; i++) {
        const size_t given = channels[i].plane->count / given_row_size(r, channels[i]);
        count = given < count ? given : count;
    }
    rows->count = count * row_size;
    rows->items = allocate(rows->count + 1, 1);
    r->data = text_of_plane(rows);
    for (size_t y = 0; y < count && budget_spend(r->width * r->components / 2) == STATUS_OK; y++)
        for (size_t i = 0; i < r->components; i++) {
            const Channel from = channels[i];
            const uint64_t start = 8 * (uint64_t)y * given_row_size(r, from);
            for (size_t x = 0; x < r->width; x++)
                sample_put((uint8_t *)rows->items + y * row_size,
                           (x * r->components + i) * r->depth, r->depth,
                           sample_at(text_of_plane(from.plane),
                                     start + (x * from.count + from.index) * r->depth, r->depth));
        }
}

/* Each block has some rows of the mask and then some of the image, and one of either. */
static void part_rows(Raster *r, Raster *mask, const Plane *both, Plane rows[2])
{
    const size_t blocks = r->height < mask->height ? r->height : mask->height;
    const size_t sizes[] = {r->height / blocks * raster_row_size(r),
                            mask->height / blocks * raster_row_size(mask)};
    const size_t count = both->count / (sizes[0] + sizes[1]);
    for (size_t k = 0; k < 2; k++) {
        rows[k].count = count * sizes[k];
        rows[k].items = allocate(rows[k].count + 1, 1);
        for (size_t i = 0; i < count; i++)
            memcpy(rows[k].items + i * sizes[k],
                   both->items + i * (sizes[0] + sizes[1]) + (k == 0 ? sizes[1] : 0), sizes[k]);
    }
    r->data = text_of_plane(&rows[0]);
    mask->data = text_of_plane(&rows[1]);
}

/* The rasters' data is the picture's own planes, or else the rows, which the caller frees. */
static void arrange(const Picture *picture, Raster *r, Raster *mask, Plane rows[2])
{
    const Supply *data = &picture->data;
    const bool in_pixels = picture->interleave == MASK_IN_PIXELS;
    Channel channels[MAX_COMPONENTS];
    for (size_t i = 0; i < MAX_COMPONENTS; i++)
        channels[i] = data->count > 1 && i < data->count
                          ? (Channel){&data->planes[i], 0, 1}
                          : (Channel){data->planes, i + 1, r->components + 1};
    r->data = text_of_plane(data->planes);
    if (data->count > 1 || in_pixels)
        interleave(r, channels, &rows[0]);
    if (in_pixels) {
        channels[0].index = 0;
        interleave(mask, channels, &rows[1]);
    } else if (picture->interleave == MASK_IN_ROWS)
        part_rows(r, mask, data->planes, rows);
    else if (picture->interleave == MASK_APART)
        mask->data = text_of_plane(picture->mask.planes);
}

static bool is_all_grey(Text data)
{
    for (size_t i = 0; i < data.length; i++)
        if ((uint8_t)data.at[i] != JPEG_GREY)
            return false;
    return true;
}

/* Samples that are all DCTDecode's grey stand for the JPEG that was last read, however they came.
 * False if that is not the whole image. */
static bool find_jpeg(Ps *ps, Raster *r)
{
    const Object jpeg = ps->kept[KEPT_JPEG];
    const size_t width = r->width, components = r->components, height = r->height;
    if (jpeg.type == TYPE_NULL || !is_all_grey(r->data))
        return true;
    return raster_use_jpeg(r, file_bytes(jpeg.file), jpeg.file->color_transform) &&
           r->width == width && r->height == height && r->components == components;
}

/* Loose operands are put into a dictionary, so that there is one way to read them. */
static Object dict_of(Ps *ps, const Picture *picture)
{
    if (picture->dict.type == TYPE_DICT)
        return picture->dict;
    const Object dict = dict_new(ps, 4);
    set_field(ps, dict, "Width", real_object(picture->size.x));
    set_field(ps, dict, "Height", real_object(picture->size.y));
    set_field(ps, dict, "BitsPerComponent", real_object(picture->depth));
    if (picture->ink)
        set_field(ps, dict, "Decode", array_of_numbers(ps, (const double[]){1, 0}, 2));
    return dict;
}

static bool describe_mask(Source *source, const Picture *picture, const Raster *r, Raster *mask)
{
    raster_read(source, &picture->mask_dict, NULL, mask);
    if (picture->interleave == MASK_IN_PIXELS) {
        mask->width = r->width;
        mask->height = r->height;
        mask->depth = r->depth;
    }
    return raster_size(mask) > 0 && (picture->interleave == MASK_APART || picture->data.count == 1);
}

static KeptRaster keep_in(Ps *ps, Source *source, const Picture *picture, const ColorModel *model)
{
    const Object dict = dict_of(ps, picture);
    const bool masked = picture->interleave != NO_MASK;
    Raster raster, mask = {0};
    raster_read(source, &dict, model, &raster);
    raster.key = value_field(source, &dict, "MaskColor");
    if (raster_size(&raster) == 0 ||
        (picture->data.count > 1 && picture->data.count != raster.components) ||
        (masked && !describe_mask(source, picture, &raster, &mask)))
        return (KeptRaster){0};
    Plane rows[2] = {{0}};
    arrange(picture, &raster, &mask, rows);
    const KeptRaster kept = find_jpeg(ps, &raster)
                                ? raster_keep(source, &raster, masked ? &mask : NULL)
                                : (KeptRaster){0};
    free(rows[0].items);
    free(rows[1].items);
    return kept;
}

Error picture_keep(Ps *ps, const Picture *picture, KeptRaster *kept)
{
    ObjectSource objects = source_open(ps);
    const ColorModel *model =
        picture->is_stencil ? NULL : color_model_read(&objects.source, &picture->space);
    *kept = model || picture->is_stencil ? keep_in(ps, &objects.source, picture, model)
                                         : (KeptRaster){0};
    CHECKED(source_close(&objects, true));
    return check_budgets(ps);
}
