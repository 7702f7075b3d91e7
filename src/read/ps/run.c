/* The PostScript reader: sets an interpreter up, runs the input, and takes it down. */
#include "base/bytes.h"
#include "read/ps/file.h"
#include "read/ps/fonts/font.h"
#include "read/ps/graphics/page.h"
#include "read/ps/operators/operators.h"

#include <stdlib.h>

enum { SYSTEM_ENTRIES = 700, DOS_HEADER_SIZE = 12, MOST_OPERANDS_TAKEN = 10 };

static const Operator *const FAMILIES[] = {
    STACK_OPERATORS,     MATH_OPERATORS,       RELATION_OPERATORS, CONTROL_OPERATORS,
    COMPOSITE_OPERATORS, DICTIONARY_OPERATORS, STRING_OPERATORS,   TYPE_OPERATORS,
    FILE_OPERATORS,      SAVE_OPERATORS,       RESOURCE_OPERATORS, SYSTEM_OPERATORS,
    STATE_OPERATORS,     MATRIX_OPERATORS,     PATH_OPERATORS,     USER_PATH_OPERATORS,
    PAINT_OPERATORS,     CLIP_OPERATORS,       COLOR_OPERATORS,    PATTERN_OPERATORS,
    FORM_OPERATORS,      IMAGE_OPERATORS,      DEVICE_OPERATORS,   PAGE_OPERATORS,
    FONT_OPERATORS,      SHOW_OPERATORS};

void define_operators(Ps *ps, Object dict, const Operator *table)
{
    for (; table->name; table++)
        set_field(ps, dict, table->name, operator_object(table));
}

void collect_garbage(Ps *ps)
{
    mark_objects(ps, ps->operands, operand_count(ps));
    mark_objects(ps, ps->dicts.items, ps->dicts.count);
    mark_objects(ps, ps->kept, KEPT_COUNT);
    mark_objects(ps, &ps->command, 1);
    for (const Frame *frame = ps->frames; frame < ps->frame_top; frame++) {
        mark_objects(ps, &frame->object, 1);
        mark_objects(ps, &frame->subject, frame->kind >= FRAME_LOOP);
    }
    graphics_mark(ps);
    vm_sweep(ps);
}

Error begin_collecting(Ps *ps, Object held, Collecting *before)
{
    *before = (Collecting){.top = ps->top, .calls = ps->collecting_calls};
    CHECKED(push_frame(ps, (Frame){.kind = FRAME_AFTER, .subject = held}));
    ps->collecting_calls += ps->collecting_calls == ps->calls;
    return NO_ERROR;
}

/* An error would bring back what lies above the top of the stack, which may have been freed. */
void end_collecting(Ps *ps, const Collecting *before)
{
    ps->collecting_calls = before->calls;
    ps->frame_top--;
    for (Object *stale = ps->top; stale < before->top + MOST_OPERANDS_TAKEN; stale++)
        *stale = NULL_OBJECT;
}

/* The stacks are reserved whole, and only what is used of them takes memory. */
static void start(Ps *ps, Sink *sink)
{
    static const char *const DICTS[PERMANENT_DICTS] = {"systemdict", "globaldict", "userdict"};
    ps->top = ps->operands = reallocate(NULL, MAX_OPERANDS + SPARE_OPERANDS, sizeof(Object));
    ps->frame_top = ps->frame_base = ps->frames = reallocate(NULL, MAX_FRAMES, sizeof(Frame));
    for (size_t i = 0; i < PERMANENT_DICTS; i++) {
        ps->vm.global = i + 1 < PERMANENT_DICTS;
        APPEND(ps->dicts, dict_new(ps, i == 0 ? SYSTEM_ENTRIES : 10));
        set_field(ps, ps->dicts.items[0], DICTS[i], ps->dicts.items[i]);
    }
    const Object system = ps->dicts.items[0];
    set_field(ps, system, "shareddict", ps->dicts.items[1]);
    for (size_t i = 0; i < COUNT_OF(FAMILIES); i++)
        define_operators(ps, system, FAMILIES[i]);
    errors_start(ps);
    system_start(ps);
    resources_start(ps);
    encodings_start(ps);
    graphics_start(ps, sink);
    papers_start(ps);
    system.dict->access = READ_ONLY;
    ps->kept[KEPT_INPUT] = file_new(ps, ps->input);
    ps->kept[KEPT_INPUT].file->borrowed = true;
    ps->vm.collect_at = 4 * ps->vm.used;
    ps->vm.started = true;
    budget_start(ps->options->max_ops);
}

static void finish(Ps *ps)
{
    graphics_free(ps);
    vm_free(ps);
    free(ps->operands);
    free(ps->frames);
    free(ps->dicts.items);
    free(ps->scanned.items);
    free(ps->token.items);
    free(ps->saves.items);
}

static Status run_program(Input *input, const ReadOptions *options, Sink *sink)
{
    Ps ps = {.input = input, .options = options, .epoch = 1, .collecting_calls = 1, .random = 1};
    start(&ps, sink);
    const Error error = call(&ps, with_flags(ps.kept[KEPT_INPUT], EXECUTABLE));
    Status status = ps.status != STATUS_OK ? ps.status : input->status;
    if (status == STATUS_OK && error == STOPPING)
        status = report_uncaught(&ps);
    if (status == STATUS_OK)
        status = finish_pages(&ps);
    finish(&ps);
    return status;
}

/* The PostScript section of a DOS EPS file. */
typedef struct {
    Input *whole;
    size_t left;
} Section;

static Status read_section(void *state, uint8_t *bytes, size_t size, size_t *count)
{
    Section *section = state;
    *count = input_read(section->whole, bytes, size < section->left ? size : section->left);
    section->left -= *count;
    TRY(section->whole->status);
    return *count == 0 && section->left > 0 ? fail("the file is shorter than its header says")
                                            : STATUS_OK;
}

Status read_postscript(Input *input, const ReadOptions *options, Sink *sink)
{
    static const InputType SECTION = {.read = read_section, .close = free};
    if (!input_starts_with(input, "\xc5\xd0\xd3\xc6"))
        return run_program(input, options, sink);
    if (!input_fill(input, DOS_HEADER_SIZE))
        return fail("the header of this DOS EPS file is cut short");
    Section *section = allocate(1, sizeof *section);
    *section = (Section){.whole = input, .left = bytes_value(input->at + 8, 4, LOW_FIRST)};
    input_skip(input, bytes_value(input->at + 4, 4, LOW_FIRST));
    Input *program = input_new(input->name, &SECTION, section);
    const Place outer = diag_move(input_place(program));
    const Status status = run_program(program, options, sink);
    diag_move(outer);
    input_close(program);
    return status;
}
