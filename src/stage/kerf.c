#include "stage/kerf.h"

#include "base/alloc.h"
#include "base/progress.h"
#include "drawing/limits.h"
#include "drawing/palette.h"
#include "geometry/curve/measure.h"
#include "geometry/region/offset.h"
#include "stage/kerf_job.h"

#include <stdlib.h>

static const double KERF_SHARE = 0.4;

/* Lines are never taken for one if they are farther apart than this share of the kerf. */
static const double DISTINCT = 0.25;

typedef struct {
    WholePage page;
    Kerf kerf;
} KerfStage;

static void add_finding(Finding *finding, Point at)
{
    if (finding->count++ == 0)
        finding->at = at;
}

static ShapeCopy *owner_of(const KerfJob *job, const Strands *strands, size_t strand)
{
    return &job->whole->parts.items[strands->list.items[strand].source].held;
}

/* Leaves the outline in `moved`. */
static void move_outline(KerfJob *job, Fill fill, double distance)
{
    path_clear(&job->moved);
    offset_fill_with(&job->memo, &job->moved, fill, distance, job->kerf->join, job->tolerance);
}

static bool edges_exactly(const Path *line, const Path *fill)
{
    if (line->points.count != fill->points.count)
        return false;
    for (size_t i = 0; i < line->points.count; i++)
        if (!point_equal(line->points.items[i], fill->points.items[i]))
            return false;
    Point start = {0, 0};
    for (PathCursor c = path_cursor(line); path_next(&c);) {
        start = c.segment.verb == VERB_MOVE ? c.segment.p[0] : start;
        if (path_at_subpath_end(&c) && !point_equal(segment_end(&c.segment), start))
            return false;
    }
    return true;
}

static Status grow_fill(KerfJob *job, ShapeCopy *fill)
{
    move_outline(job, (Fill){&fill->path, fill->style.rule}, job->distance);
    path_copy(&fill->path, &job->moved);
    fill->spent = job->whole->spent;
    return check_path(&fill->path);
}

/* A fill that its stroke edges all round is left to go with that, even where it is a hole. */
static Status grow_fills(KerfJob *job)
{
    PagePart *parts = job->whole->parts.items;
    const size_t count = job->whole->parts.count;
    for (size_t i = 0; i < count; i++) {
        progress("--kerf: shape", i + 1, count);
        ShapeCopy *fill = &parts[i].held;
        if (!kerf_grows(&parts[i]))
            continue;
        if (fill->origin.doubled && i + 1 < count && kerf_joins(&parts[i + 1]) &&
            edges_exactly(&parts[i + 1].held.path, &fill->path)) {
            parts[i + 1].held.style.fill = fill->style.fill;
            path_free(&fill->path);
        } else if (job->distance > 0) {
            TRY(grow_fill(job, fill));
        }
    }
    return STATUS_OK;
}

typedef struct {
    PagePart *part;
    uint32_t color;
} Member;

static int compare_kinds(const Member *a, const Member *b)
{
    const uintptr_t first = (uintptr_t)a->part->layer, second = (uintptr_t)b->part->layer;
    if (a->color != b->color)
        return a->color < b->color ? -1 : 1;
    if (first == second || !first || !second)
        return (first > second) - (first < second);
    return strcmp(a->part->layer, b->part->layer);
}

static int compare_members(const void *first, const void *second)
{
    const Member *a = first, *b = second;
    const int by_kind = compare_kinds(a, b);
    return by_kind != 0 ? by_kind : (a->part > b->part) - (a->part < b->part);
}

/* Leaves the part only its lone moves, which are a table's dots. */
static void take_lines(KerfJob *job, Strands *strands, PagePart *part)
{
    Path dots = {0}, subpath;
    for (PathCursor c = path_cursor(&part->held.path); path_view_subpath(&c, &subpath);)
        if (subpath.verbs.count == 1)
            path_append(&dots, &subpath);
        else
            strands_add(strands, &subpath, (uint32_t)(part - job->whole->parts.items));
    path_free(&part->held.path);
    part->held.path = dots;
    part->held.spent = job->whole->spent;
}

static Status join_lines(KerfJob *job)
{
    PagePart *parts = job->whole->parts.items;
    Member *members = allocate(job->whole->parts.count, sizeof *members);
    size_t count = 0;
    for (size_t i = 0; i < job->whole->parts.count; i++)
        if (kerf_joins(&parts[i]))
            members[count++] = (Member){&parts[i], traced_color(&parts[i].held.style)};
    qsort(members, count, sizeof *members, compare_members);
    Fault fault = FAULT_NONE;
    for (size_t first = 0, end = 0; first < count && fault == FAULT_NONE; first = end) {
        Strands strands = {0};
        progress("--kerf: joining shape", first + 1, count);
        for (; end < count && compare_kinds(&members[first], &members[end]) == 0; end++)
            take_lines(job, &strands, members[end].part);
        fault = join_strands(&job->joining, &strands);
        while (job->kind_of.count < job->joining.loops.list.count)
            APPEND(job->kind_of, first);
    }
    free(members);
    return fault_status(fault);
}

