/* The path that a textPath follows, by arc length. */
#ifndef READ_SVG_TEXT_TRACK_H
#define READ_SVG_TEXT_TRACK_H

#include "read/svg/scene.h"

typedef struct {
    Segment segment;
    double from; /* the length of the path before it */
} TrackPiece;

/* Starts as {0}. */
typedef struct {
    Path path;
    ARRAY(TrackPiece) pieces;
    double length;
    double start; /* startOffset */
} Track;

/* Replaces it by that of a textPath, in the text's user units. It has no pieces if there is none.
 */
Status track_load(Track *track, Scene *scene, const Frame *text_path);

/* Gives the map whose origin is this far along and whose x axis is the tangent; false off the ends.
 */
bool track_place(const Track *track, double distance, Affine *place);

void track_free(Track *track);

#endif
