/* Colours that are defined by CIE's XYZ, as sRGB. */
#ifndef READ_IMAGING_CIE_H
#define READ_IMAGING_CIE_H

#include "read/imaging/value.h"

/* PostScript's CIEBasedA, with one component, and CIEBasedABC. It lives in the source's arena. */
typedef struct CieSpace CieSpace;
const CieSpace *cie_read(Source *source, Value dict, size_t components);

/* Each replaces the components by red, green and blue. */
bool cie_as_rgb(Source *source, const CieSpace *space, double values[3]);
void lab_as_rgb(double values[3]);

#endif
