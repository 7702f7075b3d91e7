/* Points in JSON: objects with x and y, arrays of numbers within an array, objects of columns, and
 * so GeoJSON. The points of one array are a curve. Keys may also be written as JavaScript and
 * Python write them. Declared in dialects.h. */
#include "base/alloc.h"
#include "read/table/cell.h"
#include "read/table/dialects.h"

#include <stdlib.h>

enum { MAX_NESTING = 200 };

static const char DELIMITERS[] = ",:[]{}\"' \t\r\n";

typedef struct {
    Input *input;
    Curves *curves;
    size_t depth;
    ARRAY(char) word;      /* the last key or scalar */
    ARRAY(double) numbers; /* those of the arrays that are being read, as a stack */
} Json;

/* GeoJSON's coordinates may have a height, and its other members have no points. */
typedef enum { IN_PLAIN, IN_COORDINATES, IN_METADATA } Context;

typedef struct {
    enum { VALUE_OTHER, VALUE_NUMBER, VALUE_NUMBERS, VALUE_POINT, VALUE_CURVES } kind;
    double number;       /* NAN for null */
    size_t first, count; /* of the numbers on the stack */
    Datum point;
} Value;

/* As in JavaScript, or Markdown's fence. */
static bool starts_comment(const char *at)
{
    return (at[0] == '/' && at[1] == '/' && at[2] == ' ') || (at[0] == '`' && at[1] == '`');
}

bool is_json(Text start)
{
    const char *at = start.at;
    while (is_space(*at) || *at == '[' || starts_comment(at))
        at += starts_comment(at) ? strcspn(at, "\r\n") : 1;
    if (*at != '{')
        return false;
    at = skip_spaces(at + 1);
    if (is_one_of(*at, "\"'"))
        return true;
    return is_letter(*at) && *skip_spaces(at + strcspn(at, DELIMITERS)) == ':';
}

static int next_token(Json *json)
{
    Input *input = json->input;
    for (bool comment = false; input_fill(input, 3) || input_available(input) > 0; input->at++) {
        comment =
            !is_one_of(*input->at, "\r\n") && (comment || starts_comment((const char *)input->at));
        if (!comment && !is_space(*input->at) && *input->at != ',')
            break;
    }
    json->curves->line = input_line(json->input);
    return input_peek(json->input);
}

static Status unexpected(Json *json)
{
    const int c = input_peek(json->input);
    TRY(json->input->status);
    return c == INPUT_END ? fail("the JSON ends too soon") : fail("unexpected '%c' in JSON", c);
}

static Status read_word(Json *json, Text *word)
{
    Input *input = json->input;
    const int quote = is_one_of(next_token(json), "\"'") ? input_get(input) : 0;
    json->word.count = 0;
    for (int c; (c = input_peek(input)) != INPUT_END &&
                (quote ? c != quote : !is_one_of(c, DELIMITERS));) {
        input->at += c == '\\' && input_fill(input, 2);
        APPEND(json->word, (char)input_get(input));
    }
    if (quote ? input_get(input) != quote : json->word.count == 0)
        return unexpected(json);
    APPEND(json->word, '\0');
    *word = (Text){json->word.items, json->word.count - 1};
    return STATUS_OK;
}

static Status read_scalar(Json *json, Value *value)
{
    Text word = text_of("");
    TRY(read_word(json, &word));
    value->number = memchr(word.at, ',', word.length) ? NAN : cell_value(word, '.');
    value->point.name = text_hash(word);
    if (!isnan(value->number) || text_among(word, "null nan none"))
        value->kind = VALUE_NUMBER;
    return STATUS_OK;
}

/* A point that is null in both x and y parts the curves. */
static Status add_point(Json *json, const Datum *point)
{
    if (isnan(point->values[ROLE_X]) && isnan(point->values[ROLE_Y]))
        return curves_end(json->curves);
    for (Role role = 0; role < ROLE_PATH; role++)
        if (!isfinite(point->values[role]))
            return fail("a coordinate is null, or too large");
    return curves_add(json->curves, point);
}

static Status point_of_numbers(Json *json, Context context, Value *value)
{
    const TableOptions *options = json->curves->options;
    Roles roles;
    if (options->columns)
        roles_of_list(options->columns, &roles);
    else if (context == IN_COORDINATES)
        roles_of_list(value->count > 2 ? "x,y,z" : "x,y", &roles);
    else
        TRY(roles_of_count(value->count, options, "", &roles));
    if (value->count < roles.width)
        return fail("an array has %zu of the %zu numbers of a point", value->count, roles.width);
    value->kind = VALUE_POINT;
    value->point = (Datum){.line = json->curves->line};
    for (Role role = 0; role < ROLE_PATH; role++)
        if (roles.of[role])
            datum_set(&value->point, role, json->numbers.items[value->first + roles.of[role] - 1]);
    json->numbers.count = value->first;
    return STATUS_OK;
}

static Status read_value(Json *json, Context context, Value *value);

typedef struct {
    size_t points, curves, others;
} Items;

static Status take_item(Json *json, Context context, Value *item, Items *items)
{
    if (item->kind == VALUE_NUMBERS)
        TRY(point_of_numbers(json, context, item));
    if (item->kind == VALUE_POINT) {
        TRY(items->points++ == 0 ? curves_end(json->curves) : STATUS_OK);
        return add_point(json, &item->point);
    }
    items->curves += item->kind == VALUE_CURVES;
    items->others += item->kind == VALUE_OTHER;
    if (items->points > 0 && item->kind == VALUE_NUMBER && isnan(item->number))
        return curves_end(json->curves);
    if (items->points > 0 && item->kind != VALUE_CURVES)
        return fail("this item is not a point, as those before it are");
    if (item->kind == VALUE_NUMBER)
        APPEND(json->numbers, item->number);
    return STATUS_OK;
}

