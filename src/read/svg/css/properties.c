#include "read/svg/css/properties.h"

#include "base/alloc.h"
#include "read/svg/css/selector.h"

#include <stddef.h>
#include <stdlib.h>

enum { COST_OF_ELEMENT = 100 };

static const Properties INITIAL = {.inherited = {.fill = {PAINT_COLOR, {COLOR_RGB, {0}, 1}, NULL},
                                                 .color = {COLOR_RGB, {0}, 1},
                                                 .fill_opacity = 1,
                                                 .stroke_opacity = 1,
                                                 .miter_limit = 4,
                                                 .font_size = {12, SIZE_USER},
                                                 .width = {1, SIZE_USER}},
                                   .opacity = 1,
                                   .stop_opacity = 1,
                                   .stop_color = {PAINT_COLOR, {COLOR_RGB, {0}, 1}, NULL},
                                   .transform = {1, 0, 0, 1, 0, 0}};

/* A value on its way into a field of the properties. */
typedef struct {
    Styler *styler;
    const char *text;
    Text word; /* the text, trimmed */
    const char *keywords;
    void *field;
} Value;

static bool read_keyword(Value v)
{
    const int index = word_index(v.word, v.keywords);
    if (index >= 0)
        *(int *)v.field = index;
    return index >= 0;
}

static bool read_is_none(Value v)
{
    *(bool *)v.field = text_among(v.word, "none");
    return true;
}
static bool read_is_not_none(Value v)
{
    *(bool *)v.field = !text_among(v.word, "none");
    return true;
}
static bool read_fraction(Value v)
{
    return svg_parse_fraction(v.text, v.field);
}
static bool read_size(Value v)
{
    return svg_parse_size(v.text, v.field);
}
static bool read_color(Value v)
{
    return svg_parse_color(v.text, v.field) || text_among(v.word, "currentColor");
}

/* Other values matter only to text, and are passed over. */
static bool read_font_size(Value v)
{
    const int step =
        word_index(v.word, "xx-small x-small small medium large x-large xx-large smaller larger");
    Size size;
    if (step >= 0)
        *(Size *)v.field = step > 6 ? (Size){step == 7 ? 1 / 1.2 : 1.2, SIZE_EM}
                                    : (Size){16 * pow(1.2, step - 3), SIZE_USER};
    else if (svg_parse_size(v.text, &size) && size.value >= 0)
        *(Size *)v.field = size;
    return true;
}

/* The size in the shorthand is its first number with a unit. */
static bool read_font(Value v)
{
    Text word;
    for (const char *rest = v.text; next_word(&rest, &word);)
        if (is_digit(*word.at) && strspn(word.at, "0123456789") < word.length &&
            svg_scan_size(&word.at, v.field))
            break;
    return true;
}

/* Other elements have such properties too, with values that mean nothing here. */
static bool read_geometry(Value v)
{
    read_size(v);
    return true;
}

static bool read_miter_limit(Value v)
{
    double limit;
    if (!svg_scan_number(&v.text, &limit) || *v.text || limit < 0)
        return false;
    *(double *)v.field = greater(limit, 1);
    return true;
}

static bool read_reference(Value v)
{
    Text id = {0};
    if (!text_among(v.word, "none") && !svg_scan_url(&v.text, &id))
        return false;
    Element *target = id.at ? xml_find(v.styler->document, id) : NULL;
    if (id.at && !xml_is(target, v.keywords))
        warning("reference to no %s ignored", v.keywords);
    *(Element **)v.field = xml_is(target, v.keywords) ? target : NULL;
    return true;
}

static bool read_markers(Value v)
{
    Element **markers = v.field;
    if (!read_reference(v))
        return false;
    markers[MARKER_MID] = markers[MARKER_END] = markers[MARKER_START];
    return true;
}

static bool read_paint(Value v)
{
    PaintValue paint = {0};
    Text id = {0};
    if (svg_scan_url(&v.text, &id))
        paint.server = xml_find(v.styler->document, id);
    if (paint.server &&
        !text_among(paint.server->name, "linearGradient radialGradient pattern meshgradient hatch"))
        paint.server = NULL;
    const int keyword = word_index(text_trimmed(text_of(v.text)),
                                   "none - currentColor context-fill context-stroke");
    if (svg_parse_color(v.text, &paint.color))
        paint.kind = PAINT_COLOR;
    else if (keyword >= 0 && keyword != PAINT_COLOR)
        paint.kind = (PaintKind)keyword;
    else if (!id.at || *v.text)
        return false;
    else if (!paint.server)
        warning("paint that refers to no gradient or pattern left out");
    *(PaintValue *)v.field = paint;
    return true;
}

