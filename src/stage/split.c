#include "stage/split.h"

#include "stage/parts/reshaper.h"

typedef struct {
    Reshaper reshaper;
    double split;
} SplitStage;

static void split(Reshaper *stage, Path *out, const Path *path, double tolerance)
{
    (void)tolerance;
    const double u = ((const SplitStage *)stage)->split;
    for (PathCursor c = path_cursor(path); path_next(&c);) {
        const Segment *s = &c.segment;
        const bool whole = s->verb == VERB_MOVE || segment_is_idle_close(s);
        if (!whole)
            path_add_part(out, s, 0, u);
        if (whole || s->verb == VERB_CLOSE)
            path_add(out, s);
        else
            path_add_part(out, s, u, 1);
    }
}

Sink *split_stage(double u)
{
    SplitStage *stage = reshaper_new(sizeof *stage, split);
    stage->split = u;
    return &stage->reshaper.sink;
}
