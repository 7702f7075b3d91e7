/* The colour spaces of both languages: from components to a gray, RGB or CMYK colour. */
#ifndef READ_IMAGING_COLOR_MODEL_H
#define READ_IMAGING_COLOR_MODEL_H

#include "drawing/color.h"
#include "read/imaging/function.h"

typedef struct ColorModel ColorModel;

/* From a family's name, or an array that starts with one. Names of resources are the caller's. */
const ColorModel *color_model_read(Source *source, Value space);
/* RGB for three components, CMYK for four, and else gray. */
const ColorModel *color_model_of_device(size_t components);

/* Those of a Pattern space are its base's; 0 if it has none. */
size_t color_model_components(const ColorModel *model);
bool color_model_is_pattern(const ColorModel *model);

/* The components of the first colour: black, or a full tint. */
void color_model_initial(const ColorModel *model, double components[MAX_COMPONENTS]);

/* The pairs that an image's samples of this depth span by default. */
void color_model_decode(const ColorModel *model, unsigned depth, double *decode);

/* That of all the colours that it gives. */
ColorSpace color_model_space(const ColorModel *model);

/* Whether its components are the channels of that space. A CIE-based one's mostly are, roughly. */
bool color_model_is_device(const ColorModel *model, bool roughly);

/* The colour is opaque, or NO_COLOR for the separation None. */
bool color_model_resolve(Source *source, const ColorModel *model, const double *components,
                         Color *color);

bool color_family_exists(Text name);

#endif
