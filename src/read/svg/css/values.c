#include "read/svg/css/values.h"

#include "base/alloc.h"
#include "drawing/css/color.h"
#include "drawing/css/tokens.h"
#include "drawing/css/transform.h"

#include <stdio.h>
#include <stdlib.h>

const char *value_keep(const Value *v, Text text)
{
    char *kept = map_get(&v->styler->texts, text);
    if (!kept) {
        kept = arena_text(&v->styler->document->arena, text);
        *map_slot(&v->styler->texts, (Text){kept, text.length}) = kept;
    }
    return kept;
}

bool read_keyword(const Value *v)
{
    const int index = word_index(v->word, v->keywords);
    if (index >= 0)
        *(int *)v->field = index;
    return index >= 0;
}

bool read_is_among(const Value *v)
{
    *(bool *)v->field = text_among(v->word, v->keywords);
    return true;
}

bool read_is_not_among(const Value *v)
{
    *(bool *)v->field = !text_among(v->word, v->keywords);
    return true;
}

bool read_fraction(const Value *v)
{
    return css_parse_fraction(v->text, v->field);
}

bool read_size(const Value *v)
{
    return css_parse_size(v->text, v->field);
}

bool read_miter_limit(const Value *v)
{
    Size limit;
    if (!css_parse_size(v->text, &limit) || *limit.unit || limit.value < 0)
        return false;
    *(double *)v->field = greater(limit.value, 1);
    return true;
}

/* Equal lists share their memory, which so does not grow with each use of an element. */
bool read_dashes(const Value *v)
{
    Sizes list = {0};
    Size size;
    for (const char *at = v->word.at; *at && !text_among(v->word, "none"); list.count++)
        if (!css_scan_size(&at, &size) || size.value < 0)
            return false;
    Size *items = map_get(&v->styler->dash_lists, v->word);
    if (!items && list.count > 0) {
        Arena *arena = &v->styler->document->arena;
        const char *at = v->text;
        items = arena_allocate(arena, list.count * sizeof *items);
        for (size_t i = 0; i < list.count; i++)
            css_scan_size(&at, &items[i]);
        *map_slot(&v->styler->dash_lists, text_of(arena_text(arena, v->word))) = items;
    }
    list.items = items;
    *(Sizes *)v->field = list;
    return true;
}

bool read_color(const Value *v)
{
    if (!text_among(v->word, "currentColor"))
        return css_parse_color(v->text, v->field);
    *(Color *)v->field = v->parent->inherited.color;
    return true;
}

bool read_blend(const Value *v)
{
    Blend blend = BLEND_NORMAL;
    while (blend < BLEND_COUNT && !text_among(v->word, BLEND_NAMES[blend].css))
        blend++;
    *(Blend *)v->field = blend;
    return true;
}

bool read_paint(const Value *v)
{
    PaintValue paint = {.kind = PAINT_COLOR};
    const char *at = v->text;
    Text address;
    const bool refers = css_scan_url(&at, &address);
    Element *target = refers ? xml_addressed(v->styler->document, address) : NULL;
    if (xml_among(target, "linearGradient radialGradient pattern meshgradient hatch"))
        paint.server = target;
    const Text rest = refers ? text_trimmed(text_of(at)) : v->word;
    const int keyword = !is_one_of(to_lower(*rest.at), "nc")
                            ? -1
                            : word_index(rest, "none currentColor context-fill context-stroke");
    if (keyword >= 0)
        paint.kind = (PaintKind)keyword;
    else if (refers && rest.length == 0)
        paint.kind = PAINT_NONE;
    else if (!css_parse_color(at, &paint.color))
        return false;
    if (refers && rest.length == 0 && !paint.server)
        warning("paint that refers to no gradient or pattern left out");
    *(PaintValue *)v->field = paint;
    return true;
}

/* What is not named follows in the normal order. */
bool read_paint_order(const Value *v)
{
    Coat order[COAT_COUNT];
    bool named[COAT_COUNT] = {false};
    size_t count = 0;
    Text word;
    for (const char *at = text_among(v->word, "normal") ? "" : v->text; next_word(&at, &word);) {
        const int coat = word_index(word, "fill stroke markers");
        if (coat < 0 || named[coat])
            return false;
        named[coat] = true;
        order[count++] = (Coat)coat;
    }
    for (Coat coat = COAT_FILL; coat < COAT_COUNT; coat++)
        if (!named[coat])
            order[count++] = coat;
    memcpy(v->field, order, sizeof order);
    return true;
}

/* To an element whose name is the keyword. */
bool read_reference(const Value *v)
{
    const char *at = v->text;
    Text address;
    const bool refers = css_scan_url(&at, &address);
    if (!refers && !text_among(v->word, "none"))
        return false;
    Element *target = refers ? xml_addressed(v->styler->document, address) : NULL;
    if (refers && !xml_is(target, v->keywords))
        warning("reference to no %s ignored", v->keywords);
    *(Element **)v->field = xml_is(target, v->keywords) ? target : NULL;
    return true;
}

bool read_markers(const Value *v)
{
    Element **markers = v->field;
    if (!read_reference(v))
        return false;
    markers[MARKER_MID] = markers[MARKER_END] = markers[MARKER_START];
    return true;
}

bool read_clip(const Value *v)
{
    ClipValue clip = {0};
    Value reference = *v;
    reference.field = &clip.element;
    const char *at = v->word.at;
    if (text_among(css_scan_name(&at), "circle ellipse inset rect xywh polygon path " BOX_NAMES))
        clip.shape = value_keep(v, v->word);
    else if (!read_reference(&reference))
        return false;
    *(ClipValue *)v->field = clip;
    return true;
}

static bool keep_transform(const Value *v, const char *text)
{
    Affine map;
    if (!css_resolve_transform(text, &(Measures){.dpi = CSS_DPI}, &map))
        return false;
    *(const char **)v->field = value_keep(v, text_of(text));
    return true;
}

/* An attribute overrides nothing, so it need not be checked until it is used. */
bool read_transform(const Value *v)
{
    const bool none = text_among(v->word, "none");
    if (!none && !v->lasting)
        return keep_transform(v, v->text);
    *(const char **)v->field = none ? "" : v->text;
    return true;
}

/* The keyword names the function, whose arguments the value is: in the plane, or else in space, or
 * after the letter of an axis. */
bool read_move(const Value *v)
{
    if (text_among(v->word, "none"))
        return read_transform(v);
    const size_t size = v->word.length + sizeof "translate3d()";
    char *call = allocate(size, 1);
    const char *arguments = v->word.at;
    const int axis = is_one_of(to_lower(*arguments), "xyz") ? 1 : 0;
    bool valid = false;
    for (int spatial = 0; spatial < 2 && !valid; spatial++) {
        snprintf(call, size, "%s%.*s%s(%.*s)", v->keywords, axis, arguments, spatial ? "3d" : "",
                 (int)v->word.length - axis, arguments + axis);
        valid = keep_transform(v, call);
    }
    free(call);
    return valid;
}

bool read_origin(const Value *v)
{
    const char *at = v->text;
    return v->word.length > 0 && css_scan_position(&at, v->field);
}

bool read_data(const Value *v)
{
    const char *at = v->text;
    const bool given = css_take_function(&at, "path");
    if (!given && !text_among(v->word, "none"))
        return false;
    *(const char **)v->field =
        given ? value_keep(v, css_unquoted((Text){at, css_span(at, ")")})) : "";
    return true;
}