/* Equal lists share their memory, which so does not grow with each use of an element. */
static bool read_dashes(Value v)
{
    Arena *arena = &v.styler->document->arena;
    Sizes list = {0};
    Size size;
    for (const char *at = v.word.at; *at && !text_among(v.word, "none"); list.count++)
        if (!svg_scan_size(&at, &size) || size.value < 0)
            return false;
    Size *items = map_get(&v.styler->dash_lists, v.word);
    if (!items && list.count > 0) {
        items = arena_allocate(arena, list.count * sizeof *items);
        for (size_t i = 0; i < list.count; i++)
            svg_scan_size(&v.text, &items[i]);
        *map_slot(&v.styler->dash_lists, text_of(arena_text(arena, v.word))) = items;
    }
    *(Sizes *)v.field = (Sizes){items, list.count};
    return true;
}

static bool read_paint_order(Value v)
{
    const char *stroke = strstr(v.text, "stroke"), *fill = strstr(v.text, "fill");
    *(bool *)v.field = stroke && (!fill || stroke < fill);
    return true;
}

static bool read_transform(Value v)
{
    Projective map;
    return svg_parse_transform(text_among(v.word, "none") ? "" : v.text, false, &map) &&
           projective_is_affine(map, v.field);
}

static bool read_origin(Value v)
{
    Size origin[2] = {{0.5, SIZE_PERCENT}, {0.5, SIZE_PERCENT}};
    const char *at = v.word.at;
    for (size_t i = 0; i < 2 && *at; i++) {
        const Text word = {at, strcspn(at, " \t\r\n")};
        const int side = word_index(word, "left right top bottom center");
        if (side < 0 && !svg_scan_size(&at, &origin[i]))
            return false;
        if (side >= 0 && side < 4)
            origin[side / 2] = (Size){side % 2, SIZE_PERCENT};
        at = side < 0 ? at : skip_spaces(text_end(word));
    }
    memcpy(v.field, origin, sizeof origin);
    return true;
}

typedef struct {
    const char *name;
    bool (*read)(Value value);
    size_t offset, size;
    const char *keywords;
} Property;

#define FIELD(member) offsetof(Properties, member), sizeof INITIAL.member
#define ELEMENT_FIELD(member) offsetof(Properties, member), sizeof(Element *)

static const Property PROPERTIES[] = {
    {"fill", read_paint, FIELD(inherited.fill), NULL},
    {"stroke", read_paint, FIELD(inherited.stroke), NULL},
    {"color", read_color, FIELD(inherited.color), NULL},
    {"fill-opacity", read_fraction, FIELD(inherited.fill_opacity), NULL},
    {"stroke-opacity", read_fraction, FIELD(inherited.stroke_opacity), NULL},
    {"stroke-miterlimit", read_miter_limit, FIELD(inherited.miter_limit), NULL},
    {"font-size", read_font_size, FIELD(inherited.font_size), NULL},
    {"font", read_font, FIELD(inherited.font_size), NULL},
    {"stroke-width", read_size, FIELD(inherited.width), NULL},
    {"stroke-dashoffset", read_size, FIELD(inherited.dash_offset), NULL},
    {"stroke-dasharray", read_dashes, FIELD(inherited.dashes), NULL},
    {"fill-rule", read_keyword, FIELD(inherited.fill_rule), "nonzero evenodd"},
    {"clip-rule", read_keyword, FIELD(inherited.clip_rule), "nonzero evenodd"},
    {"stroke-linecap", read_keyword, FIELD(inherited.cap), "butt round square"},
    {"stroke-linejoin", read_keyword, FIELD(inherited.join), "miter round bevel"},
    {"visibility", read_keyword, FIELD(inherited.hidden), "visible hidden collapse"},
    {"paint-order", read_paint_order, FIELD(inherited.stroke_first), NULL},
    {"marker", read_markers, FIELD(inherited.markers), "marker"},
    {"marker-start", read_reference, ELEMENT_FIELD(inherited.markers[MARKER_START]), "marker"},
    {"marker-mid", read_reference, ELEMENT_FIELD(inherited.markers[MARKER_MID]), "marker"},
    {"marker-end", read_reference, ELEMENT_FIELD(inherited.markers[MARKER_END]), "marker"},
    {"opacity", read_fraction, FIELD(opacity), NULL},
    {"stop-opacity", read_fraction, FIELD(stop_opacity), NULL},
    {"stop-color", read_paint, FIELD(stop_color), NULL},
    {"transform", read_transform, FIELD(transform), NULL},
    {"transform-origin", read_origin, FIELD(origin), NULL},
    {"transform-box", read_keyword, FIELD(origin_box),
     "view-box fill-box stroke-box content-box border-box"},
    {"clip-path", read_reference, ELEMENT_FIELD(clip), "clipPath"},
    {"display", read_is_none, FIELD(undisplayed), NULL},
    {"mask", read_is_not_none, FIELD(masked), NULL},
    {"filter", read_is_not_none, FIELD(filtered), NULL},
    {"overflow", read_keyword, FIELD(overflow), "visible auto hidden scroll clip"},
    {"vector-effect", read_keyword, FIELD(non_scaling), "none non-scaling-stroke"},
    {"x", read_geometry, FIELD(geometry[0]), NULL},
    {"y", read_geometry, FIELD(geometry[1]), NULL},
    {"width", read_geometry, FIELD(geometry[2]), NULL},
    {"height", read_geometry, FIELD(geometry[3]), NULL},
    {"cx", read_geometry, FIELD(geometry[4]), NULL},
    {"cy", read_geometry, FIELD(geometry[5]), NULL},
    {"r", read_geometry, FIELD(geometry[6]), NULL},
    {"rx", read_geometry, FIELD(geometry[7]), NULL},
    {"ry", read_geometry, FIELD(geometry[8]), NULL},

};

