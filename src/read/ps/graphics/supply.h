/* The data of an image. It is read exactly, so that the program goes on after it. */
#ifndef READ_PS_GRAPHICS_SUPPLY_H
#define READ_PS_GRAPHICS_SUPPLY_H

#include "read/imaging/function.h"
#include "read/ps/machine.h"

typedef ARRAY(char) Plane;

typedef struct {
    Object sources[MAX_COMPONENTS]; /* files, strings or procedures */
    size_t count;
    double bytes;  /* from each */
    Plane *planes; /* what each has given, which may be less; NULL if it is only stepped over */
} Supply;

/* `held` is all else that the caller will need, since garbage is collected meanwhile. Whatever the
 * result, supply_free() must follow. */
Error supply_read(Ps *ps, Supply *supply, bool keeps, Object held);
void supply_free(Supply *supply);

#endif
