#include "read/dxf/text.h"

#include "base/alloc.h"
#include "read/dxf/fonts.h"
#include "read/dxf/markup.h"

#include <stdlib.h>

/* In heights of a capital: from one baseline to the next, from one tab stop to the next, and from
 * the baseline up to those of a stack's parts. */
static const double LINE_PITCH = 5.0 / 3, TAB_PITCH = 4, UPPER_RISE = 0.9, LOWER_RISE = -0.5;

/* Likewise: the middles of the lines under, over and through a text, and their thickness. */
static const double RULE_HEIGHTS[] = {-0.2, 1.2, 0.5}, RULE_THICKNESS = 0.06;

enum { LEFT, CENTRED, RIGHT, ALIGNED, MIDDLE, FITTED };
enum { BASELINE, BOTTOM, HALFWAY, TOP };
enum { BACKWARDS = 2, UPSIDE_DOWN = 4 };

static double cap_height(Font *font)
{
    const double height = font_metrics(font).cap_height;
    return height > 0 ? height : 1;
}

static double slope_of(double degrees)
{
    return tan(clamp(remainder(degrees, 360), -85, 85) * PI / 180);
}

static double positive_or(double value, double otherwise)
{
    return value > 0 ? value : otherwise;
}

/* From ems to the coordinates in which the word is placed. */
static Affine word_map(const Word *word)
{
    const TextFormat *format = &word->format;
    const double em = format->height / cap_height(format->font);
    return (Affine){em * format->width, 0,         em * slope_of(format->slant), em,
                    word->at.x,         word->at.y};
}

/* A stack is as wide as its wider part, and the two are centred where there is a bar. Its lower
 * part has the advance. */
static void measure_words(Markup *markup)
{
    for (size_t i = 0; i < markup->words.count; i++) {
        Word *word = &markup->words.items[i];
        word->advance =
            word_map(word).a *
            font_outline_line(word->format.font, word_text(markup, word), IDENTITY, NULL);
        if (word->kind != WORD_BELOW)
            continue;
        Word *above = word - 1;
        const double width = greater(above->advance, word->advance),
                     share = word->format.rules & OVERLINED ? 0.5 : 0;
        above->at = (Point){share * (width - above->advance), UPPER_RISE * above->format.height};
        word->at = (Point){share * (width - word->advance), LOWER_RISE * word->format.height};
        above->advance = 0;
        word->advance = width;
    }
}

static void outline_rules(Path *path, const Word *word, double left)
{
    const double height = word->format.height;
    for (size_t i = 0; i < COUNT_OF(RULE_HEIGHTS) && word->advance > 0; i++) {
        const double y = word->at.y + height * (RULE_HEIGHTS[i] - RULE_THICKNESS / 2);
        if (word->format.rules >> i & 1)
            path_rectangle(path,
                           (Box){{left, y}, {left + word->advance, y + height * RULE_THICKNESS}});
    }
}

/* A shape for each run of one colour. Rules are apart from letters, which may wind either way. */
static Status fill_words(Drawer *drawer, const Entity *entity, const Markup *markup, Affine place,
                         bool rules)
{
    Path *path = &drawer->path;
    path_clear(path);
    for (size_t i = 0; i < markup->words.count; i++) {
        const Word *word = &markup->words.items[i];
        if (rules)
            outline_rules(path, word,
                          word->kind == WORD_BELOW ? lesser(word->at.x, word[-1].at.x)
                                                   : word->at.x);
        else
            font_outline_line(word->format.font, word_text(markup, word), word_map(word), path);
        if (i + 1 < markup->words.count && color_equal(word->format.color, word[1].format.color))
            continue;
        const Style style = {.fill = paint_of_color(word->format.color), .pen = DEFAULT_PEN};
        path_transform(path, place);
        TRY(draw_path(drawer, entity, (Shape){.style = &style, .origin.kind = SHAPE_TEXT}));
        path_clear(path);
    }
    return STATUS_OK;
}

/* In heights of a capital: the point of a line that is put on its anchor. */
static Point anchor_in_line(Font *font, double advance, int horizontal, int vertical)
{
    Point anchor = {0, 0};
    if (horizontal == CENTRED || horizontal == MIDDLE || horizontal == RIGHT)
        anchor.x = horizontal == RIGHT ? advance : advance / 2;
    if (horizontal == MIDDLE || vertical == HALFWAY)
        anchor.y = 0.5;
    else if (vertical == BOTTOM || vertical == TOP)
        anchor.y = vertical == TOP ? 1 : font_metrics(font).descent / cap_height(font);
    return anchor;
}

