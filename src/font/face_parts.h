/* What a face is made of. Only face.c and face_lookup.c know. */
#ifndef FONT_FACE_PARTS_H
#define FONT_FACE_PARTS_H

#include "base/map.h"
#include "font/face.h"
#include "font/format/cff.h"
#include "font/format/sfnt.h"
#include "font/format/truetype.h"
#include "font/format/type1.h"

typedef enum { FACE_TRUETYPE, FACE_CFF, FACE_TYPE1 } FaceKind;

typedef struct {
    Path outline;
    double advance;
    FontResult result;
} FaceGlyph;

struct Face {
    FaceKind kind;
    Work *work;
    char *unpacked;
    Sfnt sfnt;
    Text cmaps[CMAP_KINDS];
    TrueType truetype; /* in OpenType with CFF too, for the advances */
    Cff cff;
    Type1 type1;
    size_t glyph_count;

    /* Each of these is made when it is first needed. */
    FaceGlyph **glyphs;
    bool has_names;
    Map names; /* to places in `glyphs` */
    uint16_t *glyphs_by_cid;
};

/* Allocates `glyphs`, if that is still to do. */
void face_make_slots(Face *face);

/* Only by the font's own names. */
size_t face_own_glyph_named(Face *face, Text name);

#endif
