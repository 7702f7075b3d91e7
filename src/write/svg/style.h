/* The attributes of SVG's elements, and the gradients that they refer to. */
#ifndef WRITE_SVG_STYLE_H
#define WRITE_SVG_STYLE_H

#include "write/writer.h"

/* ` name="text"`, where the UTF-8 stays text whatever it holds. */
void write_attribute(Output *output, const char *name, const char *text);

/* What the writer defines is known by its kind and a number. These give ` id="ID"`, `
 * name="url(#ID)"` and ` xlink:href="#ID"`. */
void write_own_id(Output *output, const char *kind, size_t number);
void write_reference(Output *output, const char *name, const char *kind, size_t number);
void write_link(Output *output, const char *kind, size_t number);

/* How an address starts. Older programs know only XLink's attribute. */
#define LINK_START " xmlns:xlink=\"http://www.w3.org/1999/xlink\" xlink:href=\""

/* The attributes x, y, width and height. */
void write_extent(Output *output, Box box);
void write_transform(Output *output, const char *name, Affine matrix);

/* The start tag of a mask that shows nothing beyond the box. */
void begin_mask_element(Output *output, const char *kind, size_t number, Box box);

/* Writes the paint's gradient as an element, for write_paint() to refer to by its number. */
void write_gradient(Output *output, const Paint *paint, size_t number);

/* `name` is "fill" or "stroke". */
void write_paint(Output *output, const char *name, const Paint *paint, size_t gradient_number);

/* With the pen's lengths multiplied by `scale`. A width of 0 becomes `hairline`. */
void write_pen(Output *output, const Pen *pen, double scale, double hairline);

#endif
