/* An XML document as a tree. It points into its input, which must outlive it. */
#ifndef READ_SVG_XML_XML_H
#define READ_SVG_XML_XML_H

#include "base/arena.h"
#include "base/input.h"
#include "base/map.h"

enum { MAX_XML_DEPTH = 1024, MAX_ATTRIBUTES = 1024 };

/* An attribute of another namespace keeps its prefix; those of XLink and Inkscape are always
 * "xlink:" and "inkscape:". */
typedef struct {
    Text name;
    const char *value;
} Attribute;

/* Character data, which is kept only in "text" and "style" elements. Either may be NULL. */
typedef struct {
    char *before; /* between the element and its previous sibling, or its parent's start */
    char *last;   /* inside it, after its last child */
} Content;

typedef struct Element Element;

struct Element {
    Text name;        /* without its prefix */
    bool foreign : 1; /* in a namespace other than SVG's */
    bool active : 1;  /* for whoever walks references, to find cycles */
    bool met : 1;     /* likewise: it has been reached before */
    uint16_t attribute_count;
    uint32_t position; /* among its siblings, from 1 */
    const Attribute *attributes;
    Element *parent, *first_child, *next, *previous;
    Content *content;   /* NULL if it has none */
    const char *source; /* its place in the input */
};

typedef struct StyleElement StyleElement;

/* A "style" element. */
struct StyleElement {
    const Element *element;
    StyleElement *next;
};

/* Starts as {0}. */
typedef struct {
    Input *input;
    Input *recoded;    /* the input, if it is a copy in UTF-8; else NULL */
    const char *place; /* what messages point to */
    Element *root;
    bool rootless; /* the root is not in the file, but put around its shapes */
    StyleElement *styles;
    Text generator;   /* the comment that starts with "Generator:", if there is one */
    size_t text_size; /* with that of the documents which hold it, as it starts */
    Map ids;
    Arena arena;
} XmlDocument;

/* Loads all of the input, and points the place of messages at document->place. All text becomes
 * UTF-8. Shapes with no root around them are given one. */
Status xml_parse(XmlDocument *document, Input *input);
void xml_free(XmlDocument *document);

/* Whether its text, its tree and all else that lies in arenas are within the limit. The second
 * reports it if not. */
bool xml_fits_memory(const XmlDocument *document);
Status xml_check_memory(const XmlDocument *document);

/* The element that the fragment of an address names, or NULL. */
Element *xml_find(const XmlDocument *document, Text fragment);
/* The same for a whole address. NULL too for one in another file. */
Element *xml_addressed(const XmlDocument *document, Text address);

/* NULL if it has none. */
static inline const char *xml_attribute(const Element *element, const char *name)
{
    const Text wanted = text_of(name);
    for (size_t i = 0; i < element->attribute_count; i++)
        if (text_equal(element->attributes[i].name, wanted))
            return element->attributes[i].value;
    return NULL;
}

static inline const char *xml_href(const Element *element)
{
    const char *href = xml_attribute(element, "href");
    return href ? href : xml_attribute(element, "xlink:href");
}

static inline bool xml_attribute_is(const Element *element, const char *name, const char *value)
{
    const char *given = xml_attribute(element, name);
    return given && text_is(text_trimmed(text_of(given)), value);
}

static inline bool xml_is(const Element *element, const char *name)
{
    return element && !element->foreign && text_is(element->name, name);
}

static inline bool xml_among(const Element *element, const char *names)
{
    return element && !element->foreign && text_among(element->name, names);
}

#endif
