#include "read/dxf/text.h"

#include "base/alloc.h"

#include <stdio.h>
#include <stdlib.h>

/* From one baseline to the next, in heights of a capital. */
static const double LINE_PITCH = 5.0 / 3;

enum { LEFT, CENTRED, RIGHT, ALIGNED, MIDDLE, FITTED };
enum { BASELINE, BOTTOM, HALFWAY, TOP };
enum { BACKWARDS = 2, UPSIDE_DOWN = 4 };

typedef ARRAY(char) Letters;

/* AutoCAD's own fonts are never installed, so sans-serif stands in with no warning. */
static Font *font_of(Tags tags, Definitions *defined, Fonts *fonts)
{
    char families[128];
    const char *file = style_font(defined, tag_text(tags, 7, "Standard"));
    snprintf(families, sizeof families, "'%.80s', sans-serif", file ? file : "txt");
    return fonts_choose(fonts, text_of(families), REGULAR_STYLE);
}

static double cap_height(Font *font)
{
    const double height = font_metrics(font).cap_height;
    return height > 0 ? height : 1;
}

static void append(Letters *letters, Text text)
{
    for (size_t i = 0; i < text.length; i++)
        APPEND(*letters, text.at[i]);
}

/* "%%d" and its kin, and "^I" for a control character. Returns what follows. */
static const char *take_character(Letters *letters, const char *at)
{
    static const char *const SIGNS[] = {"\xc2\xb0", "\xc2\xb1", "\xc3\x98", "%", "", "", ""};
    if (at[0] == '%' && at[1] == '%') {
        const int sign = word_index((Text){at + 2, at[2] != '\0'}, "d p c % u o k");
        if (sign >= 0) {
            append(letters, text_of(SIGNS[sign]));
            return at + 3;
        }
    }
    if (at[0] == '^' && is_one_of(at[1], " IJM")) {
        APPEND(*letters, at[1] == ' ' ? '^' : ' ');
        return at + 2;
    }
    APPEND(*letters, *at);
    return at + 1;
}

/* What follows a backslash in MTEXT. A stacked fraction is set on the line. */
static const char *take_code(Letters *letters, const char *at)
{
    const char *end = at + strcspn(at, ";");
    if (is_one_of(*at, "PNX"))
        APPEND(*letters, '\n');
    else if (is_one_of(*at, "\\{}~"))
        APPEND(*letters, (char)(*at == '~' ? ' ' : *at));
    if (*at == 'S')
        for (const char *c = at + 1; c < end; c++)
            APPEND(*letters, (char)(is_one_of(*c, "^#") ? '/' : *c));
    if (is_one_of(*at, "SACcFfHQTWp"))
        return end + (*end != '\0');
    return at + (*at != '\0');
}

/* Ends with a NUL. */
static Letters plain_letters(Definitions *defined, Text text, bool formatted)
{
    Letters letters = {0};
    for (const char *at = code_page_decode(&defined->code_page, text.at); *at;) {
        if (formatted && *at == '\\')
            at = take_code(&letters, at + 1);
        else if (formatted && is_one_of(*at, "{}"))
            at++;
        else
            at = take_character(&letters, at);
    }
    APPEND(letters, '\0');
    return letters;
}

/* In ems: the point of a line that is put on its anchor. */
static Point anchor_in_line(Font *font, double advance, int horizontal, int vertical)
{
    Point anchor = {0, 0};
    if (horizontal == CENTRED || horizontal == MIDDLE || horizontal == RIGHT)
        anchor.x = horizontal == RIGHT ? advance : advance / 2;
    if (horizontal == MIDDLE || vertical == HALFWAY)
        anchor.y = cap_height(font) / 2;
    else if (vertical == BOTTOM || vertical == TOP)
        anchor.y = vertical == TOP ? cap_height(font) : font_metrics(font).descent;
    return anchor;
}

/* From ems to the entity's plane. Text that is aligned or fitted spans its two points. */
static Affine line_placement(Tags tags, Font *font, double advance, int vertical)
{
    const int horizontal = tag_integer(tags, 72, LEFT), mirror = tag_integer(tags, 71, 0);
    const Point first = tag_point(tags, 10),
                second = find_tag(tags, 11) ? tag_point(tags, 11) : first;
    const Point span = point_sub(second, first),
                anchor = anchor_in_line(font, advance, horizontal, vertical);
    const bool spans =
        (horizontal == ALIGNED || horizontal == FITTED) && advance > 0 && point_length(span) > 0;
    const double width = tag_number(tags, 41, 0) > 0 ? tag_number(tags, 41, 0) : 1;
    Point size = point_scale((Point){width, 1}, tag_number(tags, 40, 1) / cap_height(font));
    if (spans) {
        size.x = point_length(span) / advance;
        size.y = horizontal == ALIGNED ? size.x / width : size.y;
    }
    const Point along = spans ? point_unit(span) : direction_of_degrees(tag_number(tags, 50, 0));
    const Point at = spans || (horizontal == LEFT && vertical == BASELINE) ? first : second;
    const double slant = tan(clamp(remainder(tag_number(tags, 51, 0), 360), -85, 85) * PI / 180);
    Affine map = affine_then(affine_translation(-anchor.x, -anchor.y),
                             (Affine){size.x, 0, slant * size.y, size.y, 0, 0});
    map = affine_then(map,
                      affine_scaling(mirror & BACKWARDS ? -1 : 1, mirror & UPSIDE_DOWN ? -1 : 1));
    return affine_then(map, (Affine){along.x, along.y, -along.y, along.x, at.x, at.y});
}

