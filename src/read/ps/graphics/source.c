#include "read/ps/graphics/source.h"

#include "read/ps/file.h"

static Object object_of(Value value)
{
    return *(const Object *)value;
}

static bool keep_error(Source *source, Error error)
{
    ObjectSource *objects = (ObjectSource *)source;
    objects->error = objects->error != NO_ERROR ? objects->error : error;
    return objects->error == NO_ERROR;
}

/* It is copied, since a procedure may change the dictionary. */
static Value field_of(Source *source, Value dict, const char *key)
{
    const Object value = field(source->reader, object_of(dict), key);
    return value.type == TYPE_NULL ? NULL : arena_copy(&source->arena, &value, sizeof value);
}

static Value item_of(Source *source, Value array, size_t index)
{
    (void)source;
    return type_of(item_at(object_of(array), index)) == TYPE_NULL
               ? NULL
               : items_of(object_of(array)) + index;
}

static size_t item_count(Source *source, Value array)
{
    (void)source;
    return type_of(object_of(array)) == TYPE_ARRAY ? length_of(object_of(array)) : 0;
}

static bool number_in(Source *source, Value value, double *number)
{
    const Object object = object_of(value);
    (void)source;
    if (!is_number(object) && object.type != TYPE_BOOLEAN)
        return false;
    *number = number_of(object);
    return true;
}

static Text name_in(Source *source, Value value)
{
    (void)source;
    return object_text(object_of(value));
}

/* A reusable file is read from its start, and any other to its end. */
static Text file_contents(Source *source, File *file)
{
    Input *input = file->input;
    if (!keep_error(source, file_ready(file)))
        return text_of("");
    if (file->reusable)
        return file_bytes(file);
    keep_error(source,
               input_fill(input, MAX_VM / 2) ? LIMIT_CHECK : file_end_error(source->reader, file));
    const Text rest = text_between((const char *)input->at, (const char *)input->end);
    input->at = input->end;
    return (Text){arena_text(&source->arena, rest), rest.length};
}

static Text bytes_in(Source *source, Value value)
{
    const Object object = object_of(value);
    if (object.type == TYPE_FILE)
        return file_contents(source, object.file);
    return object.type == TYPE_STRING ? object_text(object) : text_of("");
}

static bool call_procedure(Source *source, Value procedure, double *values, size_t operands,
                           size_t results)
{
    Ps *ps = source->reader;
    return keep_error(source, push_numbers(ps, values, operands)) &&
           keep_error(source, call(ps, object_of(procedure))) &&
           keep_error(source, take_numbers(ps, values, results));
}

ObjectSource source_open(Ps *ps)
{
    static const SourceType TYPE = {.field = field_of,
                                    .item = item_of,
                                    .length = item_count,
                                    .number = number_in,
                                    .name = name_in,
                                    .bytes = bytes_in,
                                    .call = call_procedure};
    return (ObjectSource){.source = {.type = &TYPE, .reader = ps}};
}

Error source_close(ObjectSource *objects, bool sound)
{
    enum { COST_OF_SOURCE = 40 };
    arena_free(&objects->source.arena);
    budget_charge(COST_OF_SOURCE);
    CHECKED(objects->error);
    return sound ? NO_ERROR : RANGE_CHECK;
}
