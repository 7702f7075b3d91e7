/* The operators that paint images. A stencil becomes the outline of its pixels, if that is simple
 * enough. */
#include "base/alloc.h"
#include "drawing/limits.h"
#include "geometry/region/pixels.h"
#include "read/ps/graphics/picture.h"
#include "read/ps/graphics/state.h"

#include <stdlib.h>

static double plane_bytes(Point size, double bits)
{
    return ceil(greater(size.x, 0) * greater(bits, 0) / 8) * greater(size.y, 0);
}

static void place(const Ps *ps, Picture *picture, Object matrix)
{
    Affine *map = &picture->map;
    picture->placed = matrix_of(matrix, map) == NO_ERROR && affine_invert(*map, map) &&
                      picture->size.x > 0 && picture->size.y > 0;
    *map = affine_then(*map, gstate(ps)->ctm);
}

static Error read_data(Ps *ps, Picture *picture, bool keeps)
{
    const Object parts[] = {picture->dict, picture->mask_dict, picture->space,
                            array_new(ps, picture->data.sources, picture->data.count)};
    const Object held = array_new(ps, parts, COUNT_OF(parts));
    CHECKED(picture->interleave == MASK_APART ? supply_read(ps, &picture->mask, keeps, held)
                                              : NO_ERROR);
    return supply_read(ps, &picture->data, keeps, held);
}

/* Only its area, unless there is an image. */
static Error draw(Ps *ps, const Picture *picture, KeptRaster kept)
{
    const Affine map = affine_then(affine_scaling(picture->size.x, picture->size.y), picture->map);
    const Color color = kept.image && picture->is_stencil ? gstate(ps)->style.fill.color : BLACK;
    if (!marks_page(ps) || color.space == COLOR_NONE)
        return NO_ERROR;
    if (!kept.image && current_origin(ps).kind == SHAPE_TEXT)
        warning("glyph of a bitmap font left out");
    else if (!kept.image)
        warn_of_image(&ps->options->keeps);
    if (!picture->placed ||
        !(box_magnitude(affine_box(map, (Box){{0, 0}, {1, 1}})) < MAX_COORDINATE))
        return NO_ERROR;
    CHECKED(begin_painting(ps));
    return end_unless_ok(ps, painter_draw_image(&ps->graphics->painter, current_clip(ps),
                                                raster_paint(kept, map, color)));
}

/* An image has one ink, which cannot be a pattern. */
static bool is_wanted(const Ps *ps, const Picture *picture)
{
    const GState *g = gstate(ps);
    return ps->options->keeps.images && !ps->graphics->gathers_image && picture->placed &&
           g->target == TARGET_PAGE && !paints_nothing(ps) &&
           picture->data.bytes * (double)picture->data.count <= MAX_IMAGE_BYTES &&
           picture->mask.bytes <= MAX_IMAGE_BYTES &&
           (!picture->is_stencil || g->slots[SLOT_PATTERN].type == TYPE_NULL);
}

static Error draw_data(Ps *ps, const Picture *picture)
{
    KeptRaster kept = {0};
    CHECKED(is_wanted(ps, picture) ? picture_keep(ps, picture, &kept) : NO_ERROR);
    return draw(ps, picture, kept);
}

/* What the data does not reach stays blank. */
static Error trace_stencil(Ps *ps, Picture *picture)
{
    Bitmap bitmap = {
        .width = (size_t)picture->size.x, .height = (size_t)picture->size.y, .ink = picture->ink};
    const size_t size = (bitmap.width + 7) / 8 * bitmap.height;
    Path *outline = &ps->graphics->scratch;
    picture->data.bytes = (double)size;
    CHECKED(read_data(ps, picture, true));
    Plane *plane = picture->data.planes;
    plane->items = grow(plane->items, &plane->capacity, size + 1, 1);
    memset(plane->items + plane->count, picture->ink ? 0 : UINT8_MAX, size - plane->count);
    bitmap.bytes = (const uint8_t *)plane->items;
    path_clear(outline);
    budget_charge(bitmap.width * bitmap.height / 2);
    if (!pixels_outline(outline, &bitmap)) {
        budget_charge(4 * (size_t)MAX_MASK_CORNERS);
        return draw_data(ps, picture);
    }
    path_transform(outline, picture->map);
    return paint_path(ps, outline, FILL_NONZERO, NULL);
}

static Error paint_picture(Ps *ps, Picture *picture)
{
    if (picture->placed && picture->is_stencil && !paints_nothing(ps) &&
        greater(picture->size.x, 1) * greater(picture->size.y, 1) <= MAX_MASK_PIXELS)
        return trace_stencil(ps, picture);
    if (!is_wanted(ps, picture)) {
        CHECKED(draw(ps, picture, (KeptRaster){0}));
        return read_data(ps, picture, false);
    }
    ps->graphics->gathers_image = true;
    const Error error = read_data(ps, picture, true);
    ps->graphics->gathers_image = false;
    return error == NO_ERROR ? draw_data(ps, picture) : error;
}

