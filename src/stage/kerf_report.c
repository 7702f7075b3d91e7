/* The messages of --kerf. Declared in kerf_job.h. */
#include "stage/kerf_job.h"

#include "base/alloc.h"
#include "geometry/curve/measure.h"

#include <stdio.h>
#include <stdlib.h>

enum { WORDS_SIZE = 64 };

/* In the input's own coordinates, where the user can look it up. */
static const char *place_words(char text[WORDS_SIZE], const KerfJob *job, Point at)
{
    Affine to_own = IDENTITY;
    affine_invert(job->page->from_own, &to_own);
    const double steps = pow(10, ceil(log10(job->page->own_unit / job->page->tolerance)));
    const Point own = point_on_grid(affine_point(to_own, at), steps);
    snprintf(text, WORDS_SIZE, "%.10g,%.10g", own.x + 0.0, own.y + 0.0);
    return text;
}

/* In millimetres if the kerf has a unit; rounded up to two digits. */
static const char *gap_words(char text[WORDS_SIZE], const KerfJob *job, double gap)
{
    const bool on_page = job->kerf->width.on_page;
    const double value = gap / page_length(job->page, (Length){on_page ? MILLIMETRE : 1, on_page});
    const double step = pow(10, floor(log10(value)) - 1);
    snprintf(text, WORDS_SIZE, "%g%s", ceil(value / step - 1e-9) * step, on_page ? "mm" : "");
    return text;
}

static void tell_of_open_lines(const KerfJob *job)
{
    const NearMisses *misses = &job->joining.near_misses;
    char at[WORDS_SIZE], gap[WORDS_SIZE];
    if (misses->count == 1)
        warning(
            "an outline is open at %s, so --kerf leaves it where it is; --gap %s would close it",
            place_words(at, job, misses->at), gap_words(gap, job, misses->gap));
    else if (misses->count > 1)
        warning("%zu outlines are open, the widest at %s, so --kerf leaves them where they are; "
                "--gap %s would close them",
                misses->count, place_words(at, job, misses->at), gap_words(gap, job, misses->gap));
    if (job->joining.open.list.count > misses->gap_count && job->distance > 0)
        note("--kerf leaves open lines where they are, such as the one from %s",
             place_words(at, job, strand_end(&job->joining.open, 0)));
}

static void tell_of_loops(const KerfJob *job)
{
    char at[WORDS_SIZE];
    if (job->swallowed.count == 1)
        warning("the hole at %s is narrower than the kerf, and is left out",
                place_words(at, job, job->swallowed.at));
    else if (job->swallowed.count > 1)
        warning("%zu holes are narrower than the kerf, and are left out; one is at %s",
                job->swallowed.count, place_words(at, job, job->swallowed.at));
    if (job->depths.crossed)
        warning("loops cross or lie against each other, as at %s, so --kerf cuts into one of them",
                place_words(at, job, job->depths.crossing));
    if (job->self_crossing.count > 0)
        warning("the loop through %s crosses itself, so --kerf cannot tell its waste side",
                place_words(at, job, job->self_crossing.at));
}

/* A sheet's frame turns every part into a hole, and every hole into a part. */
static void tell_of_frames(const KerfJob *job)
{
    const Strands *loops = &job->joining.loops;
    bool *seen = allocate(loops->list.count + 1, sizeof *seen);
    for (size_t i = 0; i < loops->list.count; i++) {
        const Depth depth = job->depths.of_loop[i];
        if (depth.depth != 2 || seen[depth.outermost])
            continue;
        seen[depth.outermost] = true;
        const Path frame = strand_path(loops, depth.outermost);
        const Box box = path_box(&frame);
        char at[WORDS_SIZE];
        if (fabs(path_area(&frame)) > 0.999 * box_size(box).x * box_size(box).y) {
            note("--kerf takes the rectangle at %s for a part, and so the loops in it for holes; "
                 "if it is only the sheet, leave it out with --except",
                 place_words(at, job, box.min));
            break;
        }
    }
    free(seen);
}

static const PagePart *largest_fill(const WholePage *whole)
{
    const PagePart *largest = NULL;
    double most = 0;
    for (const PagePart *part = whole->parts.items; part < whole->parts.items + whole->parts.count;
         part++) {
        const double area = box_size(part->box).x * box_size(part->box).y;
        if (kerf_grows(part) && !part->held.origin.doubled &&
            !paint_is_white(&part->held.style.fill) && area > most) {
            largest = part;
            most = area;
        }
    }
    return largest;
}

/* A fill may be a part, but as well a print with a margin round the line that cuts it out. */
static void tell_of_loops_on_fills(const KerfJob *job)
{
    const Strands *loops = &job->joining.loops;
    const PagePart *fill = largest_fill(job->whole);
    for (size_t i = 0; fill && i < loops->list.count; i++) {
        const Path loop = strand_path(loops, i);
        char at[WORDS_SIZE];
        if (job->depths.of_loop[i].depth == 0 &&
            box_holds(fill->box, box_padded(path_box(&loop), job->distance))) {
            note(
                "--kerf takes the loop through %s for a part, as only loops have holes; if it is a "
                "hole in a fill, give that a stroke",
                place_words(at, job, path_end(&loop)));
            return;
        }
    }
}

/* White mostly stands for a hole or for the sheet, which should not grow as a part does. */
static void tell_of_white_fills(const KerfJob *job)
{
    for (size_t i = 0; i < job->whole->parts.count; i++) {
        const PagePart *part = &job->whole->parts.items[i];
        char at[WORDS_SIZE];
        if (kerf_grows(part) && !part->held.origin.doubled &&
            paint_is_white(&part->held.style.fill)) {
            note("--kerf takes the white fill at %s for a part; if it is a hole or the sheet, "
                 "give --visible",
                 place_words(at, job, box_center(part->box)));
            return;
        }
    }
}

void kerf_report(const KerfJob *job)
{
    tell_of_open_lines(job);
    if (job->distance > 0) {
        tell_of_loops(job);
        tell_of_frames(job);
        tell_of_loops_on_fills(job);
        tell_of_white_fills(job);
    }
}
