/* Calibrated spaces and those of ICC profiles count as the device's own. */
#include "read/imaging/color_model.h"

#include "base/alloc.h"
#include "read/imaging/cie.h"
#include "read/imaging/samples.h"

enum { DEEPEST_SPACE = 8, MAX_INDEX = 65535 };

/* From INDEXED on, a space stands on another. */
typedef enum { DEVICE, CIE_BASED, LAB, PROFILE, NO_INK, INDEXED, TINTS, PATTERN } Kind;

struct ColorModel {
    Kind kind;
    size_t components;
    const ColorModel *base;
    const Function *function; /* to the base's components; NULL where a table gives them */
    Text table;
    double highest;
    Value parameters;
    const CieSpace *cie;
    double ranges[6]; /* of the components of CIE_BASED and LAB */
};

/* The count of components is 0 where the space says it. */
static const struct Family {
    const char *names;
    Kind kind;
    size_t components;
} FAMILIES[] = {
    {"DeviceGray CalGray G", DEVICE, 1},
    {"DeviceRGB CalRGB CIEBasedDEF RGB", DEVICE, 3},
    {"DeviceCMYK CalCMYK CIEBasedDEFG CMYK", DEVICE, 4},
    {"CIEBasedA", CIE_BASED, 1},
    {"CIEBasedABC", CIE_BASED, 3},
    {"Lab", LAB, 3},
    {"ICCBased", PROFILE, 0},
    {"Indexed I", INDEXED, 1},
    {"Separation", TINTS, 1},
    {"DeviceN", TINTS, 0},
    {"Pattern", PATTERN, 0},
};

static const struct Family *family_named(Text name)
{
    for (size_t i = 0; i < COUNT_OF(FAMILIES); i++)
        if (text_among(name, FAMILIES[i].names))
            return &FAMILIES[i];
    return NULL;
}

bool color_family_exists(Text name)
{
    return family_named(name);
}

static ColorSpace space_with(size_t components)
{
    static const ColorSpace SPACES[] = {COLOR_NONE, COLOR_GRAY, COLOR_RGB, COLOR_RGB, COLOR_CMYK};
    return SPACES[components];
}

const ColorModel *color_model_of_device(size_t components)
{
    static const ColorModel GRAY = {.kind = DEVICE, .components = 1},
                            RGB = {.kind = DEVICE, .components = 3},
                            CMYK = {.kind = DEVICE, .components = 4};
    return components == 3 ? &RGB : components == 4 ? &CMYK : &GRAY;
}

static const ColorModel *read_model(Source *source, Value space, size_t depth);

static bool read_base(Source *source, Value space, size_t depth, ColorModel *model)
{
    model->base = read_model(source, space, depth + 1);
    return model->base && model->base->kind != PATTERN;
}

static bool read_ranges(Source *source, ColorModel *model)
{
    static const double OF_LAB[] = {0, 100, -100, 100, -100, 100}, OF_OTHERS[] = {0, 1, 0, 1, 0, 1};
    memcpy(model->ranges, model->kind == LAB ? OF_LAB : OF_OTHERS, sizeof model->ranges);
    if (model->kind == LAB) {
        value_numbers_field(source, model->parameters, "Range", model->ranges + 2, 4);
    } else {
        value_numbers_field(source, model->parameters, "RangeABC", model->ranges, 6);
        model->cie = cie_read(source, model->parameters, model->components);
    }
    return true;
}

static bool read_profile(Source *source, ColorModel *model)
{
    const Value alternate = value_field(source, model->parameters, "Alternate");
    model->components = (size_t)clamp(value_number_field(source, model->parameters, "N", 3), 1, 4);
    model->kind = DEVICE;
    if (model->components == 3 &&
        text_is(value_name(source, value_item(source, alternate, 0)), "Lab")) {
        model->kind = LAB;
        read_ranges(source, model);
        value_numbers_field(source, model->parameters, "Range", model->ranges, 6);
    }
    return true;
}

static bool read_indexed(Source *source, Value space, size_t depth, ColorModel *model)
{
    const Value table = value_item(source, space, 3);
    if (!read_base(source, model->parameters, depth, model))
        return false;
    model->highest = clamp(value_number(source, value_item(source, space, 2), 0), 0, MAX_INDEX);
    model->table = value_bytes(source, table);
    if (model->table.length == 0)
        model->function = function_read(source, table, 1, model->base->components);
    return model->table.length > 0 || model->function;
}

static bool names_no_ink(Source *source, Value names, size_t count)
{
    size_t none = text_is(value_name(source, names), "None");
    for (size_t i = 0; i < count; i++)
        none += text_is(value_name(source, value_item(source, names, i)), "None");
    return none == count;
}

