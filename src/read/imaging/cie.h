/* Colours that are defined by CIE's XYZ, as sRGB. */
#ifndef READ_IMAGING_CIE_H
#define READ_IMAGING_CIE_H

#include "read/imaging/value.h"

/* Each replaces the components by red, green and blue. */

/* PostScript's CIEBasedA, with one component, and CIEBasedABC. */
bool cie_based_as_rgb(Source *source, Value dict, size_t components, double values[3]);
void lab_as_rgb(double values[3]);

#endif
