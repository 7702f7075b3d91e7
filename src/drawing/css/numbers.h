/* Numbers, lengths, angles and addresses, as CSS and SVG write them. All take NUL-terminated text.
 */
#ifndef DRAWING_CSS_NUMBERS_H
#define DRAWING_CSS_NUMBERS_H

#include "base/text.h"
#include "geometry/curve/point.h"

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

/* In user units. */
double size_resolve(Size size, const Measures *measures, Axis axis);

/* Moves on past spaces and one comma. */
const char *css_skip_separator(const char *text);

/* Each scanner moves on past what it read and the separator after it. It leaves the text alone
 * when it fails. */
bool css_scan_number(const char **text, double *value);
bool css_scan_size(const char **text, Size *size);
/* An angle in degrees, unless it has a unit; given in degrees. */
bool css_scan_angle(const char **text, double *degrees);
/* One or two lengths or words such as "left" and "center". */
bool css_scan_position(const char **text, Size position[2]);
/* "url(...)". Gives the address. */
bool css_scan_url(const char **text, Text *address);

/* These read the whole text. */
bool css_parse_size(const char *text, Size *size);
/* A number or a percentage, clamped to 0..1. */
bool css_parse_fraction(const char *text, double *fraction);

#endif