static bool read_tints(Source *source, Value space, size_t depth, ColorModel *model)
{
    if (model->components == 0)
        model->components = value_length(source, model->parameters);
    if (model->components == 0 || model->components > MAX_COMPONENTS)
        return false;
    if (names_no_ink(source, model->parameters, model->components)) {
        model->kind = NO_INK;
        return true;
    }
    if (read_base(source, value_item(source, space, 2), depth, model))
        model->function = function_read(source, value_item(source, space, 3), model->components,
                                        model->base->components);
    return model->function;
}

/* A base that cannot be used is no fault, since coloured patterns need none. */
static bool read_pattern(Source *source, size_t depth, ColorModel *model)
{
    if (read_base(source, model->parameters, depth, model))
        model->components = model->base->components;
    return true;
}

static bool read_details(Source *source, Value space, size_t depth, ColorModel *model)
{
    switch (model->kind) {
    case CIE_BASED:
    case LAB:
        return read_ranges(source, model);
    case PROFILE:
        return read_profile(source, model);
    case INDEXED:
        return read_indexed(source, space, depth, model);
    case TINTS:
        return read_tints(source, space, depth, model);
    case PATTERN:
        return read_pattern(source, depth, model);
    default:
        return true;
    }
}

/* A family that needs no parameters takes no memory, since PDF may name it any number of times. */
static const ColorModel *read_model(Source *source, Value space, size_t depth)
{
    static const ColorModel COLORED_PATTERNS = {.kind = PATTERN};
    const Value first = value_item(source, space, 0);
    const struct Family *family = family_named(value_name(source, first ? first : space));
    if (!family || depth > DEEPEST_SPACE)
        return NULL;
    if (family->kind == DEVICE)
        return color_model_of_device(family->components);
    if (family->kind == PATTERN && !value_item(source, space, 1))
        return &COLORED_PATTERNS;
    ColorModel *model = arena_allocate(&source->arena, sizeof *model);
    *model = (ColorModel){.kind = family->kind,
                          .components = family->components,
                          .parameters = value_item(source, space, 1)};
    return read_details(source, space, depth, model) ? model : NULL;
}

const ColorModel *color_model_read(Source *source, Value space)
{
    const ColorModel *model = read_model(source, space, 0);
    if (!model)
        source_refuse(source, "malformed colour space");
    return model;
}

size_t color_model_components(const ColorModel *model)
{
    return model->components;
}

bool color_model_is_pattern(const ColorModel *model)
{
    return model->kind == PATTERN;
}

void color_model_initial(const ColorModel *model, double components[MAX_COMPONENTS])
{
    for (size_t i = 0; i < model->components; i++)
        components[i] = model->kind == TINTS || model->kind == NO_INK || i == 3;
}

/* What a sample spans by default, and a byte of a table. */
static const double *range_of(const ColorModel *model, size_t component)
{
    static const double UNIT[] = {0, 1};
    return model->kind == LAB || model->kind == CIE_BASED ? model->ranges + 2 * component : UNIT;
}

void color_model_decode(const ColorModel *model, unsigned depth, double *decode)
{
    for (size_t i = 0; i < model->components; i++)
        memcpy(decode + 2 * i, range_of(model, i), 2 * sizeof *decode);
    if (model->kind == INDEXED)
        decode[1] = ldexp(1, (int)depth) - 1;
}

ColorSpace color_model_space(const ColorModel *model)
{
    while (model->kind == INDEXED || model->kind == TINTS)
        model = model->base;
    return model->kind >= NO_INK ? COLOR_NONE : space_with(model->components);
}

bool color_model_is_device(const ColorModel *model, bool roughly)
{
    return (model->kind == DEVICE && model->components != 2) ||
           (roughly && model->kind == CIE_BASED);
}

static bool look_up_index(Source *source, const ColorModel *model, double *v)
{
    const size_t count = model->base->components, index = (size_t)clamp(v[0], 0, model->highest);
    v[0] = (double)index;
    if (model->function)
        return function_apply(source, model->function, v);
    if ((index + 1) * count > model->table.length)
        return source_refuse(source, "colour table that is too short");
    for (size_t i = 0; i < count; i++)
        v[i] =
            pair_at(range_of(model->base, i), (uint8_t)model->table.at[index * count + i] / 255.0);
    return true;
}

bool color_model_resolve(Source *source, const ColorModel *model, const double *components,
                         Color *color)
{
    double v[MAX_COMPONENTS] = {0};
    memcpy(v, components, model->components * sizeof *v);
    *color = NO_COLOR;
    for (; model->kind >= INDEXED && model->components > 0; model = model->base)
        if ((model->kind == INDEXED && !look_up_index(source, model, v)) ||
            (model->kind == TINTS && !function_apply(source, model->function, v)))
            return false;
    if (model->kind >= NO_INK)
        return true;
    if (model->kind == CIE_BASED && !cie_as_rgb(source, model->cie, v))
        return false;
    if (model->kind == LAB)
        lab_as_rgb(v);
    *color = (Color){.space = space_with(model->components), .opacity = 1};
    for (size_t i = 0; i < model->components; i++)
        color->channels[i] = clamp(v[i], 0, 1);
    return true;
}
