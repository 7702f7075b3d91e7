#include "drawing/blend.h"

const BlendNames BLEND_NAMES[BLEND_COUNT] = {{"Normal", "normal"},
                                             {"Multiply", "multiply"},
                                             {"Screen", "screen"},
                                             {"Overlay", "overlay"},
                                             {"Darken", "darken"},
                                             {"Lighten", "lighten"},
                                             {"ColorDodge", "color-dodge"},
                                             {"ColorBurn", "color-burn"},
                                             {"HardLight", "hard-light"},
                                             {"SoftLight", "soft-light"},
                                             {"Difference", "difference"},
                                             {"Exclusion", "exclusion"},
                                             {"Hue", "hue"},
                                             {"Saturation", "saturation"},
                                             {"Color", "color"},
                                             {"Luminosity", "luminosity"}};
