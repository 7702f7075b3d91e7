#include "base/alloc.h"
#include "base/diag.h"
#include "font/face_parts.h"

#include <stdlib.h>

enum {
    WORK_PER_BYTE = 20,
    MOST_WORK = 200000000,
    COST_OF_POINT = 8,
    COST_OF_FACE = sizeof(Face) / 4,
    MAX_GLYPHS = 1 << 16
};

static Text fetch(const void *source, size_t offset, size_t size)
{
    return bytes_part(*(const Text *)source, offset, size);
}

static FontResult open_cff(Face *face, Text data)
{
    face->kind = FACE_CFF;
    FONT_TRY(cff_open(&face->cff, data, 0, face->work));
    face->glyph_count = face->cff.glyphs.count;
    return FONT_OK;
}

/* A subset in a document often lacks the tables that it has no need of. */
static FontResult open_sfnt(Face *face, Text data, size_t number)
{
    face->sfnt = sfnt_font(data, number);
    face->truetype = (TrueType){.source = &face->sfnt.data, .fetch = fetch};
    for (CmapKind kind = 0; kind < CMAP_KINDS; kind++)
        face->cmaps[kind] = cmap_subtable(face_table(face, "cmap"), kind);
    const FontResult result = truetype_start(&face->truetype, face->sfnt.directory);
    if (face_table(face, "CFF ").at)
        return open_cff(face, face_table(face, "CFF "));
    const Text profile = face_table(face, "maxp");
    face->glyph_count = profile.length >= 6 ? big_endian(profile, 4, 2) : MAX_GLYPHS;
    return face->truetype.tables[TABLE_LOCA] > 0 ? result : FONT_DAMAGED;
}

/* Its glyphs are counted from 1, and .notdef is repeated as 0. */
static FontResult open_type1(Face *face, Text data)
{
    face->kind = FACE_TYPE1;
    FONT_TRY(type1_open(&face->type1, data, face->work));
    face->glyph_count = face->type1.glyphs.count + 1;
    return FONT_OK;
}

static FontResult open_any(Face *face, Text bytes, size_t number)
{
    if (is_woff(bytes)) {
        face->unpacked = woff_unpack(bytes, NULL, &bytes.length);
        bytes.at = face->unpacked;
        FONT_TRY(bytes.at ? work_spend(face->work, bytes.length) : FONT_DAMAGED);
    }
    if (sfnt_count(bytes) > 0)
        return open_sfnt(face, bytes, number);
    return big_endian(bytes, 0, 1) == 1 ? open_cff(face, bytes) : open_type1(face, bytes);
}

static void report(const Face *face, FontResult result)
{
    if (result == FONT_TOO_COSTLY)
        warning("glyphs left out: the fonts take more steps than the limit for their size");
    else if (result == FONT_DAMAGED && face->glyphs)
        warning("damaged glyph left out");
}

Face *face_open(Text bytes, size_t number, Work *work)
{
    if (bytes.length == 0 || bytes.length > MAX_FONT_SIZE)
        return NULL;
    Face *face = allocate(1, sizeof *face);
    face->work = work;
    work->limit =
        (size_t)lesser((double)work->limit + WORK_PER_BYTE * (double)bytes.length, MOST_WORK);
    FontResult result = work_spend(work, COST_OF_FACE);
    if (result == FONT_OK)
        result = open_any(face, bytes, number);
    report(face, result);
    if (result == FONT_OK && face->glyph_count > 0)
        return face;
    face_free(face);
    return NULL;
}

void face_free(Face *face)
{
    if (!face)
        return;
    for (size_t i = 0; face->glyphs && i < face->glyph_count; i++)
        if (face->glyphs[i]) {
            path_free(&face->glyphs[i]->outline);
            free(face->glyphs[i]);
        }
    free(face->glyphs);
    free(face->names.entries);
    free(face->glyphs_by_cid);
    cff_free(&face->cff);
    type1_free(&face->type1);
    free(face->unpacked);
    free(face);
}

Text face_table(const Face *face, const char *tag)
{
    return sfnt_table(face->sfnt, tag);
}

double face_units(const Face *face)
{
    return face->truetype.em > 0 ? face->truetype.em : 1000;
}

/* Whose charstrings are run: the part is NULL in Type 1. */
typedef struct {
    Face *face;
    const CffPart *part;
} Source;

static Text routine(const void *context, RoutineList list, size_t index)
{
    const Source *source = context;
    const Face *face = source->face;
    if (source->part)
        return cff_item(
            list == LOCAL_ROUTINES ? &source->part->routines : &face->cff.global_routines, index);
    return index < face->type1.routines.count ? face->type1.routines.items[index] : (Text){0};
}

