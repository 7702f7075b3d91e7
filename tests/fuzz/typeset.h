/* What the harnesses for OpenType and WOFF share. */
#ifndef TESTS_TYPESET_H
#define TESTS_TYPESET_H

#include "base/alloc.h"
#include "font/choice.h"
#include "font/installed/description.h"
#include "harness.h"

/* Describes the font as if it were installed, and sets some text in it as if it were given. */
static inline int fuzz_typesetting(Text bytes)
{
    static const uint32_t TEXT[] = {'A', 'A', 'B', 'A',   0x301, 0x301,
                                    ' ', 'c', 'i', 0x30b, 0x3b1, 0x200d};
    const FontStyle bold_italic = {.weight = BOLD_WEIGHT, .width = 100, .italic = true};
    Description description;
    if (setenv("BZFONTPATH", "-", 1) != 0)
        abort();
    diag_start("fuzz");
    describe_font(bytes, bytes.length % 2, &description);
    Fonts *fonts = fonts_new();
    fonts->setting.limit = catalog_work(fonts->catalog)->limit = 5000;
    if (fonts_add(fonts, text_of("F"), REGULAR_STYLE, 0, bytes)) {
        Font *font = fonts_choose(fonts, text_of("F"), bold_italic);
        GlyphRun run = {0};
        Path path = {0};
        font_metrics(font);
        font_set(font, TEXT, COUNT_OF(TEXT), SET_USUAL | (bytes.length % 3 ? 0 : SET_SMALL_CAPS),
                 &run);
        for (size_t i = 0; i < run.count; i++)
            glyph_outline(&run.items[i], IDENTITY, &path);
        path_free(&path);
        free(run.items);
    }
    fonts_free(fonts);
    return 0;
}

#endif
