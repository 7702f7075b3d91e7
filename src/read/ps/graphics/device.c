/* Controls of a raster device. They are remembered and given back, and only transfer functions
 * change anything. */
#include "read/ps/graphics/source.h"
#include "read/ps/graphics/state.h"
#include "read/ps/operators/operators.h"

/* Where each control's values start in SLOT_CONTROLS. */
enum {
    FLATNESS,
    SMOOTHNESS,
    STROKE_ADJUST,
    OVERPRINT,
    OVERPRINT_MODE,
    HALFTONE,
    RENDERING,
    PHASE,
    BLACK_GENERATION = PHASE + 2,
    UNDERCOLOR,
    TRANSFERS,
    SCREENS = TRANSFERS + 4,
    CONTROL_COUNT = SCREENS + 12
};

/* A variant holds the first value's place and the number of values. */
#define CONTROL(first, count) ((first)*16 + (count))

static Object first_controls(Ps *ps)
{
    const Object controls = array_new(ps, NULL, CONTROL_COUNT),
                 nothing = with_flags(array_new(ps, NULL, 0), EXECUTABLE);
    const Object screen[] = {
        real_object(60), real_object(45),
        with_flags(array_new(ps, (const Object[]){field(ps, ps->dicts.items[0], "pop")}, 1),
                   EXECUTABLE)};
    Object *c = controls.array->items;
    for (size_t i = BLACK_GENERATION; i < CONTROL_COUNT; i++)
        c[i] = i < SCREENS ? nothing : screen[(i - SCREENS) % 3];
    c[FLATNESS] = real_object(1);
    c[SMOOTHNESS] = real_object(0.02);
    c[STROKE_ADJUST] = c[OVERPRINT] = c[OVERPRINT_MODE] = boolean_object(false);
    c[PHASE] = c[PHASE + 1] = integer_object(0);
    c[HALFTONE] = dict_new(ps, 4);
    set_field(ps, c[HALFTONE], "HalftoneType", integer_object(1));
    set_field(ps, c[HALFTONE], "Frequency", screen[0]);
    set_field(ps, c[HALFTONE], "Angle", screen[1]);
    set_field(ps, c[HALFTONE], "SpotFunction", screen[2]);
    c[RENDERING] = dict_new(ps, 1);
    set_field(ps, c[RENDERING], "ColorRenderingType", integer_object(1));
    return controls;
}

static const Object *controls(Ps *ps)
{
    Object *slot = &gstate(ps)->slots[SLOT_CONTROLS];
    if (slot->type == TYPE_NULL)
        *slot = first_controls(ps);
    return items_of(*slot);
}

/* Saved states share the array, so a change makes a new one. */
static Error op_set(Ps *ps, const Object *arg)
{
    const Object changed = array_new(ps, controls(ps), CONTROL_COUNT);
    memcpy(changed.array->items + variant(ps) / 16, arg, (size_t)(variant(ps) % 16) * sizeof *arg);
    gstate(ps)->slots[SLOT_CONTROLS] = changed;
    return NO_ERROR;
}

static Error op_current(Ps *ps, const Object *arg)
{
    arg = controls(ps) + variant(ps) / 16;
    for (int i = 0; i < variant(ps) % 16; i++)
        push(ps, arg[i]);
    return NO_ERROR;
}

/* twelve values setcolorscreen - */
static Error op_setcolorscreen(Ps *ps, const Object *arg)
{
    CHECKED(take(ps, "nn*nn*nn*nn*", &arg));
    return op_set(ps, arg);
}

/* gray settransfer -;  red green blue gray setcolortransfer - */
static Error op_settransfer(Ps *ps, const Object *arg)
{
    const bool alike = variant(ps);
    const Object changed = array_new(ps, controls(ps), CONTROL_COUNT);
    Object *procedures = changed.array->items + TRANSFERS;
    Value functions[4];
    for (size_t i = 0; i < 4; i++) {
        procedures[i] = arg[alike ? 0 : i];
        functions[i] = length_of(procedures[i]) > 0 ? &procedures[alike ? 0 : i] : NULL;
    }
    gstate(ps)->slots[SLOT_CONTROLS] = changed;
    Transfer transfer;
    ObjectSource objects = source_open(ps);
    const bool changes = transfer_read(&objects.source, functions, &transfer);
    gstate(ps)->slots[SLOT_TRANSFER] =
        changes ? string_new(ps, &transfer, sizeof transfer) : NULL_OBJECT;
    return source_close(&objects, true);
}

