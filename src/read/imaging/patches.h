/* Shadings that are made of patches: the four meshes, and the one that a function of x and y gives.
 */
#ifndef READ_IMAGING_PATCHES_H
#define READ_IMAGING_PATCHES_H

#include "read/imaging/painter.h"
#include "read/imaging/ramp.h"

enum { TRIANGLE_POINTS = 3, TENSOR_POINTS = 16, MAX_MESH_POINTS = 8000000 };

/* A colour's channels, or an offset in the ramp. */
typedef struct {
    float v[4];
} Tint;

/* A triangle; or a bicubic surface, whose point i + 4 j is the i-th along u and the j-th along v,
 * and whose tint i + 2 j is at the corner u = i, v = j. */
typedef struct Patch {
    struct Patch *next;
    size_t count;
    Tint tints[4];
    Point points[];
} Patch;

typedef struct {
    Patch *first;
    size_t count;
    ColorSpace space;
    Ramp ramp; /* with no stops where the tints are colours */
} Patches;

/* patches_read.c */

/* A shading of type 1, or of 4 to 7. */
bool patches_read(Source *source, Value dict, int type, const ColorModel *model, Patches *patches);

/* patches_paint.c */

/* Each is divided until its pieces are nearly of one colour, or small. */
Status patches_paint(Painter *painter, ClipChain *clip, const Patches *patches, Affine matrix,
                     double opacity, Origin origin);

#endif