/* By the even-odd rule, a loop that crosses itself has another area than it winds round. That need
 * not be looked into if moving it has added a plain band, give or take a few corners. */
static bool crosses_itself(KerfJob *job, const Path *loop, double distance)
{
    const double fine = job->joining.tolerance / 16, length = path_length(loop),
                 area = fabs(path_area(loop));
    if (fabs(path_area(&job->moved) - area - distance * length) <= 8 * distance * distance)
        return false;
    path_clear(&job->clean);
    clean_fill(&job->clean, (Fill){loop, FILL_EVENODD}, fine);
    return fabs(path_area(&job->clean) - area) > fine * length;
}

/* A cutter's direction matters, so the loop keeps its own. */
static void move_loop(KerfJob *job, Path *out, const Path *loop, double distance)
{
    move_outline(job, (Fill){loop, FILL_EVENODD}, distance);
    if (crosses_itself(job, loop, distance))
        add_finding(&job->self_crossing, path_end(loop));
    if (path_is_empty(&job->moved))
        add_finding(&job->swallowed, box_center(path_box(loop)));
    if (path_area(loop) < 0)
        path_append_reversed(out, &job->moved);
    else
        path_append(out, &job->moved);
}

/* Twins of one colour and layer are cut once. The loops of each kind come together. */
static Status move_loops(KerfJob *job)
{
    const Strands *loops = &job->joining.loops;
    size_t *kind_cut = allocate(loops->list.count + 1, sizeof *kind_cut);
    Status status = STATUS_OK;
    for (size_t i = 0; i < loops->list.count && status == STATUS_OK; i++) {
        const Depth depth = job->depths.of_loop[i];
        const Path loop = strand_path(loops, i);
        Path *out = &owner_of(job, loops, i)->path;
        progress("--kerf: loop", i + 1, loops->list.count);
        if (kind_cut[depth.twin] == job->kind_of.items[i] + 1)
            continue;
        kind_cut[depth.twin] = job->kind_of.items[i] + 1;
        if (job->distance > 0) {
            move_loop(job, out, &loop, depth.depth % 2 == 1 ? -job->distance : job->distance);
        } else {
            path_append(out, &loop);
            path_close_over_line(out);
        }
        status = fault_status(out->fault);
    }
    free(kind_cut);
    return status;
}

static void pass_open_lines(KerfJob *job)
{
    const Strands *open = &job->joining.open;
    for (size_t i = 0; i < open->list.count; i++) {
        const Path line = strand_path(open, i);
        path_append(&owner_of(job, open, i)->path, &line);
    }
}

static Status do_job(KerfJob *job)
{
    if (!(job->distance <= MAX_COORDINATE))
        return fail("--kerf is too large: the limit is %g", MAX_COORDINATE);
    TRY(grow_fills(job));
    TRY(join_lines(job));
    progress("--kerf: nesting", 0, 0);
    TRY(fault_status(find_depths(&job->depths, &job->joining.loops, job->joining.tolerance)));
    TRY(move_loops(job));
    pass_open_lines(job);
    kerf_report(job);
    return STATUS_OK;
}

static Status kerf_page(WholePage *whole)
{
    const Kerf *kerf = &((KerfStage *)whole)->kerf;
    const Page *page = &whole->marks.items[0].page;
    const double width = page_length(page, kerf->width);
    const double gap =
        kerf->gap ? page_length(page, *kerf->gap) : whole->tolerance + page->rounding;
    KerfJob job = {
        .whole = whole,
        .kerf = kerf,
        .page = page,
        .distance = width / 2,
        .tolerance = width > 0 ? whole_page_spend(whole, KERF_SHARE) : 0,
        .joining = {.tolerance = lesser(whole->tolerance, width > 0 ? DISTINCT * width : HUGE_VAL),
                    .gap = gap}};
    const Status status = do_job(&job);
    joining_free(&job.joining);
    free(job.kind_of.items);
    free(job.depths.of_loop);
    path_free(&job.clean);
    path_free(&job.moved);
    memo_free(&job.memo);
    return status;
}

Sink *kerf_stage(Kerf kerf)
{
    KerfStage *stage = whole_page_new(sizeof *stage, kerf_page);
    stage->kerf = kerf;
    return &stage->page.sink;
}
