/* The interpreter's objects as the imaging model sees them. */
#ifndef READ_PS_GRAPHICS_SOURCE_H
#define READ_PS_GRAPHICS_SOURCE_H

#include "read/imaging/value.h"
#include "read/ps/machine.h"

/* It lasts for one operator. */
typedef struct {
    Source source;
    Error error; /* of a procedure or a file that it used */
} ObjectSource;

ObjectSource source_open(Ps *ps);

/* Frees its arena. Gives the reason unless the reading was sound. */
Error source_close(ObjectSource *objects, bool sound);

#endif
