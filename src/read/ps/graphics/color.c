/* The current colour. */
#include "read/imaging/color_model.h"
#include "read/ps/graphics/source.h"
#include "read/ps/graphics/state.h"

static const struct {
    const char *name;
    size_t count;
} DEVICE_SPACES[] = {[COLOR_NONE] = {"DeviceGray", 1},
                     [COLOR_GRAY] = {"DeviceGray", 1},
                     [COLOR_RGB] = {"DeviceRGB", 3},
                     [COLOR_CMYK] = {"DeviceCMYK", 4}};

static Error set_color(Ps *ps, Color color, Object space, Object components)
{
    GState *g = gstate(ps);
    if (g->color_fixed)
        return NO_ERROR;
    g->style.fill.color = color;
    g->slots[SLOT_PATTERN] = NULL_OBJECT;
    g->slots[SLOT_SPACE] = space;
    g->slots[SLOT_COMPONENTS] = components;
    return NO_ERROR;
}

/* gray setgray -, and the like */
static Error op_setdevicecolor(Ps *ps, const Object *arg)
{
    Color color = {.space = (ColorSpace)variant(ps), .opacity = 1};
    for (size_t i = 0; i < DEVICE_SPACES[color.space].count; i++)
        color.channels[i] = clamp(number_of(arg[i]), 0, 1);
    return set_color(ps, color, NULL_OBJECT, NULL_OBJECT);
}

/* hue saturation brightness sethsbcolor - */
static Error op_sethsbcolor(Ps *ps, const Object *arg)
{
    const double hue = clamp(number_of(arg[0]), 0, 1), saturation = clamp(number_of(arg[1]), 0, 1),
                 brightness = clamp(number_of(arg[2]), 0, 1);
    Color color = {.space = COLOR_RGB, .opacity = 1};
    for (int i = 0; i < 3; i++)
        color.channels[i] = brightness * (1 - saturation * (1 - hue_channel(360 * hue, i)));
    return set_color(ps, color, NULL_OBJECT, NULL_OBJECT);
}

static void rgb_as_hsb(double c[3])
{
    const double most = greater(greater(c[0], c[1]), c[2]),
                 range = most - lesser(lesser(c[0], c[1]), c[2]);
    int top = 0;
    while (top < 2 && c[top] != most)
        top++;
    const double sixths = range > 0 ? 2 * top + (c[(top + 1) % 3] - c[(top + 2) % 3]) / range : 0;
    c[0] = (sixths < 0 ? sixths + 6 : sixths) / 6;
    c[1] = most > 0 ? range / most : 0;
    c[2] = most;
}

static void rgb_as_cmyk(double c[4])
{
    const double most = greater(greater(c[0], c[1]), c[2]);
    for (size_t i = 0; i < 3; i++)
        c[i] = most - c[i];
    c[3] = 1 - most;
}

/* - currentgray gray, and the like; the variant COLOR_NONE is currenthsbcolor */
static Error op_currentdevicecolor(Ps *ps, const Object *arg)
{
    const Color given = gstate(ps)->style.fill.color;
    const ColorSpace wanted = (ColorSpace)variant(ps);
    Color color = given.space == wanted && wanted != COLOR_NONE ? given : color_as_rgb(given);
    double *c = color.channels;
    (void)arg;
    if (wanted == COLOR_NONE)
        rgb_as_hsb(c);
    else if (wanted == COLOR_GRAY && given.space != wanted)
        c[0] = color_luminance(given, true);
    else if (wanted == COLOR_CMYK && given.space != wanted)
        rgb_as_cmyk(c);
    return push_numbers(ps, c, wanted == COLOR_NONE ? 3 : DEVICE_SPACES[wanted].count);
}

Object current_space(Ps *ps)
{
    const GState *g = gstate(ps);
    if (g->slots[SLOT_SPACE].type != TYPE_NULL)
        return g->slots[SLOT_SPACE];
    return array_new(
        ps, (const Object[]){name_for(ps, DEVICE_SPACES[g->style.fill.color.space].name)}, 1);
}

size_t current_component_count(Ps *ps)
{
    const Object space = current_space(ps);
    ObjectSource objects = source_open(ps);
    const ColorModel *model = color_model_read(&objects.source, &space);
    const size_t count = model ? color_model_components(model) : 0;
    return source_close(&objects, true) == NO_ERROR ? count : 0;
}

typedef Error UseModel(Ps *ps, Source *source, const ColorModel *model, Object space);