void styler_start(Styler *styler)
{
    for (size_t i = 0; i < COUNT_OF(PROPERTIES); i++)
        *map_slot(&styler->by_name, text_of(PROPERTIES[i].name)) =
            arena_copy(&styler->document->arena, &PROPERTIES[i], sizeof(Property));
    for (const Sheet *sheet = styler->document->sheets; sheet; sheet = sheet->next) {
        const char *type = xml_attribute(sheet->element, "type");
        styler->document->place = sheet->element->source;
        const Content *content = sheet->element->content;
        if (content && content->last && (!type || !*type || text_among(text_of(type), "text/css")))
            cascade_add_sheet(&styler->cascade,
                              arena_text(&styler->cascade.arena, text_of(content->last)));
    }
}

void styler_free(Styler *styler)
{
    cascade_free(&styler->cascade);
    free(styler->by_name.entries);
    free(styler->dash_lists.entries);
}

/* Shorthands are no attributes, and geometry is read from its attributes where it is needed. */
static void apply(Styler *styler, Declaration declaration, bool is_attribute,
                  const Properties *parent, Properties *computed)
{
    const Text name = declaration.name;
    const char *text = declaration.value;
    const Property *property = map_get(&styler->by_name, name);
    const Text whole = text_of(text);
    styler->allowance -= (int64_t)(whole.length + name.length);
    if (!property ||
        (is_attribute && (property->read == read_markers || property->read == read_font ||
                          property->read == read_geometry)))
        return;
    const Value value = {styler, text, text_trimmed(whole), property->keywords,
                         (char *)computed + property->offset};
    const int global = word_index(value.word, "inherit initial unset");
    const bool inherits =
        global == 0 || (global == 2 && property->offset < sizeof INITIAL.inherited);
    if (global >= 0)
        memcpy(value.field, (const char *)(inherits ? parent : &INITIAL) + property->offset,
               property->size);
    else if (!property->read(value) && value.word.length > 0)
        warning("value of %s that cannot be read ignored", property->name);
}

static void resolve_em(Size *size, double em)
{
    if (size->kind == SIZE_EM)
        *size = (Size){size->value * em, SIZE_USER};
}

void compute_properties(Styler *styler, const Element *element, const Properties *parent,
                        Properties *computed)
{
    parent = parent ? parent : &INITIAL;
    *computed = INITIAL;
    computed->inherited = parent->inherited;
    computed->overflow = element->parent ? OVERFLOW_HIDDEN : OVERFLOW_VISIBLE;
    styler->allowance -= COST_OF_ELEMENT;
    for (size_t i = 0; i < element->attribute_count; i++)
        apply(styler,
              (Declaration){element->attributes[i].name, element->attributes[i].value, false}, true,
              parent, computed);
    cascade_find(&styler->cascade, element, &styler->allowance);
    for (size_t i = 0; i < styler->cascade.applying.count; i++)
        apply(styler, styler->cascade.applying.items[i], false, parent, computed);
    Size *font = &computed->inherited.font_size;
    if (font->kind != SIZE_USER)
        *font = (Size){font->value * parent->inherited.font_size.value, SIZE_USER};
    resolve_em(&computed->inherited.width, font->value);
    resolve_em(&computed->inherited.dash_offset, font->value);
}

void compute_in_place(Styler *styler, const Element *element, Properties *computed)
{
    if (element->parent)
        compute_in_place(styler, element->parent, computed);
    const Properties parent = element->parent ? *computed : INITIAL;
    compute_properties(styler, element, &parent, computed);
}
