#include "drawing/style.h"

const Style BARE_STYLE = {.pen = {.matrix = {1, 0, 0, 1, 0, 0}, .width = 1, .miter_limit = 10}};