static Error with_model(Ps *ps, Object space, UseModel *use)
{
    ObjectSource objects = source_open(ps);
    const ColorModel *model = color_model_read(&objects.source, &space);
    const Error error = model ? use(ps, &objects.source, model, space) : NO_ERROR;
    CHECKED(source_close(&objects, model));
    return error;
}

static Error set_first_color(Ps *ps, Source *source, const ColorModel *model, Object space)
{
    double v[MAX_COMPONENTS];
    Color color;
    if (color_model_is_pattern(model))
        return set_color(ps, NO_COLOR, space, array_new(ps, NULL, 1));
    color_model_initial(model, v);
    if (!color_model_resolve(source, model, v, &color))
        return RANGE_CHECK;
    return set_color(ps, color, space, array_of_numbers(ps, v, color_model_components(model)));
}

/* space setcolorspace - */
static Error op_setcolorspace(Ps *ps, const Object *arg)
{
    const Object space = arg[0].type == TYPE_ARRAY ? arg[0] : array_new(ps, arg, 1);
    if (!color_family_exists(object_text(item_at(space, 0))))
        return UNDEFINED;
    return with_model(ps, space, set_first_color);
}

/* Pops a colour's operands, which end in a pattern in that family. */
static Error take_color(Ps *ps, Source *source, const ColorModel *model, Object space)
{
    const Object *arg = NULL;
    CHECKED(color_model_is_pattern(model) ? take(ps, "*", &arg) : NO_ERROR);
    const Object pattern = arg && arg[0].type == TYPE_DICT ? arg[0] : NULL_OBJECT;
    const size_t count =
        !arg || number_field(ps, pattern, "PaintType", 1) == 2 ? color_model_components(model) : 0;
    double v[MAX_COMPONENTS];
    Color color = pattern.type == TYPE_DICT ? BLACK : NO_COLOR;
    CHECKED(take_numbers(ps, v, count));
    const Object given = array_new(ps, ps->top, count + (arg != NULL));
    if (count > 0 && !color_model_resolve(source, model, v, &color))
        return RANGE_CHECK;
    set_color(ps, color, space, given);
    if (!gstate(ps)->color_fixed)
        gstate(ps)->slots[SLOT_PATTERN] = pattern;
    return NO_ERROR;
}

/* components setcolor -;  [components] pattern setpattern - */
static Error op_setcolor(Ps *ps, const Object *arg)
{
    Object space = current_space(ps);
    (void)arg;
    if (variant(ps) && !is_name(item_at(space, 0), "Pattern"))
        space = array_new(ps, (const Object[]){name_for(ps, "Pattern"), space}, 2);
    return with_model(ps, space, take_color);
}

/* - currentcolorspace space */
static Error op_currentcolorspace(Ps *ps, const Object *arg)
{
    (void)arg;
    return push(ps, current_space(ps));
}

/* - currentcolor components */
static Error op_currentcolor(Ps *ps, const Object *arg)
{
    const GState *g = gstate(ps);
    const Object given = g->slots[SLOT_COMPONENTS];
    (void)arg;
    if (given.type == TYPE_NULL)
        return push_numbers(ps, g->style.fill.color.channels,
                            DEVICE_SPACES[g->style.fill.color.space].count);
    for (size_t i = 0; i < given.length; i++)
        push(ps, items_of(given)[i]);
    return NO_ERROR;
}

const Operator COLOR_OPERATORS[] = {
    {"setgray", "n", op_setdevicecolor, COLOR_GRAY},
    {"setrgbcolor", "nnn", op_setdevicecolor, COLOR_RGB},
    {"setcmykcolor", "nnnn", op_setdevicecolor, COLOR_CMYK},
    {"sethsbcolor", "nnn", op_sethsbcolor, 0},
    {"currentgray", "", op_currentdevicecolor, COLOR_GRAY},
    {"currentrgbcolor", "", op_currentdevicecolor, COLOR_RGB},
    {"currentcmykcolor", "", op_currentdevicecolor, COLOR_CMYK},
    {"currenthsbcolor", "", op_currentdevicecolor, COLOR_NONE},
    {"setcolorspace", "*", op_setcolorspace, 0},
    {"setcolor", "", op_setcolor, 0},
    {"setpattern", "", op_setcolor, 1},
    {"currentcolorspace", "", op_currentcolorspace, 0},
    {"currentcolor", "", op_currentcolor, 0},
    {0},
};
