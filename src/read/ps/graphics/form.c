/* Forms. They are run afresh each time. */
#include "read/ps/graphics/state.h"

static Error clip_to_box(Ps *ps, Box box)
{
    Path *path = &ps->graphics->scratch;
    path_clear(path);
    path_rectangle(path, box);
    path_transform(path, gstate(ps)->ctm);
    return clip_to(ps, path, FILL_NONZERO);
}

static Error after_form(Ps *ps, Frame *frame)
{
    ps->frame_top = frame;
    graphics_restore_to(ps, (size_t)frame->index);
    return NO_ERROR;
}

/* form execform - */
static Error op_execform(Ps *ps, const Object *arg)
{
    const Object form = arg[0], body = field(ps, form, "PaintProc");
    const Box box = box_field(ps, form, "BBox");
    Affine matrix;
    CHECKED(body.type == TYPE_NULL ? UNDEFINED : matrix_of(field(ps, form, "Matrix"), &matrix));
    CHECKED(push_frame(ps, (Frame){.kind = FRAME_AFTER,
                                   .resume = after_form,
                                   .index = (int64_t)ps->graphics->stack.count}));
    CHECKED(graphics_save(ps));
    CHECKED(set_ctm(ps, affine_then(matrix, gstate(ps)->ctm)));
    CHECKED(box_is_empty(box) ? NO_ERROR : clip_to_box(ps, box));
    new_path(ps);
    push(ps, form);
    return schedule(ps, body);
}

const Operator FORM_OPERATORS[] = {
    {"execform", "d", op_execform, 0},
    {0},
};
