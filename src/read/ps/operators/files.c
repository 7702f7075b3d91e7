/* Reading data from the program's own stream. Files of the machine are refused, and output dropped.
 */
#include "read/ps/file.h"
#include "read/ps/operators/operators.h"

static Error op_refuse(Ps *ps, const Object *arg)
{
    (void)ps, (void)arg;
    return INVALID_FILE_ACCESS;
}

/* name access file file */
static Error op_file(Ps *ps, const Object *arg)
{
    const Text name = object_text(arg[0]);
    if (text_is(name, "%stdin"))
        return push(ps, ps->kept[KEPT_INPUT]);
    return text_is(name, "%stdout") || text_is(name, "%stderr") ? push(ps, file_new(ps, NULL))
                                                                : INVALID_FILE_ACCESS;
}

/* - currentfile file */
static Error op_currentfile(Ps *ps, const Object *arg)
{
    (void)arg;
    return push(ps, current_file(ps));
}

/* source [parameters] name filter file. SubFileDecode and RunLengthEncode may have theirs loose. */
static Error op_filter(Ps *ps, const Object *arg)
{
    const Text name = object_text(arg[0]);
    Object parameters = NULL_OBJECT, file;
    if (text_is(name, "RunLengthEncode"))
        CHECKED(take(ps, "i", &arg));
    if (text_is(name, "SubFileDecode") && take(ps, "us", &arg) == NO_ERROR) {
        parameters = dict_new(ps, 2);
        set_field(ps, parameters, "EODCount", arg[0]);
        set_field(ps, parameters, "EODString", arg[1]);
    }
    if (take(ps, "d", &arg) == NO_ERROR && parameters.type == TYPE_NULL)
        parameters = arg[0];
    CHECKED(take(ps, "*", &arg));
    CHECKED(filter_open(ps, name, arg[0], parameters, &file));
    return push(ps, file);
}

/* file read byte true, or false */
static Error op_read(Ps *ps, const Object *arg)
{
    File *file = arg[0].file;
    CHECKED(file_ready(file));
    file_note_jpeg(ps, file);
    const int byte = input_get(file->input);
    CHECKED(byte == INPUT_END ? file_end_error(ps, file) : push(ps, integer_object(byte)));
    return push(ps, boolean_object(byte != INPUT_END));
}

/* Each gives the bytes read, and whether all went well. */
static bool read_bytes(Input *input, uint8_t *bytes, size_t size, size_t *count)
{
    return (*count = input_read(input, bytes, size)) == size;
}

static bool read_hex(Input *input, uint8_t *bytes, size_t size, size_t *count)
{
    for (unsigned value = 1; *count < size;) {
        const int c = input_get(input);
        if (c == INPUT_END)
            return false;
        value = digit_value(c) < 16 ? value << 4 | digit_value(c) : value;
        if (value > UINT8_MAX) {
            bytes[(*count)++] = (uint8_t)value;
            value = 1;
        }
    }
    return true;
}

/* A line that is too long gives a count above the size. */
static bool read_line(Input *input, uint8_t *bytes, size_t size, size_t *count)
{
    int c;
    while ((c = input_peek(input)) != INPUT_END && c != '\n' && c != '\r' && (*count)++ < size)
        *bytes++ = *input->at++;
    if (c == '\n' || c == '\r')
        input->at++;
    if (c == '\r' && input_peek(input) == '\n')
        input->at++;
    return c != INPUT_END;
}

/* file string readstring part boolean, and readhexstring and readline */
static Error op_readstring(Ps *ps, const Object *arg)
{
    static bool (*const WAYS[])(Input *, uint8_t *, size_t, size_t *) = {read_bytes, read_hex,
                                                                         read_line};
    File *file = arg[0].file;
    const Object string = arg[1];
    const int way = variant(ps);
    size_t count = 0;
    file_note_jpeg(ps, file);
    CHECKED(check_writable(string));
    CHECKED(file_ready(file));
    const bool whole = WAYS[way](file->input, bytes_of(string), string.length, &count);
    budget_charge(count / 16);
    file_settle(file);
    if (count > string.length)
        return RANGE_CHECK;
    CHECKED(whole ? NO_ERROR : file_end_error(ps, file));
    push(ps, interval_of(string, 0, count));
    return push(ps, boolean_object(whole));
}

/* file closefile - */
static Error op_closefile(Ps *ps, const Object *arg)
{
    (void)ps;
    CHECKED(arg[0].file->input ? file_check(arg[0].file) : NO_ERROR);
    file_close(arg[0].file);
    return NO_ERROR;
}

