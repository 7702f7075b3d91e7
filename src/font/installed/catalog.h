/* The fonts that there are, by name: those that a document gives, then those of BZFONTPATH, then
 * those of the usual folders. A set of folders is read only when the sets before it fall short. */
#ifndef FONT_INSTALLED_CATALOG_H
#define FONT_INSTALLED_CATALOG_H

#include "font/face.h"
#include "font/style.h"

typedef struct Catalog Catalog;

/* A face, which need not be open. */
typedef struct {
    const char *family, *name; /* the second is PostScript's */
    FontStyle style;
    double heaviest;
    bool is_type1;

    const char *path; /* NULL if it was given */
    size_t number;    /* in a collection */
    Text bytes;
    Face *face;
    bool opened;
} Listing;

/* The faces that share a name. Of equal ones, the first is to be preferred. */
typedef struct Family {
    Listing *listing;
    const struct Family *rest;
} Family;

Catalog *catalog_new(void);
void catalog_free(Catalog *catalog);

/* The budget of all its faces, which others that the document has may share. */
Work *catalog_work(Catalog *catalog);

/* Copies the bytes. False if they are not a font. */
bool catalog_add(Catalog *catalog, Text family, FontStyle style, double heaviest, Text bytes);

/* A family, or else the face of that full or PostScript name; NULL if there is none. Case, spaces
 * and punctuation play no part. */
const Family *catalog_find(Catalog *catalog, Text name);

/* The installed faces in turn, and then NULL. */
Listing *catalog_listing(Catalog *catalog, size_t index);

/* NULL, with a warning, if it is damaged. */
Face *catalog_face(Catalog *catalog, Listing *listing);

/* The Type 1 program in a file of that name, found without opening others; NULL if there is none.
 */
Listing *catalog_type1_file(Catalog *catalog, Text name);
Text listing_bytes(Listing *listing);

bool same_font_name(Text a, Text b);

#endif
