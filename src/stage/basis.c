#include "stage/basis.h"

#include "drawing/limits.h"
#include "geometry/curve/bernstein.h"
#include "geometry/curve/bezier.h"
#include "geometry/spline/cubics.h"
#include "stage/parts/reshaper.h"

#include <string.h>

typedef struct {
    Reshaper reshaper;
    Basis basis;
    Path piece, cubics;
} BasisStage;

/* Each row gives one vector's share of the four Bezier points. */
static const double FROM_BEZIER[][4][4] = {
    [BASIS_HERMITE] = {{1, 0, 0, 0}, {0, 0, 0, 1}, {-3, 3, 0, 0}, {0, 0, -3, 3}},
    [BASIS_BSPLINE] = {{6, -7, 2, 0}, {0, 2, -1, 0}, {0, -1, 2, 0}, {0, 2, -7, 6}},
};

static bool is_cubic_basis(Basis basis)
{
    return basis == BASIS_HERMITE || basis == BASIS_BSPLINE;
}

/* Returns the number of vectors. */
static size_t vectors_of(const Segment *piece, Basis basis, Point *vectors)
{
    if (!is_cubic_basis(basis)) {
        memcpy(vectors, piece->p, (piece->degree + 1) * sizeof(Point));
        if (basis == BASIS_POWER)
            bernstein_to_power(vectors, piece->degree);
        return piece->degree + 1;
    }
    Point c[4];
    segment_as_cubic(piece, c);
    for (size_t row = 0; row < 4; row++) {
        vectors[row] = (Point){0, 0};
        for (size_t i = 0; i < 4; i++)
            vectors[row] = point_step(vectors[row], c[i], FROM_BEZIER[basis][row][i]);
    }
    return 4;
}

static Status draw_piece(BasisStage *stage, const Segment *piece, const double *weights)
{
    Point vectors[MAX_DEGREE + 1];
    const size_t count = vectors_of(piece, stage->basis, vectors);
    Path *rows = &stage->reshaper.path;
    path_clear(rows);
    path_move(rows, vectors[0]);
    path_lines(rows, vectors + 1, count - 1);
    TRY(check_path(rows));
    const Columns columns = {.weights = weights};
    return sink_draw(stage->reshaper.sink.next,
                     &(Shape){.path = rows, .style = &BARE_STYLE, .columns = &columns});
}

static Status draw_as_cubics(BasisStage *stage, const Segment *segment, double tolerance)
{
    path_clear(&stage->piece);
    path_clear(&stage->cubics);
    path_move(&stage->piece, segment->p[0]);
    path_add(&stage->piece, segment);
    cubics_of_path(&stage->cubics, &stage->piece, tolerance);
    TRY(fault_status(stage->cubics.fault));
    for (PathCursor c = path_cursor(&stage->cubics); path_next(&c);)
        TRY(c.segment.verb == VERB_MOVE ? STATUS_OK : draw_piece(stage, &c.segment, NULL));
    return STATUS_OK;
}

static bool is_rational(const Path *path)
{
    for (PathCursor c = path_cursor(path); path_next(&c);)
        if (c.segment.weights)
            return true;
    return false;
}

/* In the Bezier basis, every row of a rational path has a weight, so that the table is even. */
static Status basis_draw(Sink *sink, const Shape *shape)
{
    BasisStage *stage = (BasisStage *)sink;
    const bool weighted = stage->basis == BASIS_BEZIER && is_rational(shape->path);
    double ones[MAX_DEGREE + 1];
    for (PathCursor c = path_cursor(shape->path); path_next(&c);) {
        const Segment *s = &c.segment;
        for (size_t i = 0; weighted && i <= s->degree; i++)
            ones[i] = 1;
        if (s->verb == VERB_ARC ||
            (s->verb == VERB_BEZIER && (is_cubic_basis(stage->basis) || (s->weights && !weighted))))
            TRY(draw_as_cubics(stage, s, stage->reshaper.page.tolerance * (1 - shape->spent)));
        else if (s->verb != VERB_MOVE && !segment_is_idle_close(s))
            TRY(draw_piece(stage, s, weighted && !s->weights ? ones : s->weights));
    }
    return STATUS_OK;
}

static void basis_release(Sink *sink)
{
    BasisStage *stage = (BasisStage *)sink;
    reshaper_release(sink);
    path_free(&stage->piece);
    path_free(&stage->cubics);
}

Sink *basis_stage(Basis basis)
{
    static const SinkType TYPE = {
        .page = reshaper_page, .draw = basis_draw, .release = basis_release};
    BasisStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->basis = basis;
    return &stage->reshaper.sink;
}
