/* An XML document as a tree. It points into its input, which must outlive it. */
#ifndef READ_SVG_XML_XML_H
#define READ_SVG_XML_XML_H

#include "base/arena.h"
#include "base/input.h"
#include "base/map.h"

enum { MAX_XML_DEPTH = 1024, MAX_ATTRIBUTES = 1024 };

/* An attribute of another namespace keeps its prefix; that of XLink is always "xlink:". */
typedef struct {
    Text name;
    const char *value;
} Attribute;

typedef struct Element Element;

struct Element {
    Text name;    /* without its prefix */
    bool foreign; /* in a namespace other than SVG's */
    bool active;  /* for whoever walks references, to find cycles */
    uint32_t attribute_count;
    uint32_t position; /* among its siblings, from 1 */
    const Attribute *attributes;
    Element *parent, *first_child, *next, *previous;
    const char *source; /* its place in the input */
};

typedef struct Sheet Sheet;

/* The text of a "style" element. */
struct Sheet {
    const Element *element;
    char *text;
    Sheet *next;
};

/* Starts as {0}. */
typedef struct {
    Input *input;
    const char *place; /* what messages point to */
    Element *root;
    Sheet *sheets;
    Map ids;
    Arena arena;
} XmlDocument;

/* Loads all of the input, and points the place of messages at document->place. */
Status xml_parse(XmlDocument *document, Input *input);
void xml_free(XmlDocument *document);

/* NULL if it has none. */
const char *xml_attribute(const Element *element, const char *name);

static inline bool xml_is(const Element *element, const char *name)
{
    return element && !element->foreign && text_is(element->name, name);
}

#endif