void outline_text(Path *path, Tags tags, const Frame *frame, Definitions *defined, Fonts *fonts,
                  int vertical_code)
{
    Font *font = font_of(tags, defined, fonts);
    const Letters letters = plain_letters(defined, text_of(tag_text(tags, 1, "")), false);
    const double advance = font_outline_line(font, text_of(letters.items), IDENTITY, path);
    const Frame own = object_frame(frame, tags);
    path_transform(path, affine_then(line_placement(tags, font, advance,
                                                    tag_integer(tags, vertical_code, BASELINE)),
                                     frame_plane(&own, tag_number(tags, 30, 0))));
    free(letters.items);
}

/* Takes the words that fit a width in ems off the front of a paragraph, and at least one. */
static Text take_line(Font *font, Text *paragraph, double width)
{
    const char *end = paragraph->at;
    double used = 0;
    for (const char *next = end; end < text_end(*paragraph); end = next) {
        while (next < text_end(*paragraph) && *next == ' ')
            next++;
        while (next < text_end(*paragraph) && *next != ' ')
            next++;
        used += width > 0 ? font_outline_line(font, text_between(end, next), IDENTITY, NULL) : 0;
        if (used > width && end > paragraph->at)
            break;
    }
    const Text line = text_between(paragraph->at, end);
    *paragraph = text_trimmed(text_between(end, text_end(*paragraph)));
    return line;
}

/* From ems. Its point and its direction are not in its own system, and its angle is. */
static Affine paragraph_placement(Tags tags, const Frame *frame, double em)
{
    const Vector direction = tag_vector(tags, 11);
    const Point at = frame_point(frame, tag_vector(tags, 10));
    const Frame own = object_frame(frame, tags);
    Affine turn =
        affine_then(affine_rotation(tag_number(tags, 50, 0)), affine_linear(frame_plane(&own, 0)));
    if (vector_length(direction) > 0) {
        const Point x = frame_vector(frame, direction),
                    y = frame_vector(frame, vector_cross(normal_of(tags), direction));
        turn = (Affine){x.x, x.y, y.x, y.y, 0, 0};
        em /= vector_length(direction);
    }
    return affine_then(affine_then(affine_scaling(em, em), turn), affine_translation(at.x, at.y));
}

/* A long text comes in parts of the code 3, and then one of the code 1. */
static Letters paragraph_letters(Tags tags, Definitions *defined)
{
    Letters parts = {0};
    for (size_t i = 0; i < tags.count; i++)
        if (tags.items[i].code == 3)
            append(&parts, text_of(tags.items[i].text));
    append(&parts, text_of(tag_text(tags, 1, "")));
    APPEND(parts, '\0');
    const Letters letters = plain_letters(defined, text_of(parts.items), true);
    free(parts.items);
    return letters;
}

/* The attachment counts from 1 to 9, in rows from the top left. */
void outline_paragraphs(Path *path, Tags tags, const Frame *frame, Definitions *defined,
                        Fonts *fonts)
{
    Font *font = font_of(tags, defined, fonts);
    const Letters letters = paragraph_letters(tags, defined);
    const double cap = cap_height(font), em = tag_number(tags, 40, 1) / cap,
                 pitch = LINE_PITCH * cap * tag_number(tags, 44, 1);
    const int attachment = (int)clamp(tag_number(tags, 71, 1), 1, 9) - 1, row = attachment / 3;
    double baseline = pitch - cap;
    for (Text rest = text_of(letters.items), paragraph; text_split(&rest, '\n', &paragraph);)
        do {
            const Text line = take_line(font, &paragraph, greater(tag_number(tags, 41, 0) / em, 0));
            const double shift =
                font_outline_line(font, line, IDENTITY, NULL) * (attachment % 3) / 2;
            baseline -= pitch;
            font_outline_line(font, line, affine_translation(-shift, baseline), path);
        } while (paragraph.length > 0);
    path_transform(path, affine_then(affine_translation(0, -baseline * row / 2),
                                     paragraph_placement(tags, frame, em)));
    free(letters.items);
}
