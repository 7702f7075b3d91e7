/* The small languages of SVG's attribute values. All take NUL-terminated text. */
#ifndef READ_SVG_SYNTAX_H
#define READ_SVG_SYNTAX_H

#include "base/text.h"
#include "drawing/style.h"
#include "geometry/curve/projective.h"
#include "read/svg/color/color.h"

/* Each scanner moves on past what it read and the spaces and one comma after it. It leaves the
 * text alone when it fails. */
bool svg_scan_number(const char **text, double *value);

typedef enum { SIZE_AUTO, SIZE_USER, SIZE_EM, SIZE_PERCENT } SizeKind;

/* A length whose absolute units have become user units. */
typedef struct {
    double value;
    SizeKind kind;
} Size;

bool svg_scan_size(const char **text, Size *size);
/* An angle in degrees, unless it has a unit; given in degrees. */
bool svg_scan_angle(const char **text, double *degrees);

/* These read the whole text. */
bool svg_parse_size(const char *text, Size *size);
bool svg_parse_transform(const char *text, bool allow_projective, Projective *map);
/* A number or a percentage, clamped to 0..1. */
bool svg_parse_fraction(const char *text, double *fraction);
/* "url(#id)" at the start. Gives the id, which is empty for a reference to another file. */
bool svg_scan_url(const char **text, Text *id);

/* Appends path data up to `end`, where no number may go on. Returns NULL, or where the error is. */
const char *svg_parse_path(const char *text, const char *end, Path *path);

#endif
