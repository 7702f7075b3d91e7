/* The outline runs between pixels, with the ink on its left where y is up. Each loop is found by
 * one of its edges that run towards larger x, and these are ticked off as they are passed. */
#include "geometry/region/pixels.h"

#include <stdlib.h>

typedef struct {
    ptrdiff_t x, y;
} Place;

typedef struct {
    const Bitmap *bitmap;
    size_t stride;
    uint8_t *passed; /* a bit for each pixel's edge at the lesser y */
    size_t corners;
} Tracer;

static size_t byte_of(const Tracer *tracer, Place pixel)
{
    return (size_t)pixel.y * tracer->stride + (size_t)pixel.x / 8;
}

static uint8_t bit_of(Place pixel)
{
    return (uint8_t)(0x80 >> pixel.x % 8);
}

static bool is_ink(const Tracer *tracer, Place pixel)
{
    const Bitmap *bitmap = tracer->bitmap;
    return (size_t)pixel.x < bitmap->width && (size_t)pixel.y < bitmap->height &&
           ((bitmap->bytes[byte_of(tracer, pixel)] & bit_of(pixel)) != 0) == bitmap->ink;
}

/* Headings count quarter turns from the x axis. */
static bool ink_ahead_left(const Tracer *tracer, Place at, unsigned heading)
{
    static const Place OFFSETS[] = {{0, 0}, {-1, 0}, {-1, -1}, {0, -1}};
    return is_ink(tracer, (Place){at.x + OFFSETS[heading % 4].x, at.y + OFFSETS[heading % 4].y});
}

/* It turns left where it may, which parts pixels that touch only at a corner. */
static unsigned next_heading(const Tracer *tracer, Place at, unsigned heading)
{
    if (!ink_ahead_left(tracer, at, heading))
        return (heading + 1) % 4;
    return ink_ahead_left(tracer, at, heading + 3) ? (heading + 3) % 4 : heading;
}

static void trace_loop(Path *outline, Tracer *tracer, Place start)
{
    static const Place STEPS[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    Place at = start;
    path_move(outline, (Point){(double)at.x, (double)at.y});
    for (unsigned heading = 0, next;; heading = next) {
        if (heading == 0)
            tracer->passed[byte_of(tracer, at)] |= bit_of(at);
        at = (Place){at.x + STEPS[heading].x, at.y + STEPS[heading].y};
        next = next_heading(tracer, at, heading);
        tracer->corners += next != heading;
        if ((next == 0 && at.x == start.x && at.y == start.y) || tracer->corners > MAX_MASK_CORNERS)
            break;
        if (next != heading)
            path_line(outline, (Point){(double)at.x, (double)at.y});
    }
    path_close(outline);
}

/* The pixels of a byte that have ink, have none at the lesser y, and are not passed yet. */
static unsigned fresh_edges(const Tracer *tracer, size_t byte)
{
    const uint8_t *bytes = tracer->bitmap->bytes;
    const unsigned blank = tracer->bitmap->ink ? 0 : 0xff;
    const unsigned before = byte >= tracer->stride ? bytes[byte - tracer->stride] : blank;
    return (bytes[byte] ^ blank) & ~(before ^ blank) & ~(unsigned)tracer->passed[byte];
}

static void trace_all(Path *outline, Tracer *tracer)
{
    for (size_t row = 0, byte = 0; row < tracer->bitmap->height; row++)
        for (size_t x = 0; x < 8 * tracer->stride && tracer->corners <= MAX_MASK_CORNERS;
             x += 8, byte++)
            for (size_t i = 0; i < 8 && fresh_edges(tracer, byte) != 0; i++) {
                const Place pixel = {(ptrdiff_t)(x + i), (ptrdiff_t)row};
                if (fresh_edges(tracer, byte) & bit_of(pixel) && is_ink(tracer, pixel))
                    trace_loop(outline, tracer, pixel);
            }
}

bool pixels_outline(Path *outline, const Bitmap *bitmap)
{
    Tracer tracer = {.bitmap = bitmap, .stride = (bitmap->width + 7) / 8};
    Path loops = {0};
    tracer.passed = calloc(tracer.stride * bitmap->height + 1, 1);
    if (tracer.passed)
        trace_all(&loops, &tracer);
    else
        path_fail(&loops, FAULT_MEMORY);
    if (tracer.corners <= MAX_MASK_CORNERS)
        path_append(outline, &loops);
    path_free(&loops);
    free(tracer.passed);
    return tracer.corners <= MAX_MASK_CORNERS;
}
