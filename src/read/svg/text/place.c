/* Where the letters go: along a line or a path, chunk by chunk. Declared in layout.h.
 *
 * In the line's coordinates x is the way that the text runs. Vertical text is a line turned by a
 * quarter. */
#include "read/svg/text/layout.h"
#include "read/svg/text/track.h"

typedef struct {
    TextLayout *layout;
    Point pen;               /* in the line's coordinates */
    const TextSpan *on_path; /* whose track is loaded */
    Track track;
} Placer;

static const Affine QUARTER_TURN = {0, 1, -1, 0, 0, 0};

static Point in_line(const TextLayout *layout, Point user)
{
    return layout->vertical ? (Point){user.y, -user.x} : user;
}

/* How far above the alphabetic baseline the one lies that the span stands on, in ems. Fonts seldom
 * say, so these are the guesses of browsers. */
static double baseline_height(const TextSpan *span, bool vertical)
{
    const FontMetrics *m = &span->metrics;
    const double central = (m->ascent + m->descent) / 2;
    const double heights[] = {[BASELINE_AUTO] = vertical ? central : 0,
                              [BASELINE_ALPHABETIC] = 0,
                              [BASELINE_TOP] = m->ascent,
                              [BASELINE_HANGING] = 0.8 * m->ascent,
                              [BASELINE_MATHEMATICAL] = m->ascent / 2,
                              [BASELINE_CENTRAL] = central,
                              [BASELINE_MIDDLE] = m->x_height / 2,
                              [BASELINE_BOTTOM] = m->descent};
    const Baseline own = span->frame.style.alignment;
    return heights[own != BASELINE_AUTO ? own : text_values(span)->baseline];
}

/* Text after a path goes on from its end. */
static Status change_track(Placer *placer, const TextSpan *on_path)
{
    if (placer->on_path && placer->track.pieces.count > 0)
        placer->pen = in_line(placer->layout, path_end(&placer->track.path));
    placer->on_path = on_path;
    if (!on_path)
        return STATUS_OK;
    placer->pen = (Point){0, 0};
    return track_load(&placer->track, placer->layout->scene, &on_path->frame);
}

/* Sets the letters' places in the line, and returns the length of the chunk. */
static double advance_chunk(Placer *placer, Letter *first, const Letter *end)
{
    const TextLayout *layout = placer->layout;
    const Point given = in_line(layout, (Point){first->given[GIVEN_X], first->given[GIVEN_Y]});
    Point *pen = &placer->pen;
    pen->x = isnan(given.x) ? pen->x : given.x;
    pen->y = isnan(given.y) || placer->on_path ? pen->y : given.y;
    double length = 0;
    for (Letter *letter = first; letter < end; letter++) {
        const TextSpan *span = letter->span;
        const Point step = {given_or(letter, GIVEN_DX, 0), given_or(letter, GIVEN_DY, 0)};
        *pen = point_add(*pen, in_line(layout, step));
        letter->place = affine_rotation(given_or(letter, GIVEN_ROTATE, 0));
        letter->place.e = pen->x;
        letter->place.f =
            pen->y + baseline_height(span, layout->vertical) * span_em(span) - span->shift;
        if (letter->glyph_count > 0)
            length = pen->x + letter->width - first->place.e;
        pen->x += letter->advance;
    }
    return length;
}

/* On a path, it is the middle of a letter that follows it. */
static void leave_line(const Placer *placer, Letter *letter)
{
    if (placer->on_path) {
        Affine tangent = IDENTITY;
        const double middle = placer->track.start + letter->place.e + letter->width / 2;
        letter->off_path = !track_place(&placer->track, middle, &tangent);
        letter->place.e = -letter->width / 2;
        letter->place = affine_then(letter->place, tangent);
    } else if (placer->layout->vertical) {
        letter->place = affine_then(letter->place, QUARTER_TURN);
    }
}

static Status place_chunk(Placer *placer, Letter *first, const Letter *end)
{
    if (first->span->on_path != placer->on_path)
        TRY(change_track(placer, first->span->on_path));
    const TextValues *values = text_values(first->span);
    const int halves = values->backward ? ANCHOR_END - values->anchor : values->anchor;
    const double length = advance_chunk(placer, first, end);
    for (Letter *letter = first; letter < end; letter++) {
        letter->place.e -= halves * length / 2;
        leave_line(placer, letter);
    }
    return STATUS_OK;
}

Status place_letters(TextLayout *layout)
{
    Placer placer = {.layout = layout};
    Status status = STATUS_OK;
    for (size_t first = 0, end = 1; first < layout->letters.count && status == STATUS_OK;
         first = end++) {
        while (end < layout->letters.count && !starts_chunk(layout, end))
            end++;
        status = place_chunk(&placer, layout->letters.items + first, layout->letters.items + end);
    }
    track_free(&placer.track);
    return status;
}
