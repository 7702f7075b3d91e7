/* Images are left out, but their data is read exactly, so that the program goes on after it. */
#include "read/imaging/function.h"
#include "read/ps/file.h"
#include "read/ps/graphics/state.h"

typedef struct {
    Object sources[MAX_COMPONENTS];
    size_t count;
    double bytes; /* from each */
} Supply;

static double plane_bytes(double width, double height, double bits)
{
    return ceil(greater(width, 0) * greater(bits, 0) / 8) * greater(height, 0);
}

static Error skip_in_file(Ps *ps, File *file, double bytes)
{
    const size_t wanted = (size_t)clamp(bytes, 0, (double)(SIZE_MAX / 2));
    CHECKED(file_ready(file));
    const bool whole = input_read(file->input, NULL, wanted) == wanted;
    file_settle(file);
    if (!whole && file->input == ps->input)
        return end_unless_ok(ps, fail("the file ends inside an image"));
    return whole ? NO_ERROR : file_end_error(ps, file);
}

/* Procedures take turns. An empty string ends the image early. */
static Error skip_data(Ps *ps, const Supply *supply)
{
    double left[MAX_COMPONENTS];
    for (size_t i = 0; i < supply->count; i++) {
        const Object source = supply->sources[i];
        left[i] = source.type == TYPE_FILE || source.type == TYPE_STRING ? 0 : supply->bytes;
        CHECKED(source.type == TYPE_FILE ? skip_in_file(ps, source.file, supply->bytes) : NO_ERROR);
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
            left[i] -= result->length;
            more = true;
        }
    }
    return NO_ERROR;
}

static void note_image(Ps *ps)
{
    if (gstate(ps)->target != TARGET_PAGE)
        return;
    ps->graphics->painted = true;
    warning(ps->graphics->root_font.type == TYPE_NULL ? "image left out"
                                                      : "glyph of a bitmap font left out");
}

static double dict_bytes(Ps *ps, Object dict, size_t components)
{
    return plane_bytes(number_field(ps, dict, "Width", 0), number_field(ps, dict, "Height", 0),
                       number_field(ps, dict, "BitsPerComponent", 1) * (double)components);
}

static Error skip_dict_data(Ps *ps, Object dict, size_t components, double extra_bytes)
{
    const Object source = field(ps, dict, "DataSource");
    const bool several = is_true(field(ps, dict, "MultipleDataSources"));
    Supply supply = {{source},
                     several ? components : 1,
                     dict_bytes(ps, dict, several ? 1 : components) + extra_bytes};
    if (supply.count > MAX_COMPONENTS || source.type == TYPE_NULL)
        return RANGE_CHECK;
    for (size_t i = 0; several && i < components; i++)
        supply.sources[i] = item_at(source, i);
    return skip_data(ps, &supply);
}

/* The mask of a type 3 image is one more component, rows among the image's, or data of its own. */
static Error skip_dict_image(Ps *ps, Object dict, size_t components)
{
    if (number_field(ps, dict, "ImageType", 1) != 3)
        return skip_dict_data(ps, dict, components, 0);
    const Object mask = field(ps, dict, "MaskDict");
    const double interleave = number_field(ps, dict, "InterleaveType", 3);
    CHECKED(interleave == 3 ? skip_dict_data(ps, mask, 1, 0) : NO_ERROR);
    return skip_dict_data(ps, field(ps, dict, "DataDict"), components + (interleave == 1),
                          interleave == 2 ? dict_bytes(ps, mask, 1) : 0);
}

/* A mask of one pixel is how TeX's drivers draw a rule, so it is kept, as a rectangle. */
static Error paint_pixel(Ps *ps, bool polarity, Object matrix, Object source)
{
    Path *pixel = &ps->graphics->scratch;
    Affine map;
    CHECKED(matrix_of(matrix, &map));
    CHECKED(affine_invert(map, &map) ? file_of_source(ps, source, &source) : UNDEFINED_RESULT);
    const int byte = input_get(source.file->input);
    if (byte == INPUT_END || (byte > INT8_MAX) != polarity)
        return byte == INPUT_END ? file_end_error(ps, source.file) : NO_ERROR;
    path_clear(pixel);
    path_rectangle(pixel, (Box){{0, 0}, {1, 1}});
    path_transform(pixel, affine_then(map, gstate(ps)->ctm));
    return paint_path(ps, pixel, FILL_NONZERO, NULL);
}

/* width height bits matrix sources, where a mask has a boolean for its bits */
static Error skip_loose_image(Ps *ps, bool mask, size_t components, bool several)
{
    Supply supply = {.count = several ? components : 1};
    const Object *arg;
    for (size_t i = supply.count; i-- > 0; supply.sources[i] = arg[0])
        CHECKED(take(ps, "k", &arg));
    CHECKED(take(ps, mask ? "nnba" : "nnia", &arg));
    if (mask && number_of(arg[0]) == 1 && number_of(arg[1]) == 1)
        return paint_pixel(ps, arg[2].integer, arg[3], supply.sources[0]);
    note_image(ps);
    supply.bytes = plane_bytes(number_of(arg[0]), number_of(arg[1]),
                               mask ? 1 : number_of(arg[2]) * (several ? 1 : (double)components));
    return skip_data(ps, &supply);
}

/* dict image -, or its five loose operands; and imagemask */
static Error op_image(Ps *ps, const Object *arg)
{
    const bool mask = variant(ps);
    if (take(ps, "d", &arg) != NO_ERROR)
        return skip_loose_image(ps, mask, 1, false);
    const Object dict = arg[0];
    note_image(ps);
    return skip_dict_image(ps, dict, mask ? 1 : current_component_count(ps));
}

/* width height bits matrix sources several components colorimage - */
static Error op_colorimage(Ps *ps, const Object *arg)
{
    return arg[1].integer < 1 || arg[1].integer > 4
               ? RANGE_CHECK
               : skip_loose_image(ps, false, (size_t)arg[1].integer, arg[0].integer);
}

const Operator IMAGE_OPERATORS[] = {
    {"image", "", op_image, 0},
    {"imagemask", "", op_image, 1},
    {"colorimage", "bi", op_colorimage, 0},
    {0},
};
