#include "read/svg/xml/namespaces.h"

#include "base/alloc.h"
#include "read/svg/xml/html.h"

typedef enum { SPACE_NONE, SPACE_SVG, SPACE_XLINK, SPACE_INKSCAPE, SPACE_OTHER } Space;

static const char *const ADDRESSES[SPACE_OTHER] = {
    [SPACE_NONE] = "",
    [SPACE_SVG] = "http://www.w3.org/2000/svg",
    [SPACE_XLINK] = "http://www.w3.org/1999/xlink",
    [SPACE_INKSCAPE] = "http://www.inkscape.org/namespaces/inkscape"};

static const struct {
    Space space;
    const char *name;
} PREFIXED[] = {{SPACE_XLINK, "xlink:href"},
                {SPACE_INKSCAPE, "inkscape:label"},
                {SPACE_INKSCAPE, "inkscape:groupmode"},
                {SPACE_INKSCAPE, "inkscape:version"}};

struct Binding {
    Text prefix;
    Space space;
    Binding *hidden, *before; /* of the same prefix; of any */
};

static Text prefix_of(Text name)
{
    const char *colon = memchr(name.at, ':', name.length);
    return text_between(name.at, colon ? colon : name.at);
}

static Text local_part(Text name, Text prefix)
{
    return prefix.length > 0 ? text_between(text_end(prefix) + 1, text_end(name)) : name;
}

static void bind(Namespaces *namespaces, Text prefix, const char *address)
{
    void **slot = map_slot(&namespaces->prefixes, prefix);
    Binding binding = {.prefix = prefix, .hidden = *slot, .before = namespaces->latest};
    while (binding.space < SPACE_OTHER && strcmp(address, ADDRESSES[binding.space]) != 0)
        binding.space++;
    *slot = namespaces->latest = arena_copy(namespaces->arena, &binding, sizeof binding);
}

static void declare(Namespaces *namespaces, Attribute attribute)
{
    const Text name = attribute.name;
    if (text_is(name, "xmlns"))
        bind(namespaces, text_of(""), attribute.value);
    else if (name.length > 6 && memcmp(name.at, "xmlns:", 6) == 0)
        bind(namespaces, (Text){name.at + 6, name.length - 6}, attribute.value);
}

static Space space_of(const Namespaces *namespaces, Text prefix)
{
    const Binding *binding = map_get(&namespaces->prefixes, prefix);
    return binding ? binding->space : SPACE_NONE;
}

static void use_known_prefix(const Namespaces *namespaces, Text *name)
{
    const Text prefix = prefix_of(*name);
    const Space space = prefix.length > 0 ? space_of(namespaces, prefix) : SPACE_NONE;
    for (size_t i = 0; space != SPACE_NONE && i < COUNT_OF(PREFIXED); i++)
        if (PREFIXED[i].space == space &&
            text_is(local_part(*name, prefix), strchr(PREFIXED[i].name, ':') + 1)) {
            *name = text_of(PREFIXED[i].name);
            return;
        }
}

void namespaces_open(Namespaces *namespaces, Text tag, Attribute *attributes, Element *element)
{
    for (size_t i = 0; i < element->attribute_count; i++)
        declare(namespaces, attributes[i]);
    const Text prefix = prefix_of(tag);
    const Space space = space_of(namespaces, prefix);
    element->name = local_part(tag, prefix);
    element->foreign =
        space == SPACE_NONE ? prefix.length > 0 && !text_is(prefix, "svg") : space != SPACE_SVG;
    const bool respelt = space == SPACE_NONE && html_restore_tag(&element->name);
    for (size_t i = 0; i < element->attribute_count; i++) {
        if (attributes[i].name.length > 5)
            use_known_prefix(namespaces, &attributes[i].name);
        if (respelt)
            html_restore_attribute(&attributes[i].name);
    }
}

void namespaces_close(Namespaces *namespaces, const Binding *latest)
{
    for (; namespaces->latest != latest; namespaces->latest = namespaces->latest->before)
        *map_slot(&namespaces->prefixes, namespaces->latest->prefix) = namespaces->latest->hidden;
}
