/* The texts of a DXF file, as UTF-8. */
#ifndef READ_DXF_CODE_PAGE_H
#define READ_DXF_CODE_PAGE_H

#include "codec/charset.h"

/* Starts as {0}, which is Windows-1252. */
typedef struct {
    char name[24];    /* as $DWGCODEPAGE gives it */
    bool before_utf8; /* $ACADVER is older than 2007 */
    Charset *charset; /* NULL until a text needs it */
    bool opened;
    Utf8Text bytes, text;
} CodePage;

/* With the escapes "\U+" and "\M+" read. The result lasts until the next call. */
const char *code_page_decode(CodePage *page, const char *text);

void code_page_free(CodePage *page);

#endif
