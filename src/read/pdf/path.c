/* The operators that build a path, and those that end it. */
#include "drawing/limits.h"
#include "read/pdf/content.h"

static Point placed(const Content *content, const PdfObject *arg)
{
    return affine_point(content->state.ctm, operand_point(arg));
}

/* x y m, and l. As in viewers, a line from nowhere is a move. */
static Status op_line(Content *content, const PdfObject *arg, int draws)
{
    if (draws && !path_is_empty(&content->path))
        path_line(&content->path, placed(content, arg));
    else
        path_move(&content->path, placed(content, arg));
    return STATUS_OK;
}

typedef enum { BOTH_CONTROLS, SECOND_CONTROL, FIRST_CONTROL } Controls;

/* x1 y1 x2 y2 x3 y3 c;  x2 y2 x3 y3 v;  x1 y1 x3 y3 y */
static Status op_curve(Content *content, const PdfObject *arg, int given)
{
    Path *path = &content->path;
    const Point a = placed(content, arg), b = placed(content, arg + 2);
    if (path_is_empty(path))
        path_move(path, a);
    if (given == BOTH_CONTROLS)
        path_cubic(path, a, b, placed(content, arg + 4));
    else if (given == FIRST_CONTROL)
        path_cubic(path, a, b, b);
    else if (!path_is_empty(path))
        path_cubic(path, path_end(path), a, b);
    return STATUS_OK;
}

/* x y width height re. The signs give its direction. */
static Status op_rectangle(Content *content, const PdfObject *arg, int variant)
{
    const Point from = operand_point(arg), to = point_add(from, operand_point(arg + 2));
    const Affine ctm = content->state.ctm;
    (void)variant;
    path_move(&content->path, affine_point(ctm, from));
    path_line(&content->path, affine_point(ctm, (Point){to.x, from.y}));
    path_line(&content->path, affine_point(ctm, to));
    path_line(&content->path, affine_point(ctm, (Point){from.x, to.y}));
    path_close(&content->path);
    return STATUS_OK;
}

/* h */
static Status op_close(Content *content, const PdfObject *arg, int variant)
{
    (void)arg, (void)variant;
    path_close(&content->path);
    return STATUS_OK;
}

/* W and W* */
static Status op_clip(Content *content, const PdfObject *arg, int rule)
{
    (void)arg;
    content->clips_path = true;
    content->clip_rule = (FillRule)rule;
    return STATUS_OK;
}

enum { FILLS = 1, STROKES = 2, CLOSES = 4, EVEN_ODD = 8 };

/* n, f, S, B and their kin */
static Status op_paint(Content *content, const PdfObject *arg, int how)
{
    Path *path = &content->path;
    (void)arg;
    if (how & CLOSES)
        path_close(path);
    TRY(check_path(path));
    TRY(content_paint(content, path,
                      (Painting){.fills = how & FILLS,
                                 .strokes = how & STROKES,
                                 .rule = how & EVEN_ODD ? FILL_EVENODD : FILL_NONZERO,
                                 .kind = content->kind}));
    if (content->clips_path && !path_is_empty(path))
        content_clip(content, (Fill){.path = path, .rule = content->clip_rule});
    content->clips_path = false;
    path_clear(path);
    return STATUS_OK;
}

const PdfOperator PDF_PATH_OPERATORS[] = {{"m", "nn", op_line, false},
                                          {"l", "nn", op_line, true},
                                          {"c", "nnnnnn", op_curve, BOTH_CONTROLS},
                                          {"v", "nnnn", op_curve, SECOND_CONTROL},
                                          {"y", "nnnn", op_curve, FIRST_CONTROL},
                                          {"re", "nnnn", op_rectangle, 0},
                                          {"h", "", op_close, 0},
                                          {"W", "", op_clip, FILL_NONZERO},
                                          {"W*", "", op_clip, FILL_EVENODD},
                                          {"n", "", op_paint, 0},
                                          {"f", "", op_paint, FILLS},
                                          {"F", "", op_paint, FILLS},
                                          {"f*", "", op_paint, FILLS | EVEN_ODD},
                                          {"S", "", op_paint, STROKES},
                                          {"s", "", op_paint, CLOSES | STROKES},
                                          {"B", "", op_paint, FILLS | STROKES},
                                          {"B*", "", op_paint, FILLS | STROKES | EVEN_ODD},
                                          {"b", "", op_paint, CLOSES | FILLS | STROKES},
                                          {"b*", "", op_paint, CLOSES | FILLS | STROKES | EVEN_ODD},
                                          {0}};