/* From heights of a capital to the entity's plane. Text that is aligned or fitted spans its two
 * points. */
static Affine line_placement(Tags tags, const TextFormat *format, double advance, int vertical)
{
    const int horizontal = tag_integer(tags, 72, LEFT), mirror = tag_integer(tags, 71, 0);
    const Point first = tag_point(tags, 10),
                second = find_tag(tags, 11) ? tag_point(tags, 11) : first;
    const Point span = point_sub(second, first),
                anchor = anchor_in_line(format->font, advance, horizontal, vertical);
    const bool spans =
        (horizontal == ALIGNED || horizontal == FITTED) && advance > 0 && point_length(span) > 0;
    const double width = positive_or(tag_number(tags, 41, 0), 1);
    Point size = point_scale((Point){width, 1}, format->height);
    if (spans) {
        size.x = point_length(span) / advance;
        size.y = horizontal == ALIGNED ? size.x / width : size.y;
    }
    const Point along = spans ? point_unit(span) : direction_of_degrees(tag_number(tags, 50, 0));
    const Point at = spans || (horizontal == LEFT && vertical == BASELINE) ? first : second;
    const double slant = slope_of(tag_number(tags, 51, 0));
    Affine map = affine_then(affine_translation(-anchor.x, -anchor.y),
                             (Affine){size.x, 0, slant * size.y, size.y, 0, 0});
    map = affine_then(map,
                      affine_scaling(mirror & BACKWARDS ? -1 : 1, mirror & UPSIDE_DOWN ? -1 : 1));
    return affine_then(map, (Affine){along.x, along.y, -along.y, along.x, at.x, at.y});
}

/* The entity itself has the width and the slant of its style. Returns the map of its words. */
static Affine set_line(Drawer *drawer, Markup *markup, const Entity *entity, TextFormat format)
{
    const Tags tags = entity->head;
    const TextFormat plain = {.font = format.font, .height = 1, .width = 1, .color = format.color};
    read_markup(markup, drawer,
                code_page_decode(&drawer->defined->code_page, tag_text(tags, 1, "")), plain, false);
    measure_words(markup);
    double advance = 0;
    for (size_t i = 0; i < markup->words.count; advance += markup->words.items[i++].advance)
        markup->words.items[i].at.x = advance;
    const int vertical =
        tag_integer(tags, text_among(text_of(entity->record->type), "TEXT") ? 73 : 74, BASELINE);
    const Frame own = object_frame(&entity->frame, tags);
    return affine_then(line_placement(tags, &format, advance, vertical),
                       frame_plane(&own, tag_number(tags, 30, 0)));
}

typedef struct {
    size_t end; /* the first word of the next */
    double width, height;
    int column;
} Line;

/* The words from `first` that fit the width, and at least one. Spaces at its end take no room. */
static Line fill_line(Markup *markup, size_t first, double width, double tab)
{
    Word *words = markup->words.items;
    Line line = {.end = first}, fitting = line;
    for (double x = 0; line.end < markup->words.count;) {
        Word *word = &words[line.end++];
        const bool blank =
            word->kind == WORD_SPACES || word->kind == WORD_TAB || word->kind == WORD_BREAK;
        word->advance = word->kind == WORD_TAB ? tab - fmod(x, tab) : word->advance;
        x += word->advance;
        if (!blank || line.end == first + 1)
            line =
                (Line){line.end, x, greater(line.height, word->format.height), word->format.column};
        if (!blank && x > width && fitting.end > first)
            return fitting;
        if (word->kind == WORD_BREAK)
            break;
        fitting = blank && line.end > first + 1 ? line : fitting;
    }
    return line;
}

/* The attachment counts from 1 to 9, in rows from the top left. Returns the last baseline. */
static double set_lines(Markup *markup, Tags tags, const TextFormat *format)
{
    const double width = positive_or(tag_number(tags, 41, 0), 0),
                 pitch = LINE_PITCH * positive_or(tag_number(tags, 44, 0), 1);
    double baseline = 0;
    for (size_t i = 0; i < markup->words.count;) {
        const Line line =
            fill_line(markup, i, positive_or(width, HUGE_VAL), TAB_PITCH * format->height);
        double x = ((width - line.width) * (width > 0 ? line.column : format->column) -
                    width * format->column) /
                   2;
        baseline -= line.height * (i > 0 ? pitch : 1);
        for (; i < line.end; x += markup->words.items[i++].advance)
            markup->words.items[i].at = point_add(markup->words.items[i].at, (Point){x, baseline});
    }
    return baseline;
}

