/* Fonts in PostScript. The first byte chooses a kind of font, and the rest is its binary part. */
#include "harness.h"

#include <stdio.h>

static const char SHOW[] =
    " 10 scalefont setfont 0 0 moveto (AB) stringwidth (ABC\\000\\001) show (A) true charpath";

/* What comes after the data, which is `d`. Its halves are `a` and `b`. */
static const char *const FONTS[] = {
    "/FontType 1 /WeightVector [.5 .5] /CharStrings << /A a /B b /.notdef d >> /Private << /lenIV "
    "-1 /Subrs [b d] >>",
    "/FontType 2 /CharStrings << /A a /B b /.notdef d >> /Private << /Subrs [108 {b} repeat] "
    "/GlobalSubrs [108 {a} repeat] >>",
    "/FontType 42 /CharStrings << /A 1 /B 2 /C 3 /.notdef 0 >> /sfnts [d]",
    "/CIDFontType 0 /GlyphData [a b] /CIDCount 99 /FDBytes 1 /GDBytes 1 /FDArray [<< /FontMatrix "
    "matrix /Private << /lenIV -1 /SubrMapOffset 4 /SDBytes 1 >> >>]",
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const size_t kinds = sizeof FONTS / sizeof *FONTS;
    char before[200], after[600];
    if (size == 0)
        return 0;
    const size_t kind = data[0] % (kinds + 1);
    if (kind == kinds) {
        snprintf(before, sizeof before,
                 "/FontSetInit /ProcSet findresource begin /S %zu StartData ", size - 1);
        snprintf(after, sizeof after, " /S /FontSet findresource { exch pop %s } forall", SHOW);
    } else {
        snprintf(before, sizeof before, "/d currentfile %zu string readstring ", size - 1);
        snprintf(after, sizeof after,
                 " pop def /h d length 2 idiv def /a d 0 h getinterval def /b d h h getinterval def"
                 " /F << /FontMatrix matrix /Encoding StandardEncoding %s >> definefont %s",
                 FONTS[kind], SHOW);
    }
    return fuzz_between(read_postscript, before, data + 1, size - 1, after, NULL);
}
