/* The outline of a random bitmap winds once round each pixel that has ink, and round no other. */
#include "geometry/region/pixels.h"
#include "check.h"

enum { TRIALS = 300, MOST_SIDE = 20 };

static int winding(const Path *outline, Point p)
{
    int turns = 0;
    for (PathCursor c = path_cursor(outline); path_next(&c);) {
        const Point *ends = c.segment.p;
        if (c.segment.verb != VERB_MOVE && ends[0].x > p.x)
            turns += (ends[1].y > p.y) - (ends[0].y > p.y);
    }
    return turns;
}

static void check_bitmap(const Bitmap *bitmap)
{
    Path outline = {0};
    CHECK(pixels_outline(&outline, bitmap), "refused");
    for (size_t y = 0; y < bitmap->height; y++)
        for (size_t x = 0; x < bitmap->width + 8; x++) {
            const bool ink = x < bitmap->width &&
                             (bitmap->bytes[y * ((bitmap->width + 7) / 8) + x / 8] >> (7 - x % 8) &
                              1) == bitmap->ink;
            CHECK(winding(&outline, (Point){(double)x + 0.5, (double)y + 0.5}) == ink, "at %zu %zu",
                  x, y);
        }
    path_free(&outline);
}

int main(void)
{
    uint8_t bytes[MOST_SIDE * MOST_SIDE];
    for (int trial = 0; trial < TRIALS; trial++) {
        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = (uint8_t)(random_below(256) | (trial % 3 == 0 ? random_below(256) : 0));
        const size_t width = random_below(MOST_SIDE);
        check_bitmap(&(Bitmap){
            .bytes = bytes, .width = width, .height = random_below(MOST_SIDE), .ink = trial % 2});
    }
    return 0;
}
