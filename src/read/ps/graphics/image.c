/* A mask becomes the outline of its pixels. Other images are left out, but their data is read
 * exactly, so that the program goes on after it. */
#include "drawing/limits.h"
#include "geometry/region/pixels.h"
#include "read/imaging/function.h"
#include "read/ps/file.h"
#include "read/ps/graphics/state.h"

#include <stdlib.h>

typedef struct {
    Object sources[MAX_COMPONENTS];
    size_t count;
    double bytes;  /* from each */
    uint8_t *kept; /* room for those of a mask; else NULL */
} Supply;

typedef struct {
    double width, height;
    Object matrix;
    bool is_mask, ink;
} Raster;

static double plane_bytes(double width, double height, double bits)
{
    return ceil(greater(width, 0) * greater(bits, 0) / 8) * greater(height, 0);
}

static Error read_file(Ps *ps, File *file, const Supply *supply)
{
    const size_t wanted = (size_t)clamp(supply->bytes, 0, (double)(SIZE_MAX / 2));
    CHECKED(file_ready(file));
    const bool whole = input_read(file->input, supply->kept, wanted) == wanted;
    file_settle(file);
    if (!whole && file->input == ps->input)
        return end_unless_ok(ps, fail("the file ends inside an image"));
    return whole ? NO_ERROR : file_end_error(ps, file);
}

static void keep_string(const Supply *supply, Object string, double *left)
{
    if (supply->kept)
        memcpy(supply->kept + (size_t)(supply->bytes - *left), bytes_of(string),
               (size_t)lesser(*left, (double)length_of(string)));
    *left -= string.length;
}

/* A string is used over and over. Procedures take turns, and an empty result ends the image. */
static Error read_sources(Ps *ps, const Supply *supply)
{
    double left[MAX_COMPONENTS];
    for (size_t i = 0; i < supply->count; i++) {
        const Object source = supply->sources[i];
        left[i] = supply->bytes;
        CHECKED(source.type == TYPE_FILE ? read_file(ps, source.file, supply) : NO_ERROR);
        while (source.type == TYPE_STRING && source.length > 0 && supply->kept && left[i] > 0)
            keep_string(supply, source, &left[i]);
        left[i] = source.type == TYPE_FILE || source.type == TYPE_STRING ? 0 : left[i];
    }
    for (bool more = true; more;) {
        more = false;
        for (size_t i = 0; i < supply->count; i++) {
            const Object *result;
            if (!(left[i] > 0))
                continue;
            CHECKED(call(ps, supply->sources[i]));
            CHECKED(take(ps, "s", &result));
            if (result->length == 0)
                return NO_ERROR;
            keep_string(supply, *result, &left[i]);
            more = true;
        }
    }
    return NO_ERROR;
}

/* Programs make strings and filters for each row, so garbage is collected meanwhile. */
static Error read_data(Ps *ps, const Supply *supply, Object dict)
{
    const Object held[] = {array_new(ps, supply->sources, supply->count), dict};
    Collecting collecting;
    CHECKED(begin_collecting(ps, array_new(ps, held, COUNT_OF(held)), &collecting));
    const Error error = read_sources(ps, supply);
    end_collecting(ps, &collecting);
    return error;
}

/* From the samples' coordinates to the page. False if the image is nowhere. */
static bool place_raster(const Ps *ps, const Raster *raster, Affine *map)
{
    if (matrix_of(raster->matrix, map) != NO_ERROR || !affine_invert(*map, map))
        return false;
    *map = affine_then(*map, gstate(ps)->ctm);
    return raster->width > 0 && raster->height > 0;
}

static Error leave_out(Ps *ps, Affine map, Point size)
{
    const Origin origin = current_origin(ps);
    if (!marks_page(ps))
        return NO_ERROR;
    warning(origin.kind == SHAPE_TEXT ? "glyph of a bitmap font left out" : "image left out");
    map = affine_then(affine_scaling(size.x, size.y), map);
    if (!(box_magnitude(affine_box(map, (Box){{0, 0}, {1, 1}})) < MAX_COORDINATE) || size.x == 0)
        return NO_ERROR;
    CHECKED(begin_painting(ps));
    return end_unless_ok(ps,
                         painter_draw_image(&ps->graphics->painter, current_clip(ps), map, origin));
}

static Error paint_mask(Ps *ps, const Bitmap *bitmap, Affine map)
{
    Path *outline = &ps->graphics->scratch;
    path_clear(outline);
    budget_charge(bitmap->width * bitmap->height / 2);
    if (!pixels_outline(outline, bitmap)) {
        budget_charge(4 * (size_t)MAX_MASK_CORNERS);
        return leave_out(ps, map, (Point){(double)bitmap->width, (double)bitmap->height});
    }
    path_transform(outline, map);
    return paint_path(ps, outline, FILL_NONZERO, NULL);
}

