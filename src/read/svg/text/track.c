#include "read/svg/text/track.h"

#include "base/alloc.h"
#include "drawing/limits.h"
#include "geometry/curve/measure.h"
#include "read/svg/pathdata.h"

#include <stdlib.h>

enum { COST_OF_PIECE = 200 };

/* Gives the length that the author takes it to have, or 0. */
static Status load_outline(Scene *scene, const Frame *text_path, Path *path, double *claimed)
{
    const char *data = xml_attribute(text_path->element, "path");
    Element *target = referenced_element(scene, text_path->element);
    if (data)
        svg_parse_path(data, data + strlen(data), path);
    if (!path_is_empty(path) || !target)
        return STATUS_OK;
    Frame frame;
    TRY(enter_in_place(scene, text_path, target, &frame));
    if (!shape_outline(&frame, path))
        return STATUS_OK;
    frame.map = IDENTITY;
    TRY(transform_frame(scene, &frame));
    path_transform(path, frame.map);
    *claimed = length_attribute(&frame, "pathLength", AXIS_BOTH, 0);
    return STATUS_OK;
}

static double start_offset(const Frame *text_path, double length, double claimed)
{
    const char *text = xml_attribute(text_path->element, "startOffset");
    Size offset;
    if (!text || !css_parse_size(text, &offset))
        return 0;
    if (offset.kind == SIZE_PERCENT)
        return offset.value * length;
    return resolve_size(text_path, offset, AXIS_X) * (claimed > 0 ? length / claimed : 1);
}

Status track_load(Track *track, Scene *scene, const Frame *text_path)
{
    double claimed = 0;
    path_clear(&track->path);
    track->pieces.count = 0;
    track->length = 0;
    TRY(load_outline(scene, text_path, &track->path, &claimed));
    if (xml_attribute_is(text_path->element, "side", "right"))
        path_reverse(&track->path);
    TRY(check_path(&track->path));
    for (PathCursor c = path_cursor(&track->path); path_next(&c); budget_charge(COST_OF_PIECE))
        if (!segment_is_point(&c.segment)) {
            APPEND(track->pieces, (TrackPiece){.segment = c.segment, .from = track->length});
            track->length += segment_length(&c.segment, 0, 1);
        }
    if (track->pieces.count == 0)
        warning("text on a path that is not in the file left out");
    track->start = start_offset(text_path, track->length, claimed);
    return STATUS_OK;
}

bool track_place(const Track *track, double distance, Affine *place)
{
    if (track->pieces.count == 0 || !(distance >= 0 && distance <= track->length))
        return false;
    size_t low = 0;
    for (size_t high = track->pieces.count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(track->pieces.items[middle].from <= distance ? &low : &high) = middle;
    }
    const TrackPiece *piece = &track->pieces.items[low];
    const double u = segment_advance(&piece->segment, 0, distance - piece->from);
    const Jet jet = segment_jet(&piece->segment, u);
    Point x = point_unit(jet.velocity);
    if (point_magnitude(x) == 0)
        x = u < 0.5 ? segment_start_direction(&piece->segment)
                    : segment_end_direction(&piece->segment);
    *place = (Affine){x.x, x.y, -x.y, x.x, jet.at.x, jet.at.y};
    return true;
}

void track_free(Track *track)
{
    path_free(&track->path);
    free(track->pieces.items);
}