static Point size_of(Ps *ps, Object dict)
{
    return (Point){number_field(ps, dict, "Width", 0), number_field(ps, dict, "Height", 0)};
}

static double dict_bytes(Ps *ps, Object dict, size_t components)
{
    return plane_bytes(size_of(ps, dict),
                       number_field(ps, dict, "BitsPerComponent", 1) * (double)components);
}

static Error supply_of(Ps *ps, Object dict, size_t components, Supply *supply)
{
    const Object source = field(ps, dict, "DataSource");
    const bool several = is_true(field(ps, dict, "MultipleDataSources"));
    if (components == 0 || (several && components > MAX_COMPONENTS) || source.type == TYPE_NULL)
        return RANGE_CHECK;
    supply->count = several ? components : 1;
    supply->bytes = dict_bytes(ps, dict, several ? 1 : components);
    for (size_t i = 0; i < supply->count; i++)
        supply->sources[i] = several ? item_at(source, i) : source;
    return NO_ERROR;
}

static Error describe_dict(Ps *ps, Object dict, Picture *picture)
{
    const size_t components = picture->is_stencil ? 1 : current_component_count(ps);
    picture->space = picture->is_stencil ? NULL_OBJECT : current_space(ps);
    if (number_field(ps, dict, "ImageType", 1) == 3) {
        picture->interleave = (Interleave)clamp(
            number_field(ps, dict, "InterleaveType", MASK_APART), MASK_IN_PIXELS, MASK_APART);
        picture->mask_dict = field(ps, dict, "MaskDict");
        picture->is_stencil = false;
        dict = field(ps, dict, "DataDict");
    }
    const Object first = item_at(field(ps, dict, "Decode"), 0);
    picture->dict = dict;
    picture->size = size_of(ps, dict);
    picture->ink = is_number(first) && number_of(first) > 0;
    place(ps, picture, field(ps, dict, "ImageMatrix"));
    CHECKED(
        supply_of(ps, dict, components + (picture->interleave == MASK_IN_PIXELS), &picture->data));
    if (picture->interleave == MASK_IN_ROWS)
        picture->data.bytes += dict_bytes(ps, picture->mask_dict, 1);
    return picture->interleave == MASK_APART ? supply_of(ps, picture->mask_dict, 1, &picture->mask)
                                             : NO_ERROR;
}

/* width height bits matrix sources, where a stencil has a boolean for its bits */
static Error describe_operands(Ps *ps, size_t components, bool several, Picture *picture)
{
    static const char *const SPACES[] = {"DeviceGray", "", "DeviceRGB", "DeviceCMYK"};
    Supply *data = &picture->data;
    const Object *arg;
    data->count = several ? components : 1;
    for (size_t i = data->count; i-- > 0; data->sources[i] = arg[0])
        CHECKED(take(ps, "k", &arg));
    CHECKED(take(ps, picture->is_stencil ? "nnba" : "nnia", &arg));
    picture->size = (Point){number_of(arg[0]), number_of(arg[1])};
    picture->depth = picture->is_stencil ? 1 : number_of(arg[2]);
    picture->ink = is_true(arg[2]);
    picture->space = picture->is_stencil ? NULL_OBJECT : name_for(ps, SPACES[components - 1]);
    data->bytes = plane_bytes(picture->size, picture->depth * (several ? 1 : (double)components));
    place(ps, picture, arg[3]);
    return NO_ERROR;
}

static Error use_picture(Ps *ps, Picture *picture)
{
    const Error error = paint_picture(ps, picture);
    supply_free(&picture->data);
    supply_free(&picture->mask);
    return error;
}

/* dict image -, or its five loose operands; and imagemask */
static Error op_image(Ps *ps, const Object *arg)
{
    Picture picture = {.is_stencil = variant(ps)};
    CHECKED(take(ps, "d", &arg) == NO_ERROR ? describe_dict(ps, arg[0], &picture)
                                            : describe_operands(ps, 1, false, &picture));
    return use_picture(ps, &picture);
}

/* width height bits matrix sources several components colorimage - */
static Error op_colorimage(Ps *ps, const Object *arg)
{
    Picture picture = {.is_stencil = false};
    if (arg[1].integer < 1 || arg[1].integer > 4)
        return RANGE_CHECK;
    CHECKED(describe_operands(ps, (size_t)arg[1].integer, is_true(arg[0]), &picture));
    return use_picture(ps, &picture);
}

const Operator IMAGE_OPERATORS[] = {
    {"image", "", op_image, 0},
    {"imagemask", "", op_image, 1},
    {"colorimage", "bi", op_colorimage, 0},
    {0},
};
