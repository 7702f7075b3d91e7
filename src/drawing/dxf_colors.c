#include "drawing/dxf_colors.h"

#include "drawing/color.h"
#include "drawing/palette.h"

enum { FIRST_HUE = 10, FIRST_GREY = 250 };

/* Each ten numbers from FIRST_HUE on have one hue, in five shades that are pure and pale by turns.
 */
uint32_t dxf_color(unsigned number)
{
    static const uint32_t BASIC[FIRST_HUE] = {0,        0xff0000, 0xffff00, 0x00ff00, 0x00ffff,
                                              0x0000ff, 0xff00ff, 0,        0x808080, 0xc0c0c0};
    static const double SHADES[] = {255, 165, 127, 76, 38};
    if (number < FIRST_HUE)
        return BASIC[number];
    if (number >= FIRST_GREY)
        return 0x010101 * (51 + (number - FIRST_GREY) * 204 / 5);
    const unsigned hue = 15 * (number / 10 - 1);
    uint32_t color = 0;
    for (int channel = 0; channel < 3; channel++) {
        const double pure = hue_channel(hue, channel);
        color =
            color << 8 | (uint32_t)(SHADES[number % 10 / 2] * (number % 2 ? (1 + pure) / 2 : pure));
    }
    return color;
}

unsigned dxf_color_number(uint32_t color)
{
    static uint32_t colors[DXF_COLORS];
    if (colors[0] == 0)
        for (unsigned i = 0; i < DXF_COLORS; i++)
            colors[i] = dxf_color(i + 1);
    return 1 + (unsigned)nearest_color(colors, DXF_COLORS, color);
}
