/* The small languages of SVG's attribute values. All take NUL-terminated text. */
#ifndef READ_SVG_SYNTAX_H
#define READ_SVG_SYNTAX_H

#include "base/text.h"
#include "drawing/style.h"
#include "geometry/curve/projective.h"
#include "read/svg/color/color.h"

enum { CSS_DPI = 96 };

typedef enum { SIZE_AUTO, SIZE_USER, SIZE_PHYSICAL, SIZE_EM, SIZE_REM, SIZE_PERCENT } SizeKind;

/* A physical length is in px at CSS_DPI, and a percentage is a fraction. */
typedef struct {
    double value;
    SizeKind kind;
    char unit[4]; /* as it was written, in small letters */
} Size;

static inline Size size_of(double value, SizeKind kind)
{
    return (Size){.value = value, .kind = kind};
}

/* What relative lengths refer to. */
typedef struct {
    Point viewport;
    double em, rem, dpi;
} Measures;

typedef enum { AXIS_X, AXIS_Y, AXIS_BOTH } Axis;

/* syntax.c */

/* In user units. */
double size_resolve(Size size, const Measures *measures, Axis axis);

/* Moves on past spaces and one comma. */
const char *svg_skip_separator(const char *text);

/* Each scanner moves on past what it read and the separator after it. It leaves the text alone
 * when it fails. */
bool svg_scan_number(const char **text, double *value);
bool svg_scan_size(const char **text, Size *size);
/* An angle in degrees, unless it has a unit; given in degrees. */
bool svg_scan_angle(const char **text, double *degrees);
/* One or two lengths or words such as "left" and "center". */
bool svg_scan_position(const char **text, Size position[2]);
/* "url(...)". Gives the address. */
bool svg_scan_url(const char **text, Text *address);

/* These read the whole text. */
bool svg_parse_size(const char *text, Size *size);
/* A number or a percentage, clamped to 0..1. */
bool svg_parse_fraction(const char *text, double *fraction);

/* transform.c */

/* As on the command line, where lengths have no units. */
bool svg_parse_transform(const char *text, bool allow_projective, Projective *map);
/* As in a document. */
bool svg_resolve_transform(const char *text, const Measures *measures, Affine *map);

/* pathdata.c */

/* Appends path data up to `end`, where no number may go on. Returns NULL, or where the error is. */
const char *svg_parse_path(const char *text, const char *end, Path *path);

#endif
