/* The properties that are known. Declared in values.h. */
#include "read/svg/css/values.h"

#include <stddef.h>

#define FIELD(member) offsetof(Properties, member), sizeof((Properties *)NULL)->member
#define POINTER(member) offsetof(Properties, member), sizeof(void *)

const Property PRESENTATION_PROPERTIES[] = {
    {"fill", read_paint, FIELD(inherited.fill), NULL},
    {"stroke", read_paint, FIELD(inherited.stroke), NULL},
    {"color", read_color, FIELD(inherited.color), NULL},
    {"fill-opacity", read_fraction, FIELD(inherited.fill_opacity), NULL},
    {"stroke-opacity", read_fraction, FIELD(inherited.stroke_opacity), NULL},
    {"stroke-miterlimit", read_miter_limit, FIELD(inherited.miter_limit), NULL},
    {"stroke-width", read_size, FIELD(inherited.width), NULL},
    {"stroke-dashoffset", read_size, FIELD(inherited.dash_offset), NULL},
    {"stroke-dasharray", read_dashes, FIELD(inherited.dashes), NULL},
    {"fill-rule", read_keyword, FIELD(inherited.fill_rule), "nonzero evenodd"},
    {"clip-rule", read_keyword, FIELD(inherited.clip_rule), "nonzero evenodd"},
    {"stroke-linecap", read_keyword, FIELD(inherited.cap), "butt round square"},
    {"stroke-linejoin", read_keyword, FIELD(inherited.join), "miter round bevel"},
    {"visibility", read_keyword, FIELD(inherited.hidden), "visible hidden collapse"},
    {"paint-order", read_paint_order, FIELD(inherited.order), NULL},
    {"marker-start", read_reference, POINTER(inherited.markers[MARKER_START]), "marker"},
    {"marker-mid", read_reference, POINTER(inherited.markers[MARKER_MID]), "marker"},
    {"marker-end", read_reference, POINTER(inherited.markers[MARKER_END]), "marker"},
    {"opacity", read_fraction, FIELD(opacity), NULL},
    {"stop-opacity", read_fraction, FIELD(stop_opacity), NULL},
    {"stop-color", read_paint, FIELD(stop_color), NULL},
    {"transform", read_transform, POINTER(moves[MOVE_TRANSFORM]), NULL},
    {"transform-origin", read_origin, FIELD(origin), NULL},
    {"transform-box", read_keyword, FIELD(origin_box), BOX_NAMES},
    {"clip-path", read_clip, FIELD(clip), "clipPath"},
    {"display", read_is_among, FIELD(undisplayed), "none"},
    {"mask", read_is_not_among, FIELD(masked), "none"},
    {"filter", read_is_not_among, FIELD(filtered), "none"},
    {"overflow", read_keyword, FIELD(overflow), "visible auto hidden scroll clip"},
    {"vector-effect", read_keyword, FIELD(non_scaling), "none non-scaling-stroke"},
    {"font-size", read_font_size, FIELD(inherited.font_size), NULL},
    {0}};

/* Geometry is read from its attributes where it is needed. */
const Property STYLE_PROPERTIES[] = {
    {"marker", read_markers, FIELD(inherited.markers), "marker"},
    {"mix-blend-mode", read_is_not_among, FIELD(blended), "normal"},
    {"background-color", read_background, FIELD(background), NULL},
    {"background", read_background, FIELD(background), NULL},
    {"translate", read_move, POINTER(moves[MOVE_TRANSLATE]), "translate"},
    {"rotate", read_move, POINTER(moves[MOVE_ROTATE]), "rotate"},
    {"scale", read_move, POINTER(moves[MOVE_SCALE]), "scale"},
    {"d", read_data, POINTER(data), NULL},
    {"x", read_geometry, FIELD(geometry[0]), NULL},
    {"y", read_geometry, FIELD(geometry[1]), NULL},
    {"width", read_geometry, FIELD(geometry[2]), NULL},
    {"height", read_geometry, FIELD(geometry[3]), NULL},
    {"cx", read_geometry, FIELD(geometry[4]), NULL},
    {"cy", read_geometry, FIELD(geometry[5]), NULL},
    {"r", read_geometry, FIELD(geometry[6]), NULL},
    {"rx", read_geometry, FIELD(geometry[7]), NULL},
    {"ry", read_geometry, FIELD(geometry[8]), NULL},
    {"font", read_font, FIELD(inherited.font_size), NULL},
    {0}};
