#include "read/svg/css/properties.h"

#include "drawing/css/tokens.h"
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
                  .text.font = {.families = "",
                                .size = {.value = 12, .kind = SIZE_USER},
                                .style = {.weight = 400, .width = 100}},
                  .width = {.value = 1, .kind = SIZE_USER},
                  .order = {COAT_FILL, COAT_STROKE, COAT_MARKERS}},
    .opacity = 1,
    .stop_opacity = 1,
    .stop_color = {.kind = PAINT_COLOR, .color = {.space = COLOR_RGB, .opacity = 1}}};

void styler_start(Styler *styler, Point screen)
{
    for (const Property *p = PROPERTIES; p->name; p++)
        *map_slot(&styler->by_name, text_of(p->name)) =
            arena_copy(&styler->document->arena, p, sizeof *p);
    sheets_read(&styler->cascade.sheets, styler->document, screen);
}

void styler_free(Styler *styler)
{
    cascade_free(&styler->cascade);
    variables_free(&styler->variables);
    free(styler->by_name.entries);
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

static void report_misread(const Property *property, const Value *v, Properties *computed)
{
    if (property->flags & OF_TEXT)
        computed->inherited.text.misread = property->name;
    else if (property->flags & QUIET)
        return;
    else if (v->text)
        warning(MISREAD, property->name);
    else
        warning(
            "CSS variable ignored that is not defined, or is more than %d deep or %d bytes long",
            MAX_CSS_DEPTH, MAX_SUBSTITUTED_LENGTH);
}

/* A value that turns out wrong once its variables are replaced has overridden the weaker ones all
 * the same. */
static bool read_value(const Property *property, Value *v, const Scope *variables)
{
    if (has_variable(v->word)) {
        take_global(GLOBAL_UNSET, property, v);
        v->text = variables_substitute(&v->styler->variables, variables, v->text);
        if (!v->text)
            return false;
        v->word = text_trimmed(text_of(v->text));
        v->lasting = false;
    }
    const bool may_be_global =
        v->word.length >= strlen("unset") && is_one_of(to_lower(*v->word.at), "iur");
    const int global = may_be_global ? word_index(v->word, GLOBAL_NAMES) : -1;
    if (global >= 0)
        take_global(global, property, v);
    return global >= 0 || property->read(v) || v->word.length == 0;
}

static void apply(Styler *styler, Text name, const char *text, bool is_attribute,
                  const Properties *parent, Properties *computed)
{
    const Property *property = map_get(&styler->by_name, name);
    const Text whole = text_of(text);
    budget_charge(name.length + whole.length);
    if (!property || (is_attribute && property->flags & STYLE_ONLY))
        return;
    Value value = {.styler = styler,
                   .parent = parent,
                   .text = text,
                   .word = text_trimmed(whole),
                   .lasting = is_attribute,
                   .keywords = property->keywords,
                   .field = (char *)computed + property->offset};
    if (!read_value(property, &value, computed->inherited.variables))
        report_misread(property, &value, computed);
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
    const double em = size_resolve(style->text.font.size, &outer, AXIS_X);
    style->text.font.size = size_of(em, SIZE_USER);
    if (is_root)
        styler->rem = em;
    resolve_em(&style->width, em);
    resolve_em(&style->text.letter_spacing, em);
    resolve_em(&style->text.word_spacing, em);
    resolve_em(&style->dash_offset, em);
}

void compute_properties(Styler *styler, const Element *element, const Properties *parent,
                        Properties *computed)
{
    const Declarations *applying = &styler->cascade.applying;
    parent = parent ? parent : &INITIAL;
    *computed = INITIAL;
    computed->inherited = parent->inherited;
    computed->overflow = element->parent ? OVERFLOW_HIDDEN : OVERFLOW_VISIBLE;
    budget_charge(COST_OF_ELEMENT);
    cascade_find(&styler->cascade, element);
    computed->inherited.variables =
        variables_declare(&styler->variables, computed->inherited.variables, applying);
    const char *file = xml_is(element, "image") ? xml_href(element) : NULL; /* long, and no style */
    for (size_t i = 0; i < element->attribute_count; i++)
        if (element->attributes[i].value != file)
            apply(styler, element->attributes[i].name, element->attributes[i].value, true, parent,
                  computed);
    for (size_t i = 0; i < applying->count; i++)
        apply(styler, applying->items[i].name, applying->items[i].value, false, parent, computed);
    computed->inherited.text.lines |= computed->lines;
    resolve_lengths(styler, !element->parent, parent->inherited.text.font.size.value,
                    &computed->inherited);
}

void compute_in_place(Styler *styler, const Element *element, Properties *computed)
{
    if (element->parent)
        compute_in_place(styler, element->parent, computed);
    const Properties parent = element->parent ? *computed : INITIAL;
    compute_properties(styler, element, &parent, computed);
}
