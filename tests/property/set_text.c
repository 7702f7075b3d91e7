/* set_text FAMILIES WEIGHT upright|italic|caps TEXT [FILE]: sets the text, and prints a line for
 * each glyph with its cluster and its box in thousandths of an em, and last the advance. FILE is
 * added as the family Given. */
#include "base/diag.h"
#include "base/input.h"
#include "check.h"
#include "codec/utf8.h"
#include "font/text.h"

enum { LONGEST_TEXT = 64 };

static void add_file(Fonts *fonts, const char *path)
{
    Input *input = input_open(path);
    CHECK(input, "no file");
    input_fill(input, SIZE_MAX);
    if (!fonts_add(fonts, text_of("Given"), REGULAR_STYLE, 0,
                   (Text){(const char *)input->at, input_available(input)}))
        warning("not a font");
    input_close(input);
}

static void print_run(const GlyphRun *run)
{
    double pen = 0;
    for (size_t i = 0; i < run->count; pen += 1000 * run->items[i++].advance) {
        Path path = {0};
        glyph_outline(&run->items[i], (Affine){1000, 0, 0, 1000, pen, 0}, &path);
        const Box box = path_box(&path);
        if (!box_is_empty(box))
            printf("%zu: %g %g %g %g\n", run->items[i].cluster, box.min.x, box.min.y, box.max.x,
                   box.max.y);
        path_free(&path);
    }
    printf("%g\n", pen);
}

int main(int argc, char **argv)
{
    CHECK(argc == 5 || argc == 6, "wrong usage");
    diag_start("set_text");
    Fonts *fonts = fonts_new();
    if (argc == 6)
        add_file(fonts, argv[5]);
    uint32_t characters[LONGEST_TEXT];
    size_t count = 0;
    for (const char *at = argv[4]; *at && count < LONGEST_TEXT;)
        characters[count++] = utf8_next(&at);
    const FontStyle style = {
        .weight = strtod(argv[2], NULL), .width = 100, .italic = strcmp(argv[3], "italic") == 0};
    GlyphRun run = {0};
    font_set(fonts_choose(fonts, text_of(argv[1]), style), characters, count,
             SET_USUAL | (strcmp(argv[3], "caps") == 0 ? SET_SMALL_CAPS : 0), &run);
    print_run(&run);
    free(run.items);
    fonts_free(fonts);
    return (int)diag_flush_warnings(WARNINGS_SHOWN);
}
