/* Labels and symbols, in a monospaced font whose H fills the plotter's own. Declared in plotter.h.
 */
#include "base/budget.h"
#include "codec/utf8.h"
#include "read/hpgl/plotter.h"

/* The usual face, whose capitals are 1.88 mm by 2.7 mm. */
static const double USUAL_PITCH = 9, USUAL_HEIGHT = 11.5;

/* From one character to the next in widths of a capital, and from line to line in its heights. */
static const double CELL_WIDTH = 1.5, CELL_HEIGHT = 2;

/* In ems: the height of a capital, and the mean advance in a proportional face. */
static const double CAPITAL = 2.0 / 3, MEAN_ADVANCE = 0.5;

/* A very long label is drawn in parts of about so many points. */
enum { MOST_POINTS = 100000 };

/* Vectors in plotter units. */
typedef struct {
    Point width, height; /* of a capital */
    Point step, feed;    /* to the next character, and to the next line */
} Cell;

static const Typeface *face_of(const Plotter *plotter)
{
    const Lettering *lettering = &plotter->settings.lettering;
    return &lettering->faces[lettering->alternate];
}

static Point of_corners(const Plotter *plotter, Point hundredths)
{
    const Point room = point_sub(plotter->setup.corners[1], plotter->setup.corners[0]);
    return (Point){hundredths.x * room.x / 100, hundredths.y * room.y / 100};
}

/* For a proportional face, the width that SI and SR give is about the mean advance. */
static Point capital_size(const Plotter *plotter)
{
    const Lettering *lettering = &plotter->settings.lettering;
    const Typeface *face = face_of(plotter);
    const double inch = 25.4 * UNITS_PER_MILLIMETRE;
    const double em = (face->height > 0 ? face->height : USUAL_HEIGHT) * inch / 72;
    const double pitch =
        face->pitch > 1e-3 ? face->pitch : USUAL_PITCH * USUAL_HEIGHT * inch / 72 / em;
    Point size = {face->proportional ? MEAN_ADVANCE * em : inch / pitch / CELL_WIDTH, CAPITAL * em};
    if (point_magnitude(lettering->size) > 0)
        size = lettering->relative_size ? of_corners(plotter, lettering->size)
                                        : point_scale(lettering->size, 10 * UNITS_PER_MILLIMETRE);
    return (Point){face->proportional ? size.x / CELL_WIDTH : size.x, size.y};
}

static Cell cell_of(const Plotter *plotter)
{
    const Lettering *lettering = &plotter->settings.lettering;
    const Point size = capital_size(plotter);
    Point along =
        point_unit(lettering->relative_direction ? of_corners(plotter, lettering->direction)
                                                 : lettering->direction);
    along = point_magnitude(along) > 0 ? along : (Point){1, 0};
    const Point width = point_scale(along, size.x), height = point_scale(point_perp(along), size.y);
    const Point ways[4] = {point_scale(width, CELL_WIDTH), point_scale(height, -CELL_HEIGHT),
                           point_scale(width, -CELL_WIDTH), point_scale(height, CELL_HEIGHT)};
    const int line_way = (lettering->path + (lettering->lines_reversed ? 3 : 1)) % 4;
    return (Cell){width, height, point_scale(ways[lettering->path], 1 + lettering->extra.x),
                  point_scale(ways[line_way], 1 + lettering->extra.y)};
}

static Font *font_of(Plotter *plotter)
{
    FontStyle style = REGULAR_STYLE;
    style.italic = face_of(plotter)->italic;
    style.weight = face_of(plotter)->bold ? BOLD_WEIGHT : style.weight;
    plotter->fonts = plotter->fonts ? plotter->fonts : fonts_new();
    return fonts_choose(plotter->fonts, text_of("monospace"), style);
}

/* From ems to a cell at 0 0. False if the font has no H, which it has then warned of. */
static bool fit_font(Plotter *plotter, Font *font, const Cell *cell, Affine *place)
{
    path_clear(&plotter->letters);
    font_outline_line(font, text_of("H"), IDENTITY, &plotter->letters);
    const Box box = path_box(&plotter->letters);
    const Point size = box_size(box);
    const double slant = plotter->settings.lettering.slant;
    const Point up = point_step(cell->height, point_perp(cell->height), -slant);
    path_clear(&plotter->letters);
    if (!(size.x > 0 && size.y > 0))
        return false;
    *place = affine_then(
        (Affine){1 / size.x, 0, 0, 1 / size.y, -box.min.x / size.x, -box.min.y / size.y},
        (Affine){cell->width.x, cell->width.y, up.x, up.y, 0, 0});
    return true;
}

static Status send_letters(Plotter *plotter)
{
    TRY(budget_spend(POINT_COST * (1 + (uint64_t)plotter->letters.points.count)));
    const Style style = {.fill = paint_of_color(pen_color(plotter)), .pen = DEFAULT_PEN};
    const Status status = paint(
        plotter, &(Shape){.path = &plotter->letters, .style = &style, .origin.kind = SHAPE_TEXT});
    path_clear(&plotter->letters);
    return status;
}