/* intent findcolorrendering name false */
static Error op_findcolorrendering(Ps *ps, const Object *arg)
{
    (void)arg;
    push(ps, name_for(ps, "DefaultColorRendering"));
    return push(ps, boolean_object(false));
}

/* alpha .setopacityalpha -, and its kin: extensions that Ghostscript has made common. */
static Error op_setalpha(Ps *ps, const Object *arg)
{
    (void)ps;
    if (number_of(arg[0]) < 1)
        warning("partial opacity made opaque");
    return NO_ERROR;
}

const Operator DEVICE_OPERATORS[] = {
    {"setflat", "n", op_set, CONTROL(FLATNESS, 1)},
    {"currentflat", "", op_current, CONTROL(FLATNESS, 1)},
    {"setsmoothness", "n", op_set, CONTROL(SMOOTHNESS, 1)},
    {"currentsmoothness", "", op_current, CONTROL(SMOOTHNESS, 1)},
    {"setstrokeadjust", "b", op_set, CONTROL(STROKE_ADJUST, 1)},
    {"currentstrokeadjust", "", op_current, CONTROL(STROKE_ADJUST, 1)},
    {"setoverprint", "b", op_set, CONTROL(OVERPRINT, 1)},
    {"currentoverprint", "", op_current, CONTROL(OVERPRINT, 1)},
    {"setoverprintmode", "*", op_set, CONTROL(OVERPRINT_MODE, 1)},
    {"currentoverprintmode", "", op_current, CONTROL(OVERPRINT_MODE, 1)},
    {"sethalftone", "d", op_set, CONTROL(HALFTONE, 1)},
    {"currenthalftone", "", op_current, CONTROL(HALFTONE, 1)},
    {"setcolorrendering", "d", op_set, CONTROL(RENDERING, 1)},
    {"currentcolorrendering", "", op_current, CONTROL(RENDERING, 1)},
    {"sethalftonephase", "nn", op_set, CONTROL(PHASE, 2)},
    {"currenthalftonephase", "", op_current, CONTROL(PHASE, 2)},
    {"setblackgeneration", "p", op_set, CONTROL(BLACK_GENERATION, 1)},
    {"currentblackgeneration", "", op_current, CONTROL(BLACK_GENERATION, 1)},
    {"setundercolorremoval", "p", op_set, CONTROL(UNDERCOLOR, 1)},
    {"currentundercolorremoval", "", op_current, CONTROL(UNDERCOLOR, 1)},
    {"settransfer", "p", op_settransfer, true},
    {"currenttransfer", "", op_current, CONTROL(TRANSFERS + 3, 1)},
    {"setcolortransfer", "pppp", op_settransfer, false},
    {"currentcolortransfer", "", op_current, CONTROL(TRANSFERS, 4)},
    {"setscreen", "nn*", op_set, CONTROL(SCREENS + 9, 3)},
    {"currentscreen", "", op_current, CONTROL(SCREENS + 9, 3)},
    {"setcolorscreen", "", op_setcolorscreen, CONTROL(SCREENS, 12)},
    {"currentcolorscreen", "", op_current, CONTROL(SCREENS, 12)},
    {"findcolorrendering", "t", op_findcolorrendering, 0},
    {".setopacityalpha", "n", op_setalpha, 0},
    {".setshapealpha", "n", op_setalpha, 0},
    {".setfillconstantalpha", "n", op_setalpha, 0},
    {".setstrokeconstantalpha", "n", op_setalpha, 0},
    {".setblendmode", "t", op_ignore, 0},
    {".setalphaisshape", "b", op_ignore, 0},
    {0},
};
