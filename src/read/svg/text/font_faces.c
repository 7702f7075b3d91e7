#include "read/svg/text/font_faces.h"

#include "drawing/css/tokens.h"
#include "read/svg/css/values.h"
#include "read/svg/xml/address.h"

#include <stdlib.h>

static const char *descriptor(Block block, const char *name)
{
    for (size_t i = block.count; i-- > 0;)
        if (text_is(block.items[i].name, name))
            return block.items[i].value;
    return "";
}

/* The first of its sources that can be read counts. */
static void add_face(Fonts *fonts, Block block)
{
    const Text family = css_unquoted(text_of(descriptor(block, "font-family")));
    const char *weights = descriptor(block, "font-weight");
    FontStyle style = REGULAR_STYLE;
    font_scan_weight(&weights, style.weight, &style.weight);
    double heaviest = style.weight;
    font_scan_weight(&weights, style.weight, &heaviest);
    font_scan_width(&(const char *){descriptor(block, "font-stretch")}, &style.width);
    style.italic = font_scan_slant(&(const char *){descriptor(block, "font-style")});
    bool embedded = false, added = false;
    for (const char *at = descriptor(block, "src"); *at && !added; at += *at == ',') {
        Text address;
        size_t size = 0;
        char *bytes = css_scan_url(&at, &address) ? address_data(address, &size) : NULL;
        embedded |= bytes != NULL;
        added = bytes && fonts_add(fonts, family, style, heaviest, (Text){bytes, size});
        free(bytes);
        at += css_span(at, ",");
    }
    if (embedded && !added)
        warning("embedded font left out that is damaged, or of a kind such as WOFF 2");
}

void add_font_faces(Fonts *fonts, const Sheets *sheets)
{
    for (size_t i = 0; i < sheets->font_faces.count && has_budget(); i++)
        add_face(fonts, sheets->font_faces.items[i]);
}
