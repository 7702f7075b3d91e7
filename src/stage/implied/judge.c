#include "stage/implied/judge.h"

#include "base/alloc.h"
#include "base/text.h"
#include "drawing/palette.h"

#include <stdio.h>
#include <stdlib.h>

const char *const TEST_NAMES[TEST_KEYS] = {[TEST_COLOR] = "color",
                                           [TEST_LAYER] = "layer",
                                           [TEST_ID] = "id",
                                           [TEST_KIND] = "kind",
                                           [TEST_SHAPE] = "shape"};

enum { MOST_LISTED = 16, LISTED_SIZE = 48, LIST_SIZE = 340 };

/* The first few values that a key has had, for the warning about a test that matched none. */
typedef struct {
    char values[MOST_LISTED][LISTED_SIZE];
    size_t count;
    bool more;
} Seen;

typedef struct {
    size_t depth; /* of the outermost open group that matches; 0 if none does */
    bool matched; /* by any shape so far */
} Verdict;

typedef struct {
    Sink sink;
    const Tests *tests;
    Verdict *verdicts; /* one for each test */
    Seen seen[TEST_KEYS];
    bool subpaths;
    size_t shapes, wanted, depth;
    Path subpath;
} JudgeStage;

static void remember(Seen *seen, const char *value)
{
    if (!value || !*value || seen->more)
        return;
    for (size_t i = 0; i < seen->count; i++)
        if (strncmp(seen->values[i], value, LISTED_SIZE - 1) == 0)
            return;
    seen->more = seen->count == MOST_LISTED;
    if (!seen->more)
        snprintf(seen->values[seen->count++], LISTED_SIZE, "%s", value);
}

static bool names_match(JudgeStage *stage, const Test *test, const char *id, const char *layer)
{
    const char *name = test->key == TEST_ID ? id : layer;
    remember(&stage->seen[test->key], name);
    return name && strcmp(name, test->value) == 0;
}

/* An image has a place in layers and groups, but no colour or number. */
static bool shape_matches(JudgeStage *stage, const Test *test, const Shape *shape)
{
    const Origin *origin = &shape->origin;
    if (test->key == TEST_ID || test->key == TEST_LAYER)
        return names_match(stage, test, shape->id, origin->layer);
    if (test->key == TEST_KIND) {
        remember(&stage->seen[TEST_KIND], origin_kind_name(origin));
        return text_among(text_of(test->value), origin_kind_name(origin));
    }
    if (origin_is_image(origin))
        return false;
    if (test->key == TEST_SHAPE)
        return test->first <= origin->number && origin->number <= test->last;
    char text[COLOR_TEXT_SIZE];
    remember(&stage->seen[TEST_COLOR], color_text(text, traced_color(shape->style)));
    return traced_color(shape->style) == test->color;
}

/* No --except may match, and of each key's --only, one must. */
static bool is_wanted(JudgeStage *stage, const Shape *shape)
{
    unsigned asked = 0, met = 0;
    bool excepted = false;
    for (size_t i = 0; i < stage->tests->count; i++) {
        const Test *test = &stage->tests->items[i];
        const bool matches = shape_matches(stage, test, shape) || stage->verdicts[i].depth > 0;
        stage->verdicts[i].matched |= matches;
        excepted |= test->except && matches;
        asked |= (unsigned)!test->except << test->key;
        met |= (unsigned)(!test->except && matches) << test->key;
    }
    return !excepted && met == asked;
}

static Status judge_shape(JudgeStage *stage, Shape shape)
{
    if (!origin_is_image(&shape.origin))
        shape.origin.number = ++stage->shapes;
    shape.origin.stroked = style_strokes(shape.style) || style_is_bare(shape.style);
    shape.origin.unwanted = !is_wanted(stage, &shape);
    stage->wanted += !shape.origin.unwanted;
    return sink_draw(stage->sink.next, &shape);
}