/* What the data does not reach stays blank. */
static Error trace_mask(Ps *ps, const Raster *raster, Supply *supply, Affine map)
{
    Bitmap bitmap = {
        .width = (size_t)raster->width, .height = (size_t)raster->height, .ink = raster->ink};
    const size_t size = (bitmap.width + 7) / 8 * bitmap.height;
    supply->bytes = (double)size;
    bitmap.bytes = supply->kept = memset(allocate(size + 1, 1), raster->ink ? 0 : UINT8_MAX, size);
    Error error = read_data(ps, supply, NULL_OBJECT);
    if (error == NO_ERROR)
        error = paint_mask(ps, &bitmap, map);
    free(supply->kept);
    return error;
}

static Error use_image(Ps *ps, const Raster *raster, Supply *supply, Object dict)
{
    Affine map = IDENTITY;
    const bool placed = place_raster(ps, raster, &map);
    if (placed && raster->is_mask && !paints_nothing(ps) &&
        greater(raster->width, 1) * greater(raster->height, 1) <= MAX_MASK_PIXELS)
        return trace_mask(ps, raster, supply, map);
    CHECKED(leave_out(ps, map, placed ? (Point){raster->width, raster->height} : (Point){0, 0}));
    return read_data(ps, supply, dict);
}

static double dict_bytes(Ps *ps, Object dict, size_t components)
{
    return plane_bytes(number_field(ps, dict, "Width", 0), number_field(ps, dict, "Height", 0),
                       number_field(ps, dict, "BitsPerComponent", 1) * (double)components);
}

static Error supply_of(Ps *ps, Object dict, size_t components, Supply *supply)
{
    const Object source = field(ps, dict, "DataSource");
    const bool several = is_true(field(ps, dict, "MultipleDataSources"));
    *supply = (Supply){.sources = {source},
                       .count = several ? components : 1,
                       .bytes = dict_bytes(ps, dict, several ? 1 : components)};
    if (supply->count > MAX_COMPONENTS || source.type == TYPE_NULL)
        return RANGE_CHECK;
    for (size_t i = 0; several && i < components; i++)
        supply->sources[i] = item_at(source, i);
    return NO_ERROR;
}

/* The mask of a type 3 image is one more component, rows among the image's, or data of its own. */
static Error use_dict_image(Ps *ps, Object dict, bool is_mask)
{
    const size_t components = is_mask ? 1 : current_component_count(ps);
    const bool masked = number_field(ps, dict, "ImageType", 1) == 3;
    const double interleave = masked ? number_field(ps, dict, "InterleaveType", 3) : 0;
    Supply supply;
    if (interleave == 3) {
        CHECKED(supply_of(ps, field(ps, dict, "MaskDict"), 1, &supply));
        CHECKED(read_data(ps, &supply, dict));
    }
    const Object data = masked ? field(ps, dict, "DataDict") : dict,
                 first = item_at(field(ps, data, "Decode"), 0);
    CHECKED(supply_of(ps, data, components + (interleave == 1), &supply));
    supply.bytes += interleave == 2 ? dict_bytes(ps, field(ps, dict, "MaskDict"), 1) : 0;
    const Raster raster = {.width = number_field(ps, data, "Width", 0),
                           .height = number_field(ps, data, "Height", 0),
                           .matrix = field(ps, data, "ImageMatrix"),
                           .is_mask = is_mask && !masked,
                           .ink = is_number(first) && number_of(first) > 0};
    return use_image(ps, &raster, &supply, dict);
}

/* width height bits matrix sources, where a mask has a boolean for its bits */
static Error use_loose_image(Ps *ps, bool is_mask, size_t components, bool several)
{
    Supply supply = {.count = several ? components : 1};
    const Object *arg;
    for (size_t i = supply.count; i-- > 0; supply.sources[i] = arg[0])
        CHECKED(take(ps, "k", &arg));
    CHECKED(take(ps, is_mask ? "nnba" : "nnia", &arg));
    const Raster raster = {.width = number_of(arg[0]),
                           .height = number_of(arg[1]),
                           .matrix = arg[3],
                           .is_mask = is_mask,
                           .ink = is_true(arg[2])};
    const double bits = number_of(arg[2]) * (several ? 1 : (double)components);
    supply.bytes = plane_bytes(raster.width, raster.height, is_mask ? 1 : bits);
    return use_image(ps, &raster, &supply, NULL_OBJECT);
}

/* dict image -, or its five loose operands; and imagemask */
static Error op_image(Ps *ps, const Object *arg)
{
    const bool is_mask = variant(ps);
    if (take(ps, "d", &arg) == NO_ERROR)
        return use_dict_image(ps, arg[0], is_mask);
    return use_loose_image(ps, is_mask, 1, false);
}

/* width height bits matrix sources several components colorimage - */
static Error op_colorimage(Ps *ps, const Object *arg)
{
    return arg[1].integer < 1 || arg[1].integer > 4
               ? RANGE_CHECK
               : use_loose_image(ps, false, (size_t)arg[1].integer, arg[0].integer);
}

const Operator IMAGE_OPERATORS[] = {
    {"image", "", op_image, 0},
    {"imagemask", "", op_image, 1},
    {"colorimage", "bi", op_colorimage, 0},
    {0},
};
