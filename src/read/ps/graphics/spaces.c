/* Colour spaces: from components to a gray, RGB or CMYK colour. Declared in state.h. */
#include "read/ps/graphics/state.h"

enum { DEEPEST_SPACE = 8 };

typedef enum {
    GRAY,
    RGB,
    CMYK,
    CIE_A,
    CIE_ABC,
    CIE_DEF,
    CIE_DEFG,
    ICC,
    INDEXED,
    SEPARATION,
    DEVICE_N,
    PATTERN
} Family;

static const char FAMILIES[] = "DeviceGray DeviceRGB DeviceCMYK CIEBasedA CIEBasedABC CIEBasedDEF "
                               "CIEBasedDEFG ICCBased Indexed Separation DeviceN Pattern";

bool color_family_exists(Text name)
{
    return text_among(name, FAMILIES);
}

static int family_of(Object space)
{
    return word_index(object_text(space.type == TYPE_ARRAY ? item_at(space, 0) : space), FAMILIES);
}

size_t component_count(Ps *ps, Object space)
{
    static const size_t COUNTS[] = {1, 3, 4, 1, 3, 3, 4, 0, 1, 1, 0, 0};
    const int family = family_of(space);
    const Object detail = item_at(space, 1);
    if (family == PATTERN)
        return family_of(detail) == PATTERN ? 0 : component_count(ps, detail);
    if (family == ICC)
        return (size_t)clamp(number_field(ps, detail, "N", 3), 1, 4);
    if (family == DEVICE_N)
        return detail.type == TYPE_ARRAY && detail.length <= MAX_COMPONENTS ? detail.length : 0;
    return family < 0 ? 0 : COUNTS[family];
}

static Error transform(Ps *ps, Object procedure, double *values, size_t count, size_t results)
{
    CHECKED(push_numbers(ps, values, count));
    CHECKED(call(ps, procedure));
    return take_numbers(ps, values, results);
}

/* One stage of a CIE-based space: a procedure for each value, and then a matrix. */
static Error cie_stage(Ps *ps, Object dict, const char *decode, const char *matrix, size_t count,
                       double v[3])
{
    const Object procedures = field(ps, dict, decode);
    double m[9] = {1, count == 1, count == 1, 0, 1, 0, 0, 0, 1}, in[3] = {0};
    for (size_t i = 0; i < count; i++) {
        in[i] = v[i];
        if (procedures.type == TYPE_ARRAY)
            CHECKED(transform(ps, count == 1 ? procedures : item_at(procedures, i), &in[i], 1, 1));
    }
    numbers_of(field(ps, dict, matrix), m, 3 * count);
    for (size_t i = 0; i < 3; i++)
        v[i] = in[0] * m[i] + in[1] * m[3 + i] + in[2] * m[6 + i];
    return NO_ERROR;
}

/* To XYZ, from the space's white to D65 by scaling, and then to sRGB. */
static Error resolve_cie(Ps *ps, Object dict, size_t count, double v[3])
{
    static const double D65[] = {0.9505, 1, 1.089};
    static const double TO_RGB[3][3] = {
        {3.2406, -1.5372, -0.4986}, {-0.9689, 1.8758, 0.0415}, {0.0557, -0.204, 1.057}};
    double white[3] = {1, 1, 1}, xyz[3];
    CHECKED(cie_stage(ps, dict, count == 1 ? "DecodeA" : "DecodeABC",
                      count == 1 ? "MatrixA" : "MatrixABC", count, v));
    CHECKED(cie_stage(ps, dict, "DecodeLMN", "MatrixLMN", 3, v));
    numbers_of(field(ps, dict, "WhitePoint"), white, 3);
    for (size_t i = 0; i < 3; i++)
        xyz[i] = (count == 1 ? v[1] / white[1] : v[i] / white[i]) * D65[i];
    for (size_t i = 0; i < 3; i++) {
        const double linear =
            clamp(TO_RGB[i][0] * xyz[0] + TO_RGB[i][1] * xyz[1] + TO_RGB[i][2] * xyz[2], 0, 1);
        v[i] = linear < 0.0031308 ? 12.92 * linear : 1.055 * pow(linear, 1 / 2.4) - 0.055;
    }
    return NO_ERROR;
}

static Error look_up_index(Ps *ps, Object space, double *v)
{
    const Object table = item_at(space, 3), highest = item_at(space, 2);
    const size_t count = component_count(ps, item_at(space, 1));
    const size_t index =
        (size_t)clamp(v[0], 0, highest.type == TYPE_INTEGER ? greater(number_of(highest), 0) : 0);
    if (table.type != TYPE_STRING) {
        push(ps, size_object(index));
        CHECKED(call(ps, table));
        return take_numbers(ps, v, count);
    }
    if ((index + 1) * count > table.length)
        return RANGE_CHECK;
    for (size_t i = 0; i < count; i++)
        v[i] = bytes_of(table)[index * count + i] / 255.0;
    return NO_ERROR;
}

Error resolve_color(Ps *ps, Object space, const double *components, Color *color)
{
    double v[MAX_COMPONENTS] = {0};
    size_t count = component_count(ps, space);
    memcpy(v, components, count * sizeof *v);
    *color = NO_COLOR;
    for (int depth = 0, family; (family = family_of(space)) >= INDEXED; depth++) {
        const Object base = item_at(space, family == INDEXED || family == PATTERN ? 1 : 2);
        if (depth == DEEPEST_SPACE)
            return LIMIT_CHECK;
        if (family == SEPARATION && text_is(object_text(item_at(space, 1)), "None"))
            return NO_ERROR;
        if (family != PATTERN)
            CHECKED(family == INDEXED
                        ? look_up_index(ps, space, v)
                        : transform(ps, item_at(space, 3), v, count, component_count(ps, base)));
        count = component_count(ps, space = base);
    }
    if (family_of(space) == CIE_A || family_of(space) == CIE_ABC)
        CHECKED(resolve_cie(ps, item_at(space, 1), count, v));
    *color = (Color){count == 1 ? COLOR_GRAY : count == 4 ? COLOR_CMYK : COLOR_RGB, {0}, 1};
    for (size_t i = 0; i < count && i < 4; i++)
        color->channels[i] = clamp(v[i], 0, 1);
    return count > 0 ? NO_ERROR : RANGE_CHECK;
}