/* file flushfile - */
static Error op_flushfile(Ps *ps, const Object *arg)
{
    File *file = arg[0].file;
    if (!file->input)
        return NO_ERROR;
    CHECKED(file_ready(file));
    input_skip(file->input, SIZE_MAX);
    return file_end_error(ps, file);
}

/* file status boolean;  name status false */
static Error op_status(Ps *ps, const Object *arg)
{
    const File *file = arg[0].type == TYPE_FILE ? arg[0].file : NULL;
    const bool drained = file && file->input && !file->reusable && file->input->ended &&
                         input_available(file->input) == 0;
    return push(ps, boolean_object(file && !file->closed && !drained));
}

/* file bytesavailable n;  file fileposition n */
static Error op_bytesavailable(Ps *ps, const Object *arg)
{
    File *file = arg[0].file;
    CHECKED(file_ready(file));
    if (variant(ps))
        return push(ps, integer_object((int64_t)input_offset(file->input)));
    return push(ps,
                file->reusable ? size_object(input_available(file->input)) : integer_object(-1));
}

/* file position setfileposition -;  file resetfile - */
static Error op_setfileposition(Ps *ps, const Object *arg)
{
    File *file = arg[0].file;
    const int64_t position = variant(ps) ? arg[1].integer : 0;
    if (!file->reusable || position > file->input->end - file->input->buffer)
        return variant(ps) ? IO_ERROR : NO_ERROR;
    file->input->at = file->input->buffer + position;
    file->owes_line_end = false;
    return NO_ERROR;
}

static Error after_eexec(Ps *ps, Frame *frame)
{
    ps->frame_top = frame;
    if (ps->dicts.count > PERMANENT_DICTS && current_dict(ps).dict == ps->dicts.items[0].dict)
        keep_dicts(ps, ps->dicts.count - 1);
    return NO_ERROR;
}

/* source eexec - */
static Error op_eexec(Ps *ps, const Object *arg)
{
    Object file;
    CHECKED(decoder_open(ps, &EEXEC_DECODER, arg[0], NULL_OBJECT, &file));
    CHECKED(begin_dict(ps, ps->dicts.items[0]));
    CHECKED(push_frame(ps, (Frame){.kind = FRAME_AFTER, .resume = after_eexec}));
    return schedule(ps, with_flags(file, EXECUTABLE));
}

/* A line of a printer's job language, before or after the program. */
static Error op_job_line(Ps *ps, const Object *arg)
{
    File *file = current_file(ps).file;
    (void)arg;
    CHECKED(file_check(file));
    for (int c; (c = input_peek(file->input)) != INPUT_END && c != '\n' && c != '\r';)
        file->input->at++;
    return NO_ERROR;
}

const Operator FILE_OPERATORS[] = {
    {"file", "ss", op_file, 0},
    {"run", "s", op_refuse, 0},
    {"deletefile", "s", op_refuse, 0},
    {"renamefile", "ss", op_refuse, 0},
    {"filenameforall", "sps", op_ignore, 0},
    {"currentfile", "", op_currentfile, 0},
    {"filter", "t", op_filter, 0},
    {"read", "f", op_read, 0},
    {"readstring", "fs", op_readstring, 0},
    {"readhexstring", "fs", op_readstring, 1},
    {"readline", "fs", op_readstring, 2},
    {"closefile", "f", op_closefile, 0},
    {"flushfile", "f", op_flushfile, 0},
    {"status", "*", op_status, 0},
    {"bytesavailable", "f", op_bytesavailable, 0},
    {"fileposition", "f", op_bytesavailable, 1},
    {"resetfile", "f", op_setfileposition, 0},
    {"setfileposition", "fu", op_setfileposition, 1},
    {"eexec", "*", op_eexec, 0},
    {"write", "fi", op_ignore, 0},
    {"writestring", "fs", op_ignore, 0},
    {"writehexstring", "fs", op_ignore, 0},
    {"writeobject", "f*i", op_ignore, 0},
    {"printobject", "*i", op_ignore, 0},
    {"print", "s", op_ignore, 0},
    {"=", "*", op_ignore, 0},
    {"==", "*", op_ignore, 0},
    {"=only", "*", op_ignore, 0},
    {"==only", "*", op_ignore, 0},
    {"stack", "", op_ignore, 0},
    {"pstack", "", op_ignore, 0},
    {"flush", "", op_ignore, 0},
    {"echo", "b", op_ignore, 0},
    {"@PJL", "", op_job_line, 0},
    {"\33", "", op_ignore, 0},
    {"\33E", "", op_ignore, 0},
    {"\33E\33", "", op_ignore, 0},
    {0},
};
