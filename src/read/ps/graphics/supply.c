#include "read/ps/graphics/supply.h"

#include "base/alloc.h"
#include "read/ps/file.h"

#include <stdlib.h>

/* A string is used over and over, but a vast image that has only one counts as having no data. */
enum { CHUNK = 1 << 16, MOST_REPEATED = 1 << 24 };

static void reserve(Plane *plane, size_t size)
{
    plane->items = grow(plane->items, &plane->capacity, plane->count + size, 1);
}

/* It grows only as the data comes. */
static size_t fill_plane(Plane *plane, Input *input, size_t wanted)
{
    for (size_t got = CHUNK; got == CHUNK && plane->count < wanted; plane->count += got) {
        const size_t part = wanted - plane->count < CHUNK ? wanted - plane->count : CHUNK;
        reserve(plane, part);
        got = input_read(input, plane->items + plane->count, part);
    }
    return plane->count;
}

/* The grey that stands for a JPEG is not worth keeping. */
static Error read_file(Ps *ps, File *file, double bytes, Plane *plane)
{
    const size_t wanted = (size_t)clamp(bytes, 0, (double)(SIZE_MAX / 2));
    CHECKED(file_ready(file));
    file_note_jpeg(ps, file);
    const size_t got = plane && file->jpeg.type == TYPE_NULL
                           ? fill_plane(plane, file->input, wanted)
                           : input_read(file->input, NULL, wanted);
    file_settle(file);
    if (got < wanted && file->input == ps->input)
        return end_unless_ok(ps, fail("the file ends inside an image"));
    return got < wanted ? file_end_error(ps, file) : NO_ERROR;
}

static void take_string(Plane *plane, Object string, double *left)
{
    const size_t size = (size_t)lesser(*left, (double)length_of(string));
    *left -= string.length;
    if (!plane)
        return;
    reserve(plane, size + 1);
    memcpy(plane->items + plane->count, bytes_of(string), size);
    plane->count += size;
    budget_charge(1 + size / 16);
}

static void repeat_string(Plane *plane, Object string, double bytes)
{
    if (!plane || string.length == 0 || bytes > MOST_REPEATED)
        return;
    while (bytes > 0)
        take_string(plane, string, &bytes);
}

static Plane *plane_of(const Supply *supply, size_t index)
{
    return supply->planes ? &supply->planes[index] : NULL;
}

/* They take turns, and an empty result ends the image. */
static Error call_procedures(Ps *ps, const Supply *supply, double *left)
{
    for (bool more = true; more;) {
        more = false;
        for (size_t i = 0; i < supply->count; i++) {
            const Object *result;
            if (!(left[i] > 0))
                continue;
            CHECKED(call(ps, supply->sources[i]));
            CHECKED(take(ps, "s", &result));
            if (result->length == 0)
                return NO_ERROR;
            take_string(plane_of(supply, i), *result, &left[i]);
            more = true;
        }
    }
    return NO_ERROR;
}

static Error read_sources(Ps *ps, const Supply *supply)
{
    double left[MAX_COMPONENTS] = {0};
    for (size_t i = 0; i < supply->count; i++) {
        const Object source = supply->sources[i];
        if (source.type == TYPE_FILE)
            CHECKED(read_file(ps, source.file, supply->bytes, plane_of(supply, i)));
        else if (source.type == TYPE_STRING)
            repeat_string(plane_of(supply, i), source, supply->bytes);
        else
            left[i] = supply->bytes;
    }
    return call_procedures(ps, supply, left);
}

/* Programs make strings and filters for each row. */
Error supply_read(Ps *ps, Supply *supply, bool keeps, Object held)
{
    const Object all[] = {array_new(ps, supply->sources, supply->count), held};
    Collecting collecting;
    supply->planes = keeps ? allocate(supply->count, sizeof *supply->planes) : NULL;
    CHECKED(begin_collecting(ps, array_new(ps, all, COUNT_OF(all)), &collecting));
    const Error error = read_sources(ps, supply);
    end_collecting(ps, &collecting);
    return error;
}

void supply_free(Supply *supply)
{
    for (size_t i = 0; supply->planes && i < supply->count; i++)
        free(supply->planes[i].items);
    free(supply->planes);
}