static Status judge_draw(Sink *sink, const Shape *shape)
{
    JudgeStage *stage = (JudgeStage *)sink;
    if (!stage->subpaths || !style_is_bare(shape->style) || shape->path->start == 0)
        return judge_shape(stage, *shape);
    for (PathCursor c = path_cursor(shape->path); path_next_subpath(&c, &stage->subpath);) {
        TRY(fault_status(stage->subpath.fault));
        TRY(judge_shape(stage, (Shape){.path = &stage->subpath,
                                       .style = shape->style,
                                       .spent = shape->spent,
                                       .origin = shape->origin}));
    }
    return STATUS_OK;
}

static Status judge_begin_group(Sink *sink, const Group *group)
{
    JudgeStage *stage = (JudgeStage *)sink;
    stage->depth++;
    for (size_t i = 0; i < stage->tests->count; i++) {
        const Test *test = &stage->tests->items[i];
        if ((test->key == TEST_ID || test->key == TEST_LAYER) && stage->verdicts[i].depth == 0 &&
            names_match(stage, test, group->id, group->layer))
            stage->verdicts[i].depth = stage->depth;
    }
    return sink_begin_group(sink->next, group);
}

static Status judge_end_group(Sink *sink)
{
    JudgeStage *stage = (JudgeStage *)sink;
    for (size_t i = 0; i < stage->tests->count; i++)
        if (stage->verdicts[i].depth == stage->depth)
            stage->verdicts[i].depth = 0;
    stage->depth--;
    return sink_end_group(sink->next);
}

static void list_seen(const Seen *seen, char list[LIST_SIZE])
{
    size_t length = 0, i = 0;
    for (; i < seen->count && length + 2 * LISTED_SIZE < LIST_SIZE; i++)
        length += (size_t)snprintf(list + length, LIST_SIZE - length, i > 0 ? ", %s" : "%s",
                                   seen->values[i]);
    if (i == 0)
        snprintf(list, LIST_SIZE, "none");
    else if (i < seen->count || seen->more)
        snprintf(list + length, LIST_SIZE - length, " and more: see bzbbox --list");
}

static void warn_of_idle_test(const JudgeStage *stage, const Test *test)
{
    char list[LIST_SIZE];
    if (test->key == TEST_SHAPE && stage->shapes > 0)
        snprintf(list, sizeof list, "1-%zu", stage->shapes);
    else
        list_seen(&stage->seen[test->key], list);
    warning("--%s %s=%.60s matches nothing; the input has %s", test->except ? "except" : "only",
            TEST_NAMES[test->key], test->value, list);
}

static Status judge_finish(Sink *sink)
{
    const JudgeStage *stage = (JudgeStage *)sink;
    bool explained = false;
    for (size_t i = 0; i < stage->tests->count; i++) {
        if (!stage->verdicts[i].matched)
            warn_of_idle_test(stage, &stage->tests->items[i]);
        explained |= !stage->verdicts[i].matched;
    }
    if (!explained && stage->shapes > 0 && stage->wanted == 0)
        warning("no shape passes all the tests of --only and --except");
    return sink_finish(sink->next);
}

static void judge_release(Sink *sink)
{
    JudgeStage *stage = (JudgeStage *)sink;
    free(stage->verdicts);
    path_free(&stage->subpath);
}

Sink *judge_stage(const Tests *tests, bool subpaths)
{
    static const SinkType TYPE = {.draw = judge_draw,
                                  .begin_group = judge_begin_group,
                                  .end_group = judge_end_group,
                                  .finish = judge_finish,
                                  .release = judge_release};
    JudgeStage *stage = sink_new(sizeof *stage, &TYPE);
    stage->tests = tests;
    stage->verdicts = allocate(tests->count + 1, sizeof(Verdict));
    stage->subpaths = subpaths;
    for (size_t i = 0; i < tests->count; i++) {
        const Test *test = &tests->items[i];
        stage->subpaths |= test->key == TEST_SHAPE;
        /* Where the output takes no images, they are gone before they can match. */
        stage->verdicts[i].matched =
            test->except && test->key == TEST_KIND && text_among(text_of(test->value), "image");
    }
    return &stage->sink;
}
