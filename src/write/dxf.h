/* DXF with curves, for bzconvert. */
#ifndef WRITE_DXF_H
#define WRITE_DXF_H

#include "write/writer.h"

/* Takes every kind of segment, in millimetres or inches. Only degrees above 3 are approximated. */
Sink *dxf_curve_writer(Output *output, const WriteOptions *options);

#endif