static Text charstring_of(Face *face, size_t glyph)
{
    if (face->kind == FACE_CFF)
        return cff_item(&face->cff.glyphs, glyph);
    glyph = glyph > 0 ? glyph : face_own_glyph_named(face, text_of(".notdef"));
    return glyph > 0 ? face->type1.glyphs.items[glyph - 1].code : text_of("");
}

static Text charstring_named(const void *context, const char *name)
{
    Face *face = ((const Source *)context)->face;
    return charstring_of(face, face_own_glyph_named(face, text_of(name)));
}

static FontResult run_charstring(const Source *source, CharstringFont font, Affine matrix,
                                 size_t index, FaceGlyph *glyph)
{
    GlyphMetrics metrics;
    font.source = source;
    font.routine = routine;
    font.glyph_named = charstring_named;
    FONT_TRY(charstring_run(&font, charstring_of(source->face, index), source->face->work,
                            &glyph->outline, &metrics));
    path_drop_last_move(&glyph->outline);
    path_transform(&glyph->outline, matrix);
    glyph->advance = affine_vector(matrix, metrics.advance).x;
    return FONT_OK;
}

/* Some writers give both a font and its parts the whole scale. */
static Affine cff_matrix(const Cff *cff, const CffPart *part)
{
    const Affine both = affine_then(part->matrix, cff->top.matrix);
    return cff->keyed && affine_max_stretch(both) > 1e-5 ? both : part->matrix;
}

static FontResult read_cff_glyph(Face *face, size_t index, FaceGlyph *glyph)
{
    const Cff *cff = &face->cff;
    if (cff->keyed && cff->part_numbers[index] >= cff->part_count)
        return FONT_DAMAGED;
    const CffPart *part = cff->keyed ? &cff->parts[cff->part_numbers[index]] : &cff->top;
    const CharstringFont font = {
        .type2 = part->type2,
        .lead = NOT_ENCIPHERED,
        .default_width = part->default_width,
        .nominal_width = part->nominal_width,
        .routine_counts = {[LOCAL_ROUTINES] = part->routines.count,
                           [GLOBAL_ROUTINES] = cff->global_routines.count},
    };
    return run_charstring(&(Source){.face = face, .part = part}, font, cff_matrix(cff, part), index,
                          glyph);
}

static FontResult read_glyph(Face *face, size_t index, FaceGlyph *glyph)
{
    if (face->kind == FACE_CFF)
        return read_cff_glyph(face, index, glyph);
    if (face->kind == FACE_TYPE1) {
        CharstringFont font = {.lead = face->type1.lead};
        memcpy(font.weights, face->type1.weights, sizeof font.weights);
        return run_charstring(&(Source){.face = face}, font, face->type1.matrix, index, glyph);
    }
    GlyphMetrics metrics;
    const bool measured = truetype_metrics(&face->truetype, index, &metrics);
    return truetype_outline(&face->truetype, index, measured ? &metrics : NULL, face->work,
                            &glyph->outline);
}

void face_make_slots(Face *face)
{
    if (face->glyphs)
        return;
    face->glyphs = allocate(face->glyph_count, sizeof(FaceGlyph *));
    work_spend(face->work, face->glyph_count / 4);
}

static const FaceGlyph *glyph_of(Face *face, size_t index)
{
    static const FaceGlyph NONE = {.result = FONT_OK};
    if (index >= face->glyph_count)
        return &NONE;
    face_make_slots(face);
    if (face->glyphs[index])
        return face->glyphs[index];
    FaceGlyph *glyph = face->glyphs[index] = allocate(1, sizeof *glyph);
    glyph->result = read_glyph(face, index, glyph);
    if (glyph->result == FONT_OK)
        glyph->result = work_spend(face->work, COST_OF_POINT * glyph->outline.points.capacity);
    if (glyph->result != FONT_OK) {
        path_free(&glyph->outline);
        glyph->outline = NONE.outline;
    }
    return glyph;
}

const Path *face_outline(Face *face, size_t glyph)
{
    const FaceGlyph *found = glyph_of(face, glyph);
    report(face, found->result);
    return &found->outline;
}

double face_advance(Face *face, size_t glyph)
{
    GlyphMetrics metrics;
    if (face->sfnt.data.at && truetype_metrics(&face->truetype, glyph, &metrics))
        return metrics.advance.x / face_units(face);
    return glyph_of(face, glyph)->advance;
}
