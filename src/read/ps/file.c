#include "read/ps/file.h"

#include <stdlib.h>

static void trace_file(Ps *ps, Cell *cell)
{
    mark_objects(ps, &((File *)cell)->source, 1);
    mark_objects(ps, &((File *)cell)->jpeg, 1);
}

static void release_file(Cell *cell)
{
    const File *file = (File *)cell;
    if (!file->borrowed)
        input_close(file->input);
}

Object file_new(Ps *ps, Input *input)
{
    static const CellType TYPE = {.trace = trace_file, .release = release_file};
    File *file = cell_new(ps, &TYPE, sizeof *file);
    file->input = input;
    cell_owns(ps, &file->cell, input ? sizeof *input + input->capacity : 0);
    return (Object){.type = TYPE_FILE, .file = file};
}

Object file_of_string(Ps *ps, Object string)
{
    const Object file = file_new(ps, input_from_memory("string", bytes_of(string), string.length));
    file.file->of_string = true;
    budget_charge(30);
    return file;
}

typedef struct {
    Ps *ps;
    File *file;
    Input *pending; /* what is left of the last string */
} Supply;

static Error ask_procedure(Supply *supply)
{
    Ps *ps = supply->ps;
    const Object *result;
    supply->file->busy = true;
    const Error error = call(ps, supply->file->source);
    supply->file->busy = false;
    CHECKED(error);
    CHECKED(take(ps, "s", &result));
    input_close(supply->pending);
    supply->pending = input_from_memory("string", bytes_of(*result), result->length);
    budget_charge(result->length / 16U);
    return NO_ERROR;
}

static Status read_supply(void *state, uint8_t *bytes, size_t size, size_t *count)
{
    Supply *supply = state;
    const Error error =
        supply->pending && input_available(supply->pending) > 0 ? NO_ERROR : ask_procedure(supply);
    if (error != NO_ERROR)
        supply->ps->stream_error = error;
    *count = error == NO_ERROR ? input_read(supply->pending, bytes, size) : 0;
    return STATUS_OK;
}

static void close_supply(void *state)
{
    input_close(((Supply *)state)->pending);
    free(state);
}

Error file_of_source(Ps *ps, Object source, Object *file)
{
    static const InputType SUPPLY = {.read = read_supply, .close = close_supply};
    if (source.type == TYPE_FILE || source.type == TYPE_STRING) {
        *file = source.type == TYPE_FILE ? source : file_of_string(ps, source);
        return file_ready(file->file);
    }
    if (!is_procedure(source))
        return TYPE_CHECK;
    Supply *supply = allocate(1, sizeof *supply);
    *file = file_new(ps, input_new("procedure", &SUPPLY, supply));
    file->file->source = source;
    *supply = (Supply){.ps = ps, .file = file->file};
    return NO_ERROR;
}

static const File *file_below(const File *file)
{
    return file->source.type == TYPE_FILE ? file->source.file : NULL;
}

Error file_check(const File *file)
{
    for (; file; file = file_below(file))
        if (!file->input || file->busy)
            return file->busy ? IO_ERROR : INVALID_ACCESS;
    return NO_ERROR;
}

Error file_ready(File *file)
{
    CHECKED(file_check(file));
    if (file->owes_line_end && input_get(file->input) == '\r' && input_peek(file->input) == '\n')
        file->input->at++;
    file->owes_line_end = false;
    return NO_ERROR;
}

Error file_end_error(Ps *ps, File *file)
{
    const Error error = ps->stream_error;
    const bool damaged = file->damaged;
    ps->stream_error = NO_ERROR;
    file->damaged = false;
    CHECKED(end_unless_ok(ps, ps->status != STATUS_OK ? ps->status : ps->input->status));
    CHECKED(error);
    return damaged ? IO_ERROR : NO_ERROR;
}

void file_note_jpeg(Ps *ps, const File *file)
{
    if (file->jpeg.type == TYPE_FILE)
        ps->kept[KEPT_JPEG] = file->jpeg;
}

void file_settle(File *file)
{
    for (const File *f = file; f && f->source.type == TYPE_FILE; f = file_below(f))
        if (f->looks_ahead)
            input_peek(f->input);
}

void file_close(File *file)
{
    if (file->input && !file->closed) {
        file_settle(file);
        file->input->at = file->input->end;
        file->input->ended = true;
    }
    file->closed = true;
}

Object current_file(Ps *ps)
{
    for (const Frame *above = ps->frame_top; above > ps->frames; above--, budget_charge(1))
        if (above[-1].kind == FRAME_FILE && !above[-1].object.file->of_string)
            return as_literal(above[-1].object);
    return ps->kept[KEPT_INPUT];
}
