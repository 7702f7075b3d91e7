/* XML's namespaces: which prefix stands for which, as elements open and close. */
#ifndef READ_SVG_XML_NAMESPACES_H
#define READ_SVG_XML_NAMESPACES_H

#include "read/svg/xml/xml.h"

typedef struct Binding Binding;

/* Ends with free(namespaces.prefixes.entries). */
typedef struct {
    Arena *arena;
    Map prefixes;
    Binding *latest;
} Namespaces;

/* Takes in what the attributes declare. Then gives the element its name and its place in or out of
 * SVG, and the attributes the names that the reader knows them by. */
void namespaces_open(Namespaces *namespaces, Text tag, Attribute *attributes, Element *element);

/* Goes back to an earlier value of `latest`. */
void namespaces_close(Namespaces *namespaces, const Binding *latest);

#endif
