/* The outlines of TEXT, of attributes and of MTEXT. */
#ifndef READ_DXF_TEXT_H
#define READ_DXF_TEXT_H

#include "read/dxf/drawer.h"

Status draw_text(Drawer *drawer, const Entity *entity);

#endif
