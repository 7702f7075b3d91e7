#include "geometry/even.h"

bool even_chords(Path *flat, const Point cubic[4], const Flattening *how)
{
    (void)flat, (void)cubic, (void)how;
    return false;
}
