/* The instructions that set coordinates. Declared in plotter.h. */
#include "base/alloc.h"
#include "read/hpgl/plotter.h"

/* A0, which hp2xx also takes where the file names no sheet. */
static const Point LARGEST_SHEET = {33600, 47520};

static Point upright_sheet(const Plotter *plotter)
{
    const Point given = plotter->sheet;
    if (given.x == 0)
        return LARGEST_SHEET;
    return (Point){given.x, given.y > 0 ? given.y : lesser(given.x, LARGEST_SHEET.x)};
}

static const char *guessed_sheet(const Plotter *plotter)
{
    return plotter->sheet.x == 0 ? "an upright A0" : "a roll of its length";
}

static Point turned_sheet(const Plotter *plotter)
{
    const Point sheet = upright_sheet(plotter);
    return plotter->setup.quarter_turns % 2 ? (Point){sheet.y, sheet.x} : sheet;
}

Affine to_sheet(const Plotter *plotter)
{
    const int turns = plotter->setup.quarter_turns;
    const Point sheet = upright_sheet(plotter);
    const Affine shift =
        affine_translation(turns == 1 || turns == 2 ? sheet.x : 0, turns >= 2 ? sheet.y : 0);
    const double unit = 1.0 / UNITS_PER_MILLIMETRE;
    return affine_then(affine_then(affine_rotation(90 * turns), shift), affine_scaling(unit, unit));
}

/* SC's fifth argument is 0 to fill the corners, 1 to keep the shape, and 2 for factors. */
static Affine scaling_of(const Settings *settings, const Point corners[2])
{
    const double *v = settings->scale;
    const Point room = point_sub(corners[1], corners[0]), range = {v[1] - v[0], v[3] - v[2]};
    Point factor = v[4] == 2 ? (Point){v[1], v[3]} : (Point){room.x / range.x, room.y / range.y};
    Point origin = corners[0];
    if (v[4] == 1) {
        const double least = lesser(fabs(factor.x), fabs(factor.y));
        factor = (Point){copysign(least, factor.x), copysign(least, factor.y)};
        origin.x += (room.x - factor.x * range.x) * v[5] / 100;
        origin.y += (room.y - factor.y * range.y) * v[6] / 100;
    }
    return (Affine){
        factor.x, 0, 0, factor.y, origin.x - factor.x * v[0], origin.y - factor.y * v[2]};
}

static Status rescale(Plotter *plotter)
{
    plotter->from_user = plotter->settings.scaled
                             ? scaling_of(&plotter->settings, plotter->setup.corners)
                             : IDENTITY;
    if (affine_invert(plotter->from_user, &plotter->to_user))
        return STATUS_OK;
    return fail("IP and SC leave the user units no size");
}

Status hpgl_set_defaults(Plotter *plotter)
{
    plotter->settings = (Settings){.window = EMPTY_BOX,
                                   .pattern_length = 4,
                                   .cap = CAP_ROUND,
                                   .join = JOIN_ROUND,
                                   .miter_limit = 5,
                                   .shade = 1};
    plotter->in_polygon = false;
    return rescale(plotter);
}

Status hpgl_initialize(Plotter *plotter)
{
    plotter->setup =
        (Setup){.corners[1] = upright_sheet(plotter), .color_range = {0, 255, 0, 255, 0, 255}};
    reset_widths(plotter);
    plotter->down = false;
    plotter->at = plotter->margin = (Point){0, 0};
    return hpgl_set_defaults(plotter);
}

/* Where only P1 is given, P2 keeps its distance from it. */
Status hpgl_set_corners(Plotter *plotter)
{
    const Point unit = plotter->relative ? point_scale(turned_sheet(plotter), 0.01) : (Point){1, 1};
    Point *corners = plotter->setup.corners;
    const size_t count = plotter->instruction.numbers.count;
    const Point first = {value_at(plotter, 0, 0) * unit.x, value_at(plotter, 1, 0) * unit.y};
    if (count >= 4)
        corners[1] = (Point){value_at(plotter, 2, 0) * unit.x, value_at(plotter, 3, 0) * unit.y};
    else
        corners[1] =
            count > 0 ? point_add(first, point_sub(corners[1], corners[0])) : turned_sheet(plotter);
    corners[0] = first;
    corners[1].x += corners[1].x == first.x;
    corners[1].y += corners[1].y == first.y;
    plotter->setup.corners_given = count >= 4;
    return rescale(plotter);
}

Status hpgl_set_scale(Plotter *plotter)
{
    Settings *settings = &plotter->settings;
    settings->scaled = plotter->instruction.numbers.count >= 4;
    for (size_t i = 0; i < COUNT_OF(settings->scale); i++)
        settings->scale[i] = value_at(plotter, i, i > 4 ? 50 : 0);
    if (settings->scaled && settings->scale[4] != 2 && !plotter->setup.corners_given &&
        plotter->sheet.y == 0)
        note("SC scales to a sheet whose size the file does not give, so %s is taken; "
             "--transform 'scale(X Y)' gives it another size and shape",
             guessed_sheet(plotter));
    return rescale(plotter);
}

Status hpgl_set_window(Plotter *plotter)
{
    const Box window = box_between(pair_at(plotter, 0), pair_at(plotter, 2));
    plotter->settings.window = plotter->instruction.numbers.count >= 4
                                   ? affine_box(plotter->from_user, window)
                                   : EMPTY_BOX;
    return STATUS_OK;
}

/* The pen stays where it is on the sheet. */
Status hpgl_set_rotation(Plotter *plotter)
{
    const Point place = affine_point(to_sheet(plotter), plotter->at);
    Affine back = IDENTITY;
    const int degrees = integer_at(plotter, 0, 0);
    if (degrees % 90 != 0)
        return STATUS_OK;
    const int turns = plotter->setup.quarter_turns = (degrees / 90 % 4 + 4) % 4;
    if (turns > 0 && (turns == 1 ? plotter->sheet.x : plotter->sheet.y) == 0)
        note("RO turns the plot on a sheet whose size the file does not give, so %s is taken; "
             "--crop brings it to 0 0",
             guessed_sheet(plotter));
    affine_invert(to_sheet(plotter), &back);
    plotter->at = affine_point(back, place);
    return STATUS_OK;
}

/* The x axis runs along the longer side. In the first HP-GL a small number chooses a paper. */
Status hpgl_set_sheet(Plotter *plotter)
{
    enum { LEAST_SIDE = 128 };
    const double length = value_at(plotter, 0, 0), width = value_at(plotter, 1, 0);
    if (length < LEAST_SIDE)
        return STATUS_OK;
    plotter->sheet =
        (Point){greater(length, width), width < LEAST_SIDE ? 0 : lesser(length, width)};
    if (!plotter->setup.corners_given)
        plotter->setup.corners[1] = turned_sheet(plotter);
    return rescale(plotter);
}
