/* The clips of inserts. An insert names a dictionary, whose ACAD_FILTER is another, whose SPATIAL
 * is the clip. All of these are objects, which come after the entities. */
#ifndef READ_DXF_CLIPS_H
#define READ_DXF_CLIPS_H

#include "base/map.h"
#include "geometry/curve/path.h"
#include "read/dxf/groups.h"

/* By handle. Starts as {0}; ends with free() of each map's entries. */
typedef struct {
    Map links;   /* from a dictionary to the handle of that entry */
    Map filters; /* to Tags */
} Clips;

/* Whether it is an insert with a dictionary. */
bool may_be_clipped(const Record *entity);

/* Passes over an object that bears on no clip. */
void define_object(Clips *clips, Arena *arena, const Record *object);

/* NULL if the insert has none, or it is switched off. */
const Tags *find_clip(const Clips *clips, const Record *insert);

/* Fills an empty path, in the coordinates of the block. */
void outline_clip(Path *path, Tags filter);

#endif
