/* Outlines: the bytes as a font file of any kind, and as charstrings of both types. */
#include "font/charstring/charstring.h"
#include "font/face.h"
#include "harness.h"

enum { WORK = 5000, GLYPHS = 8 };

/* The second half of the bytes is every subroutine, and every part of an accented glyph. */
static Text second_half(const void *source)
{
    const Text *bytes = source;
    return bytes_from(*bytes, bytes->length / 2);
}

static Text routine(const void *source, RoutineList list, size_t index)
{
    return bytes_from(second_half(source), list + index);
}

static Text glyph_named(const void *source, const char *name)
{
    return *name == '.' ? (Text){0} : second_half(source);
}

static void run_charstring(Text bytes, bool type2)
{
    const CharstringFont font = {.type2 = type2,
                                 .lead = NOT_ENCIPHERED,
                                 .weights = {0.5, 0.5},
                                 .source = &bytes,
                                 .routine = routine,
                                 .glyph_named = glyph_named};
    Path outline = {0};
    charstring_run(&font, bytes, &(Work){.limit = WORK}, &outline, &(GlyphMetrics){0});
    path_free(&outline);
}

static void read_face(Text bytes)
{
    Work work = {.limit = WORK};
    Face *face = face_open(bytes, 0, &work);
    for (uint8_t i = 0; face && i < GLYPHS; i++) {
        face_outline(face, face_glyph_of_cid(face, i));
        face_advance(face, face_glyph_of_code(face, (uint8_t)(33 * i)));
    }
    if (face) {
        face_glyph_named(face, text_of("Aacute"));
        face_glyph_of_character(face, 0xa0);
    }
    face_free(face);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Text bytes = {(const char *)data, size};
    diag_start("fuzz");
    read_face(bytes);
    run_charstring(bytes_from(bytes, 1), big_endian(bytes, 0, 1) % 2);
    return 0;
}
