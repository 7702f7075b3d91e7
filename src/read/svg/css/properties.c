#include "read/svg/css/properties.h"

#include "read/svg/css/values.h"

#include <stdlib.h>

enum { COST_OF_ELEMENT = 100 };

/* The keywords that any property takes. With no sheet of a browser's, "revert" is "unset". */
#define GLOBAL_NAMES "inherit initial unset revert"
enum { GLOBAL_INHERIT, GLOBAL_INITIAL, GLOBAL_UNSET };

static const Properties INITIAL = {
    .inherited = {.fill = {.kind = PAINT_COLOR, .color = {.space = COLOR_RGB, .opacity = 1}},
                  .color = {.space = COLOR_RGB, .opacity = 1},
                  .fill_opacity = 1,
                  .stroke_opacity = 1,
                  .miter_limit = 4,
                  .font_size = {.value = 12, .kind = SIZE_USER},
                  .width = {.value = 1, .kind = SIZE_USER},
                  .order = {COAT_FILL, COAT_STROKE, COAT_MARKERS}},
    .opacity = 1,
    .stop_opacity = 1,
    .stop_color = {.kind = PAINT_COLOR, .color = {.space = COLOR_RGB, .opacity = 1}}};

static void index_properties(Styler *styler, Map *map, const Property *table)
{
    for (; table->name; table++)
        *map_slot(map, text_of(table->name)) =
            arena_copy(&styler->document->arena, table, sizeof *table);
}

void styler_start(Styler *styler, Point screen)
{
    index_properties(styler, &styler->by_attribute, PRESENTATION_PROPERTIES);
    index_properties(styler, &styler->by_name, PRESENTATION_PROPERTIES);
    index_properties(styler, &styler->by_name, STYLE_PROPERTIES);
    styler->variables.allowance = &styler->allowance;
    sheets_read(&styler->cascade.sheets, styler->document, screen);
}

void styler_free(Styler *styler)
{
    cascade_free(&styler->cascade);
    variables_free(&styler->variables);
    free(styler->by_name.entries);
    free(styler->by_attribute.entries);
    free(styler->dash_lists.entries);
    free(styler->texts.entries);
}

static bool has_variable(Text text)
{
    for (const char *at = text.at; (at = strchr(at, '(')); at++)
        if (at - text.at >= 3 && text_among((Text){at - 3, 3}, "var"))
            return true;
    return false;
}

static void take_global(int global, const Property *property, const Value *v)
{
    const bool inherits = global == GLOBAL_INHERIT ||
                          (global != GLOBAL_INITIAL && property->offset < sizeof INITIAL.inherited);
    memcpy(v->field, (const char *)(inherits ? v->parent : &INITIAL) + property->offset,
           property->size);
}

/* `v` comes with its styler, parent and text. A value that turns out wrong once its variables are
 * replaced has overridden the weaker ones all the same. */
static void apply(const Property *property, Value *v, Properties *computed)
{
    const Text whole = text_of(v->text);
    v->styler->allowance -= (int64_t)whole.length;
    if (!property)
        return;
    v->word = text_trimmed(whole);
    v->keywords = property->keywords;
    v->field = (char *)computed + property->offset;
    if (has_variable(whole)) {
        take_global(GLOBAL_UNSET, property, v);
        v->text =
            variables_substitute(&v->styler->variables, computed->inherited.variables, v->text);
        if (!v->text)
            return;
        v->word = text_trimmed(text_of(v->text));
        v->lasting = false;
    }
    const char first = (char)to_lower(*v->word.at);
    const int global =
        first == 'i' || first == 'u' || first == 'r' ? word_index(v->word, GLOBAL_NAMES) : -1;
    if (global >= 0)
        take_global(global, property, v);
    else if (!property->read(v) && v->word.length > 0)
        warning("value of %s that cannot be read ignored", property->name);
}

/* A length in ems is inherited as what it comes to here. */
static void resolve_em(Size *size, double em)
{
    if (size->kind == SIZE_EM)
        *size = size_of(size->value * em, SIZE_USER);
}

static void resolve_lengths(Styler *styler, bool is_root, double outer_em, Inherited *style)
{
    const Measures outer = {.viewport = {outer_em, outer_em},
                            .em = outer_em,
                            .rem = is_root ? outer_em : styler->rem,
                            .dpi = styler->dpi};
    const double em = size_resolve(style->font_size, &outer, AXIS_X);
    style->font_size = size_of(em, SIZE_USER);
    if (is_root)
        styler->rem = em;
    resolve_em(&style->width, em);
    resolve_em(&style->dash_offset, em);
}

void compute_properties(Styler *styler, const Element *element, const Properties *parent,
                        Properties *computed)
{
    const Declarations *applying = &styler->cascade.applying;
    Value value = {.styler = styler, .parent = parent ? parent : &INITIAL};
    *computed = INITIAL;
    computed->inherited = value.parent->inherited;
    computed->overflow = element->parent ? OVERFLOW_HIDDEN : OVERFLOW_VISIBLE;
    styler->allowance -= COST_OF_ELEMENT;
    cascade_find(&styler->cascade, element, &styler->allowance);
    computed->inherited.variables =
        variables_declare(&styler->variables, computed->inherited.variables, applying);
    for (size_t i = 0; i < element->attribute_count; i++) {
        const Attribute *attribute = &element->attributes[i];
        value.text = attribute->value;
        value.lasting = true;
        styler->allowance -= (int64_t)attribute->name.length;
        apply(map_get(&styler->by_attribute, attribute->name), &value, computed);
    }
    for (size_t i = 0; i < applying->count; i++) {
        value.text = applying->items[i].value;
        value.lasting = false;
        styler->allowance -= (int64_t)applying->items[i].name.length;
        apply(map_get(&styler->by_name, applying->items[i].name), &value, computed);
    }
    resolve_lengths(styler, !element->parent, value.parent->inherited.font_size.value,
                    &computed->inherited);
}

void compute_in_place(Styler *styler, const Element *element, Properties *computed)
{
    if (element->parent)
        compute_in_place(styler, element->parent, computed);
    const Properties parent = element->parent ? *computed : INITIAL;
    compute_properties(styler, element, &parent, computed);
}
