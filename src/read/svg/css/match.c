/* Whether a selector matches an element. Declared in selector.h. */
#include "read/svg/css/selector.h"

#include <math.h>

/* `anchor` is the element that a :has is asked of, or NULL. */
static bool matches(const Element *anchor, const Selector *selector, const Element *element);

static bool any_matches(const Element *anchor, const Selector *list, const Element *element)
{
    for (; list && has_budget(); list = list->alternative)
        if (matches(anchor, list, element))
            return true;
    return false;
}

static bool starts_with(const char *text, Text wanted, bool any_case)
{
    for (size_t i = 0; i < wanted.length; i++)
        if (any_case ? to_lower(text[i]) != to_lower(wanted.at[i]) : text[i] != wanted.at[i])
            return false;
    return true;
}

/* Whether the relation lets what is wanted stand from `from` to `to` in the value. */
static bool may_stand(char relation, const char *value, const char *from, const char *to)
{
    switch (relation) {
    case '=':
        return from == value && !*to;
    case '|':
        return from == value && (!*to || *to == '-');
    case '~':
        return (from == value || is_space(from[-1])) && (!*to || is_space(*to));
    case '^':
        return from == value;
    default:
        return relation == '*' || !*to;
    }
}

static bool value_matches(const char *value, char relation, Text wanted, bool any_case)
{
    if (!value || !relation)
        return value != NULL;
    if (wanted.length == 0 && !is_one_of(relation, "=|"))
        return false;
    const size_t length = strlen(value);
    budget_charge(length);
    for (size_t i = 0; i + wanted.length <= length && has_budget(); i++) {
        if (!may_stand(relation, value, value + i, value + i + wanted.length))
            continue;
        budget_charge(wanted.length);
        if (starts_with(value + i, wanted, any_case))
            return true;
    }
    return false;
}

/* Its place among the siblings that count, from 1. The counting stops once it passes `most`. */
static double position_of(const Element *anchor, const Selector *part, const Element *element,
                          bool backward, double most)
{
    if (!backward && !part->typed && !part->inner)
        return element->position;
    double position = 1;
    for (const Element *e = element; position <= most && (e = backward ? e->next : e->previous);
         budget_charge(2))
        position += (!part->typed || text_equal(e->name, element->name)) &&
                    (!part->inner || any_matches(anchor, part->inner, e));
    return position;
}

static bool position_matches(const Element *anchor, const Selector *part, const Element *element)
{
    if (part->inner && !any_matches(anchor, part->inner, element))
        return false;
    const double position = position_of(anchor, part, element, part->backward,
                                        part->step > 0 ? HUGE_VAL : part->offset);
    const double n = (position - part->offset) / part->step;
    return position == part->offset || (part->step != 0 && n >= 0 && n == floor(n));
}

static const char *language_of(const Element *element)
{
    for (; element; element = element->parent) {
        const char *language = xml_attribute(element, "xml:lang");
        budget_charge(1U + element->attribute_count);
        if (language || (language = xml_attribute(element, "lang")))
            return language;
    }
    return NULL;
}

/* The next in the document's order that is within `top`. */
static const Element *following(const Element *element, const Element *top)
{
    if (element->first_child)
        return element->first_child;
    while (element != top && !element->next)
        element = element->parent;
    return element == top ? NULL : element->next;
}

static bool is_about_siblings(const Selector *relative)
{
    while (relative->next->kind != PART_ANCHOR)
        relative = relative->next;
    return is_one_of(relative->relation, "+~");
}

static bool has_match(const Selector *list, const Element *element)
{
    for (; list; list = list->alternative) {
        const Element *top = element->parent && is_about_siblings(list) ? element->parent : element;
        for (const Element *e = element; has_budget() && (e = following(e, top));)
            if (matches(element, list, e))
                return true;
    }
    return false;
}

static bool part_matches(const Element *anchor, const Selector *part, const Element *element)
{
    switch (part->kind) {
    case PART_TAG:
        return part->name.length == 0 || text_equal(part->name, element->name);
    case PART_ID:
        return value_matches(xml_attribute(element, "id"), '=', part->name, false);
    case PART_CLASS:
        return value_matches(xml_attribute(element, "class"), '~', part->name, false);
    case PART_ATTRIBUTE:
        return value_matches(xml_attribute(element, part->name.at), part->relation, part->value,
                             part->any_case);
    case PART_POSITION:
        return position_matches(anchor, part, element);
    case PART_ONLY:
        return position_of(anchor, part, element, false, 1) == 1 &&
               position_of(anchor, part, element, true, 1) == 1;
    case PART_ROOT:
        return !element->parent;
    case PART_EMPTY:
        return !element->first_child && !(element->content && element->content->last);
    case PART_LINK:
        return xml_is(element, "a") && xml_href(element);
    case PART_LANGUAGE:
        return value_matches(language_of(element), '|', part->value, true);
    case PART_IS:
    case PART_WHERE:
        return any_matches(anchor, part->inner, element);
    case PART_NOT:
        return !any_matches(anchor, part->inner, element);
    case PART_HAS:
        return has_match(part->inner, element);
    default:
        return part->kind == PART_ANCHOR && element == anchor;
    }
}

static bool matches(const Element *anchor, const Selector *selector, const Element *element)
{
    for (; selector && selector->kind != PART_COMBINATOR; selector = selector->next)
        if (budget_spend(4U + element->attribute_count) != STATUS_OK ||
            !part_matches(anchor, selector, element))
            return false;
    if (!selector)
        return true;
    const bool upward = is_one_of(selector->relation, " >"),
               once = is_one_of(selector->relation, ">+");
    while ((element = upward ? element->parent : element->previous)) {
        if (matches(anchor, selector->next, element))
            return true;
        if (once || !has_budget())
            break;
    }
    return false;
}

bool selector_matches(const Selector *selector, const Element *element)
{
    return matches(NULL, selector, element);
}