/* The whole input is such a list too, so that it may have an object on each line. */
static Status read_items(Json *json, Context context, int closer, Value *value)
{
    Items items = {0};
    value->first = json->numbers.count;
    while (next_token(json) != closer) {
        Value item;
        TRY(read_value(json, context, &item));
        TRY(context == IN_METADATA ? STATUS_OK : take_item(json, context, &item, &items));
    }
    value->count = json->numbers.count - value->first;
    if (items.points > 0 && items.others + value->count > 0)
        note("items before the first point of this array are passed over");
    if (items.points + items.curves > 0)
        value->kind = VALUE_CURVES;
    else if (value->count > 0 && items.others == 0)
        value->kind = VALUE_NUMBERS;
    if (value->kind != VALUE_NUMBERS)
        json->numbers.count = value->first;
    return items.points > 0 ? curves_end(json->curves) : STATUS_OK;
}

typedef struct {
    Datum own, inner; /* the point that its members give, and one that a member is */
    size_t inner_count;
    size_t first[ROLE_PATH], count[ROLE_PATH]; /* of members that are columns */
    bool has_curves;
    bool has_text; /* where x or y should be */
} Members;

static void take_member(Members *members, Role role, const Value *value)
{
    if (role == ROLE_PATH && value->kind <= VALUE_NUMBER) {
        members->own.name = value->point.name;
    } else if (role < ROLE_PATH && value->kind == VALUE_NUMBER) {
        datum_set(&members->own, role, value->number);
    } else if (role < ROLE_PATH && value->kind == VALUE_NUMBERS) {
        members->first[role] = value->first;
        members->count[role] = value->count;
    } else if (value->kind == VALUE_POINT) {
        members->inner = value->point;
        members->inner_count++;
    } else if (value->kind == VALUE_NUMBERS) {
        note("an array of numbers that is not within another array is passed over");
    }
    members->has_text |= role <= ROLE_Y && value->kind == VALUE_OTHER;
    members->has_curves |= value->kind == VALUE_CURVES;
}

static Status read_member(Json *json, Context context, Members *members)
{
    Text key = text_of("");
    Value value;
    TRY(read_word(json, &key));
    const Role role = role_named(key);
    if (context != IN_METADATA)
        context = text_is(key, "coordinates") ? IN_COORDINATES : IN_PLAIN;
    if (text_among(key, "properties bbox crs"))
        context = IN_METADATA;
    if (next_token(json) != ':')
        return unexpected(json);
    json->input->at++;
    TRY(read_value(json, context, &value));
    if (context == IN_COORDINATES && value.kind == VALUE_NUMBERS)
        TRY(point_of_numbers(json, context, &value));
    if (context != IN_METADATA)
        take_member(members, role, &value);
    return STATUS_OK;
}

static Status add_columns(Json *json, const Members *members)
{
    TRY(curves_end(json->curves));
    for (size_t i = 0; i < members->count[ROLE_X]; i++) {
        Datum point = {.line = json->curves->line};
        for (Role role = 0; role < ROLE_PATH; role++) {
            if (members->count[role] == 0)
                continue;
            if (members->count[role] != members->count[ROLE_X])
                return fail("the columns of this object differ in length");
            datum_set(&point, role, json->numbers.items[members->first[role] + i]);
        }
        TRY(add_point(json, &point));
    }
    return curves_end(json->curves);
}

static Status judge_object(const Members *members, Value *value)
{
    const bool own = datum_has(&members->own, ROLE_X) && datum_has(&members->own, ROLE_Y);
    const size_t points = own + members->inner_count;
    if (members->has_text && members->own.given && points == 0 && !members->has_curves)
        return fail("the x or the y of this object is not a number");
    if (points > (members->has_curves ? 0 : 1))
        note("a point that is not an item of an array is passed over");
    if (members->has_curves)
        value->kind = VALUE_CURVES;
    else if (points > 1 && !own)
        return fail("this object holds several points; list them in an array");
    else if (points > 0)
        value->kind = VALUE_POINT;
    value->point = own ? members->own : members->inner;
    return STATUS_OK;
}

static Status read_object(Json *json, Context context, Value *value)
{
    const size_t mark = json->numbers.count;
    Members members = {.own.line = json->curves->line};
    while (next_token(json) != '}')
        TRY(read_member(json, context, &members));
    if (members.count[ROLE_X] > 0 && members.count[ROLE_Y] > 0) {
        TRY(add_columns(json, &members));
        members.has_curves = true;
    }
    json->numbers.count = mark;
    return judge_object(&members, value);
}

static Status read_value(Json *json, Context context, Value *value)
{
    const int c = next_token(json);
    *value = (Value){.kind = VALUE_OTHER};
    if (c != '[' && c != '{')
        return read_scalar(json, value);
    if (++json->depth > MAX_NESTING)
        return fail("JSON is nested more than %d deep", MAX_NESTING);
    json->input->at++;
    TRY(c == '[' ? read_items(json, context, ']', value) : read_object(json, context, value));
    json->input->at++;
    json->depth--;
    return STATUS_OK;
}

Status read_json(Input *input, Curves *curves)
{
    Json json = {.input = input, .curves = curves};
    Value value = {.kind = VALUE_OTHER};
    const Status status = read_items(&json, IN_PLAIN, INPUT_END, &value);
    free(json.word.items);
    free(json.numbers.items);
    TRY(status);
    TRY(input->status);
    if (value.kind == VALUE_CURVES)
        return STATUS_OK;
    curves->line = 0;
    return fail("this JSON has no points: objects with x and y, or arrays of [x, y]");
}
