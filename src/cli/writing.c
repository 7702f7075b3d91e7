#include "cli/writing.h"

#include "base/alloc.h"
#include "base/text.h"
#include "stage/knife.h"

#include <float.h>
#include <stdlib.h>

Status parse_fields(const Option *option, const char *text)
{
    WriteOptions *write = option->target;
    Text rest = text_of(text), name;
    for (write->field_count = 0; text_split(&rest, ',', &name);) {
        Field field = 0;
        while (field < FIELD_COUNT && !text_among(text_trimmed(name), FIELD_NAMES[field]))
            field++;
        if (field == FIELD_COUNT || write->field_count == COUNT_OF(write->fields))
            return wrong_value(option, text,
                               "a list of x, y, t, s, dx, dy, k, shape, kind, color and layer");
        write->fields[write->field_count++] = field;
    }
    return STATUS_OK;
}

/* A comma within parentheses is part of a colour. */
static size_t color_length(const char *text)
{
    size_t length = 0;
    for (int depth = 0; text[length] && (text[length] != ',' || depth > 0); length++)
        depth += (text[length] == '(') - (text[length] == ')');
    return length;
}

Status parse_pens(const Option *option, const char *text)
{
    Palette *pens = option->target;
    pens->count = 0;
    for (const char *at = text;; at++) {
        const size_t length = color_length(at);
        char *name = copy_text(at, length);
        Color color = NO_COLOR;
        const Status status = parse_color(&(Option){.name = option->name, .target = &color}, name);
        free(name);
        TRY(status);
        if (color.space == COLOR_NONE || pens->count == PALETTE_SIZE)
            return wrong_value(option, text, "a list of up to 255 colours");
        pens->colors[pens->count++] = color_packed(color);
        if (!*(at += length))
            return STATUS_OK;
    }
}

static Status parse_by_pen(const Option *option, const char *text, double least,
                           const char *expected)
{
    ByPen *list = option->target;
    Numbers numbers = {0};
    const Status status = parse_numbers(
        &(Option){.name = option->name, .value = option->value, .target = &numbers}, text);
    for (list->count = 0; list->count < numbers.count && list->count < PALETTE_SIZE &&
                          numbers.items[list->count] >= least;
         list->count++)
        list->values[list->count] = numbers.items[list->count];
    free(numbers.items);
    TRY(status);
    return list->count == numbers.count ? STATUS_OK : wrong_value(option, text, expected);
}

Status parse_feeds(const Option *option, const char *text)
{
    return parse_by_pen(option, text, DBL_MIN, "a number above 0, or one for each pen");
}

Status parse_powers(const Option *option, const char *text)
{
    return parse_by_pen(option, text, 0, "a number from 0, or one for each pen");
}

Status parse_knife(const Option *option, const char *text)
{
    KnifeOptions *knife = option->target;
    const char *at = text;
    *knife = (KnifeOptions){.given = true};
    bool valid = scan_length(&at, &knife->offset);
    if (valid && *at == ',') {
        at++;
        valid = scan_length(&at, &knife->overcut);
    }
    return valid && !*at
               ? STATUS_OK
               : wrong_value(option, text, "the blade's offset and any overcut, as 0.25mm,1mm");
}

static Status check_count(const char *name, const ByPen *list, const Palette *pens)
{
    if (list->count > 1 && list->count != pens->count)
        return fail_usage(
            "--%s has %zu values and --pens has %zu colours; give one value, or one for each", name,
            list->count, pens->count);
    return STATUS_OK;
}

Status check_machine(const WriteOptions *write)
{
    if (write->powers.count > 0 && (write->pen_up || write->pen_down))
        return fail_usage("--power cannot go with --pen-up or --pen-down, whose place it takes");
    TRY(check_count("feed", &write->feeds, &write->pens));
    return check_count("power", &write->powers, &write->pens);
}

bool has_fields(const WriteOptions *write, Field first, Field last)
{
    for (size_t i = 0; i < write->field_count; i++)
        if (first <= write->fields[i] && write->fields[i] <= last)
            return true;
    return false;
}

/* Takes "X0,Y0,X1,Y1" as two numbers of each axis. */
static Status parse_corners(const Option *option, Text text, double x[2], double y[2])
{
    Numbers numbers = {0};
    char *copy = copy_text(text.at, text.length);
    const Status status = parse_numbers(
        &(Option){
            .name = option->name, .value = "X0,Y0,X1,Y1 on each side of =", .target = &numbers},
        copy);
    for (size_t i = 0; i < 2 && status == STATUS_OK; i++) {
        x[i] = numbers.items[2 * i];
        y[i] = numbers.items[2 * i + 1];
    }
    free(copy);
    free(numbers.items);
    return status;
}

Status parse_axes(const Option *option, const char *text)
{
    ChartAxis *axes = option->target;
    const char *equals = strchr(text, '=');
    if (!equals)
        return wrong_value(option, text, option->value);
    TRY(parse_corners(option, text_between(text, equals), axes[0].places, axes[1].places));
    TRY(parse_corners(option, text_of(equals + 1), axes[0].values, axes[1].values));
    for (size_t i = 0; i < 2; i++)
        if (axes[i].places[0] == axes[i].places[1] || axes[i].values[0] == axes[i].values[1])
            return wrong_value(option, text, "two points that differ along both axes");
    return STATUS_OK;
}

Status parse_log(const Option *option, const char *text)
{
    ChartAxis *axes = option->target;
    int choice = 0;
    TRY(parse_choice(&(Option){.name = option->name, .value = option->value, .target = &choice},
                     text));
    axes[0].logarithmic |= choice != 1;
    axes[1].logarithmic |= choice != 0;
    return STATUS_OK;
}

Status check_axes(const ChartAxis axes[2])
{
    for (size_t i = 0; i < 2; i++) {
        if (axes[i].logarithmic && !axes_are_given(axes))
            return fail_usage("--log needs --axes");
        if (axes[i].logarithmic && !(lesser(axes[i].values[0], axes[i].values[1]) > 0))
            return fail_usage("--log needs values above 0 in --axes");
    }
    return STATUS_OK;
}
