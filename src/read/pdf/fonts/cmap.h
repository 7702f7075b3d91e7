/* CMaps: from the bytes of a string to codes, and from those to CIDs or characters. */
#ifndef READ_PDF_FONTS_CMAP_H
#define READ_PDF_FONTS_CMAP_H

#include "read/pdf/fonts/ranges.h"

enum { MAX_CODE_SPACES = 100 };

/* What a CMap builds on. Of the predefined ones, only the identities are known in full. */
typedef enum { BASE_NONE, BASE_IDENTITY, BASE_UNICODE, BASE_SHIFT_JIS, BASE_DOUBLE_BYTE } CmapBase;

typedef struct {
    uint32_t value;
    size_t length;
} Code;

typedef struct {
    CmapBase base;
    Text base_name;
    bool vertical;
    struct {
        Code low, high;
    } spaces[MAX_CODE_SPACES];
    size_t space_count;
    Ranges mappings;
} Cmap;

/* From a name or a stream. It needs free(cmap.mappings.items). */
void cmap_read(Cmap *cmap, const PdfObject *source);

/* The code at the front of a string that is not empty. */
Code cmap_next_code(const Cmap *cmap, Text string);

/* The CID, or the first character, that the CMap itself gives the code. */
bool cmap_find(const Cmap *cmap, Code code, uint32_t *value);

/* The character that a code is in a predefined CMap; 0 if that is not known. */
uint32_t cmap_base_character(const Cmap *cmap, Code code);

#endif
