#include "read/ps/graphics/structure.h"

#include "base/number.h"
#include "base/text.h"
#include "drawing/limits.h"

/* What follows the keyword, or NULL. */
static const char *after(const char *line, const char *keyword)
{
    return strncmp(line, keyword, strlen(keyword)) == 0 ? line + strlen(keyword) : NULL;
}

static bool scan_box(const char *text, Box *box)
{
    double v[4];
    for (size_t i = 0; i < 4; i++) {
        const ScannedNumber number = number_scan(text = skip_spaces(text));
        if (number.length == 0 || !(fabs(number.value) < MAX_COORDINATE))
            return false;
        v[i] = number.value;
        text += number.length;
    }
    if (v[2] > v[0] && v[3] > v[1])
        *box = (Box){{v[0], v[1]}, {v[2], v[3]}};
    return v[2] > v[0] && v[3] > v[1];
}

/* In the header the first box holds, and after "(atend)" the last. A finer one beats a whole one.
 */
static void read_box(Structure *s, const char *text, bool fine)
{
    if (s->header_ended && !s->box_deferred)
        return;
    s->box_deferred |= !s->header_ended && strstr(text, "(atend)") && box_is_empty(s->box);
    const bool wanted = fine ? !s->has_fine_box || s->box_deferred
                             : !s->has_fine_box && (box_is_empty(s->box) || s->box_deferred);
    if (wanted && scan_box(text, &s->box))
        s->has_fine_box = fine;
}

static void read_orientation(Structure *s, const char *text, bool of_page)
{
    s->page_landscape = after(skip_spaces(text), "Landscape");
    if (!of_page || !s->in_pages)
        s->landscape = s->page_landscape;
}

/* A second "%!" that follows code starts a figure that was pasted in with no %%BeginDocument. */
static void read_start(Structure *s, const char *line, Moment moment)
{
    s->pasted |= moment.displaced || (s->started && moment.operations > s->started_at);
    s->header_ended |= s->pasted;
    s->started = true;
    s->started_at = moment.operations;
    if (!s->header_ended && after(line, "%!PS-Adobe"))
        s->claim = strstr(line, "EPS") ? CLAIMS_EPS : CLAIMS_DOCUMENT;
}

static void read_own_comment(Structure *s, const char *line)
{
    const char *rest;
    if ((rest = after(line, "%%BoundingBox:")) || (rest = after(line, "%%HiResBoundingBox:"))) {
        read_box(s, rest, line[2] == 'H');
    } else if ((rest = after(line, "%%Orientation:")) ||
               (rest = after(line, "%%PageOrientation:"))) {
        read_orientation(s, rest, line[2] == 'P');
    } else if (after(line, "%%Trailer")) {
        s->has_fine_box &= !s->box_deferred;
    } else if (after(line, "%%Page:")) {
        s->header_ended = s->in_pages = true;
        s->page_landscape = s->landscape;
    } else if (after(line, "%%EndProlog") ||
               (after(line, "%%EndComments") && !box_is_empty(s->box))) {
        s->header_ended = true;
    }
}

void structure_read_comment(Structure *s, const char *line, Moment moment)
{
    const bool in_pasted_header = s->pasted && moment.operations == s->started_at;
    s->header_ended |= moment.displaced;
    if (after(line, "%%BeginDocument"))
        s->embedding++;
    else if (after(line, "%%EndDocument") && s->embedding > 0)
        s->embedding--;
    else if (s->embedding == 0 && after(line, "%!"))
        read_start(s, line, moment);
    else if (s->embedding == 0 && !in_pasted_header)
        read_own_comment(s, line);
}
