#include "drawing/palette.h"

#include "base/diag.h"

uint32_t traced_color(const Style *style)
{
    return color_packed(style_paint(style)->color);
}

size_t nearest_color(const uint32_t *colors, size_t count, uint32_t color)
{
    size_t best = 0;
    int least = INT32_MAX;
    for (size_t i = 0; i < count; i++) {
        int distance = 0;
        for (unsigned shift = 0; shift < 24; shift += 8) {
            const int step = (int)(colors[i] >> shift & 0xff) - (int)(color >> shift & 0xff);
            distance += step * step;
        }
        best = distance < least ? i : best;
        least = distance < least ? distance : least;
    }
    return best;
}

size_t palette_index(Palette *palette, uint32_t color)
{
    const size_t nearest = nearest_color(palette->colors, palette->count, color);
    if (palette->count > 0 && palette->colors[nearest] == color)
        return nearest;
    if (palette->count == PALETTE_SIZE) {
        warning("colour beyond the first %d replaced by the nearest of them", PALETTE_SIZE);
        return nearest;
    }
    palette->colors[palette->count] = color;
    return palette->count++;
}