/* Its point and its direction are not in its own system, and its angle is. */
static Affine paragraph_placement(Tags tags, const Frame *frame)
{
    const Vector direction = tag_vector(tags, 11);
    const Point at = frame_point(frame, tag_vector(tags, 10));
    const Frame own = object_frame(frame, tags);
    Affine turn =
        affine_then(affine_rotation(tag_number(tags, 50, 0)), affine_linear(frame_plane(&own, 0)));
    if (vector_length(direction) > 0) {
        const double unit = 1 / vector_length(direction);
        const Point x = frame_vector(frame, direction),
                    y = frame_vector(frame, vector_cross(normal_of(tags), direction));
        turn = (Affine){unit * x.x, unit * x.y, unit * y.x, unit * y.y, 0, 0};
    }
    return affine_then(turn, affine_translation(at.x, at.y));
}

/* A long text comes in parts of the code 3, and then one of the code 1. The caller frees it. */
static char *joined_text(Tags tags)
{
    ARRAY(char) text = {0};
    for (int code = 3; code >= 1; code -= 2)
        for (Tags rest = tags, part; tags_split(&rest, code, &part);)
            for (const char *at = part.items->text; *at; at++)
                APPEND(text, *at);
    APPEND(text, '\0');
    return text.items;
}

/* Returns the map of its words. */
static Affine set_paragraphs(Drawer *drawer, Markup *markup, Tags tags, const Frame *frame,
                             TextFormat format)
{
    const int attachment = (int)clamp(tag_number(tags, 71, 1), 1, 9) - 1, row = attachment / 3;
    char *text = joined_text(tags);
    format.column = attachment % 3;
    read_markup(markup, drawer, code_page_decode(&drawer->defined->code_page, text), format, true);
    free(text);
    measure_words(markup);
    const double baseline = set_lines(markup, tags, &format);
    return affine_then(affine_translation(0, -baseline * row / 2),
                       paragraph_placement(tags, frame));
}

static TextFormat format_of(Drawer *drawer, const Entity *entity, Tags tags)
{
    TextStyle *style = find_text_style(drawer->defined, tag_text(tags, 7, "Standard"));
    return (TextFormat){.font = style_font(drawer, style),
                        .height = positive_or(fabs(tag_number(tags, 40, 0)),
                                              positive_or(tag_number(style->tags, 40, 0), 1)),
                        .width = positive_or(tag_number(style->tags, 41, 0), 1),
                        .slant = tag_number(style->tags, 50, 0),
                        .color = entity->look.color};
}

/* Of a block's definitions of attributes, only the constant ones show. */
static bool is_shown(const Entity *entity)
{
    enum { INVISIBLE = 1, CONSTANT = 2 };
    const int kind = word_index(text_of(entity->record->type), "ATTRIB ATTDEF"),
              flags = tag_integer(entity->head, 70, 0);
    return kind < 0 || (!(flags & INVISIBLE) && (kind == 0 || flags & CONSTANT));
}

/* An attribute of several lines has an MTEXT embedded in it. */
Status draw_text(Drawer *drawer, const Entity *entity)
{
    if (drawer->options->no_text || !is_shown(entity))
        return STATUS_OK;
    Tags rest = entity->record->tags, tags = entity->head, embedded;
    bool paragraphs = text_among(text_of(entity->record->type), "MTEXT");
    if (!paragraphs && tags_split(&rest, EMBEDDED_OBJECT, &embedded) &&
        *tag_text(embedded, 1, "")) {
        tags = embedded;
        paragraphs = true;
    }
    Markup markup = {0};
    const TextFormat format = format_of(drawer, entity, tags);
    const Affine place = paragraphs ? set_paragraphs(drawer, &markup, tags, &entity->frame, format)
                                    : set_line(drawer, &markup, entity, format);
    Status status = fill_words(drawer, entity, &markup, place, false);
    status = status == STATUS_OK ? fill_words(drawer, entity, &markup, place, true) : status;
    markup_free(&markup);
    return status;
}
