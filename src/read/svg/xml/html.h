/* What SVG brings along when it is copied out of a web page. */
#ifndef READ_SVG_XML_HTML_H
#define READ_SVG_XML_HTML_H

#include "base/text.h"

#include <stdint.h>

/* The character of one of HTML's common entities, or 0. */
uint32_t html_entity(Text name);

/* HTML takes names in any case. These put back SVG's capitals. The first also tells whether the
 * element has attributes that need the second. */
bool html_restore_tag(Text *name);
void html_restore_attribute(Text *name);

#endif