/* `text` is UTF-8 with no control characters, and its first cell's corner is `at`. */
static Status draw_characters(Plotter *plotter, Text text, const Cell *cell, Point at)
{
    if (plotter->options->no_text || plotter->in_polygon)
        return STATUS_OK;
    Font *font = font_of(plotter);
    Affine place;
    if (!fit_font(plotter, font, cell, &place))
        return STATUS_OK;
    for (const char *next = text.at; next < text_end(text); at = point_add(at, cell->step)) {
        const char *character = next;
        utf8_next(&next);
        font_outline_line(font, text_between(character, next),
                          affine_then(place, affine_translation(at.x, at.y)), &plotter->letters);
        TRY(plotter->letters.points.count > MOST_POINTS ? send_letters(plotter) : STATUS_OK);
    }
    return send_letters(plotter);
}

/* LO numbers nine places by columns from the lower left. With ten more, the label stands off by
 * half a capital. Only one that starts at the pen takes it along. */
static Status set_run(Plotter *plotter, Text text)
{
    const Lettering *lettering = &plotter->settings.lettering;
    const Cell cell = cell_of(plotter);
    const int column = lettering->origin % 10 / 3, row = lettering->origin % 10 % 3;
    const double off = lettering->origin >= 10 ? 0.5 : 0;
    double count = 0;
    for (const char *at = text.at; at < text_end(text); count++)
        utf8_next(&at);
    const Point length = point_step(cell.width, cell.step, lettering->path == 0 ? count - 1 : 0);
    Point at = point_step(plotter->at, length, -column / 2.0);
    at = point_step(at, cell.width, off * (1 - column));
    at = point_step(at, cell.height, off * (1 - row) - row / 2.0);
    plotter->at =
        point_step(plotter->at, cell.step, column == 0 || lettering->path != 0 ? count : 0);
    return draw_characters(plotter, text, &cell, at);
}

static void move_by_cells(Plotter *plotter, double spaces, double lines)
{
    const Cell cell = cell_of(plotter);
    plotter->at = point_step(point_step(plotter->at, cell.step, spaces), cell.feed, lines);
    plotter->margin = point_step(plotter->margin, cell.feed, lines);
}

static void obey_control(Plotter *plotter, char c)
{
    enum { SHIFT_OUT = 14, SHIFT_IN };
    if (c == '\r')
        plotter->at = plotter->margin;
    else if (c == SHIFT_OUT || c == SHIFT_IN)
        plotter->settings.lettering.alternate = c == SHIFT_OUT;
    else
        move_by_cells(plotter, c == '\b' ? -1 : 0, (c == '\n') - (c == '\v'));
}

/* Any other move of the pen starts a new margin. */
static void resume_label(Plotter *plotter)
{
    if (!point_equal(plotter->at, plotter->label_end))
        plotter->margin = plotter->at;
}

static bool is_control(char c)
{
    return (unsigned char)c < ' ' || c == 0x7f;
}

/* Programs of today write UTF-8 whatever the face. */
static Text decoded_label(Plotter *plotter)
{
    const Text label = {plotter->instruction.label.items, plotter->instruction.label.count - 1};
    if (face_of(plotter)->latin || is_utf8(label))
        return label;
    Charset *roman = charset_open(text_of("hp-roman8"));
    plotter->decoded.count = 0;
    charset_decode(roman, (Text){label.at, label.length + 1}, &plotter->decoded);
    charset_close(roman);
    return (Text){plotter->decoded.items, plotter->decoded.count - 1};
}

Status hpgl_label(Plotter *plotter)
{
    if (plotter->instruction.label.count < 2)
        return STATUS_OK;
    if (plotter->instruction.unended)
        warning("label has no terminator, and takes the rest of the input");
    const Text label = decoded_label(plotter);
    budget_earn(plotter->instruction.name[0] == 'L' ? (double)label.length : 0);
    TRY(budget_spend(POINT_COST * (uint64_t)label.length));
    resume_label(plotter);
    for (const char *at = label.at; at < text_end(label);) {
        const char *run = at;
        while (!is_control(*at))
            at++;
        if (at > run)
            TRY(set_run(plotter, text_between(run, at)));
        else
            obey_control(plotter, *at++);
    }
    plotter->label_end = plotter->at;
    return STATUS_OK;
}

Status hpgl_move_by_characters(Plotter *plotter)
{
    const bool new_line = plotter->instruction.numbers.count < 2;
    resume_label(plotter);
    plotter->at = new_line ? plotter->margin : plotter->at;
    move_by_cells(plotter, new_line ? 0 : value_at(plotter, 0, 0), -value_at(plotter, 1, -1));
    plotter->label_end = plotter->at;
    return STATUS_OK;
}

Status draw_symbol(Plotter *plotter)
{
    const char symbol[2] = {plotter->settings.lettering.symbol};
    if (is_control(*symbol))
        return STATUS_OK;
    const Cell cell = cell_of(plotter);
    return draw_characters(plotter, text_of(symbol), &cell,
                           point_step(plotter->at, point_add(cell.width, cell.height), -0.5));
}
