#include "read/imaging/transfer.h"

#include "read/imaging/function.h"

#include <string.h>

enum { TOP = TRANSFER_LEVELS - 1, COST_OF_LEVEL = 4, COST_OF_COLOR = 12 };

static bool sample_levels(Source *source, Value given, uint8_t levels[TRANSFER_LEVELS])
{
    const Function *function = given ? function_read(source, given, 1, 1) : NULL;
    budget_charge((uint64_t)COST_OF_LEVEL * TRANSFER_LEVELS);
    for (size_t i = 0; i < TRANSFER_LEVELS; i++) {
        double values[MAX_COMPONENTS] = {(double)i / TOP};
        if (given && !(function && function_apply(source, function, values)))
            return false;
        levels[i] = (uint8_t)lround(TOP * clamp(values[0], 0, 1));
    }
    return true;
}

bool transfer_read(Source *source, const Value functions[3], Transfer *transfer)
{
    bool changes = false;
    for (size_t k = 0; k < 3 && (functions[0] || functions[1] || functions[2]); k++) {
        uint8_t *levels = transfer->levels[k];
        if (k > 0 && functions[k] == functions[0]) {
            memcpy(levels, transfer->levels[0], TRANSFER_LEVELS);
        } else if (!sample_levels(source, functions[k], levels)) {
            warning("malformed transfer function left out");
            return false;
        }
        for (size_t i = 0; i < TRANSFER_LEVELS; i++)
            changes |= levels[i] != i;
    }
    return changes;
}

static Color transferred(Color color, const void *how)
{
    const Transfer *transfer = how;
    const bool stays_gray =
        color.space == COLOR_GRAY &&
        memcmp(transfer->levels[0], transfer->levels[1], TRANSFER_LEVELS) == 0 &&
        memcmp(transfer->levels[0], transfer->levels[2], TRANSFER_LEVELS) == 0;
    if (color.space == COLOR_NONE)
        return color;
    color = stays_gray ? color : color_as_rgb(color);
    for (size_t i = 0; i < color_channels(color.space); i++)
        color.channels[i] = transfer->levels[i][lround(TOP * color.channels[i])] / (double)TOP;
    return color;
}

Status transfer_paint(const Transfer *transfer, Paint *paint)
{
    const Image *image = paint->image;
    if (!image || image->stencil) {
        budget_charge(COST_OF_COLOR *
                      (uint64_t)(paint->gradient ? paint->gradient->stop_count : 1));
        *paint = paint_recolored(*paint, transferred, transfer);
        return STATUS_OK;
    }
    if (!image_is_recolorable(image)) {
        warning("transfer function of a compressed photograph left out");
        return STATUS_OK;
    }
    TRY(budget_spend((uint64_t)COST_OF_COLOR * TRANSFER_LEVELS +
                     (image_channels(image) > 1 || image->depth > 8 ? image_size(image) : 0)));
    return image_recolored(image, transferred, transfer, &paint->image);
}
