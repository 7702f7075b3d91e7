/* The widths of polylines, which are lengths in the model. */
#ifndef READ_DXF_WIDTHS_H
#define READ_DXF_WIDTHS_H

#include "read/dxf/drawer.h"

/* The drawer's path is the polyline's middle line. Where the width varies, that is a thin stroke,
 * which machines follow, and the wide segments are a fill besides. */
Status stroke_polyline(Drawer *drawer, const Entity *entity);

#endif
